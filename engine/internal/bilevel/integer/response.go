package integer

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// followerMILP is the program that defines φ(x), with x as columns for a search to fix. It has none of the leader's
// rows, and no bounds that follow from them.
type followerMILP struct {
	*program.Program
	gain     []models.Term
	integral bool  // whether d·y has integer variables and coefficients only
	leader   []int // the variables to fix
}

func newFollowerMILP(m *models.Model, gain []models.Term, refined bool) *followerMILP {
	own := &models.Model{Variables: slices.Clone(m.Variables), Objectives: []models.Objective{{Sense: models.Maximize, Terms: gain}}}
	seen := make([]bool, len(m.Variables))
	for i, r := range m.Rows {
		if r.Owner == models.Follower && newRow(m, i).own != nil {
			own.Rows = append(own.Rows, r)
			for _, t := range r.Terms {
				seen[t.Var] = true
			}
		}
	}
	o := &followerMILP{gain: gain}
	for j, v := range m.Variables {
		if v.Owner == models.Leader && seen[j] {
			o.leader = append(o.leader, j)
		} else if v.Owner == models.Leader {
			own.Variables[j] = models.Variable{Name: v.Name}
		}
	}
	o.Program = program.New(own)
	o.Refined, o.integral = refined, o.IsIntegral(gain)
	return o
}

// relax returns the LP relaxation, with d·y and any other functions as criteria, each scaled to a size near one.
func (o *followerMILP) relax(others ...program.Linear) *tree.Relaxation {
	setup := tree.Setup{Program: o.Program, Handlers: []tree.Handler{mip.Integrality(o.Program)}, Memory: treeMemory, Meter: new(tree.Meter)}
	if !o.Refined {
		setup.Resolution = float64(envelope.Ordinary)
	}
	for _, f := range append([]program.Linear{o.Gain(o.Model.Objectives[0])}, others...) {
		setup.Criteria = append(setup.Criteria, tree.Criterion{Linear: f.Times(1 / unitOf(f))})
	}
	setup.Criteria[0].Integral = o.integral
	return tree.NewRelaxation(setup)
}

func unitOf(f program.Linear) float64 { return math.Ldexp(1, math.Ilogb(f.Magnitude())) }

func (o *followerMILP) gainUnit() float64 { return unitOf(o.Gain(o.Model.Objectives[0])) }

// resolution is the least difference between two gains that the simplex can tell.
func (o *followerMILP) resolution() float64 {
	if o.Refined {
		return 0
	}
	return simplex.Feasibility * o.gainUnit()
}

// at returns the domain in which x has its values in a point, which is in the model's units.
func (o *followerMILP) at(point []float64) tree.Domain {
	return fix(o.Program, tree.Domain{}, o.leader, point)
}

// response is an optimal solution ŷ of the follower's MILP, with gain = d·ŷ, in the model's units. Its point has a
// value for every variable, and is nil if the MILP is infeasible or unbounded.
type response struct {
	point []float64
	gain  float64
	// errorBound bounds the rounding error in gain. Without it, 0.1 + 0.2 would beat 0.3.
	errorBound float64
	face       []inequality // see optimalFace
}

// solve finds a best response within a domain, starting from any known solutions.
func (o *followerMILP) solve(ctx context.Context, r *tree.Relaxation, domain tree.Domain, start ...tree.Solution) (response, error) {
	unit := o.gainUnit()
	best, err := r.NewTreeWithin(domain).Minimize(ctx, tree.Query{
		Reference: []float64{math.Inf(-1)}, Augmentation: []float64{1}, Spacing: o.Spacing(o.gain) / unit,
	}, 0, start...)
	if hasNoOptimum(err) {
		return response{}, nil
	} else if err != nil {
		return response{}, err
	}
	found := o.Unscale(best.X)
	errorBound := o.rounding(found)
	if !o.integral {
		errorBound = max(errorBound, best.ErrorBound*unit)
	}
	return response{point: found, gain: sum(o.gain, found), errorBound: errorBound}, nil
}

func hasNoOptimum(err error) bool {
	return errors.Is(err, tree.ErrInfeasible) || errors.As(err, new(*tree.UnboundedError))
}

// rounding returns the error that the gain at a point may have because decimals were rounded to binary.
// A continuous variable has the error of the rows that set it, even where it is zero.
func (o *followerMILP) rounding(point []float64) float64 {
	if o.integral {
		return 0
	}
	total := size(o.gain, point)
	for _, t := range o.gain {
		if !o.Model.Variables[t.Var].Integer {
			total += math.Abs(t.Coef) * o.Unit[t.Var]
		}
	}
	return simplex.Rounding * total
}

// scaled converts a point to the MILP's units, and clamps it to the bounds.
func (o *followerMILP) scaled(point []float64) []float64 {
	x := make([]float64, o.Columns)
	for j := range x {
		x[j] = min(max(point[j]/o.Unit[j], o.Lower[j]), o.Upper[j])
	}
	return x
}

func sum(terms []models.Term, point []float64) float64 {
	var total simplex.Sum
	for _, t := range terms {
		total.Add(t.Coef, point[t.Var])
	}
	return total.Value()
}

// size returns Σ |aⱼxⱼ|.
func size(terms []models.Term, point []float64) (total float64) {
	for _, t := range terms {
		total += math.Abs(t.Coef * point[t.Var])
	}
	return total
}
