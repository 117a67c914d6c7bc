package engine

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine/internal/anytime"
	"paretowalk/engine/internal/bilevel/pessimistic"
	"paretowalk/engine/internal/problem"
	"paretowalk/models"
)

// Evaluation is what comes of a decision.
type Evaluation struct {
	// Solution is the decision with the follower's response and its WorstCase. What the decision leaves
	// open, and the follower's ties, are settled as in a projection of the ideal point.
	Solution Solution
	// Better is a Pareto optimal solution of the whole model that dominates it, or nil if none does.
	Better *Solution
}

// Evaluate lets the follower respond to a decision, and looks for a better one. A decision that breaks a row,
// or to which the follower has no response, gives a *NoSolutionError that says so. After an error in the
// search for a better one, Solution is still filled in.
func (s *Solver) Evaluate(ctx context.Context, decision []Fix, p Preferences) (Evaluation, error) {
	m, err := WithFixes(s.model, decision)
	if err != nil {
		return Evaluation{}, err
	}
	p = Preferences{Normalize: p.Normalize}
	answer, err := s.sibling(m).Project(ctx, nil, p)
	if errors.Is(err, ErrInfeasible) {
		answer, m, err = s.answerNearby(ctx, m, decision, p, err)
	}
	if err == nil {
		answer.Reference = nil
		answer.WorstCase, err = WorstCase(ctx, m, answer)
	}
	if err != nil {
		return Evaluation{}, err
	}
	better, err := s.beat(ctx, answer, p)
	if partial, ok := errors.AsType[*PartialError](err); ok {
		dropBeaten(s.formulation, partial, answer)
	}
	return Evaluation{answer, better}, err
}

// answerNearby is for a decision that the model m holds, and that has no solution as it stands. A decision that
// was taken from a solution often lies on the edge of what is possible, and rounding error can put it outside. So
// its continuous values may move by that much. It returns the model in which they may, or else explains the refusal.
func (s *Solver) answerNearby(ctx context.Context, m *models.Model, decision []Fix, p Preferences, refusal error) (Solution, *models.Model, error) {
	for _, share := range []float64{sameValue, heldRounding} {
		loose := loosened(s.model, m, decision, share)
		if loose == nil {
			break
		}
		nearby := s.sibling(loose)
		if s.options.Pessimistic && m.Follower != nil { // or so small a move would seem to break a tie
			nearby.settings.Guards = pessimistic.AllGuards(m, func(stake int) bool { return stake >= len(m.Objectives) })
		}
		answer, err := nearby.Project(ctx, nil, p)
		if !errors.Is(err, ErrInfeasible) && !errors.Is(err, ErrNumerical) {
			return answer, loose, err
		}
	}
	return Solution{}, m, s.explainDecision(ctx, m, refusal)
}

// loosened returns m with each continuous value of its decision free to move by a share of itself, within the
// variable's own bounds. It returns nil if none can move.
func loosened(original, m *models.Model, decision []Fix, share float64) *models.Model {
	loose := *m
	loose.Variables = slices.Clone(m.Variables)
	moves := false
	for _, f := range decision {
		own, v, value := original.Variables[f.Variable], &loose.Variables[f.Variable], m.Variables[f.Variable].Lower
		if !own.Integer {
			v.Lower, v.Upper = max(own.Lower, value-share*math.Abs(value)), min(own.Upper, value+share*math.Abs(value))
			moves = moves || v.Lower < v.Upper
		}
	}
	if !moves {
		return nil
	}
	return &loose
}

// dropBeaten leaves a stopped evaluation with the candidates that the decision does not match, and with its best
// solution only if that dominates the decision.
func dropBeaten(f *problem.Formulation, p *PartialError, answer Solution) {
	isMatched := func(other Solution) bool { return anytime.WeaklyDominates(gainsOf(f, answer), gainsOf(f, other)) }
	p.Candidates = slices.DeleteFunc(p.Candidates, isMatched)
	if p.Best != nil && (isMatched(*p.Best) || !anytime.WeaklyDominates(gainsOf(f, *p.Best), gainsOf(f, answer))) {
		p.Best, p.Gap = nil, math.Inf(1)
	}
}

func gainsOf(f *problem.Formulation, solution Solution) []float64 {
	z := make([]float64, len(solution.Objectives))
	for i, value := range solution.Objectives {
		z[i] = f.Gain(i, value)
	}
	return z
}

// beat returns a Pareto optimal solution that dominates another, or nil.
func (s *Solver) beat(ctx context.Context, given Solution, p Preferences) (*Solution, error) {
	_, err := s.Payoff(ctx)
	if errors.Is(err, ErrUnbounded) {
		for i, value := range given.Objectives {
			p.Limits = append(p.Limits, Limit{i, value})
		}
	} else if err != nil {
		return nil, err
	}
	best, err := s.Project(ctx, given.Objectives, p)
	if err != nil {
		return nil, err
	}
	solver, _ := s.bounded(ctx, p)
	better := &best
	if !solver.table.GainsOnRange(best.Objectives, given.Objectives) && !solver.table.GainsOnTerms(unpublish(best), unpublish(given)) {
		better, err = solver.beatInOne(ctx, best, given)
		if errors.As(err, new(*problem.UnsafeError)) && solver.retry(err) {
			return s.beat(ctx, given, Preferences{Normalize: p.Normalize})
		}
	}
	if better != nil {
		better.WorstCase, err = WorstCase(ctx, s.model, *better)
	}
	return better, err
}

// beatInOne looks again at a solution whose projection is only a hair better. A projection gains alike in all
// objectives, so on a steep trade-off it spends a clear gain in one on next to nothing in another. Here each is
// made as good as it can be while no other gets worse.
func (s *Solver) beatInOne(ctx context.Context, projection, given Solution) (*Solution, error) {
	var limits []Limit
	moved := false
	for i, o := range s.model.Objectives {
		limits = append(limits, Limit{i, given.Objectives[i]})
		moved = moved || o.Sense.Sign()*(projection.Objectives[i]-given.Objectives[i]) > sameValue*problem.TermSize(o, given.Variables)
	}
	if !moved {
		return nil, nil
	}
	err := s.prefer(ctx, Preferences{Limits: limits})
	for i := 0; err == nil && i < len(limits); i++ {
		var best Solution
		best, err = s.checked(ctx, s.projector.Optima[i].X, slices.Clone(given.Objectives))
		err = s.explain(ctx, err, nil)
		if err == nil && s.table.GainsOnTerms(unpublish(best), unpublish(given)) {
			return &best, nil
		}
	}
	// Limits that leave a single point can defeat the simplex. The projection's verdict then stands.
	if errors.Is(err, ErrInfeasible) || errors.Is(err, ErrNumerical) {
		return nil, nil
	}
	return nil, err
}

func unpublish(s Solution) problem.Solution {
	return problem.Solution{Objectives: s.Objectives, Variables: s.Variables}
}
