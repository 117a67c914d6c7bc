package tree

import (
	"context"
	"slices"

	"paretowalk/engine/internal/simplex"
)

// A LazyHandler accepts faces that have more rows than it could list. A point of such a face is a solution only if
// Separate finds nothing, so a FaceLP asks about every point that it hands out. The face is convex, which makes the
// two ends of a segment enough.
type LazyHandler interface {
	Handler
	// Separate returns lazy rows that a point of a face breaks, or its ray, and that are not among the node's Cuts. It
	// must be exact: if it returns none, the point satisfies the handler. The node is Strict, and has no Value or Gap.
	Separate(ctx context.Context, n *Node) ([]*Row, error)
}

// Lazy marks a cut that may be a side of a face. It therefore stays in force there, and must not be loosened.
type Lazy struct {
	// Within is the box in which all solutions meet the row; nil is the whole space. The row leaves the LP of a domain
	// that reaches outside.
	Within []Range
}

// Range is Lower ≤ x ≤ Upper for one variable of the program, which no local LP may fold.
type Range struct {
	Variable     int
	Lower, Upper float64
}

// Admits reports whether a row is valid throughout the node.
func (n *Node) Admits(row *Row) bool { return !n.tree.isForeign(row) }

func (r *Relaxation) isForeign(row *Row) bool {
	return row.Lazy != nil && slices.ContainsFunc(row.Lazy.Within, func(b Range) bool {
		at := r.index[b.Variable]
		return r.lp.Lower[at] < b.Lower || r.lp.Upper[at] > b.Upper
	})
}

// dropForeignRows removes the lazy rows that do not hold in a domain that the LP has just entered.
func (r *Relaxation) dropForeignRows(p Domain) {
	if slices.ContainsFunc(r.cuts, r.isForeign) {
		r.setCuts(p, slices.DeleteFunc(slices.Clone(r.cuts), r.isForeign))
	}
}

func isLazy(h Handler) bool {
	_, lazy := h.(LazyHandler)
	return lazy
}

// separateOptimum is separate for the outcome of the last solve, which is Optimal or Unbounded.
func (f *FaceLP) separateOptimum(ctx context.Context, status simplex.Status) ([]*Row, error) {
	r := f.r
	if !slices.ContainsFunc(r.handlers, isLazy) {
		return nil, nil
	}
	var ray []float64
	if status == simplex.Unbounded {
		r.lp.Ray(r.values)
		ray = r.scatter(nil, r.values)
	}
	r.lp.Point(r.values)
	return f.separate(ctx, r.values, ray)
}

// separate returns the rows of the first lazy handler that objects to a point, given over the LP's variables.
func (f *FaceLP) separate(ctx context.Context, values, ray []float64) ([]*Row, error) {
	for _, handler := range f.r.handlers {
		lazy, ok := handler.(LazyHandler)
		if !ok {
			continue
		}
		rows, err := lazy.Separate(ctx, &Node{Domain: f.face, Point: f.r.scatter(nil, values), Ray: ray, Strict: true, tree: &Tree{Relaxation: f.r}})
		if len(rows) > 0 || err != nil {
			return rows, err
		}
	}
	return nil, nil
}

// add puts lazy rows into the face's LP. None is dropped, so separation ends.
func (f *FaceLP) add(rows []*Row) {
	f.r.addCuts(f.face, rows, false)
	f.r.clearCuts()
}
