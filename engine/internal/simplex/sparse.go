package simplex

import "math"

// etas is a product of matrices that each differ from the identity in one column.
type etas struct {
	compressed           // the columns, without their diagonal entries
	pivot      []int32   // where each column stands
	reciprocal []float64 // one over its diagonal entry
	dropped    float64
}

func (e *etas) reset() {
	e.start, e.index, e.value = append(e.start[:0], 0), e.index[:0], e.value[:0]
	e.pivot, e.reciprocal = e.pivot[:0], e.reciprocal[:0]
}

// add appends an entry to the column under construction.
func (e *etas) add(i int32, v float64) {
	e.index, e.value = append(e.index, i), append(e.value, v)
}

// close finishes the column under construction, and drops it if it is the identity's.
func (e *etas) close(pivot int32, diagonal float64) {
	if diagonal == 1 && int(e.start[len(e.pivot)]) == len(e.index) {
		return
	}
	e.start = append(e.start, int32(len(e.index)))
	e.pivot, e.reciprocal = append(e.pivot, pivot), append(e.reciprocal, 1/diagonal)
}

// solve applies the inverse of matrix k to v.
func (e *etas) solve(k int, v []float64) {
	p := e.pivot[k]
	t := v[p] * e.reciprocal[k]
	if math.Abs(t) <= e.dropped {
		v[p] = 0
		return
	}
	v[p] = t
	e.addTo(v, k, -t)
}

// solveTransposed applies the inverse of the transpose of matrix k to v.
func (e *etas) solveTransposed(k int, v []float64) {
	index, value := e.at(k)
	value = value[:len(index)]
	t := v[e.pivot[k]]
	for at, i := range index {
		t -= value[at] * v[i]
	}
	if math.Abs(t) <= e.dropped {
		t = 0
	}
	v[e.pivot[k]] = t * e.reciprocal[k]
}

func (e *etas) copyTo(to *etas) {
	to.dropped = e.dropped
	to.start = append(to.start[:0], e.start...)
	to.index = append(to.index[:0], e.index...)
	to.value = append(to.value[:0], e.value...)
	to.pivot = append(to.pivot[:0], e.pivot...)
	to.reciprocal = append(to.reciprocal[:0], e.reciprocal...)
}

// etaFile is B = L·U·E: a sparse LU factorization and one eta matrix for each update since.
// Each variable is placed at the position of its pivot row, so nothing is permuted.
type etaFile struct {
	lower, upper, updates etas
	*eliminator
}

// maxEtaAge bounds the rounding error that product-form updates gather.
const maxEtaAge = 100

func newEtaFile(a *matrix, old factor) *etaFile {
	f, ok := old.(*etaFile)
	if !ok {
		f = &etaFile{eliminator: &eliminator{a: a}}
	}
	f.resize()
	return f
}

func (f *etaFile) build(wanted []bool, head []int32) {
	f.updates.reset()
	f.lower.dropped, f.upper.dropped, f.updates.dropped = f.a.dropped, f.a.dropped, f.a.dropped
	f.factorize(wanted, head, &f.lower, &f.upper)
}

func (f *etaFile) ftran(rhs, out []float64) {
	copy(out, rhs)
	for k, p := range f.lower.pivot {
		if out[p] != 0 {
			f.lower.solve(k, out)
		}
	}
	for k := len(f.upper.pivot) - 1; k >= 0; k-- {
		if out[f.upper.pivot[k]] != 0 {
			f.upper.solve(k, out)
		}
	}
	for k, p := range f.updates.pivot {
		if out[p] != 0 {
			f.updates.solve(k, out)
		}
	}
}

func (f *etaFile) btran(rhs, out []float64) {
	copy(out, rhs)
	f.btranInPlace(out)
}

func (f *etaFile) row(p int, out []float64) {
	clear(out)
	out[p] = 1
	f.btranInPlace(out)
}

func (f *etaFile) btranInPlace(v []float64) {
	for k := len(f.updates.pivot) - 1; k >= 0; k-- {
		f.updates.solveTransposed(k, v)
	}
	for k := range f.upper.pivot {
		f.upper.solveTransposed(k, v)
	}
	for k := len(f.lower.pivot) - 1; k >= 0; k-- {
		f.lower.solveTransposed(k, v)
	}
}

func (f *etaFile) update(p int, column []float64, _, _ int) {
	for i, v := range column {
		if math.Abs(v) > f.a.dropped && i != p {
			f.updates.add(int32(i), v)
		}
	}
	f.updates.close(int32(p), column[p])
}

// rowNorms does nothing: each norm would cost a btran.
func (f *etaFile) rowNorms([]float64) {}

func (f *etaFile) age() int { return len(f.updates.pivot) }

func (f *etaFile) worn() bool {
	return f.age() >= maxEtaAge || len(f.updates.index) > 2*(len(f.lower.index)+len(f.upper.index)+f.a.m)
}

func (f *etaFile) buildCost() int { return 4 }

func (f *etaFile) bytes() int {
	return 12*(len(f.lower.index)+len(f.upper.index)+len(f.updates.index)) + 16*len(f.upper.pivot)
}

func (f *etaFile) copyTo(dst factor) factor {
	to, ok := dst.(*etaFile)
	if !ok {
		to = new(etaFile)
	}
	to.eliminator = f.eliminator
	f.lower.copyTo(&to.lower)
	f.upper.copyTo(&to.upper)
	f.updates.copyTo(&to.updates)
	return to
}
