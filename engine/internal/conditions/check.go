package conditions

import (
	"fmt"
	"math"
	"slices"

	"paretowalk/models"
)

// A value x in a unit u may be off by tolerance·|x| + dust·u, as in the check of rows.
const tolerance, dust = 1e-9, 1e-11

// Check confirms that some points meet a model's conditions and the leader's indicator rows, all by the same case of each
// disjunction, so that every point between them does too. The points must agree in their integers. The units are those in
// which the variables were computed.
func Check(m *models.Model, units []float64, points ...[]float64) error {
	c := checker{units, points}
	for _, condition := range m.Conditions {
		if !c.meets(condition) {
			return fmt.Errorf("the %s condition %s is not met", condition.Kind, condition.Name)
		}
	}
	for _, r := range m.Rows {
		if r.When != nil && r.Owner == models.Leader && Counts(r, points[0]) && !c.within(r.Lower, r.Upper, r.Terms...) {
			return fmt.Errorf("row %s is not met", r.Name)
		}
	}
	return nil
}

type checker struct {
	units  []float64
	points [][]float64
}

// within reports whether a sum is between two sides at all points.
func (c checker) within(lower, upper float64, terms ...models.Term) bool {
	for _, x := range c.points {
		sum, allowance := 0.0, 0.0
		for _, t := range terms {
			sum += t.Coef * x[t.Var]
			allowance += math.Abs(t.Coef) * (tolerance*math.Abs(x[t.Var]) + dust*c.units[t.Var])
		}
		if !(sum >= lower-allowance && sum <= upper+allowance) {
			return false
		}
	}
	return true
}

func term(coef float64, j int) models.Term { return models.Term{Var: j, Coef: coef} }

func (c checker) meets(condition models.Condition) bool {
	first, operands, x := condition.Variables[0], condition.Variables[1:], c.points[0]
	switch condition.Kind {
	case models.SOS1:
		return c.support(condition.Variables) <= 1
	case models.SOS2:
		return c.support(condition.Variables) <= 2
	case models.SemiContinuous:
		t := condition.Values[0]
		return c.within(0, 0, term(1, first)) || c.within(math.Abs(t), math.Inf(1), term(math.Copysign(1, t), first))
	case models.Max:
		return c.isMax(condition, 1)
	case models.Min:
		return c.isMax(condition, -1)
	case models.Abs:
		return c.within(0, math.Inf(1), term(1, first)) &&
			(c.within(0, 0, term(1, first), term(-1, operands[0])) || c.within(0, 0, term(1, first), term(1, operands[0])))
	case models.And:
		return (x[first] == 0) == slices.ContainsFunc(operands, func(j int) bool { return x[j] == 0 })
	case models.Or:
		return (x[first] == 1) == slices.ContainsFunc(operands, func(j int) bool { return x[j] == 1 })
	case models.Piecewise:
		return c.isOnPiece(operands[0], first, condition.Values)
	}
	return false
}

// support returns the length of the shortest run of a set's members outside which all are zero.
func (c checker) support(members []int) int {
	from, to := 0, len(members)
	for from < to && c.within(0, 0, term(1, members[from])) {
		from++
	}
	for from < to && c.within(0, 0, term(1, members[to-1])) {
		to--
	}
	return to - from
}

// isMax reports whether a result is at least each operand and equal to one. A sign of −1 asks for the minimum.
func (c checker) isMax(condition models.Condition, sign float64) bool {
	result, above, attained := term(sign, condition.Variables[0]), true, false
	compare := func(side float64, terms ...models.Term) {
		above, attained = above && c.within(side, math.Inf(1), terms...), attained || c.within(side, side, terms...)
	}
	for _, j := range condition.Variables[1:] {
		compare(0, result, term(-sign, j))
	}
	for _, value := range condition.Values {
		compare(sign*value, result)
	}
	return above && attained
}

// isOnPiece reports whether one piece of a polyline holds the variables x and y.
func (c checker) isOnPiece(x, y int, line []float64) bool {
	for k := 0; k+4 <= len(line); k += 2 {
		x0, y0, x1, y1 := line[k], line[k+1], line[k+2], line[k+3]
		if x0 == x1 {
			if c.within(x0, x0, term(1, x)) && c.within(min(y0, y1), max(y0, y1), term(1, y)) {
				return true
			}
			continue
		}
		slope, from, to := (y1-y0)/(x1-x0), x0, x1
		if k == 0 {
			from = math.Inf(-1)
		}
		if k+4 == len(line) {
			to = math.Inf(1)
		}
		// The point was computed as a mix of the piece's ends, and has their rounding error.
		intercept, blur := y0-slope*x0, dust*(math.Abs(y0)+math.Abs(y1)+math.Abs(slope)*(math.Abs(x0)+math.Abs(x1)))
		if c.within(from, to, term(1, x)) && c.within(intercept-blur, intercept+blur, term(1, y), term(-slope, x)) {
			return true
		}
	}
	return false
}
