package pessimistic

import (
	"maps"
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/models"
)

// part is a connected set of the variables that follow from a decision, in the linear form of a model. Its cost is
// c(x)·u = Σ cost + Σ charges, to be minimized.
type part struct {
	variables, rows []int
	cost            []models.Term
	charges         map[int][]models.Term // by the leader's variable that multiplies them
	// linked says that a row holds a variable of the leader that is not fixed.
	linked bool
	// movable says that the part has charges, and that the leader can move off any tie that they make: see canMoveFreely.
	movable bool
	// claimed says that the follower's own response is the worst for a stake that the cost and the charges do not determine.
	claimed bool
}

// findParts returns the part of each variable, or nil for one that the leader decides.
//
// Besides the follower's variables, the prices follow from a decision, and so do the columns with which
// models.Linearize writes a product of an integer and one of those. The rows that it has added define them.
func findParts(m, linear *models.Model) []*part {
	follows := followers(m, linear)
	components, defining := program.NewPartition(len(linear.Variables)), map[int]int{}
	for i, r := range linear.Rows {
		first := slices.IndexFunc(r.Terms, func(t models.Term) bool { return follows[t.Var] && t.Coef != 0 })
		if first < 0 || r.Owner == models.Leader && i < len(m.Rows) || math.IsInf(r.Lower, -1) && math.IsInf(r.Upper, 1) {
			continue
		}
		defining[i] = r.Terms[first].Var
		for _, t := range r.Terms {
			if follows[t.Var] && t.Coef != 0 {
				components.Join(t.Var, defining[i])
			}
		}
	}
	var members []int
	for j := range follows {
		if follows[j] {
			members = append(members, j)
		}
	}
	parts := make([]*part, len(follows))
	for _, variables := range components.Group(members) {
		p := &part{variables: variables, charges: map[int][]models.Term{}}
		for _, j := range variables {
			parts[j] = p
		}
	}
	for i, r := range linear.Rows {
		if j, ok := defining[i]; ok {
			parts[j].rows = append(parts[j].rows, i)
			parts[j].linked = parts[j].linked || slices.ContainsFunc(r.Terms, func(t models.Term) bool {
				return !follows[t.Var] && t.Coef != 0 && !isFixed(linear.Variables[t.Var])
			})
		}
	}
	shareCosts(linear, parts)
	for j, p := range parts {
		if p != nil && j == p.variables[0] && len(p.charges) > 0 {
			p.movable = canMoveFreely(m, linear, parts, p.links())
		}
	}
	return parts
}

func isFixed(v models.Variable) bool { return v.Lower == v.Upper }

// followers marks the variables of the linear form that follow from a decision.
func followers(m, linear *models.Model) []bool {
	follows := make([]bool, len(linear.Variables))
	for j, v := range linear.Variables {
		follows[j] = v.Owner == models.Follower
	}
	for _, p := range m.Prices {
		follows[p.Variable] = true
	}
	direct := slices.Clone(follows)
	for _, r := range linear.Rows[len(m.Rows):] {
		if r.Owner == models.Follower || !slices.ContainsFunc(r.Terms, func(t models.Term) bool { return direct[t.Var] }) {
			continue
		}
		for _, t := range r.Terms {
			follows[t.Var] = follows[t.Var] || t.Var >= len(m.Variables) && !linear.Variables[t.Var].Integer
		}
	}
	return follows
}

// shareCosts gives each part its terms of the follower's objective. A charge that is fixed is a cost like any other.
func shareCosts(m *models.Model, parts []*part) {
	o, sign := m.Follower, -m.Follower.Sense.Sign()
	for _, t := range o.Terms {
		if p := parts[t.Var]; p != nil && t.Coef != 0 {
			p.cost = append(p.cost, models.Term{Var: t.Var, Coef: sign * t.Coef})
		}
	}
	for _, t := range o.Products {
		if parts[t.A] != nil {
			t.A, t.B = t.B, t.A
		}
		switch p, charge := parts[t.B], m.Variables[t.A]; {
		case p == nil || t.Coef == 0:
		case isFixed(charge):
			p.cost = merged(append(p.cost, models.Term{Var: t.B, Coef: sign * t.Coef * charge.Lower}))
		default:
			p.charges[t.A] = append(p.charges[t.A], models.Term{Var: t.B, Coef: sign * t.Coef})
		}
	}
}

// links returns the leader's variables in the part's charges, in order.
func (p *part) links() []int { return slices.Sorted(maps.Keys(p.charges)) }

// dense returns the coefficients of some terms on the part's variables.
func (p *part) dense(terms []models.Term) []float64 {
	v := make([]float64, len(p.variables))
	for _, t := range terms {
		k, _ := slices.BinarySearch(p.variables, t.Var)
		v[k] += t.Coef
	}
	return v
}

// determines reports whether a gain is a linear combination of the part's cost and its charges.
func (p *part) determines(gain []models.Term) bool {
	functions := [][]models.Term{p.cost}
	for _, j := range p.links() {
		functions = append(functions, p.charges[j])
	}
	return p.isSpanned(gain, functions...)
}

// isSpanned reports whether g is a linear combination of some functions of the part's variables.
func (p *part) isSpanned(g []models.Term, functions ...[]models.Term) bool {
	var vectors [][]float64
	for _, f := range append(slices.Clip(functions), g) {
		vectors = append(vectors, p.dense(f))
	}
	eliminate(vectors, len(p.variables))
	return isZero(vectors[len(functions)])
}

// canMoveFreely reports whether the leader can surely move some variables a little, from any decision, in an open set of
// directions. A decision on a tie that such a move breaks is then no better than its neighbours.
//
// It is enough that they are continuous, that the rows around them hold only continuous decisions, that those rows
// are all slack at one point, and that no condition holds any of those decisions.
func canMoveFreely(m, linear *models.Model, parts []*part, links []int) bool {
	originalRows := len(m.Rows)
	moves, around := make([]bool, len(parts)), make([]bool, originalRows)
	for _, j := range links {
		moves[j] = true
	}
	for grown := true; grown; {
		grown = false
		for i, r := range linear.Rows[:originalRows] {
			if around[i] || r.Owner == models.Follower || !slices.ContainsFunc(r.Terms, func(t models.Term) bool { return moves[t.Var] }) {
				continue
			}
			around[i], grown = true, true
			for _, t := range r.Terms {
				moves[t.Var] = moves[t.Var] || !isFixed(linear.Variables[t.Var])
			}
		}
	}
	for j, v := range linear.Variables {
		if moves[j] && (v.Integer || parts[j] != nil) {
			return false
		}
	}
	return !hasConditionOn(m, moves) && hasSlackPoint(linear, around)
}

// hasSlackPoint reports whether the marked rows are all slack at the lower bounds, at the upper ones, or midway.
func hasSlackPoint(linear *models.Model, marked []bool) bool {
	return slices.ContainsFunc([]float64{0, 0.5, 1}, func(share float64) bool {
		point := make([]float64, len(linear.Variables))
		for j, v := range linear.Variables {
			point[j] = (1-share)*v.Lower + share*v.Upper
			if math.IsNaN(point[j]) || math.IsInf(point[j], 0) {
				point[j] = min(max(0, v.Lower), v.Upper)
			}
		}
		for i, r := range linear.Rows[:len(marked)] {
			if marked[i] && !(r.Lower < r.Value(point) && r.Value(point) < r.Upper) {
				return false
			}
		}
		return true
	})
}

// hasConditionOn reports whether a condition or a row with an indicator mentions one of the marked variables.
func hasConditionOn(m *models.Model, marked []bool) bool {
	mentions := func(variables []int) bool {
		return slices.ContainsFunc(variables, func(j int) bool { return marked[j] })
	}
	return slices.ContainsFunc(m.Conditions, func(c models.Condition) bool { return mentions(c.Variables) }) ||
		slices.ContainsFunc(m.Rows, func(r models.Row) bool { return r.When != nil && mentions(inRow(r)) })
}
