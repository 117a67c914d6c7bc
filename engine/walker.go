package engine

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/tree"
)

// windowAhead is the width of a walk's windows: about ten steps of the default size.
const windowAhead = 0.12

// walker is a sweep that is proved as far as the steps along it need. What it has proved serves
// the next steps too, which then cost no pivot.
type walker struct {
	*tree.Sweep
	query        tree.Query
	criterion    int
	augmentation *augmentation // nil without a ρ
	end          float64       // the position beyond which nothing changes
	from, to     float64       // the positions that are proved
	// ahead is how far to prove beyond what a step needs, since a wider window costs less for each
	// step, unless the tree's splits last anyway.
	ahead float64
}

// walkerFor returns the walker along criterion j through q.
func (e *explorer) walkerFor(ctx context.Context, q []float64, j int) (*walker, error) {
	query := e.direction(q, j)
	var a *augmentation
	if e.preferences.Rho > 0 {
		a = e.augmented(e.preferences.Rho)
		query = a.direction(floats.DivTo(make([]float64, len(q)), q, a.stretch), j)
	}
	if w := e.walker; w != nil && w.criterion == j && slices.Equal(w.query.Reference, query.Reference) {
		return w, nil
	}
	w := &walker{query: query, criterion: j, augmentation: a}
	if !e.options.Cold && !e.lasting() {
		w.ahead = windowAhead
	}
	last := e.best[j]
	if a != nil {
		// The augmented program ends not at the optimum of z[j] but at that of z̃[j]. Steps are still measured in z[j].
		t := e.augmentedTree(a, j)
		best, err := t.NewScratchTree().Minimize(ctx, tree.Query{Reference: noFloors(len(q) + 1), Augmentation: unit(len(q)+1, j)}, 0, tree.Solution{X: last.X})
		if err != nil {
			return nil, err
		}
		w.Sweep, last = t.NewSweep(query, j), best.Solution
		w.Level = len(q)
	} else if w.Sweep = e.tree.NewSweep(query, j); len(q) == 2 {
		e.describe(&w.Envelope, j)
	}
	w.end = w.Seed(last).Position() + w.GainSlack + w.Lookahead()
	for _, s := range e.latest {
		w.Seed(s)
	}
	e.walker = w
	return w, nil
}

// augmentedTree returns a tree whose criteria are z̃ and then z[j].
func (e *explorer) augmentedTree(a *augmentation, j int) *tree.Tree {
	criteria := make([]criterion, len(a.mix))
	for i, row := range a.mix {
		criteria[i].Linear = e.program.Mix(e.gains, func(l int) float64 { return row[l] / e.table.criteria[l].scale })
	}
	return e.relax(append(criteria, e.table.criteria[j]), e.limits()).NewTree()
}

// locate returns criteria z in the plane of the sweep.
func (w *walker) locate(z []float64) envelope.Point {
	if w.augmentation != nil {
		return w.Locate(append(w.augmentation.mixed(z), z[w.criterion]))
	}
	return w.Locate(append(slices.Clip(z), 0))
}

// nextAfter is next for criteria z that may each be off by some rounding error. It passes over the moves that stay
// within that error, since they would not show.
func (w *walker) nextAfter(ctx context.Context, z, rounding []float64, size float64) (envelope.Move, error) {
	from, high := w.locate(z), w.locate(floats.AddTo(make([]float64, len(z)), z, rounding))
	move, err := w.next(ctx, from, from.Loss-high.Loss, high.Gain-from.Gain, size)
	for err == nil && move.To.Level <= high.Level {
		jumped := move.Gap && move.To.Loss > 2*from.Loss-high.Loss+w.Same()
		move, err = w.next(ctx, move.To, 0, 0, size)
		move.Gap = move.Gap || jumped
	}
	return move, err
}

// describe tells the envelope of a two-objective sweep along j what is known about the frontier: whether it
// is convex, and which objectives move in whole steps.
func (s *Solver) describe(e *envelope.Envelope, j int) {
	e.Resolution, e.Convex = s.resolution(), s.follower == nil && len(s.program.Integers) == 0
	slack := func(i int) float64 { return max(0, almostAStep*s.table.criteria[i].step-fewestResolutions*e.Same()) }
	e.LossSlack, e.GainSlack = slack(1-j), slack(j)
}

// next returns the move that follows a point, or ErrAtOptimum. The point's loss and gain may have some errors.
func (w *walker) next(ctx context.Context, from envelope.Point, lossError, gainError, size float64) (envelope.Move, error) {
	const stepsWide = 2.5 // a step moves the position by twice its size where loss and gain are even
	blur := lossError + gainError
	start := from.Position() - 2*blur
	if start < w.from-w.Same() || start > w.to || w.from == w.to {
		w.from, w.to = start, start
	}
	for width := stepsWide * size; ; {
		if w.to > start+4*blur || w.to > start && w.to >= w.end {
			exact := from
			if blur > 0 {
				exact = w.Snap(from, lossError, gainError)
			}
			move, ok := w.Step(exact, w.Pieces(exact, w.to, nil), size, 2*blur)
			if ok && (w.Settled(move.To, w.to) || w.to >= w.end) {
				return move, nil
			}
		}
		if w.to >= w.end {
			return envelope.Move{}, ErrAtOptimum
		}
		if w.Forget(start - w.LossSlack) {
			w.from = start
		}
		to, err := w.Prove(ctx, tree.Window{
			From: w.to, Least: min(w.to+w.Clear(), w.end), Most: min(w.to+max(width, w.ahead), w.end), Arcs: windowArcs,
		})
		if err != nil {
			return envelope.Move{}, err
		}
		width, w.to = 2*(to-w.to), to
	}
}
