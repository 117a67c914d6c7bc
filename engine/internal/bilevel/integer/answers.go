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

// ownProblem is the follower's own MILP, with the leader's variables in it for a search to fix. It knows
// nothing of the leader's rows, nor of bounds that follow from them.
type ownProblem struct {
	*program.Program
	gain   []models.Term
	whole  bool  // whether the gain is of whole numbers
	leader []int // the variables to fix
}

func newOwnProblem(m *models.Model, gain []models.Term, careful bool) *ownProblem {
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
	o := &ownProblem{gain: gain}
	for j, v := range m.Variables {
		if v.Owner == models.Leader && seen[j] {
			o.leader = append(o.leader, j)
		} else if v.Owner == models.Leader {
			own.Variables[j] = models.Variable{Name: v.Name}
		}
	}
	o.Program = program.New(own)
	o.Refined, o.whole = careful, o.IsIntegral(gain)
	return o
}

// relax returns an LP whose criteria are the follower's gain and any others, each of a size near one.
func (o *ownProblem) relax(others ...program.Linear) *tree.Relaxation {
	const memory = 8 << 20
	setup := tree.Setup{Program: o.Program, Handlers: []tree.Handler{mip.Integrality(o.Program)}, Memory: memory, Meter: new(tree.Meter)}
	if !o.Refined {
		setup.Resolution = float64(envelope.Ordinary)
	}
	for _, f := range append([]program.Linear{o.Gain(o.Model.Objectives[0])}, others...) {
		setup.Criteria = append(setup.Criteria, tree.Criterion{Linear: f.Times(1 / unitOf(f))})
	}
	setup.Criteria[0].Integral = o.whole
	return tree.NewRelaxation(setup)
}

func unitOf(f program.Linear) float64 { return math.Ldexp(1, math.Ilogb(f.Magnitude())) }

func (o *ownProblem) gainUnit() float64 { return unitOf(o.Gain(o.Model.Objectives[0])) }

// blur is the difference between two gains that the fast simplex cannot tell.
func (o *ownProblem) blur() float64 {
	if o.Refined {
		return 0
	}
	return simplex.Feasibility * o.gainUnit()
}

// at returns the place of a decision, which has a value for each variable, in the model's units.
func (o *ownProblem) at(point []float64) tree.Domain {
	return fix(o.Program, tree.Domain{}, o.leader, point)
}

// answer is a best answer, in the model's units. Its point is nil if the follower has none.
type answer struct {
	point []float64
	gain  float64
	// doubt is how much of the gain may be rounding error. Without it, 0.1 + 0.2 would beat 0.3.
	doubt float64
	face  []need // see optimalFace
}

// solve finds a best answer within a place, starting from any that are known.
func (o *ownProblem) solve(ctx context.Context, r *tree.Relaxation, place tree.Domain, start ...tree.Solution) (answer, error) {
	unit := o.gainUnit()
	best, err := r.NewTreeWithin(place).Minimize(ctx, tree.Query{
		Reference: []float64{math.Inf(-1)}, Augmentation: []float64{1}, Spacing: o.Spacing(o.gain) / unit,
	}, 0, start...)
	if errors.Is(err, tree.ErrInfeasible) || errors.As(err, new(*tree.UnboundedError)) {
		return answer{}, nil
	} else if err != nil {
		return answer{}, err
	}
	found := o.Unscale(best.X)
	doubt := o.rounding(found)
	if !o.whole {
		doubt = max(doubt, best.ErrorBound*unit)
	}
	return answer{point: found, gain: sum(o.gain, found), doubt: doubt}, nil
}

// rounding returns the error that the gain at a point may have because decimals were rounded to binary.
// A continuous variable has the error of the rows that set it, even where it is zero.
func (o *ownProblem) rounding(point []float64) float64 {
	if o.whole {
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

func (o *ownProblem) scaled(point []float64) []float64 {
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

func size(terms []models.Term, point []float64) (total float64) {
	for _, t := range terms {
		total += math.Abs(t.Coef * point[t.Var])
	}
	return total
}
