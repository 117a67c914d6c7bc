package engine_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/internal/bilevel"
	"paretowalk/models"
)

// withConditions adds random conditions and indicators to a bounded model, and products to its follower's rows.
func withConditions(r *rand.Rand, m *models.Model) *models.Model {
	for k := range 1 + r.IntN(2) {
		if c, ok := randomCondition(r, m); ok && !slices.ContainsFunc(m.Conditions, func(o models.Condition) bool { return o.Kind == c.Kind }) {
			c.Name = fmt.Sprint("c", k)
			m.Conditions = append(m.Conditions, c)
		}
	}
	for i := range m.Rows {
		row, j := &m.Rows[i], r.IntN(len(m.Variables))
		switch v, other := m.Variables[j], r.IntN(len(m.Variables)); {
		case !v.Integer || v.Owner == models.Follower:
		case row.Owner == models.Follower && r.IntN(2) == 0 && (m.Variables[other].Integer || m.Variables[other].Owner == models.Follower || !m.HasIntegerFollower()):
			row.Products = []models.Product{{A: j, B: other, Coef: float64(2*r.IntN(2) - 1)}}
		default:
			row.When = &models.Indicator{Variable: j, Value: v.Lower + float64(r.IntN(int(v.Upper-v.Lower)+1))}
		}
	}
	return m
}

func randomCondition(r *rand.Rand, m *models.Model) (models.Condition, bool) {
	c, order := models.Condition{Kind: models.ConditionKind(r.IntN(int(models.Piecewise) + 1))}, r.Perm(len(m.Variables))
	size := 2 + r.IntN(3)
	switch c.Kind {
	case models.SemiContinuous:
		size, c.Values = 1, []float64{[]float64{-1, 0.5, 1.5, 2}[r.IntN(4)]}
		order = slices.DeleteFunc(order, func(j int) bool { return m.Variables[j].Owner == models.Follower })
	case models.Max, models.Min:
		c.Values = []float64{float64(r.IntN(3))}[:r.IntN(2)]
	case models.And, models.Or:
		order = slices.DeleteFunc(order, func(j int) bool { return !m.Variables[j].Integer || m.Variables[j].Upper < 1 })
		for _, j := range order {
			m.Variables[j].Lower, m.Variables[j].Upper = 0, 1
		}
	case models.Abs:
		size = 2
	case models.Piecewise:
		x := float64(r.IntN(3) - 1)
		for size = 2; len(c.Values) < 4 || len(c.Values) < 8 && r.IntN(3) > 0; x += float64(r.IntN(4)) / 2 {
			c.Values = append(c.Values, x, float64(r.IntN(4)-1))
		}
	}
	c.Variables = order[:min(size, len(order))]
	return c, len(order) >= min(size, 2)
}

// withHiddenBounds moves the bounds of the leader's continuous variables into rows whose indicator always holds. No M can
// then be proved, and the conditions need pairs.
func withHiddenBounds(m *models.Model) *models.Model {
	always := m.AddVariable(models.Leader, models.Variable{Name: "always", Lower: 1, Upper: 1, Integer: true})
	for j, v := range m.Variables {
		isSeen := func(r models.Row) bool { return r.Owner == models.Follower && (r.When != nil || r.Products != nil) }
		if v.Owner == models.Leader && !v.Integer && !slices.ContainsFunc(m.Rows, isSeen) {
			m.Variables[j].Lower, m.Variables[j].Upper = math.Inf(-1), math.Inf(1)
			m.AddRow(models.Leader, models.Row{
				Name: "box_" + v.Name, Terms: []models.Term{{Var: j, Coef: 1}}, Lower: v.Lower, Upper: v.Upper,
				When: &models.Indicator{Variable: always, Value: 1},
			})
		}
	}
	return m
}

// between returns the row lower ≤ a·x + b·y ≤ upper.
func between(lower, a float64, x int, b float64, y int, upper float64) models.Row {
	if b == 0 {
		return models.Row{Terms: []models.Term{{Var: x, Coef: a}}, Lower: lower, Upper: upper}
	}
	return models.Row{Terms: []models.Term{{Var: x, Coef: a}, {Var: y, Coef: b}}, Lower: lower, Upper: upper}
}

// casesOf lists the polyhedra whose union is a condition.
func casesOf(c models.Condition) (cases [][]models.Row) {
	inf, x := math.Inf(1), c.Variables
	switch c.Kind {
	case models.SOS1, models.SOS2:
		for k := range x {
			var rows []models.Row
			for other, j := range x {
				if other != k && (c.Kind == models.SOS1 || other != k+1) {
					rows = append(rows, between(0, 1, j, 0, 0, 0))
				}
			}
			cases = append(cases, rows)
		}
	case models.SemiContinuous:
		return [][]models.Row{{between(0, 1, x[0], 0, 0, 0)}, {between(math.Abs(c.Values[0]), math.Copysign(1, c.Values[0]), x[0], 0, 0, inf)}}
	case models.Abs:
		return [][]models.Row{
			{between(0, 1, x[0], -1, x[1], 0), between(0, 1, x[1], 0, 0, inf)}, {between(0, 1, x[0], 1, x[1], 0), between(0, -1, x[1], 0, 0, inf)},
		}
	case models.Piecewise:
		return piecesOf(x[1], x[0], c.Values)
	default: // over binaries, OR is MAX and AND is MIN
		sign := map[models.ConditionKind]float64{models.Max: 1, models.Or: 1, models.Min: -1, models.And: -1}[c.Kind]
		var above []models.Row
		for _, j := range x[1:] {
			above = append(above, between(0, sign, x[0], -sign, j, inf))
		}
		for _, value := range c.Values {
			above = append(above, between(sign*value, sign, x[0], 0, 0, inf))
		}
		for k := range above {
			cases = append(cases, slices.Clone(above))
			cases[k][k].Upper = above[k].Lower
		}
	}
	return cases
}

func piecesOf(x, y int, line []float64) (cases [][]models.Row) {
	for k := 0; k+4 <= len(line); k += 2 {
		x0, y0, x1, y1 := line[k], line[k+1], line[k+2], line[k+3]
		across, along := between(x0, 1, x, 0, 0, x1), between(min(y0, y1), 1, y, 0, 0, max(y0, y1))
		if x0 < x1 {
			level := 2 * (y0*x1 - y1*x0) // doubled, since enumerate needs whole coefficients
			along = between(level, 2*(x1-x0), y, 2*(y0-y1), x, level)
			if k == 0 {
				across.Lower = math.Inf(-1)
			}
			if k+4 == len(line) {
				across.Upper = math.Inf(1)
			}
		}
		cases = append(cases, []models.Row{across, along})
	}
	return cases
}

// enumerateCases is enumerate for a model with conditions: it takes each value of the integers in its indicators and products,
// and each case of its conditions.
func enumerateCases(m *models.Model) (polytopes [][][]float64) {
	rest := *m
	if len(m.Conditions) > 0 {
		rest.Conditions = m.Conditions[1:]
		for _, rows := range casesOf(m.Conditions[0]) {
			rest.Rows = slices.Concat(m.Rows, rows)
			polytopes = append(polytopes, enumerateCases(&rest)...)
		}
		return polytopes
	}
	i := slices.IndexFunc(m.Rows, func(r models.Row) bool { return r.When != nil || r.Products != nil && r.Owner == models.Follower })
	if i < 0 {
		return enumerate(m)
	}
	row := m.Rows[i]
	j := cmp.Or(row.When, &models.Indicator{Variable: append(row.Products, models.Product{})[0].A}).Variable
	for value := m.Variables[j].Lower; value <= m.Variables[j].Upper; value++ {
		rest.Variables, rest.Rows = slices.Clone(m.Variables), slices.Clone(m.Rows)
		rest.Variables[j].Lower, rest.Variables[j].Upper = value, value
		rest.Rows[i].When, rest.Rows[i].Products = nil, nil
		if row.When == nil {
			rest.Rows[i].Terms = plusTerm(row.Terms, row.Products[0].B, row.Products[0].Coef*value)
		} else if row.When.Value != value {
			rest.Rows = slices.Delete(rest.Rows, i, i+1)
		}
		polytopes = append(polytopes, enumerateCases(&rest)...)
	}
	return polytopes
}

func plusTerm(terms []models.Term, j int, coef float64) []models.Term {
	terms = slices.Clone(terms)
	if k := slices.IndexFunc(terms, func(t models.Term) bool { return t.Var == j }); k >= 0 {
		terms[k].Coef += coef
		return terms
	}
	return append(terms, models.Term{Var: j, Coef: coef})
}

// checkConditions compares a model with enumeration, with its bounds and without.
func checkConditions(ctx context.Context) func(*rand.Rand, *models.Model) error {
	return func(r *rand.Rand, m *models.Model) error {
		polytopes := enumerateCases(m)
		check := func() error {
			s := mustSolver(m, engine.Options{})
			if m.Follower != nil {
				s.Use(bilevel.Strategy(r.IntN(int(bilevel.ValueFunctionBranching)))) // if it suits
			}
			if _, err := s.Payoff(ctx); errors.Is(err, engine.ErrInfeasible) && len(polytopes) == 0 {
				return nil
			} else if err != nil || len(polytopes) == 0 {
				return fmt.Errorf("enumeration finds %d polytopes, and the payoff table says %w", len(polytopes), err)
			}
			return errors.Join(checkFrontier(ctx, m, s, polytopes), checkProjections(ctx, r, m, s, polytopes))
		}
		if err := check(); err != nil {
			return err
		}
		withHiddenBounds(m)
		return check()
	}
}

func TestConditionsEqualEnumeration(t *testing.T) {
	forSeeds(t, 20, func(r *rand.Rand) *models.Model {
		return withConditions(r, shape{2, r.IntN(3), 1 + r.IntN(2), r.IntN(3), 1 + r.IntN(3)}.random(r))
	}, checkConditions(t.Context()))
}

func TestConditionsWithoutAFollowerEqualEnumeration(t *testing.T) {
	forSeeds(t, 8, func(r *rand.Rand) *models.Model {
		return withConditions(r, shape{2, 0, 4, 0, 1}.random(r))
	}, checkConditions(t.Context()))
}

func TestConditionsOnAnIntegerFollowerEqualEnumeration(t *testing.T) {
	forSeeds(t, 10, func(r *rand.Rand) *models.Model {
		return withConditions(r, wholeFollower(2)(r))
	}, checkConditions(t.Context()))
}

func TestConditionsWithTollsEqualEnumeration(t *testing.T) {
	forSeeds(t, 10, func(r *rand.Rand) *models.Model {
		m := randomTolls(r)
		for len(m.Prices) > 0 { // those can be unbounded
			m = randomTolls(r)
		}
		if c, ok := randomCondition(r, m); ok {
			m.Conditions = []models.Condition{c}
		}
		return m
	}, checkConditions(t.Context()))
}

// The midpoint of 0 and 20 is a solution, and still the two must not be joined.
func TestAGapSurvivesOnAStraightFrontier(t *testing.T) {
	m := parse(t, "max\n out: kiln\nmin\n pay: 2 kiln\nbounds\n 8 <= kiln <= 20\nsemi\n kiln\nend")
	pieces, err := collect(mustSolver(m, engine.Options{}).Frontier(t.Context()))
	if err != nil || len(pieces) != 2 || len(pieces[0].Points)+len(pieces[1].Points) != 3 {
		t.Errorf("got %v, %v; want a point and a segment", pieces, err)
	}
}

func TestAConditionBoundsARayOrLeavesIt(t *testing.T) {
	const model = "max\n z: x\nst\n r: x - y <= 5\nsos\n s: S1:: x:1 %s:2\nend"
	table, err := mustSolver(parse(t, fmt.Sprintf(model, "y")), engine.Options{}).Payoff(t.Context())
	if err != nil || table.Ideal[0] != 5 {
		t.Errorf("got %v, %v; want 5", table.Ideal, err)
	}
	if _, err := mustSolver(parse(t, fmt.Sprintf(model, "w")), engine.Options{}).Payoff(t.Context()); !errors.Is(err, engine.ErrUnbounded) {
		t.Errorf("got %v; want an unbounded model", err)
	}
}

const bridge = `max
 gain: 3 flow - 4 open
follower max
 trips: flow + ferry
follower st
 shut: open = 0 -> flow <= 2
 all: flow + ferry <= 9
follower variables flow ferry
bounds
 ferry <= 3
binary open
end`

func TestTheFollowerIsJudgedByTheRowsThatADecisionLeavesIt(t *testing.T) {
	m := parse(t, bridge)
	for _, method := range []engine.Options{{}, {Method: engine.BigM}} {
		for open, want := range [][3]float64{{6, 6, 0}, {23, 14, 1}} { // gain, its worst case, and the row with a price
			e, err := mustSolver(m, method).Evaluate(t.Context(), []engine.Fix{{Variable: 1, Value: float64(open)}}, engine.Preferences{})
			if err != nil {
				t.Fatal(err)
			}
			prices, err := engine.ShadowPrices(t.Context(), m, e.Solution)
			if err != nil || len(prices) != 1 || !same([]float64{e.Solution.Objectives[0], e.Solution.WorstCase[0], float64(prices[0].Row)}, want[:]) {
				t.Errorf("open = %d gives %+v with prices %v, %v; want %v", open, e.Solution, prices, err, want)
			}
		}
	}
}

func TestAPessimisticLeaderHasOnlyConditionsOfItsOwn(t *testing.T) {
	watched := parse(t, bridge)
	for i, r := range watched.Rows {
		if r.When != nil {
			watched.Rows[i].Owner = models.Leader
		}
	}
	if _, err := engine.New(watched, engine.Options{Pessimistic: true}); err == nil || !strings.Contains(err.Error(), "shut") {
		t.Errorf("got %v; want a refusal that names the row", err)
	}
	m := parse(t, "max\n gain: 3 flow - 4 size\nfollower max\n flow + ferry\nfollower st\n flow + ferry <= size\n"+
		"follower variables flow ferry\nbounds\n ferry <= 3\n size >= 5\nst\n need: size >= 1\nsemi size\nend")
	table, err := mustSolver(m, engine.Options{Pessimistic: true}).Payoff(t.Context())
	if err != nil || !near(table.Ideal[0], -14) {
		t.Errorf("got %v, %v; want -14", table.Ideal, err)
	}
}
