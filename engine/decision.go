package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"paretowalk/engine/internal/follower"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/rival"
	"paretowalk/models"
)

// Fix holds a variable of the leader at a value.
type Fix struct {
	Variable int
	Value    float64
}

// WithFixes returns the model with some of the leader's variables held. The last fix of a variable counts.
func WithFixes(m *models.Model, fixes []Fix) (*models.Model, error) {
	if len(fixes) == 0 {
		return m, nil
	}
	fixed := *m
	fixed.Variables = slices.Clone(m.Variables)
	for _, f := range fixes {
		if err := f.validate(m); err != nil {
			return nil, err
		}
		fixed.Variables[f.Variable].Lower, fixed.Variables[f.Variable].Upper = f.Value, f.Value
	}
	return &fixed, nil
}

func (f Fix) validate(m *models.Model) error {
	if f.Variable < 0 || f.Variable >= len(m.Variables) {
		return fmt.Errorf("there is no variable %d: the model has %d", f.Variable+1, len(m.Variables))
	}
	switch v := m.Variables[f.Variable]; {
	case v.Owner != models.Leader:
		return fmt.Errorf("%s is the follower's to choose; only the leader's variables can be held", v.Name)
	case slices.ContainsFunc(m.Prices, func(p models.Price) bool { return p.Variable == f.Variable }):
		return fmt.Errorf("%s is a price, which follows from the follower's choice; give it bounds to restrict it", v.Name)
	case !(math.Abs(f.Value) < models.Huge):
		return fmt.Errorf("%s cannot be held at %g", v.Name, f.Value)
	case f.Value < v.Lower:
		return fmt.Errorf("%s cannot be %.10g: it is at least %.10g", v.Name, f.Value, v.Lower)
	case f.Value > v.Upper:
		return fmt.Errorf("%s cannot be %.10g: it is at most %.10g", v.Name, f.Value, v.Upper)
	case v.Integer && f.Value != math.Round(f.Value):
		return fmt.Errorf("%s cannot be %.10g: it is a whole number", v.Name, f.Value)
	}
	return nil
}

// WorstCase returns each objective's worst value over the follower's best answers to a solution's decision,
// whatever the leader's rows say. It is infinite where there is no worst, and the solution's own value where
// the follower's ties do not matter. Prices stay as they are. It needs no Solver, so it may run beside any computation.
func WorstCase(ctx context.Context, m *models.Model, s Solution) ([]float64, error) {
	if len(s.Variables) != len(m.Variables) || len(s.Objectives) != len(m.Objectives) {
		return nil, errors.New("the solution is not one of this model")
	}
	worst := slices.Clone(s.Objectives)
	if m.Follower == nil {
		return worst, nil
	}
	losses, err := tieLosses(ctx, m, s.Variables)
	if err != nil {
		return nil, errors.Join(ctx.Err(), fmt.Errorf("the worst case cannot be worked out: %w", err))
	}
	for i, loss := range losses {
		if worst[i] -= m.Objectives[i].Sense.Sign() * loss; math.Abs(worst[i]) < sameValue*loss {
			worst[i] = 0
		}
	}
	return worst, nil
}

func tieLosses(ctx context.Context, m *models.Model, point []float64) ([]float64, error) {
	objectives := make([]models.Objective, len(m.Objectives))
	for i, o := range m.Objectives {
		objectives[i] = atDecision(m, o, point)
	}
	if m.HasIntegerFollower() {
		return rival.Losses(ctx, m, point, objectives)
	}
	p := program.New(m)
	p.Careful = p.NeedsCare()
	gains := make([]program.Linear, len(objectives))
	for i, o := range objectives {
		gains[i] = p.Gain(o)
	}
	return follower.NewChecker(p).Losses(ctx, point, gains)
}

// atDecision returns an objective as a function of the follower's variables alone. With products of two of
// those it is not linear, and those count as they are at the point.
func atDecision(m *models.Model, o models.Objective, point []float64) models.Objective {
	o.Terms = slices.Clip(o.Terms)
	for _, p := range o.Products {
		if m.Variables[p.A].Owner == models.Follower {
			p.A, p.B = p.B, p.A
		}
		if m.Variables[p.A].Owner == models.Leader {
			o.Terms = append(o.Terms, models.Term{Var: p.B, Coef: p.Coef * point[p.A]})
		}
	}
	return o
}

// Evaluation is what comes of a decision.
type Evaluation struct {
	// Solution is the decision with the follower's answer and its WorstCase. What the decision leaves
	// open, and the follower's ties, are settled as in a projection of the ideal point.
	Solution Solution
	// Better is a Pareto optimal solution of the whole model that dominates it, or nil if none does.
	Better *Solution
}

// Evaluate lets the follower answer a decision, and looks for a better one. A decision that breaks a row,
// or to which the follower has no answer, gives a *NoSolutionError that says so. After an error in the
// search for a better one, Solution is still filled in.
func (s *Solver) Evaluate(ctx context.Context, decision []Fix, p Preferences) (Evaluation, error) {
	m, err := WithFixes(s.model, decision)
	if err != nil {
		return Evaluation{}, err
	}
	p = Preferences{Normalize: p.Normalize}
	answer, err := s.sibling(m).Project(ctx, nil, p)
	if errors.Is(err, ErrInfeasible) {
		err = s.explainDecision(ctx, m, err)
	}
	if err == nil {
		answer.Reference = nil
		answer.WorstCase, err = WorstCase(ctx, m, answer)
	}
	if err != nil {
		return Evaluation{}, err
	}
	better, err := s.beat(ctx, answer.Objectives, p)
	return Evaluation{answer, better}, err
}

// sibling returns a solver for a variant of the model, whose work counts as that of s.
func (s *Solver) sibling(m *models.Model) *Solver {
	other := newSolver(m, s.options)
	other.gauge = s.gauge
	return other
}

// beat returns a Pareto optimal solution that dominates some objectives, or nil.
func (s *Solver) beat(ctx context.Context, objectives []float64, p Preferences) (*Solution, error) {
	if _, err := s.Payoff(ctx); errors.Is(err, ErrUnbounded) {
		for i, value := range objectives {
			p.Limits = append(p.Limits, Limit{i, value})
		}
	}
	best, err := s.Project(ctx, objectives, p)
	if err != nil {
		return nil, err
	}
	solver, _ := s.within(ctx, p)
	for i, c := range solver.table.criteria {
		if (s.toGain(i, best.Objectives[i])-s.toGain(i, objectives[i]))/c.scale > solver.leastRise(i)*choose(c.Whole, 0.5, fewestResolutions) {
			best.WorstCase, err = WorstCase(ctx, s.model, best)
			return &best, err
		}
	}
	return nil, nil
}

// explainDecision says why a model with a decision in it has no solution.
func (s *Solver) explainDecision(ctx context.Context, m *models.Model, err error) error {
	own := *m
	own.Rows, own.Prices = slices.DeleteFunc(slices.Clone(m.Rows), func(r models.Row) bool { return r.Owner == models.Leader }), nil
	own.Objectives = []models.Objective{{Name: m.Objectives[0].Name}}
	answer, ownErr := s.sibling(&own).Project(ctx, nil, Preferences{})
	if e, ok := errors.AsType[*NoSolutionError](ownErr); ok && m.Follower != nil {
		return e.retold("the follower has no answer to this decision: ")
	}
	e, ok := errors.AsType[*NoSolutionError](err)
	if ok && len(e.Rows) > 0 {
		return e.retold("the decision breaks a row: ")
	}
	if !ok || ownErr != nil {
		return err
	}
	for _, r := range m.Rows {
		if v := r.Value(answer.Variables); r.Owner == models.Leader && (v < r.Lower || v > r.Upper) {
			e.Rows = append(e.Rows, r.Name)
		}
	}
	if len(e.Rows) > 0 {
		e.message = "the follower's best answer to this decision breaks " + choose(len(e.Rows) == 1, "row ", "rows ") + list(e.Rows)
	}
	return e
}
