package tree

import "paretowalk/engine/internal/simplex"

// start is the optimal basis of a node, from which it or its children are solved.
type start struct {
	shape
	names   []Name // of the LP's variables; only children, which may have another shape, need them
	basis   simplex.Basis
	value   float64 // the optimum
	slot    *slot   // its snapshot, if the slot is still its own
	waiting int     // the children that have yet to use the snapshot
}

// detached returns a copy of a start for another relaxation.
func (st *start) detached() *start {
	if st == nil {
		return nil
	}
	return &start{shape: st.shape, names: st.names, basis: st.basis, value: st.value}
}

type slot struct {
	snapshot simplex.Snapshot
	owner    *start
}

// starts keeps the factorizations of the latest splits, since their children tend to come
// next. Every other leaf has only its compact basis.
type starts struct {
	current   *start // the one that the LP is at, if any
	slots     []*slot
	free      []*slot
	victim    int
	slotBytes int
}

const (
	snapshotMemory = 4 << 20
	// A few slots are worth more memory than that, up to a point.
	fewSlots, fewSlotsMemory = 8, 64 << 20
)

// save records the LP's basis for the children of a split.
func (s *starts) save(lp *simplex.Solver) *start {
	st := &start{basis: lp.Basis(), value: lp.Objective(), slot: s.takeSlot()}
	st.slot.owner, s.current = st, st
	lp.Save(&st.slot.snapshot)
	s.slotBytes = st.slot.snapshot.Bytes()
	return st
}

func (s *starts) takeSlot() *slot {
	if last := len(s.free) - 1; last >= 0 {
		taken := s.free[last]
		s.free = s.free[:last]
		return taken
	}
	if taken := len(s.slots) * s.slotBytes; taken < snapshotMemory || len(s.slots) < fewSlots && taken < fewSlotsMemory {
		s.slots = append(s.slots, &slot{})
		return s.slots[len(s.slots)-1]
	}
	s.victim = (s.victim + 1) % len(s.slots)
	return s.slots[s.victim]
}

// resume takes the LP to a start of its own shape.
func (s *starts) resume(lp *simplex.Solver, st *start) {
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
func (s *starts) release(st *start) {
	if st == nil {
		return
	}
	if st.waiting--; st.waiting <= 0 && st.slot != nil && st.slot.owner == st {
		st.slot.owner = nil
		s.free = append(s.free, st.slot)
	}
}

// invalidate drops all snapshots, as a change of shape, costs or coefficients requires.
func (s *starts) invalidate() {
	for _, slot := range s.slots {
		slot.owner = nil
	}
	s.free, s.current = append(s.free[:0], s.slots...), nil
}
