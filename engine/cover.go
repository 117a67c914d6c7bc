package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"paretowalk/engine/internal/biobjective"
	"paretowalk/engine/internal/cover"
	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/scalarize"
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
	if !(share > 0) || !finite(share) {
		return s.pieces(func(func(Piece) error) error { return fmt.Errorf("the share must be a positive number, not %g", share) })
	}
	return s.covering(ctx, share)
}

// covering is Cover, and also takes a share of zero.
func (s *Solver) covering(ctx context.Context, share float64) iter.Seq2[Piece, error] {
	return s.pieces(func(take func(Piece) error) error {
		// More guards start a cover anew, so a pessimistic one passes nothing on until its end.
		var held []Piece
		passed := false
		takePoint := func(point problem.Solution) error {
			piece := Piece{Points: []End{{Solution: publish(point)}}}
			if s.options.Pessimistic {
				held = append(held, piece)
				return nil
			}
			passed = true
			return take(piece)
		}
		err := s.coverPoints(ctx, share, takePoint)
		for !passed && s.retry(err) {
			held = nil
			err = s.coverPoints(ctx, share, takePoint)
		}
		for _, piece := range held {
			if err := take(piece); err != nil {
				return err
			}
		}
		return err
	})
}

func (s *Solver) coverPoints(ctx context.Context, share float64, take func(problem.Solution) error) error {
	if err := s.startCover(ctx, share); err != nil {
		return s.explainFrontier(ctx, err, s.fallback)
	}
	c := s.cover
	err := c.Points(ctx, share, take)
	if errors.As(err, new(*tree.UnboundedError)) && s.table == nil {
		err = cmp.Or(s.tabulate(ctx, true), err) // which knows the objective
	}
	if err == nil {
		s.within = c.Within()
	}
	return s.explainFrontier(ctx, err, c)
}

// startCover makes sure that there is a cover. One with a positive share does not wait for a payoff table that is hard
// to prove: the best solutions of a short search will do.
func (s *Solver) startCover(ctx context.Context, share float64) error {
	err := s.prepare(ctx)
	if err != nil || s.cover != nil {
		return err
	}
	var known [][]float64
	if s.table == nil && share > 0 && !s.problem.Program.Refined {
		known, err = scalarize.RoughOptima(ctx, s.problem)
	}
	if err == nil && known == nil {
		err = s.tabulate(ctx, true)
		known = pointsOf(s.optima)
	}
	if err == nil {
		s.cover = cover.New(ctx, s.problem, known, s.archive.Bounds(), s.coverSettings())
	}
	return err
}

func (s *Solver) coverSettings() cover.Settings {
	settings := cover.Settings{Threads: s.problem.Threads, Memory: s.options.CoverMemory}
	if s.table != nil {
		settings.Criteria = s.table.Criteria
	}
	return settings
}

// Approximate is Cover, but may also yield segments, every mix of whose ends is a solution. It does so for two objectives
// without a follower or integer variables, where a few segments stand for many points and take far less work. If it is
// stopped then, it still yields the segments that it has, before the *PartialError.
func (s *Solver) Approximate(ctx context.Context, share float64) iter.Seq2[Piece, error] {
	isInteger := func(v models.Variable) bool { return v.Integer }
	if m := s.formulation.Searched; len(m.Objectives) != 2 || m.Follower != nil || slices.ContainsFunc(m.Variables, isInteger) || !(share > 0) || !finite(share) {
		return s.Cover(ctx, share)
	}
	return s.pieces(func(take func(Piece) error) error {
		err := s.narrowSandwich(ctx, share)
		if s.retry(err) {
			err = s.narrowSandwich(ctx, share)
		}
		partial, stopped := errors.AsType[*PartialError](err)
		if s.sandwich == nil || err != nil && !stopped {
			return err
		}
		if err := s.sandwich.Pieces(context.WithoutCancel(ctx), publishing(take)); err != nil {
			return err
		}
		s.within = s.sandwich.Within()
		if stopped {
			partial.Candidates, partial.Within = nil, s.Within()
		}
		return err
	})
}

func (s *Solver) narrowSandwich(ctx context.Context, share float64) error {
	err := s.tabulate(ctx, false)
	if err == nil {
		if s.sandwich == nil {
			s.sandwich = biobjective.NewSandwich(s.table)
		}
		err = s.sandwich.Narrow(ctx, share)
	}
	return s.explain(ctx, err, nil)
}
