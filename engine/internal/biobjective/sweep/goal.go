package sweep

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// goal is a Sweep as the tree's Goal. A leaf's Key is −max (envelope − bound) over its spans.
type goal struct{ *Sweep }

// state is what a sweep knows about an open leaf.
type state struct {
	spans []envelope.Span // the ranges of θ where the leaf's bounds lie below the envelope
	theta float64         // where to solve it next
}

type leaf = tree.Leaf[state]

// line returns a dual bound as a linear function of θ.
func (w goal) line(b *tree.Bound) envelope.Line {
	w.query.Reference[w.criterion] = w.from
	value := b.At(w.query)
	if math.IsInf(value, -1) {
		return envelope.Line{Origin: w.from, Value: w.At(w.from) + farBelow}
	}
	return envelope.Line{Origin: w.from, Value: value, Slope: b.Slope(w.query, w.criterion)}
}

func (w goal) Admit(l *leaf) {
	w.raised = append(w.raised[:0], envelope.Span{From: w.from, To: w.to, Bound: w.line(l.Bound)})
	w.narrow(l)
}

func (w goal) Update(l *leaf) {
	w.raised = envelope.Raise(w.raised[:0], l.State.spans, w.line(l.Bound))
	w.narrow(l)
}

// narrow gives a leaf the parts of w.raised that lie below the envelope.
func (w goal) narrow(l *leaf) {
	w.trimmed, _ = w.Trim(w.trimmed[:0], w.raised, w.Gap())
	l.State.spans = slices.Clone(w.trimmed)
}

func (w goal) Rank(l *leaf) bool {
	var deepest envelope.Opening
	w.raised = envelope.Clip(append(w.raised[:0], l.State.spans...), w.to)
	w.trimmed, deepest = w.Trim(w.trimmed[:0], w.raised, w.Gap())
	l.Key = -deepest.Depth
	if deepest.Depth <= 2*w.Gap() {
		return false
	}
	// A child is first solved at its parent's θ, which saves pivots and gives its pseudocost an observation,
	// unless its bound lies much further below the envelope elsewhere.
	parent, fresh := l.ParentOptimum()
	if !fresh || l.State.theta > w.to || w.At(l.State.theta)-parent <= max(2*w.Gap(), parentShare*deepest.Depth) {
		l.State.theta = deepest.Theta
		l.SkipPseudocost()
	}
	return true
}

func (w goal) Select(l *leaf) float64 {
	w.tree.SetReference(w.criterion, l.State.theta)
	return w.At(l.State.theta) - w.Gap()/2
}

func (w goal) Headroom(l *leaf) float64 {
	line := w.line(l.Bound)
	w.raised = w.raised[:0]
	for _, s := range l.State.spans {
		w.raised = append(w.raised, envelope.Span{From: s.From, To: s.To, Bound: line})
	}
	var deepest envelope.Opening
	w.trimmed, deepest = w.Trim(w.trimmed[:0], w.raised, w.Gap())
	return deepest.Depth + w.Gap()
}

// Split leaves the children at the θ where their parent was solved.
func (w goal) Split(l *leaf) int {
	theta := l.State.theta
	w.Rank(l)
	l.State.theta = theta
	return 0
}

func (w goal) Adopt(x []float64) { w.Seed(tree.Solution{X: x}) }

func (goal) PruningKey() float64 { return 0 }
func (goal) Tied(*leaf) bool     { return false }

// SearchFace is parametric programming on a face, over the parts of the window where it may improve on the
// envelope. Each optimal basis gives a segment of solutions.
func (w goal) SearchFace(ctx context.Context, face tree.Domain) error {
	l := &leaf{State: state{theta: min(max(w.tree.Query().Reference[w.criterion], w.from), w.to)}}
	lp, improved := w.tree.EnterFace(face), false
	w.Admit(l)
	for {
		status, err := lp.Solve(ctx, w.Select(l))
		if status == simplex.Unbounded {
			return tree.ErrNumerical // the objectives are known to be bounded
		}
		if err != nil || status == simplex.Infeasible {
			return err
		}
		l.Bound = lp.Bound()
		if status == simplex.Optimal {
			from, to, err := lp.Ranging(ctx, w.criterion, w.Clear()/2, longestRange)
			if err != nil {
				return err
			}
			if w.Add(envelope.Segment{From: w.pointAt(from), To: w.pointAt(to)}) && !improved {
				improved, w.recent = true, append(w.recent, face)
				w.tree.Announce(from)
			}
			w.shrink()
		}
		if err := lp.EnsureProgress(l.Bound, w.Select(l)); err != nil {
			return err
		}
		w.Update(l)
		if !w.Rank(l) {
			return nil
		}
		w.moveToFirstSpan(l)
	}
}

// moveToFirstSpan moves a face's next solve to just inside its first span, as Rank has left it in
// w.trimmed. Going from breakpoint to breakpoint takes one pivot for each segment.
func (w goal) moveToFirstSpan(l *leaf) {
	first := w.trimmed[0]
	theta := first.From + w.Clear()
	if theta < first.To && w.At(theta)-first.Bound.At(theta) > 2*w.Gap() {
		l.State.theta = theta
		return
	}
	_, opening := w.Trim(w.raised[:0], w.trimmed[:1], w.Gap())
	if opening.Depth > 2*w.Gap() {
		l.State.theta = opening.Theta
	}
}
