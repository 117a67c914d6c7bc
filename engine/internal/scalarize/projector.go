package scalarize

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// ErrLimits says that the problem has solutions, but none within the limits.
var ErrLimits = errors.New("no solution meets the limits")

// Preferences say how reference points are projected.
type Preferences struct {
	Normalize bool    // weigh each objective by one over its range, and not by one
	Rho       float64 // the augmentation ρ, or zero for the lexicographic program
	Limits    []problem.Limit
}

// Equal reports whether two preferences are the same.
func (p Preferences) Equal(other Preferences) bool {
	return p.Normalize == other.Normalize && p.Rho == other.Rho && slices.Equal(p.Limits, other.Limits)
}

// Projector holds the one tree that serves all reference points under some preferences. The tree's criteria are those
// of the table, and then their weighted sum.
type Projector struct {
	Table       *Table
	Preferences Preferences
	// Chebyshev weighs each criterion by the user's weight times the criterion's scale.
	Chebyshev
	// Optima holds each objective's optimum within the limits. Their criteria are the ideal point.
	Optima []tree.Solution
	Tree   *tree.Tree
	// Latest holds the last answer, if any: a good first incumbent for the next.
	Latest []tree.Solution

	dualBound float64 // of the last achievement program
}

// NewProjector finds the objectives' optima within the limits, and sets up the tree.
func NewProjector(ctx context.Context, t *Table, preferences Preferences) (*Projector, error) {
	p := &Projector{Table: t, Preferences: preferences, Chebyshev: Chebyshev{leastDirection: leastDirection, mostDirection: mostDirection}}
	if t.Problem.Exact {
		p.leastDirection, p.mostDirection = 1/exactDirection, exactDirection
	}
	if err := p.findOptima(ctx); err != nil {
		return nil, err
	}
	for i, c := range t.Criteria {
		p.Weight, p.Ideal = append(p.Weight, c.Scale), append(p.Ideal, t.Problem.Program.Dot(c.Linear, p.Optima[i].X))
	}
	if preferences.Normalize {
		floats.Div(p.Weight, t.Range)
	}
	var sum problem.Criterion
	sum.Linear = t.Problem.Program.Mix(t.Problem.Gains, func(i int) float64 { return p.Weight[i] / floats.Max(p.Weight) / t.Criteria[i].Scale })
	p.plant(t.Problem.Relax(append(slices.Clip(t.Criteria), sum), p.Limits()))
	return p, nil
}

// plant starts the tree. That of an LP has one leaf, which is not kept: the LP's last basis is a better start than the leaf's.
func (p *Projector) plant(r *tree.Relaxation) {
	p.Tree, p.Latest = r.NewTree(), nil
	if p.Table.Problem.IsConvex() {
		p.Tree = r.NewScratchTree()
	}
}

// Forget drops all that earlier searches have taught.
func (p *Projector) Forget() {
	p.Tree.Forget()
	p.plant(p.Tree.Relaxation)
}

// Limits returns the limits as rows.
func (p *Projector) Limits() []tree.Limit {
	var limits []tree.Limit
	for _, limit := range p.Preferences.Limits {
		i := limit.Objective
		c, level := p.Table.Criteria[i], p.Table.Level(i, limit.Value)
		if !c.Integral { // the limit was rounded at the size that it has with the constant
			level -= simplex.Rounding * math.Abs(p.Table.Problem.Model.Objectives[i].Constant) / c.Scale
		}
		limits = append(limits, tree.Limit{Criterion: c.Criterion, Level: level})
	}
	return limits
}

// findOptima keeps the payoff rows that meet the limits, and optimizes the other objectives again.
func (p *Projector) findOptima(ctx context.Context) error {
	prob, limits := p.Table.Problem, p.Limits()
	p.Optima = slices.Clone(p.Table.Optima)
	if len(limits) == 0 {
		return nil
	}
	for i, optimum := range p.Optima {
		if slices.ContainsFunc(limits, func(l tree.Limit) bool { return prob.Program.Dot(l.Linear, optimum.X) < l.Level }) {
			p.Optima[i] = tree.Solution{}
		}
	}
	prob.Progress.Begin()
	defer prob.Progress.BeginUnmeasured()
	var err error
	p.Optima, err = Optima(ctx, prob, p.Optima, limits)
	if errors.Is(err, tree.ErrInfeasible) {
		return ErrLimits
	}
	return err
}

// Sum is the index of the tree's criterion that is the weighted sum.
func (p *Projector) Sum() int { return len(p.Weight) }

// Merit returns the objective of program (7) for q, as a function of a solution's gains. It is +∞ beyond the limits.
func (p *Projector) Merit(q []float64) func(gains []float64) float64 {
	query := p.Achievement(q, p.Preferences.Rho)
	return func(gains []float64) float64 {
		if !p.Table.Problem.Meets(gains, p.Preferences.Limits) {
			return math.Inf(1)
		}
		z := make([]float64, len(query.Reference))
		for i, gain := range gains {
			z[i] = gain / p.Table.Criteria[i].Scale
		}
		return query.Achievement(z)
	}
}

// DualBound returns the least Merit that the last projection has left possible, even if it was stopped.
func (p *Projector) DualBound() float64 { return p.dualBound }
