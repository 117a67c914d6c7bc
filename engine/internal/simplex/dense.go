package simplex

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/simplex/lu"
)

// inverse is B⁻¹ itself. The column of B⁻¹ for a row whose logical is basic is a unit
// vector, so only the columns of the tight rows are stored; these are usually few.
type inverse struct {
	a       *matrix
	tight   []int32   // the rows whose columns are stored
	columns []float64 // those columns, one after another
	unitAt  []int32   // for each row, the position of its logical, or −1 if it is tight
	updates int

	*inverseScratch
}

// inverseScratch is shared by the copies of an inverse.
type inverseScratch struct {
	rhs, column lu.Vector
}

func newInverse(a *matrix, old factor) *inverse {
	f, ok := old.(*inverse)
	if !ok {
		f = &inverse{a: a, inverseScratch: new(inverseScratch)}
	}
	f.unitAt = zeroed(f.unitAt, a.M)
	f.rhs.Resize(a.M, true)
	f.column.Resize(a.M, true)
	return f
}

func (f *inverse) stored(k int) []float64 { return f.columns[k*f.a.M : (k+1)*f.a.M] }

// Build is Gauss-Jordan elimination with partial pivoting, from the basis of logicals.
func (f *inverse) Build(wanted []bool, head []int32) {
	n := f.a.N
	f.tight, f.columns = f.tight[:0], f.columns[:0]
	for i := range head {
		head[i], f.unitAt[i] = int32(n+i), int32(i)
	}
	for j := range n {
		if !wanted[j] {
			continue
		}
		f.Column(j, &f.column)
		p, size := bestExchange(&f.column, head, wanted)
		if size > f.a.Singular {
			f.update(p, f.column.Value, j, int(head[p]))
			head[p] = int32(j)
		}
	}
	f.updates = 0
}

// bestExchange finds the largest entry of a column among the positions of unwanted variables.
func bestExchange(column *lu.Vector, head []int32, wanted []bool) (position int, size float64) {
	for _, p := range column.Nonzeros() {
		if v := math.Abs(column.Value[p]); v > size && !wanted[head[p]] {
			position, size = int(p), v
		}
	}
	return position, size
}

func (f *inverse) Column(j int, out *lu.Vector) {
	f.rhs.Clear()
	f.a.AddColumn(&f.rhs, j, 1)
	f.Solve(&f.rhs, out)
}

func (f *inverse) Solve(vector, result *lu.Vector) {
	rhs, out := vector.Value, result.Fill()
	clear(out)
	for i, p := range f.unitAt {
		if p >= 0 {
			out[p] = rhs[i]
		}
	}
	for k, i := range f.tight {
		if v := rhs[i]; v != 0 {
			floats.AddScaled(out, v, f.stored(k))
		}
	}
}

func (f *inverse) SolveTransposed(vector, result *lu.Vector) {
	rhs, out := vector.Value, result.Fill()
	for i, p := range f.unitAt {
		if p >= 0 {
			out[i] = rhs[p]
		}
	}
	for k, i := range f.tight {
		out[i] = floats.Dot(f.stored(k), rhs)
	}
}

func (f *inverse) Row(p int, result *lu.Vector) {
	out := result.Fill()
	clear(out)
	if i := slices.Index(f.unitAt, int32(p)); i >= 0 {
		out[i] = 1
	}
	for k, i := range f.tight {
		if v := f.columns[k*f.a.M+p]; math.Abs(v) > f.a.Dropped {
			out[i] = v
		}
	}
}

func (f *inverse) update(p int, column []float64, entering, leaving int) {
	m, n := f.a.M, f.a.N
	if entering >= n {
		k, last := slices.Index(f.tight, int32(entering-n)), len(f.tight)-1
		copy(f.stored(k), f.stored(last))
		f.tight[k] = f.tight[last]
		f.tight, f.columns = f.tight[:last], f.columns[:last*m]
		f.unitAt[entering-n] = int32(p)
	}
	if leaving >= n {
		f.tight = append(f.tight, int32(leaving-n))
		f.columns = slices.Grow(f.columns, m)[:len(f.tight)*m]
		unit := f.stored(len(f.tight) - 1)
		clear(unit)
		unit[p] = 1
		f.unitAt[leaving-n] = -1
	}
	for k := range f.tight {
		c := f.stored(k)
		if math.Abs(c[p]) <= f.a.Dropped {
			c[p] = 0
			continue
		}
		t := c[p] / column[p]
		floats.AddScaled(c, -t, column)
		c[p] = t
	}
	f.updates++
}

func (f *inverse) rowNorms(out []float64) {
	clear(out)
	for _, p := range f.unitAt {
		if p >= 0 {
			out[p] = 1
		}
	}
	for k := range f.tight {
		for p, v := range f.stored(k) {
			out[p] += v * v
		}
	}
}

func (f *inverse) Age() int       { return f.updates }
func (f *inverse) Worn() bool     { return f.updates >= maxInverseAge }
func (f *inverse) Bytes() int     { return 8 * len(f.columns) }
func (f *inverse) buildCost() int { return len(f.tight) / 2 }

func (f *inverse) copyTo(dst factor) factor {
	to, ok := dst.(*inverse)
	if !ok {
		to = &inverse{a: f.a}
	}
	to.inverseScratch = f.inverseScratch
	to.tight = append(to.tight[:0], f.tight...)
	if cap(to.columns) < len(f.columns) { // with room for a few more, since the count goes up and down
		to.columns = make([]float64, 0, len(f.columns)+len(f.columns)/4)
	}
	to.columns = append(to.columns[:0], f.columns...)
	to.unitAt = append(to.unitAt[:0], f.unitAt...)
	to.updates = f.updates
	return to
}
