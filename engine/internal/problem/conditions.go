package problem

import (
	"paretowalk/engine/internal/bilevel"
	"paretowalk/engine/internal/conditions"
	"paretowalk/engine/internal/program"
	"paretowalk/models"
)

// HasPairs reports whether the program has SOS1 pairs, which remain of the conditions for which no M could be proved.
func (p *Problem) HasPairs() bool { return len(p.Program.Model.Conditions) > 0 }

// CheckerAt returns a checker of a model's rows and of its follower's problem as the decision in a point leaves it.
func CheckerAt(m *models.Model, point []float64) *bilevel.Checker {
	own := program.New(conditions.AtDecision(m, point))
	own.Refined = own.NeedsRefinement()
	return bilevel.NewChecker(own)
}

// checkerFor returns the problem's own checker, which must be locked, unless the decision changes the follower's rows.
func (p *Problem) checkerFor(point []float64) *bilevel.Checker {
	if !conditions.ChangeFollower(p.Model) {
		return p.checker.Checker
	}
	own := program.New(conditions.AtDecision(p.Model, point))
	own.Refined = p.Program.Refined
	c := bilevel.NewChecker(own)
	c.Exact = p.Exact
	return c
}

// checkConditions confirms that all points between some of the program meet the model's conditions.
func (p *Problem) checkConditions(xs ...[]float64) error {
	if !p.Model.HasConditions() {
		return nil
	}
	points := make([][]float64, len(xs))
	for k, x := range xs {
		points[k] = p.variables(p.Program.Unscale(x))
	}
	return conditions.Check(p.Model, p.Program.Unit, points...)
}
