package sweep

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/tree"
)

// Sweep solves a query for every reference level θ of one criterion, and keeps the optima as an envelope.
type Sweep struct {
	envelope.Envelope
	// Level is the criterion by which steps are measured. It starts as the swept one.
	Level int

	tree      *tree.Tree
	query     tree.Query
	criterion int

	window   Window
	from, to float64       // the window, as far as it has been cut short
	recent   []tree.Domain // the faces that last improved the envelope

	raised, trimmed []envelope.Span // scratch
}

// New starts a sweep along a criterion. The query's reference level for that criterion is ignored, and its
// direction there must be 1. The query has no augmentation.
func New(t *tree.Tree, q tree.Query, criterion int) *Sweep {
	q.Reference = slices.Clone(q.Reference)
	return &Sweep{Envelope: envelope.Envelope{Resolution: envelope.Resolution(t.Resolution())}, Level: criterion, tree: t, query: q, criterion: criterion}
}

// Locate maps criteria z to the plane of the sweep: Gain = zⱼ, and Loss = max (qᵢ − zᵢ)/dᵢ over i ≠ j with dᵢ > 0.
func (w *Sweep) Locate(z []float64) envelope.Point {
	q, j := w.query, w.criterion
	p := envelope.Point{Loss: math.Inf(-1), Gain: z[j], Level: z[w.Level]}
	for i, d := range q.Direction {
		if i != j && d > 0 {
			p.Loss = max(p.Loss, (q.Reference[i]-z[i])/d)
		}
	}
	return p
}

func (w *Sweep) pointAt(x []float64) envelope.Point {
	p := w.Locate(w.tree.Criteria(x))
	p.X = x
	return p
}

// Seed adds a known solution to the envelope, and returns its point. Prove needs at least one.
func (w *Sweep) Seed(s tree.Solution) envelope.Point {
	p := w.pointAt(s.X)
	w.Add(envelope.Segment{From: p, To: p})
	if face, ok := s.Face(); ok {
		w.recent = append(w.recent, face)
	}
	return p
}

// Window is a range of θ to prove. It runs from From to at least Least, and on to Most
// as long as it holds no more than Arcs linear parts of the envelope.
//
// One tree for a wide window shares its bounds among many solutions, but it carries branchings to
// levels where they do not help. What counts is how much the optimum changes, not how far θ moves.
type Window struct {
	From, Least, Most float64
	Arcs              int
}

// Prove makes the envelope exact over a window, and returns where that ends.
func (w *Sweep) Prove(ctx context.Context, window Window) (float64, error) {
	w.window, w.from, w.to = window, window.From, window.Most
	w.shrink()
	w.query.Reference[w.criterion] = 0
	w.tree.Prepare(w.query)
	// The faces that were optimal in the last window are the best start for this one.
	recent := slices.Clone(w.recent[max(0, len(w.recent)-rememberedFaces):])
	w.recent = w.recent[:0]
	for _, face := range slices.Backward(recent) {
		if err := (goal{w}).SearchFace(ctx, face); err != nil {
			return 0, err
		}
	}
	if len(w.recent) == 0 {
		w.recent = recent
	}
	_, err := tree.Search(ctx, w.tree, goal{w}, tree.Options{ReportGap: true})
	return w.to, err
}

// shrink cuts the window short if the envelope has come to have too many arcs in it.
func (w *Sweep) shrink() {
	w.to = min(w.to, max(w.window.Least, w.After(w.from, w.window.Arcs)))
}

// Fork returns a sweep like w on a fork of its tree, which another goroutine may use. Its envelope is empty.
func (w *Sweep) Fork() *Sweep {
	forked := New(w.tree.Fork(), w.query, w.criterion)
	forked.Resolution, forked.LossSlack, forked.GainSlack = w.Resolution, w.LossSlack, w.GainSlack
	forked.recent = slices.Clone(w.recent)
	return forked
}

// Work measures the effort spent on the sweep's relaxation.
func (w *Sweep) Work() int64 { return w.tree.Work() }
