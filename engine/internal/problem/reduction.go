package problem

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/program"
	"paretowalk/models"
)

// reduced returns the formulation of the model without the rows and columns that presolve removes, or nil if that is
// not worth searching. The paper's program (6) is searched as it stands, since M means something only there. So is a
// model with conditions, which the reductions do not read.
func (f *Formulation) reduced(ctx context.Context) (*Formulation, error) {
	m := f.Model
	if f.BigM != nil || f.pessimism != nil || m.HasConditions() || len(m.Variables)+len(m.Rows) < leastReducedSize {
		return nil, nil
	}
	r, err := presolve.Reduce(ctx, m)
	if r == nil || float64(Size(r.Model)) > (1-leastReduction)*float64(Size(m)) || !isSameKind(r.Model, m) {
		return nil, err
	}
	reduced := Formulate(r.Model)
	reduced.Model, reduced.reduction = m, r
	if f.Integer != nil {
		reduced.Integer.Enumerate = f.Integer.Enumerate
	}
	return reduced, nil
}

// isSameKind reports whether a reduced model is still one for the handlers of the original. It may have lost all of the
// follower's variables or integers, or a row that made a product linear.
func isSameKind(reduced, m *models.Model) bool {
	if m.Follower == nil && !m.HasPrices() {
		return len(reduced.Variables) > 0
	}
	isFollowers := func(v models.Variable) bool { return v.Owner == models.Follower }
	return slices.ContainsFunc(reduced.Variables, isFollowers) == (m.Follower != nil) &&
		reduced.HasIntegerFollower() == m.HasIntegerFollower() && reduced.Validate() == nil
}

// decisions returns the number of Searched's first variables that stand for the user's.
func (f *Formulation) decisions() int {
	if f.reduction != nil {
		return len(f.reduction.Model.Variables)
	}
	return len(f.Model.Variables)
}

// variables returns the values of the user's variables at a point of Searched.
func (f *Formulation) variables(point []float64) []float64 {
	if f.reduction != nil {
		return f.reduction.Postsolve(point)
	}
	return slices.Clip(point[:len(f.Model.Variables)])
}

// Direction turns a ray of the program into one over the user's variables. Each is in a unit that suits it, so that
// their motions can be compared.
func (p *Problem) Direction(ray []float64) []float64 {
	if p.reduction == nil {
		return ray[:len(p.Model.Variables)]
	}
	n := p.decisions()
	direction := p.reduction.PostsolveRay(floats.MulTo(make([]float64, n), ray[:n], p.Program.Unit[:n]))
	floats.Div(direction, p.own.Unit[:len(direction)])
	return direction
}

// Structure returns the number of blocks of the follower as the user wrote it, and its links among the user's variables.
func (p *Problem) Structure() (blocks int, links []int) {
	if p.reduction != nil {
		d := block.Decompose(p.own, nil)
		return len(d.Blocks), d.Links
	}
	// An integer follower sees a factor of its products through digits, which the model does not have.
	return p.Follower.Blocks(), slices.DeleteFunc(slices.Clone(p.Follower.Links), func(j int) bool { return j >= len(p.Model.Variables) })
}

// refitOwn returns the user's model in units that suit some points of the program, or nil if there is no reduction.
func (p *Problem) refitOwn(solutions [][]float64) *program.Program {
	if p.own == nil {
		return nil
	}
	points := make([][]float64, len(solutions))
	for k, x := range solutions {
		points[k] = p.variables(p.Program.Unscale(x))
		floats.Div(points[k], p.own.Unit[:p.own.Columns])
	}
	return cmp.Or(p.own.Refit(points), p.own)
}

// unreduced returns the program of Searched, given that of Model.
func (f *Formulation) unreduced(own *program.Program) *program.Program {
	if f.Searched == f.Model {
		return own
	}
	return program.New(f.Searched)
}
