package pessimistic

import (
	"fmt"
	"math"
	"slices"

	"paretowalk/models"
)

// Stake is something of the leader's that the follower's ties can harm: an objective, a side of a row, or a bound of a
// price. A side is an objective in the sense that makes it slack.
type Stake struct {
	models.Objective
	// Side is the value that must be kept. It is NaN for an objective.
	Side float64

	kind  stakeKind
	index int // of the objective, the row or the price's variable
}

type stakeKind int8

const (
	objectiveStake stakeKind = iota
	rowStake
	priceStake
)

// Stakes lists those of a model: all objectives in their order, and then the sides that depend on the response.
func Stakes(m *models.Model) (stakes []Stake) {
	for i, o := range m.Objectives {
		stakes = append(stakes, Stake{o, math.NaN(), objectiveStake, i})
	}
	choosers := m.Choosers()
	addSides := func(o models.Objective, lower, upper float64, kind stakeKind, index int) {
		if !slices.ContainsFunc(mentioned(o), func(j int) bool { return choosers[j] == models.Follower }) {
			return
		}
		for sense, side := range [2]float64{models.Minimize: upper, models.Maximize: lower} {
			if !math.IsInf(side, 0) {
				o.Sense = models.Sense(sense)
				stakes = append(stakes, Stake{o, side, kind, index})
			}
		}
	}
	for i, r := range m.Rows {
		if r.Owner == models.Leader {
			addSides(models.Objective{Name: r.Name, Terms: r.Terms, Products: r.Products}, r.Lower, r.Upper, rowStake, i)
		}
	}
	for _, p := range m.Prices {
		v := m.Variables[p.Variable]
		addSides(models.Objective{Name: v.Name, Terms: []models.Term{{Var: p.Variable, Coef: 1}}}, v.Lower, v.Upper, priceStake, p.Variable)
	}
	return stakes
}

// IsObjective reports whether the stake is one.
func (s Stake) IsObjective() bool { return s.kind == objectiveStake }

// IsRow reports whether the stake is a side of a row. If it is neither that nor an objective, it is a bound of a price.
func (s Stake) IsRow() bool { return s.kind == rowStake }

// mentioned lists the variables in an objective's terms and products.
func mentioned(o models.Objective) (variables []int) {
	for _, t := range o.Terms {
		if t.Coef != 0 {
			variables = append(variables, t.Var)
		}
	}
	for _, p := range o.Products {
		variables = append(variables, p.A, p.B)
	}
	return variables
}

// inRow lists the variables in a row's terms, its products and its indicator.
func inRow(r models.Row) []int {
	variables := mentioned(models.Objective{Terms: r.Terms, Products: r.Products})
	if r.When != nil {
		variables = append(variables, r.When.Variable)
	}
	return variables
}

// linearTerms returns the stake's terms in the linear form of its model.
func (s Stake) linearTerms(linear *models.Model) []models.Term {
	switch s.kind {
	case objectiveStake:
		return linear.Objectives[s.index].Terms
	case rowStake:
		return linear.Rows[s.index].Terms
	default:
		return s.Terms
	}
}

// Guard asks that a stake be counted at its worst over the part that holds a variable of the follower, or a price.
type Guard struct{ Stake, Variable int }

// AllGuards returns the guards of some stakes over all that they mention.
func AllGuards(m *models.Model, wanted func(stake int) bool) (guards []Guard) {
	choosers := m.Choosers()
	for i, s := range Stakes(m) {
		for _, j := range mentioned(s.Objective) {
			if choosers[j] == models.Follower && wanted(i) {
				guards = append(guards, Guard{i, j})
			}
		}
	}
	return guards
}

// Check refuses the products whose worst case has no form here.
func Check(m *models.Model) error {
	for _, s := range Stakes(m) {
		follows := slices.ContainsFunc(mentioned(s.Objective), func(j int) bool { return m.Variables[j].Owner == models.Follower })
		for _, p := range s.Products {
			a, b, reason := m.Variables[p.A], m.Variables[p.B], ""
			switch {
			case a.Owner == models.Follower && b.Owner == models.Follower:
				reason = "both are the follower's"
			case !m.HasIntegerFollower() || !follows:
			case a.Owner == b.Owner:
				reason = "both are the leader's, and the follower has integers; give the product a variable and a row of its own"
			case m.Follower.Products == nil && (isContinuousDecision(a) || isContinuousDecision(b)):
				reason = "the leader's factor is continuous, and the follower has integers but pays no charge"
			}
			if reason != "" {
				return fmt.Errorf("a pessimistic leader cannot have the product %s * %s in %s: %s", a.Name, b.Name, s.Name, reason)
			}
		}
	}
	return checkFactorBounds(m)
}

// checkFactorBounds refuses a factor that only a stake bounds. The product's linear form would hide from a linear
// follower's adversary the very responses that break the stake.
func checkFactorBounds(m *models.Model) error {
	if m.Follower == nil || m.HasIntegerFollower() || !m.HasPrices() {
		return nil
	}
	free := *m
	free.Rows = slices.Clone(m.Rows)
	for _, s := range Stakes(m) {
		if s.IsRow() {
			free.Rows[s.index].Lower, free.Rows[s.index].Upper = math.Inf(-1), math.Inf(1)
		}
	}
	if _, err := models.Linearize(&free); err != nil {
		return fmt.Errorf("a pessimistic leader takes no bounds from its own rows on the follower's variables: %w", err)
	}
	return nil
}
