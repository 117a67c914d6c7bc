package tree

import (
	"math"

	"paretowalk/engine/internal/simplex"
)

// A LocalLP gives a domain an LP of its own, with rows added and dropped. It must be comparable, and
// say the same whenever and from whichever goroutine it is asked.
type LocalLP interface {
	// Modify appends what distinguishes the domain's LP from the program.
	Modify(r *Modification)
	// Bytes is the memory that the local LP does not share with others.
	Bytes() int
}

// A Restater is a Handler that has a better LP than the program's for all solutions. Trees start from that LP.
type Restater interface {
	Handler
	Root() LocalLP
}

// root returns the domain of all solutions.
func (r *Relaxation) root() Domain {
	for _, handler := range r.handlers {
		if restater, ok := handler.(Restater); ok {
			return Domain{Local: restater.Root()}
		}
	}
	return Domain{}
}

// Modification is how an LP differs from the program. Its columns, and then its rows, are numbered
// on from the program's variables, starting at First.
type Modification struct {
	First   int
	Folds   []*Fold
	Columns []Column
	Rows    []Row
}

// Name tells a column or a row from others of its kind, so that a basis can be carried from one LP
// to the next. It is below 2³⁰. A clash costs only time.
type Name uint32

// Column is a variable that the program does not have.
type Column struct {
	Name         Name
	Lower, Upper float64
}

// Row is the constraint Lower ≤ Entries·x ≤ Upper, over columns of the program and of the local LP.
type Row struct {
	Name         Name
	Entries      []simplex.Entry
	Lower, Upper float64
	Lazy         *Lazy // nil unless the row comes from a LazyHandler
}

// Violation returns how far a point is from meeting the row; it is negative if the row has slack.
func (r *Row) Violation(point []float64) float64 {
	activity := simplex.Dot(r.Entries, point)
	return max(r.Lower-activity, activity-r.Upper)
}

func (r *Row) bytes() int {
	const rowBytes, entryBytes = 64, 16
	return rowBytes + entryBytes*cap(r.Entries)
}

// Loosen relaxes the row's upper side by more than the rounding error with which it was derived.
func (r *Row) Loosen() {
	size := math.Abs(r.Upper)
	for _, e := range r.Entries {
		size += math.Abs(e.Value)
	}
	r.Upper += looseCut * size
}

// Fold substitutes columns out of the LP, because they are affine functions of the others, and drops
// the rows that are then redundant.
type Fold struct {
	Columns []int
	Values  []Affine // of each of Columns, over columns that are never folded
	Rows    []int    // as variables of the program
	// Complete, if set, finishes a solution over the program's columns. The Values of the columns that it writes need
	// only stand in for them in the rows that remain and in the criteria.
	Complete func(x []float64)
}

// Affine is the function Constant + Terms·x.
type Affine struct {
	Constant float64
	Terms    []simplex.Entry
}

// At returns the function's value at a point.
func (a *Affine) At(point []float64) float64 { return a.Constant + simplex.Dot(a.Terms, point) }
