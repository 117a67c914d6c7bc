package engine

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/envelope"
	"paretowalk/engine/internal/tree"
)

// windowAhead is the width of a walk's windows: about ten steps of the default size.
const windowAhead = 0.12

// walker is a sweep that is proved as far as the steps along it need. What it has proved serves
// the next steps too, which then cost no pivot.
type walker struct {
	*tree.Sweep
	query     tree.Query
	criterion int
	end       float64 // the position beyond which nothing changes
	from, to  float64 // the positions that are proved
	// ahead is how far to prove beyond what a step needs, since a wider window costs less for each
	// step, unless the tree's splits last anyway.
	ahead float64
}

// walkerFor returns the walker along criterion j through q.
func (e *explorer) walkerFor(ctx context.Context, q []float64, j int) (*walker, error) {
	query := e.direction(q, j)
	if w := e.walker; w != nil && w.criterion == j && slices.Equal(w.query.Floor, query.Floor) {
		return w, nil
	}
	w := &walker{Sweep: e.tree.NewSweep(query, j), query: query, criterion: j}
	if !e.options.Cold && !e.lasting() {
		w.ahead = windowAhead
	}
	last := e.best[j]
	if query.Reward != nil {
		// The augmented program ends not at the optimum of j but at that of the sweep's gain.
		reward := slices.Clone(query.Reward)
		reward[j] += 1 / query.Lean[j]
		best, err := e.tree.NewScratchTree().Minimize(ctx, tree.Query{Floor: noFloors(len(reward)), Reward: reward}, 0, last)
		if err != nil {
			return nil, err
		}
		last = best.Solution
	} else if len(q) == 2 {
		e.describe(&w.Envelope, j)
	}
	w.end = w.Seed(last).Position() + w.GainSlack + w.Lookahead()
	for _, s := range e.latest {
		w.Seed(s)
	}
	e.walker = w
	return w, nil
}

// direction states program (7) for the reference points that differ from q in criterion j.
//
// Without augmentation the weight of j changes only which q[j] leads to which solution, not the
// solutions, so it is set to match the others. With two objectives the same goes for the other's q.
func (e *explorer) direction(q []float64, j int) tree.Query {
	if len(q) == 2 && e.preferences.Rho == 0 {
		return tree.Query{Floor: []float64{0, 0, math.Inf(-1)}, Lean: []float64{1, 1, 0}}
	}
	if e.preferences.Rho > 0 {
		query := e.achievement(e.ideal)
		unit := query.Lean[j] * e.weight[j]
		query.Floor = e.shortfall(q, unit, j).Floor
		return query
	}
	query := e.shortfall(q, slices.Max(slices.Delete(slices.Clone(e.weight), j, j+1)), j)
	query.Lean[j] = 1
	return query
}

// describe tells the envelope of a two-objective sweep along j what is known about the frontier: whether it
// is convex, and which objectives move in whole steps.
func (s *Solver) describe(e *envelope.Envelope, j int) {
	e.Resolution, e.Convex = s.resolution(), s.follower == nil && len(s.program.Integers) == 0
	slack := func(i int) float64 { return max(0, almostAStep*s.table.criteria[i].step-fewestResolutions*e.Same()) }
	e.LossSlack, e.GainSlack = slack(1-j), slack(j)
}

// next returns the move that follows a point, or ErrAtOptimum.
func (w *walker) next(ctx context.Context, from envelope.Point, size float64) (envelope.Move, error) {
	const stepsWide = 2.5 // a step moves the position by twice its size where loss and gain are even
	start := from.Position()
	if start < w.from-w.Same() || start > w.to || w.from == w.to {
		w.from, w.to = start, start
	}
	for width := stepsWide * size / w.Lean(); ; {
		if w.to > start {
			move, ok := w.Step(from, w.Pieces(from, w.to, nil), size)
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
