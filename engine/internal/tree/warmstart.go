package tree

import "paretowalk/engine/internal/simplex"

// warmStart is the optimal basis of a node, from which it or its children are solved.
type warmStart struct {
	shape
	names   []Name // of the LP's variables; only children, which may have another shape, need them
	basis   simplex.Basis
	value   float64 // the optimum
	slot    *slot   // its snapshot, if the slot is still its own
	waiting int     // the children that have yet to use the snapshot
}

// detached returns a copy of a warm start for another relaxation.
func (st *warmStart) detached() *warmStart {
	if st == nil {
		return nil
	}
	return &warmStart{shape: st.shape, names: st.names, basis: st.basis, value: st.value}
}

type slot struct {
	snapshot simplex.Snapshot
	owner    *warmStart
}

// snapshots keeps the factorizations of the latest branchings, since their children tend to come
// next. Every other leaf has only its compact basis.
type snapshots struct {
	current   *warmStart // the one that the LP is at, if any
	slots     []*slot
	free      []*slot
	victim    int
	slotBytes int
}

// save records the LP's basis for the children of a branching.
func (s *snapshots) save(lp *simplex.Solver) *warmStart {
	st := &warmStart{basis: lp.Basis(), value: lp.Objective(), slot: s.takeSlot()}
	st.slot.owner, s.current = st, st
	lp.Save(&st.slot.snapshot)
	s.slotBytes = st.slot.snapshot.Bytes()
	return st
}

func (s *snapshots) takeSlot() *slot {
	if len(s.free) > 0 {
		last := len(s.free) - 1
		taken := s.free[last]
		s.free = s.free[:last]
		return taken
	}
	taken := len(s.slots) * s.slotBytes
	if taken < snapshotMemory || len(s.slots) < fewSlots && taken < fewSlotsMemory {
		s.slots = append(s.slots, &slot{})
		return s.slots[len(s.slots)-1]
	}
	s.victim = (s.victim + 1) % len(s.slots)
	return s.slots[s.victim]
}

// resume takes the LP to a warm start of its own shape.
func (s *snapshots) resume(lp *simplex.Solver, st *warmStart) {
	switch {
	case st == s.current:
	case st.slot != nil && st.slot.owner == st:
		lp.Restore(&st.slot.snapshot)
	default:
		lp.Load(st.basis)
	}
	s.current = st
}

// release notes that a child no longer needs its parent's snapshot.
func (s *snapshots) release(st *warmStart) {
	if st == nil {
		return
	}
	st.waiting--
	if st.waiting <= 0 && st.slot != nil && st.slot.owner == st {
		st.slot.owner = nil
		s.free = append(s.free, st.slot)
	}
}

// invalidate drops all snapshots, as a change of shape, costs or coefficients requires.
func (s *snapshots) invalidate() {
	for _, slot := range s.slots {
		slot.owner = nil
	}
	s.free, s.current = append(s.free[:0], s.slots...), nil
}
