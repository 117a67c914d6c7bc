package lu

import "math"

// Factor is the factorization of a basis. Copies that CopyTo makes share its scratch memory, and so must not be
// used at the same time.
type Factor struct {
	lower, upper triangle
	reciprocal   []float64 // of the entries of D, by slot

	slotOfRow, slotOfPosition []int32
	rowOf                     []int32 // by slot; −1 for that of an update
	positionOf                []int32 // by slot; −1 once it is retired

	tally
	*scratch
}

// tally is what decides when to refactor. Work is counted in entries touched.
type tally struct {
	updates         int
	unstable        bool
	built, added    int     // the slots and entries from Build, and from the updates since
	buildWork       float64 // of Build, and of what the simplex recomputes with it
	overhead, spent float64 // the work of the solves that is due to the updates, and all of it
}

type scratch struct {
	a *Matrix
	workspace
	builder

	// An update needs two partial results, which Column and Row leave here.
	spike   []entry // L⁻¹a for column spikeOf
	spikeOf int
	eta     []entry // U⁻ᵀe for the slot of position etaOf
	etaOf   int
	rhs     Vector
}

// New returns a factor for bases of a, which may change between builds.
func New(a *Matrix) *Factor { return &Factor{scratch: &scratch{a: a}} }

// Solve is FTRAN: it sets out to B⁻¹·rhs.
func (f *Factor) Solve(rhs, out *Vector) {
	f.solveLower(rhs)
	f.solveUpper(out)
}

// Column sets out to B⁻¹ times column j of the matrix.
func (f *Factor) Column(j int, out *Vector) {
	f.computeSpike(j)
	f.solveUpper(out)
}

// SolveTransposed is BTRAN: it sets out to B⁻ᵀ·rhs.
func (f *Factor) SolveTransposed(rhs, out *Vector) {
	f.solveUpperTransposed(rhs)
	f.solveLowerTransposed(out)
}

// Row sets out to row p of B⁻¹.
func (f *Factor) Row(p int, out *Vector) {
	f.computeEta(p)
	scale := f.reciprocal[f.slotOfPosition[p]]
	for _, k := range f.nonzeros {
		f.x[k] *= scale
	}
	f.solveLowerTransposed(out)
}

func (f *Factor) solveLower(rhs *Vector) {
	x, nonzeros := f.x, f.nonzeros[:0]
	for _, i := range rhs.Nonzeros() {
		if v := rhs.Value[i]; v != 0 {
			k := f.slotOfRow[i]
			x[k], nonzeros = v, append(nonzeros, k)
		}
	}
	f.nonzeros, f.negligible = nonzeros, f.a.Negligible
	f.forward(&f.lower.cols)
}

func (f *Factor) solveUpper(out *Vector) {
	f.backward(&f.upper.cols)
	out.Clear()
	x, value, index := f.x, out.Value, out.index
	for _, k := range f.nonzeros {
		if p := f.positionOf[k]; p >= 0 {
			value[p], index = x[k]*f.reciprocal[k], append(index, p)
		}
		x[k] = 0
	}
	out.index = index
	f.account()
}

func (f *Factor) solveUpperTransposed(rhs *Vector) {
	f.nonzeros, f.negligible = f.nonzeros[:0], f.a.Negligible
	for _, p := range rhs.Nonzeros() {
		if v := rhs.Value[p]; v != 0 {
			k := f.slotOfPosition[p]
			f.x[k], f.nonzeros = v*f.reciprocal[k], append(f.nonzeros, k)
		}
	}
	f.forward(&f.upper.rows)
	f.eta, f.etaOf = f.keepLive(f.eta), -1
}

func (f *Factor) solveLowerTransposed(out *Vector) {
	f.backward(&f.lower.rows)
	out.Clear()
	x, value, index := f.x, out.Value, out.index
	for _, k := range f.nonzeros {
		if i := f.rowOf[k]; i >= 0 {
			value[i], index = x[k], append(index, i)
		}
		x[k] = 0
	}
	out.index = index
	f.account()
}

func (f *Factor) computeSpike(j int) {
	f.rhs.Clear()
	f.a.AddColumn(&f.rhs, j, 1)
	f.solveLower(&f.rhs)
	f.spike, f.spikeOf = f.keepLive(f.spike), j
}

func (f *Factor) computeEta(p int) {
	k := f.slotOfPosition[p]
	f.x[k], f.nonzeros, f.negligible = 1, append(f.nonzeros[:0], k), f.a.Negligible
	f.forward(&f.upper.rows)
	f.eta, f.etaOf = f.keepLive(f.eta), p
}

// keepLive clears the retired slots of the workspace, and returns its other nonzeros in the memory of dst. An update
// leaves the entries of U that point to a retired slot in place, so what gathers there has no meaning.
func (f *Factor) keepLive(dst []entry) []entry {
	dst = dst[:0]
	for _, k := range f.nonzeros {
		if f.positionOf[k] >= 0 {
			dst = append(dst, entry{k, f.x[k]})
		} else {
			f.x[k] = 0
		}
	}
	return dst
}

// discard clears the workspace after a partial solve.
func (f *Factor) discard() {
	for _, k := range f.nonzeros {
		f.x[k] = 0
	}
}

// account books the work of a solve. The updates are held to have caused their share of the entries.
func (f *Factor) account() {
	f.spent += float64(f.touched)
	f.overhead += float64(f.touched) * float64(f.added) / float64(f.built+f.added+1)
	f.touched = 0
}

// Update puts column j at position p, where B⁻¹ times that column has the entry pivot. It is fastest right after
// Column(j) and Row(p). If the factor is then Worn, it must be built anew before it is used.
//
// With y = U⁻ᵀe for the old slot, yᵀU has no entry in the other columns. So yᵀ is the row transformation that makes
// U triangular again, and yᵀ·spike is the new entry of D.
func (f *Factor) Update(p, j int, pivot float64) {
	if f.spikeOf != j {
		f.computeSpike(j)
		f.discard()
	}
	if f.etaOf != p {
		f.computeEta(p)
		f.discard()
	}
	old, diagonal := f.slotOfPosition[p], f.dot(f.eta, f.spike)
	f.unstable = f.unstable || !(math.Abs(diagonal*f.reciprocal[old]-pivot) <= updateAgreement*math.Abs(pivot))
	f.positionOf[old] = -1
	f.upper.cols.spans[old], f.upper.rows.spans[old] = span{}, span{}
	border(&f.lower.rows, &f.lower.cols, f.eta, -1, -1)
	border(&f.upper.cols, &f.upper.rows, f.spike, 1/diagonal, old)
	f.slotOfPosition[p] = f.addSlot(-1, int32(p), diagonal)
	f.added += len(f.eta) + len(f.spike)
	f.updates++
}

func (f *Factor) dot(a, b []entry) (sum float64) {
	for _, e := range a {
		f.x[e.at] = e.value
	}
	for _, e := range b {
		sum += e.value * f.x[e.at]
	}
	for _, e := range a {
		f.x[e.at] = 0
	}
	return sum
}

// AppendRow extends B by the next row of the matrix, and by that row's unit column at a new last position. The
// vector holds the row's entries in the basic columns, by position. With r for those, the new row of L is (U·D)⁻ᵀr.
func (f *Factor) AppendRow(basic *Vector) {
	i := int32(len(f.slotOfRow))
	f.solveUpperTransposed(basic)
	f.discard()
	border(&f.lower.rows, &f.lower.cols, f.eta, 1, -1)
	border(&f.upper.cols, &f.upper.rows, nil, 1, -1)
	slot := f.addSlot(i, i, 1)
	f.slotOfRow, f.slotOfPosition = append(f.slotOfRow, slot), append(f.slotOfPosition, slot)
	f.added += 1 + len(f.eta)
	if len(f.rhs.Value) != f.a.M {
		f.rhs.Resize(f.a.M, false)
	}
	f.updates = max(f.updates, 1)
}

func (f *Factor) addSlot(row, position int32, diagonal float64) int32 {
	f.rowOf, f.positionOf = append(f.rowOf, row), append(f.positionOf, position)
	f.reciprocal = append(f.reciprocal, 1/diagonal)
	f.reserve(len(f.rowOf))
	f.spikeOf, f.etaOf = -1, -1
	return int32(len(f.rowOf) - 1)
}

// Age is zero after Build, and then counts the updates.
func (f *Factor) Age() int { return f.updates }

// Worn reports that the factor should be built anew: an update was unstable, or the updates have slowed the solves
// by as much work as a build takes. That rule minimizes the mean work of an iteration if the slowdown grows linearly.
func (f *Factor) Worn() bool {
	return f.unstable || f.overhead > f.buildWork || f.updates >= baseUpdates+len(f.slotOfRow)/rowsPerUpdate
}

// Bytes estimates the memory of a copy.
func (f *Factor) Bytes() int {
	const entryBytes, slotBytes = 16, 72
	entries := len(f.lower.cols.store) + len(f.lower.rows.store) + len(f.upper.cols.store) + len(f.upper.rows.store)
	return entryBytes*entries + slotBytes*len(f.rowOf)
}

// CopyTo makes another factor a copy of f, in the memory that it has.
func (f *Factor) CopyTo(to *Factor) {
	f.lower.cols.copyTo(&to.lower.cols)
	f.lower.rows.copyTo(&to.lower.rows)
	f.upper.cols.copyTo(&to.upper.cols)
	f.upper.rows.copyTo(&to.upper.rows)
	to.reciprocal = append(to.reciprocal[:0], f.reciprocal...)
	to.slotOfRow = append(to.slotOfRow[:0], f.slotOfRow...)
	to.slotOfPosition = append(to.slotOfPosition[:0], f.slotOfPosition...)
	to.rowOf = append(to.rowOf[:0], f.rowOf...)
	to.positionOf = append(to.positionOf[:0], f.positionOf...)
	to.tally, to.scratch = f.tally, f.scratch
	f.spikeOf, f.etaOf = -1, -1
}
