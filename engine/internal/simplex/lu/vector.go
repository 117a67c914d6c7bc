package lu

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Vector is a dense array that knows where its nonzeros are, so that clearing it and passing over it cost only
// those. After Fill it has lost track of them, until the next Clear.
type Vector struct {
	// Value holds all entries. Unless the vector is dense, only those that Nonzeros lists may be written.
	Value []float64

	index       []int32
	all         []int32 // 0, 1, 2, …
	dense       bool
	alwaysDense bool
}

// cancelled stands for a listed entry that has become zero, so that it is not listed twice.
const cancelled = 1e-100

// Resize makes v a zero vector of the given size. With alwaysDense it never tracks its nonzeros, which is faster
// for a short vector.
func (v *Vector) Resize(size int, alwaysDense bool) {
	v.Value, v.index = zeroed(v.Value, size), slices.Grow(v.index[:0], size+1)
	v.dense, v.alwaysDense = alwaysDense, alwaysDense
	v.all = slices.Grow(v.all, max(0, size-len(v.all)))
	for i := len(v.all); i < size; i++ {
		v.all = append(v.all, int32(i))
	}
}

// IsDense reports whether v has lost track of its nonzeros.
func (v *Vector) IsDense() bool { return v.dense }

// Nonzeros lists, once each, the entries that may be nonzero: all of them if v is dense.
func (v *Vector) Nonzeros() []int32 {
	if v.dense {
		return v.all[:len(v.Value)]
	}
	return v.index
}

// Fill makes v dense and returns its entries, for the caller to write freely.
func (v *Vector) Fill() []float64 {
	v.dense = true
	return v.Value
}

// Clear sets v to zero.
func (v *Vector) Clear() {
	const zerosPerStore = 8 // that a block clear writes in the time of one scattered store
	if v.dense || zerosPerStore*len(v.index) > len(v.Value) {
		clear(v.Value)
	} else {
		for _, i := range v.index {
			v.Value[i] = 0
		}
	}
	v.index, v.dense = v.index[:0], v.alwaysDense
}

// Add adds x to entry i.
func (v *Vector) Add(i int, x float64) {
	old := v.Value[i]
	x += old
	if !v.dense {
		if old == 0 {
			v.index = append(v.index, int32(i))
		}
		if x == 0 {
			x = cancelled
		}
	}
	v.Value[i] = x
}

// AddScaled adds factor times vector k of c.
func (v *Vector) AddScaled(c *Compressed, k int, factor float64) {
	if v.dense {
		c.AddTo(v.Value, k, factor)
		return
	}
	index, value := c.At(k)
	value = value[:len(index)]
	dst, list, count := v.Value, v.index[:cap(v.index)], len(v.index)
	for at, i := range index {
		// Written without a branch on old, which would often be mispredicted.
		old, isNew := dst[i], 0
		if old == 0 {
			isNew = 1
		}
		list[count] = i
		count += isNew
		x := old + factor*value[at]
		if x == 0 {
			x = cancelled
		}
		dst[i] = x
	}
	v.index = list[:count]
}

// AddTo adds factor times v to dst.
func (v *Vector) AddTo(dst []float64, factor float64) {
	if v.dense {
		floats.AddScaled(dst, factor, v.Value)
		return
	}
	value := v.Value[:len(dst)]
	for _, i := range v.index {
		dst[i] += factor * value[i]
	}
}

// Compressed holds sparse vectors one after another: the rows or the columns of a matrix.
type Compressed struct {
	Start []int32 // of each vector, and the end of the last
	Index []int32
	Value []float64
}

// At returns vector k.
func (c *Compressed) At(k int) ([]int32, []float64) {
	from, to := c.Start[k], c.Start[k+1]
	return c.Index[from:to], c.Value[from:to]
}

// AddTo adds factor times vector k to dst.
func (c *Compressed) AddTo(dst []float64, k int, factor float64) {
	index, value := c.At(k)
	value = value[:len(index)]
	for at, i := range index {
		dst[i] += factor * value[at]
	}
}

// Matrix is [A I], of which A is stored, by rows and by columns. Column N+i is the unit vector of row i.
type Matrix struct {
	M, N       int
	Rows, Cols Compressed
	// Singular is the pivot up to which a column counts as dependent on the others, and Dropped is the size up to
	// which Build takes an entry of a factor for zero. Negligible is the same for the solves.
	Singular, Dropped, Negligible float64
}

// AddColumn adds factor times column j to v.
func (a *Matrix) AddColumn(v *Vector, j int, factor float64) {
	if j >= a.N {
		v.Add(j-a.N, factor)
		return
	}
	v.AddScaled(&a.Cols, j, factor)
}

// zeroed returns a slice of zeros, in the memory of v if that is large enough.
func zeroed[T bool | int32 | uint64 | float64 | span](v []T, size int) []T {
	v = slices.Grow(v[:0], size)[:size]
	clear(v)
	return v
}
