package tree

import (
	"cmp"
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/simplex"
)

// Sweep is the paper's directional search: it solves a query for every position θ of one
// criterion's floor, and keeps the optima as an envelope.
//
// Sensitivity analysis does the work. The duals of one solve bound a leaf by a line in θ, which
// rules the leaf out wherever the line lies above the envelope; and the optimal basis of a pattern
// gives a whole segment of solutions.
type Sweep struct {
	envelope.Envelope
	// Level is the criterion by which steps are measured. It starts as the swept one.
	Level int

	tree      *Tree
	query     Query
	criterion int

	window   Window
	from, to float64  // what remains of it
	recent   []Domain // the patterns that last improved the envelope

	raised, trimmed []envelope.Span
	ends            [2][]float64
}

// NewSweep starts a sweep along a criterion. The query's floor for that criterion is ignored, and its
// lean must be one. The query has no reward.
func (t *Tree) NewSweep(q Query, criterion int) *Sweep {
	q.Reference = slices.Clone(q.Reference)
	return &Sweep{Envelope: envelope.Envelope{Resolution: envelope.Resolution(t.setup.Resolution)}, Level: criterion, tree: t, query: q, criterion: criterion}
}

// Locate returns the place of criteria z in the plane of the sweep. The loss is the query's
// objective without the swept floor.
func (w *Sweep) Locate(z []float64) envelope.Point {
	q, j := w.query, w.criterion
	p := envelope.Point{Loss: math.Inf(-1), Gain: z[j], Level: z[w.Level]}
	for i, lean := range q.Direction {
		if i != j && lean > 0 {
			p.Loss = max(p.Loss, (q.Reference[i]-z[i])/lean)
		}
	}
	return p
}

func (w *Sweep) pointAt(x []float64) envelope.Point {
	p := w.Locate(w.tree.Criteria(x))
	p.X = x
	return p
}

// Seed adds a known solution to the envelope, and returns its place. Prove needs at least one.
func (w *Sweep) Seed(s Solution) envelope.Point {
	p := w.pointAt(s.X)
	w.Add(envelope.Segment{From: p, To: p})
	if s.face != nil {
		w.recent = append(w.recent, *s.face)
	}
	return p
}

func (w *Sweep) adopt(x []float64) { w.Seed(Solution{X: x}) }

// Window is a stretch of θ to prove. It reaches from From to at least Least. It reaches on to Most
// as long as it holds no more than Arcs straight parts of the envelope.
//
// One tree for a wide window shares its bounds among many solutions, but it carries branches to
// places where they do not help. What counts is how much the optimum changes, not how far θ moves.
type Window struct {
	From, Least, Most float64
	Arcs              int
}

// Prove makes the envelope exact over a window, and returns where that ends.
func (w *Sweep) Prove(ctx context.Context, window Window) (float64, error) {
	const remembered = 6
	w.window, w.from, w.to = window, window.From, window.Most
	w.shrink()
	w.query.Reference[w.criterion] = 0
	w.tree.prepare(w.query)
	if w.tree.kept == keepTies {
		w.tree.kept = keepNone
	}
	// What won in the last window is the best guess for this one.
	recent := slices.Clone(w.recent[max(0, len(w.recent)-remembered):])
	w.recent = w.recent[:0]
	for _, face := range slices.Backward(recent) {
		if err := w.harvest(ctx, face); err != nil {
			return 0, err
		}
	}
	if len(w.recent) == 0 {
		w.recent = recent
	}
	_, err := w.tree.run(ctx, w, 0)
	return w.to, err
}

// shrink cuts the window short if the envelope has come to hold too much.
func (w *Sweep) shrink() {
	w.to = min(w.to, max(w.window.Least, w.After(w.from, w.window.Arcs)))
}

// line returns a bound as a function of θ.
func (w *Sweep) line(b *bound) envelope.Line {
	const farBelow = -1e6
	w.query.Reference[w.criterion] = w.from
	value := b.at(w.query)
	if math.IsInf(value, -1) {
		return envelope.Line{Origin: w.from, Value: w.At(w.from) + farBelow}
	}
	return envelope.Line{Origin: w.from, Value: value, Slope: b.rate[w.criterion] / b.scale(w.query.Direction)}
}

func (w *Sweep) admit(l *leaf) {
	w.raised = append(w.raised[:0], envelope.Span{From: w.from, To: w.to, Bound: w.line(l.bound)})
	w.narrow(l)
}

func (w *Sweep) learn(l *leaf) {
	w.raised = envelope.Raise(w.raised[:0], l.spans, w.line(l.bound))
	w.narrow(l)
}

// narrow gives a leaf the parts of w.raised where it might win.
func (w *Sweep) narrow(l *leaf) {
	w.trimmed, _ = w.Trim(w.trimmed[:0], w.raised, w.Gap())
	l.spans = slices.Clone(w.trimmed)
}

func (w *Sweep) rate(l *leaf) bool {
	var deepest envelope.Opening
	w.raised = envelope.Clip(append(w.raised[:0], l.spans...), w.to)
	w.trimmed, deepest = w.Trim(w.trimmed[:0], w.raised, w.Gap())
	l.key = -deepest.Depth
	if deepest.Depth <= 2*w.Gap() {
		return false
	}
	// A child is first solved where its parent was, which saves pivots and is what its pseudocost is
	// about, unless it promises much more elsewhere.
	if l.pseudocost == nil || l.theta > w.to || w.At(l.theta)-l.start.value <= max(2*w.Gap(), deepest.Depth/2) {
		l.theta, l.pseudocost = deepest.Theta, nil
	}
	return true
}

func (w *Sweep) aim(l *leaf) float64 {
	w.tree.setFloor(w.criterion, l.theta)
	return w.At(l.theta) - w.Gap()/2
}

func (w *Sweep) reach(l *leaf) float64 {
	line := w.line(l.bound)
	w.raised = w.raised[:0]
	for _, s := range l.spans {
		w.raised = append(w.raised, envelope.Span{From: s.From, To: s.To, Bound: line})
	}
	var deepest envelope.Opening
	w.trimmed, deepest = w.Trim(w.trimmed[:0], w.raised, w.Gap())
	return deepest.Depth + w.Gap()
}

func (*Sweep) horizon() float64 { return 0 }
func (*Sweep) tied(*leaf) bool  { return false }

// harvest traces a pattern through the window, wherever it improves on the envelope.
func (w *Sweep) harvest(ctx context.Context, face Domain) error {
	t, improved := w.tree, false
	l := &leaf{theta: min(max(t.query.Reference[w.criterion], w.from), w.to)}
	t.enterPattern(face)
	w.admit(l)
	for watch := (settling{Relaxation: t.Relaxation}); ; {
		status, err := t.solveConfirmed(ctx, w.aim(l))
		if err != nil || status == simplex.Infeasible {
			return err
		}
		if status == simplex.Unbounded {
			return ErrNumerical // the objectives are known to be bounded
		}
		l.bound = t.bound()
		if status == simplex.Optimal {
			if s := w.segment(); w.Add(s) && !improved {
				improved, w.recent = true, append(w.recent, face)
				t.announce(s.From.X)
			}
			w.shrink()
		}
		if err := cmp.Or(watch.concede(l.bound, w.aim(l)), watch.checkProgress()); err != nil {
			return err
		}
		if w.learn(l); !w.rate(l) {
			return nil
		}
		w.aimAtStart(l)
	}
}

// aimAtStart moves a pattern's next solve to just inside its first span, as rate has left it in
// w.trimmed. Going from breakpoint to breakpoint takes one pivot for each segment.
func (w *Sweep) aimAtStart(l *leaf) {
	first := w.trimmed[0]
	if theta := first.From + w.Clear(); theta < first.To && w.At(theta)-first.Bound.At(theta) > 2*w.Gap() {
		l.theta = theta
	} else if _, opening := w.Trim(w.raised[:0], w.trimmed[:1], w.Gap()); opening.Depth > 2*w.Gap() {
		l.theta = opening.Theta
	}
}

// segment returns the solutions for which the LP's basis stays optimal as θ moves.
func (w *Sweep) segment() envelope.Segment {
	const farthest = 1e3
	t := w.tree
	for i := range w.ends {
		w.ends[i] = slices.Grow(w.ends[i][:0], len(t.values))[:len(t.values)]
	}
	t.lp.Ranging(t.firstCriterion+w.criterion, w.Clear()/2, farthest, w.ends[0], w.ends[1])
	return envelope.Segment{From: w.pointAt(t.unfold(w.ends[0])), To: w.pointAt(t.unfold(w.ends[1]))}
}
