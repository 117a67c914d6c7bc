package biobjective

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/biobjective/sweep"
	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/scalarize"
	"paretowalk/engine/internal/tree"
)

// walker is a sweep that is proved as far as the steps along it need. Steps within the proved range cost no pivot.
type walker struct {
	*sweep.Sweep
	query     tree.Query
	criterion int
	augmented *scalarize.Augmented // nil without a ρ
	end       float64              // the θ beyond which nothing changes
	from, to  float64              // the range of θ that is proved
	ahead     float64              // the least width of a window
}

// aim makes s.walker the one along criterion j through q.
func (s *Stepper) aim(ctx context.Context, q []float64, j int) error {
	p := s.projector
	w := &walker{query: p.Along(q, j), criterion: j, ahead: s.ahead}
	if p.Preferences.Rho > 0 {
		w.augmented = p.Augment(p.Preferences.Rho)
		w.query = w.augmented.Along(q, j)
	}
	if old := s.walker; old != nil && old.criterion == j && slices.Equal(old.query.Reference, w.query.Reference) {
		return nil
	}
	last := p.Optima[j]
	if w.augmented == nil {
		w.Sweep = sweep.New(p.Tree, w.query, j)
		if len(q) == 2 {
			describe(&w.Envelope, s.table, j)
		}
	} else {
		// The augmented program ends not at the optimum of zⱼ but at that of z̃ⱼ. Steps are still measured in zⱼ.
		t, size := s.augmentedTree(w.augmented, j), len(q)+1
		best, err := t.NewScratchTree().Minimize(ctx, tree.Query{Reference: scalarize.NoLevels(size), Augmentation: scalarize.Unit(size, j)}, 0, tree.Solution{X: last.X})
		if err != nil {
			return err
		}
		w.Sweep, last = sweep.New(t, w.query, j), best.Solution
		w.Level = len(q)
	}
	w.end = w.Seed(last).Position() + w.GainSlack + w.Lookahead()
	for _, latest := range p.Latest {
		w.Seed(latest)
	}
	s.walker = w
	return nil
}

// augmentedTree returns a tree whose criteria are z̃ and then zⱼ.
func (s *Stepper) augmentedTree(a *scalarize.Augmented, j int) *tree.Tree {
	p, criteria := s.table.Problem, make([]problem.Criterion, len(a.Matrix)+1)
	for i, row := range a.Matrix {
		criteria[i].Linear = p.Program.Mix(p.Gains, func(l int) float64 { return row[l] / s.table.Criteria[l].Scale })
	}
	criteria[len(a.Matrix)] = s.table.Criteria[j]
	return p.Relax(criteria, s.projector.Limits()).NewTree()
}

// locate returns criteria z in the plane of the sweep.
func (w *walker) locate(z []float64) envelope.Point {
	if w.augmented != nil {
		return w.Locate(append(w.augmented.Criteria(z), z[w.criterion]))
	}
	return w.Locate(append(slices.Clip(z), 0))
}

// nextAfter is next for a start with rounding errors. It passes over the moves that stay within them, since those would
// not show in the objective's value.
func (w *walker) nextAfter(ctx context.Context, start origin, size float64) (envelope.Move, error) {
	from, high := w.locate(start.z), w.locate(floats.AddTo(make([]float64, len(start.z)), start.z, start.rounding))
	lossError, gainError := from.Loss-high.Loss, high.Gain-from.Gain
	move, err := w.next(ctx, from, lossError, gainError, size)
	for err == nil && move.To.Level <= high.Level {
		jumped := move.Gap && move.To.Loss > from.Loss+lossError+w.Same()
		move, err = w.next(ctx, move.To, 0, 0, size)
		move.Gap = move.Gap || jumped
	}
	return move, err
}

// next returns the move that follows a point, or ErrAtOptimum. The point's loss and gain may have some errors.
func (w *walker) next(ctx context.Context, from envelope.Point, lossError, gainError, size float64) (envelope.Move, error) {
	margin := 2 * (lossError + gainError)
	start := from.Position() - margin
	if start < w.from-w.Same() || start > w.to || w.from == w.to {
		w.from, w.to = start, start
	}
	for width := stepWidth * size; ; {
		if w.to > start+2*margin || w.to > start && w.to >= w.end {
			exact := from
			if margin > 0 {
				exact = w.Snap(from, lossError, gainError)
			}
			move, ok := w.Step(exact, w.Pieces(exact, w.to, nil), size, margin)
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
		to, err := w.Prove(ctx, sweep.Window{
			From: w.to, Least: min(w.to+w.Clear(), w.end), Most: min(w.to+max(width, w.ahead), w.end), Arcs: windowArcs,
		})
		if err != nil {
			return envelope.Move{}, err
		}
		width, w.to = 2*(to-w.to), to
	}
}
