package simplex

// Basis is a compact basis: one bit for each variable that is basic, and one for each that
// sits at its upper bound.
type Basis []uint64

// Bytes is the memory that the basis takes.
func (b Basis) Bytes() int { return 8 * len(b) }

// Role is where a basis puts a variable.
type Role uint8

// The three roles.
const (
	AtLower Role = iota
	Basic
	AtUpper
)

// NewBasis returns a basis of some variables, all AtLower.
func NewBasis(variables int) Basis { return make(Basis, (variables+31)/32) }

// Role returns the role of variable j.
func (b Basis) Role(j int) Role {
	word := b[j/32] >> (j % 32)
	if word&1 != 0 {
		return Basic
	}
	return Role(word >> 31 & 2)
}

// Set gives a role to variable j, which must be AtLower.
func (b Basis) Set(j int, role Role) {
	b[j/32] |= (uint64(role&Basic) | uint64(role&AtUpper)<<31) << (j % 32)
}

// Basis returns the current basis.
func (s *Solver) Basis() Basis {
	b := NewBasis(len(s.position))
	for _, j := range s.head {
		b[j/32] |= 1 << (j % 32)
	}
	for j, move := range s.move {
		if move < 0 {
			b[j/32] |= 1 << (32 + j%32)
		}
	}
	return b
}

// fingerprint tells the current basis from others, as a rule.
func (s *Solver) fingerprint() (sum uint64) {
	for _, word := range s.Basis() {
		sum = (sum ^ word ^ word>>32) * 0x9e3779b97f4a7c15
	}
	return sum
}

// Load makes b the current basis. A basis near the current one is reached by exchanging the
// columns that differ, and any other by a new factorization. Too few basic variables are made up
// with logicals, and too many are thinned out.
func (s *Solver) Load(b Basis) {
	differing := 0
	for j := range s.wanted {
		word := b[j/32] >> (j % 32)
		s.wanted[j] = word&1 != 0
		s.move[j] = -float64(word >> 32 & 1)
		if s.wanted[j] && s.position[j] < 0 {
			differing++
		}
	}
	if differing == 0 {
		return
	}
	s.cold = false
	if s.factorStale || s.factor.Worn() || differing > s.factor.buildCost() || !s.exchangeWanted() {
		s.build()
	}
	s.primalStale, s.dualStale, s.weightStale = true, true, true
}

// exchangeWanted brings the wanted variables into the basis, unless a pivot is too small.
func (s *Solver) exchangeWanted() bool {
	for j, wanted := range s.wanted {
		if !wanted || s.position[j] >= 0 {
			continue
		}
		s.computeColumn(j)
		p, size := bestExchange(&s.column, s.head, s.wanted)
		if size < safePivot {
			return false
		}
		s.exchange(p, j)
		s.weight[p] = 1
		if !s.dense && s.factor.Worn() {
			return false
		}
	}
	return true
}

// AddRows appends rows, such as cuts, with their bounds. Their logicals are basic, so an optimal basis stays dual
// feasible. A sparse factorization is extended, and keeps its steepest-edge weights. Snapshots become invalid.
func (s *Solver) AddRows(rows [][]Entry, lower, upper []float64) {
	first, wasDense := s.a.M, s.dense
	s.a.appendRows(rows)
	s.Lower, s.Upper = append(s.Lower, lower...), append(s.Upper, upper...)
	s.resize(s.a.N+first, first)
	s.chooseFactor(s.a.suitsInverse())
	s.factorStale, s.primalStale = s.factorStale || wasDense || s.dense, true
	sparse, _ := s.factor.(*sparseFactor)
	for i := first; i < s.a.M; i++ {
		s.head[i], s.position[s.a.N+i], s.weight[i] = int32(s.a.N+i), int32(i), 1
		if s.factorStale {
			continue
		}
		s.rhs.Clear()
		index, value := s.a.Rows.At(i)
		for k, j := range index {
			if p := s.position[j]; p >= 0 {
				s.rhs.Add(int(p), value[k])
			}
		}
		sparse.AppendRow(&s.rhs)
	}
	if s.factorStale || s.factor.Worn() {
		s.refactor()
	}
}

// Snapshot is a basis with its factorization and values. It is large, and quick to restore.
// The zero value is ready to be saved to.
type Snapshot struct{ state }

// Save copies the current state into a snapshot, reusing its memory.
func (s *Solver) Save(to *Snapshot) { s.copyTo(&to.state) }

// Restore returns to a snapshot that was saved under the current costs and coefficients.
// Bounds are not part of it.
func (s *Solver) Restore(from *Snapshot) { from.copyTo(&s.state) }

func (st *state) copyTo(to *state) {
	old := *to
	*to = *st
	to.factor = st.factor.copyTo(old.factor)
	to.head = append(old.head[:0], st.head...)
	to.position = append(old.position[:0], st.position...)
	to.basic = append(old.basic[:0], st.basic...)
	to.weight = append(old.weight[:0], st.weight...)
	to.value = append(old.value[:0], st.value...)
	to.reduced = append(old.reduced[:0], st.reduced...)
	to.move = append(old.move[:0], st.move...)
}

// Bytes estimates the memory that the snapshot takes.
func (s *Snapshot) Bytes() int { return 28*len(s.value) + 20*len(s.head) + s.factor.Bytes() }
