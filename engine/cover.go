package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"paretowalk/engine/internal/cover/region"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// DefaultShare is the share to within which Frontier covers a model's solutions: zero if it gives all that
// are Pareto optimal, as it does for two objectives and where they are sure to be finitely many.
func DefaultShare(m *models.Model) float64 {
	continuous := 0
	for _, o := range m.Objectives {
		if slices.ContainsFunc(o.Terms, func(t models.Term) bool { return t.Coef != 0 && !m.Variables[t.Var].Integer }) ||
			slices.ContainsFunc(o.Products, func(p models.Product) bool { return !m.Variables[p.A].Integer || !m.Variables[p.B].Integer }) {
			continuous++
		}
	}
	switch k := len(m.Objectives); {
	case k <= 2 || continuous <= 1:
		return 0
	case k <= 7: // each objective more multiplies the size of a cover by about one over the share
		return [...]float64{3: 0.02, 0.05, 0.1, 0.2, 0.35}[k]
	}
	return 0.5
}

// Cover yields solutions, each a piece of one point and none dominating another, such that every solution
// of the model is matched by one of them to within a share of each objective's range among them. They need
// not be Pareto optimal. With two objectives they come in the order of Frontier. An error is the last value
// yielded. A later call with a smaller share goes on from this one, and yields its own set whole. A cover that
// outgrows Options.CoverMemory ends with a *PartialError.
func (s *Solver) Cover(ctx context.Context, share float64) iter.Seq2[Piece, error] {
	return func(yield func(Piece, error) bool) {
		if err := s.needFrontier(); err != nil {
			yield(Piece{}, err)
		} else if !(share > 0) || !finite(share) {
			yield(Piece{}, fmt.Errorf("the share must be a positive number, not %g", share))
		} else {
			s.cover(ctx, share, yield)
		}
	}
}

func (s *Solver) needFrontier() error {
	if len(s.gains) < 2 {
		return errors.New("a frontier needs two objectives or more, but the model has one")
	}
	return nil
}

// Within returns the amounts, in the objectives' own units, that the last Frontier or Cover has proved: every
// solution is matched to within them by one that it yielded, or by a candidate if it was stopped. They are
// zero for an exact result, and nil if nothing is proved.
func (s *Solver) Within() []float64 { return slices.Clone(s.amounts) }

func (s *Solver) cover(ctx context.Context, share float64, yield func(Piece, error) bool) {
	s.amounts, s.surveying = nil, true
	defer func() { s.surveying = false }()
	r := coverReader{Solver: s, share: share, yield: yield}
	err := r.run(ctx)
	if errors.Is(err, ErrNumerical) && r.passed == 0 && s.takeCare() {
		err = r.run(ctx)
	}
	if err != nil && !r.left {
		yield(Piece{}, err)
	}
}

// coverReader yields each point of a survey once no later one can dominate it.
type coverReader struct {
	*Solver
	share  float64
	yield  func(Piece, error) bool
	passed int
	left   bool // the caller wants no more
}

func (r *coverReader) run(ctx context.Context) error {
	const pace = 0.3
	if err := r.startSurvey(ctx); err != nil {
		return r.explainFrontier(ctx, err, nil)
	}
	v := r.survey
	for _, p := range v.points {
		p.passed, p.waitsFor = false, nil
	}
	r.gauge.begin(0)
	var readErr error
	err := v.narrow(ctx, r.share, pace, func(level, done float64) bool {
		// Each level takes several times as long as the one before.
		whole := min(1, max(r.share, finestLevel)/max(level, finestLevel))
		r.gauge.reach(0.99 * whole * (pace + (1-pace)*done))
		r.gauge.SetGap(min(v.distance(), math.MaxFloat64))
		readErr = r.read(ctx)
		return readErr == nil && !r.left
	})
	if err = cmp.Or(err, readErr); err == nil && !r.left {
		err = r.read(ctx)
	}
	if errors.As(err, new(*tree.UnboundedError)) && r.table == nil {
		err = cmp.Or(r.tabulate(ctx), err) // which knows the objective
	}
	if err == nil && !r.left {
		r.amounts = v.amounts()
	}
	return r.explainFrontier(ctx, err, v)
}

// startSurvey makes sure that there is a survey. A cover does not wait for a payoff table that is hard to
// prove: the best solutions of a short search will do.
func (r *coverReader) startSurvey(ctx context.Context) error {
	const effort = 30_000
	if err := r.prepare(ctx); err != nil || r.survey != nil {
		return err
	}
	var known [][]float64
	if r.table == nil && r.share > 0 && !r.program.Refined {
		var err error
		known, err = r.roughOptima(ctx, effort)
		if err != nil {
			return err
		}
	}
	if known == nil {
		if err := r.tabulate(ctx); err != nil {
			return err
		}
		for _, optimum := range r.optima {
			known = append(known, optimum.X)
		}
	}
	r.survey = r.newSurvey(ctx, known, r.threads())
	return nil
}

// roughOptima returns the best solution that a limited search finds for each objective. It returns nil if
// one of them finds none, or if all are proved. Its only error is a panic.
func (s *Solver) roughOptima(ctx context.Context, effort int64) ([][]float64, error) {
	found, errs := make([][]float64, len(s.gains)), make([]error, len(s.gains))
	panicked := inParallel(len(found), s.threads(), func(i int) {
		criteria := s.ranking(i)[:1]
		var best tree.Result
		best, errs[i] = s.relax(criteria, nil).NewScratchTree().Minimize(ctx, maximize(criteria, 0, noFloors(1)), effort)
		if found[i] = best.X; best.X != nil {
			s.candidates.limit(i, -criteria[0].scale*bestBound(best, errs[i]))
		}
	})()
	if panicked != nil || !errors.Is(errors.Join(errs...), tree.ErrWorkLimit) || slices.ContainsFunc(found, func(x []float64) bool { return x == nil }) {
		return nil, panicked
	}
	return found, nil
}

func (r *coverReader) read(ctx context.Context) error {
	v := r.survey
	if len(v.grid) == 2 {
		slices.SortFunc(v.points, func(a, b *landmark) int { return cmp.Compare(b.z[0], a.z[0]) })
	}
	open := slices.DeleteFunc(slices.Clone(v.zones), func(z *zone) bool { return v.width(z) <= r.share })
	if r.share > 0 && len(open) > 0 && v.distance() > r.share {
		open = v.zones // the spans may yet shrink, and so reopen a zone
	}
	waiting := false // with two objectives, the points after one in doubt wait for it
	for _, p := range v.points {
		if p.passed {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		// A point in doubt is checked as well, so that a stop leaves little to do. It may yet be dropped, so
		// its error counts only once it is due.
		err := v.check(ctx, p)
		if waiting || r.isInDoubt(p, open) {
			waiting = len(v.grid) == 2
			continue
		}
		if err != nil {
			return err
		}
		piece := Piece{Points: []End{{Solution: *p.checked}}}
		p.passed, p.checked = true, nil
		r.passed++
		r.left = !r.yield(piece, nil)
		if r.left {
			return nil
		}
	}
	return nil
}

// check fills in a point's solution, unless it has one.
func (v *survey) check(ctx context.Context, p *landmark) error {
	if p.checked != nil {
		return nil
	}
	solution, err := v.solution(ctx, p.x)
	if err == nil {
		p.checked = &solution
	}
	return err
}

// isInDoubt reports whether an open zone touches a point, and so might hold a solution that dominates it.
func (r *coverReader) isInDoubt(p *landmark, open []*zone) bool {
	if z := p.waitsFor; z != nil && !z.split && r.survey.width(z) > r.share {
		return true
	}
	i := slices.IndexFunc(open, func(z *zone) bool { return region.Covers(p.z, z.Low) })
	if p.waitsFor = nil; i >= 0 {
		p.waitsFor = open[i]
	}
	return i >= 0
}
