package rational

import (
	"math/big"
	"testing"

	"paretowalk/models"
)

func TestDecimalsAddUpAsWritten(t *testing.T) {
	if sum := Decimal(0.1).Plus(Decimal(0.2)); sum.Cmp(big.NewRat(3, 10)) != 0 {
		t.Errorf("0.1 + 0.2 = %v", sum)
	}
}

// The values are the points of the paper's table 1, as fractions.
func TestThePapersFirstExample(t *testing.T) {
	m := &models.Model{}
	x := m.AddVariable(models.Leader, models.NonNegative("x"))
	y := m.AddVariable(models.Follower, models.NonNegative("y"))
	terms := func(a, b float64) []models.Term { return []models.Term{{Var: x, Coef: a}, {Var: y, Coef: b}} }
	m.Objectives = []models.Objective{{Sense: models.Maximize, Terms: terms(-2, 0)}, {Sense: models.Maximize, Terms: terms(-1, 5)}}
	m.Follower = &models.Objective{Sense: models.Maximize, Terms: terms(0, -1)}
	for _, r := range [][3]float64{{1, -2, 4}, {2, -1, 24}, {3, 4, 96}, {1, 7, 126}, {-4, 5, 65}, {-1, -4, -8}} {
		m.AddRow(models.Follower, models.AtMost("", terms(r[0], r[1]), r[2]))
	}
	solutions, first, second := Enumerate(m), Unit(2, 0), Unit(2, 1)
	for name, c := range map[string]struct {
		augmentation Vector
		conditions   []Condition
		want         *big.Rat
	}{
		"F₂ at A":            {second, nil, big.NewRat(408, 11)},
		"F₁ at B":            {first, []Condition{{Normal: second, Floor: Decimal(12)}}, big.NewRat(-88, 3)},
		"−α of (0, 12) at D": {Vector{zero, zero}, []Condition{{first, one, zero}, {second, one, Decimal(12)}}, big.NewRat(-2, 1)},
	} {
		got, found := solutions.Best(c.augmentation, c.conditions)
		if !found || got.Cmp(c.want) != 0 {
			t.Errorf("%s is %v, not %v", name, got, c.want)
		}
	}
	if _, found := solutions.Best(first, []Condition{{Normal: second, Floor: Decimal(38)}}); found {
		t.Error("a solution beats A in F₂")
	}
}
