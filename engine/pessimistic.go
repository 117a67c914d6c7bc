package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"paretowalk/engine/internal/bilevel/pessimistic"
	"paretowalk/engine/internal/conditions"
	"paretowalk/engine/internal/problem"
	"paretowalk/models"
)

// lazyGuardings is the number of times that a solver adds only the guards that a solution has shown to be missing. After
// that it guards a stake over the whole follower, lest each of many blocks cost a new start.
const lazyGuardings = 2

// checkPessimistic refuses the models and options that have no pessimistic reading here.
func checkPessimistic(m *models.Model, options Options) error {
	if options.Method == BigM && m.Follower != nil {
		return errors.New("the big-M method is the paper's optimistic program; a pessimistic leader needs the default method")
	}
	if name, found := conditions.OnResponse(m); found {
		return fmt.Errorf("%s is a condition that involves the follower, and a pessimistic leader's conditions may mention only its own variables", name)
	}
	if len(m.Prices) > 0 && conditions.ChangeFollower(m) {
		return errors.New("a pessimistic leader cannot have market prices together with an indicator or a product in a row of the follower")
	}
	return pessimistic.Check(m)
}

// addGuards adds those that an error shows to be missing, and reports whether there were any. A problem that lacks guards
// may also be unbounded where the guarantees are not. One that is infeasible starts again without the guards that it has
// presumed, so that the error names only the rows that solutions have broken. After rounding error, rows take the place of cuts.
func (s *Solver) addGuards(err error) bool {
	if errors.Is(err, ErrInfeasible) && s.table == nil && s.archive.IsEmpty() && s.problem.PresumesGuards() {
		s.settings.OnlyGuards = true
		return true
	}
	if errors.Is(err, ErrNumerical) && s.problem.GuardsByCuts() {
		s.settings.NoCuts = true
		return true
	}
	var missing []pessimistic.Guard
	broken, isUnsafe := errors.AsType[*problem.UnsafeError](err)
	switch {
	case isUnsafe && s.guardings < lazyGuardings:
		missing = broken.Missing
	case isUnsafe:
		missing = append(broken.Missing, pessimistic.AllGuards(s.model, func(stake int) bool {
			return slices.ContainsFunc(broken.Missing, func(g pessimistic.Guard) bool { return g.Stake == stake })
		})...)
	case errors.Is(err, ErrUnbounded) && s.options.Pessimistic:
		missing = s.problem.Unguarded(pessimistic.AllGuards(s.model, func(int) bool { return true }))
	}
	if missing != nil {
		s.settings.Guards = slices.Concat(s.settings.Guards, missing)
		s.guardings++
	}
	return missing != nil
}

// clearOfTies returns a projection, which is at the point x of the problem. If that is so near a tie that it has got the tie's
// lower values, a decision that stands further back takes its place, provided that it has more merit.
func (s *Solver) clearOfTies(ctx context.Context, x []float64, near Solution, merit func(gains []float64) float64) (Solution, error) {
	beyond := s.problem.BeyondNearTie(x, near.Objectives)
	if beyond == nil {
		return near, nil
	}
	best, err := s.projector.Project(ctx, s.table.Levels(beyond))
	if err != nil {
		return Solution{}, err
	}
	far, err := s.checked(ctx, best.X, near.Reference)
	if err == nil && merit(gainsOf(s.formulation, near)) < merit(gainsOf(s.formulation, far)) {
		return near, nil
	}
	return far, err
}

// unsafeError says why no decision is safe, given the stakes that best responses have been seen to break.
func unsafeError(broken []pessimistic.Stake) error {
	e := &NoSolutionError{kinds: []error{ErrInfeasible}}
	var sides, objectives []string
	for _, stake := range broken {
		switch {
		case stake.IsObjective():
			objectives = append(objectives, stake.Name)
		case stake.IsRow():
			e.Rows, sides = append(e.Rows, stake.Name), append(sides, "row "+stake.Name)
		default:
			e.Variables, sides = append(e.Variables, stake.Name), append(sides, "the bounds of the price "+stake.Name)
		}
	}
	e.Rows = slices.Compact(e.Rows)
	e.message = unsafe + "some best response of the follower breaks " + strings.Join(slices.Compact(sides), " or ")
	if sides == nil {
		e.message = unsafe + "the follower's best responses can make " + strings.Join(objectives, " or ") + " worse without end"
	}
	return e
}

// guardedStakes returns those for which guards have been added.
func (s *Solver) guardedStakes() (stakes []pessimistic.Stake) {
	for i, stake := range pessimistic.Stakes(s.model) {
		if slices.ContainsFunc(s.settings.Guards, func(g pessimistic.Guard) bool { return g.Stake == i }) {
			stakes = append(stakes, stake)
		}
	}
	return stakes
}
