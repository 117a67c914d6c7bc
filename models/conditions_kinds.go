package models

import (
	"fmt"
	"math"
	"slices"
)

func (d *disjunctions) stateCondition(c Condition) {
	first := single(c.Variables[0])
	switch c.Kind {
	case SOS1:
		d.stateSet(c.Name, c.Variables, 1)
	case SOS2:
		d.stateSet(c.Name, c.Variables, 2)
	case SemiContinuous:
		t := c.Values[0]
		d.either(c.Name, isZero(first), []Expression{Expression{Constant: math.Abs(t)}.add(-math.Copysign(1, t), first)})
	case Max, Abs:
		d.stateMax(c.Name, first, c.operands(), 1)
	case Min:
		d.stateMax(c.Name, first, c.operands(), -1)
	case Or:
		d.stateOr(c.Name, first, c.operands())
	case And: // by De Morgan's law
		operands := c.operands()
		for k, e := range operands {
			operands[k] = e.complement()
		}
		d.stateOr(c.Name, first.complement(), operands)
	case Piecewise:
		d.statePiecewise(c)
	}
}

// operands returns those of a function other than Piecewise. Abs is the maximum of x and −x.
func (c Condition) operands() (operands []Expression) {
	for _, j := range c.Variables[1:] {
		operands = append(operands, single(j))
	}
	for _, value := range c.Values {
		operands = append(operands, Expression{Constant: value})
	}
	if c.Kind == Abs {
		operands = append(operands, operands[0].negated())
	}
	return operands
}

// boundResult bounds the result of a function by its operands, since few models do.
func (d *disjunctions) boundResult(c Condition) {
	if c.Kind != Max && c.Kind != Min && c.Kind != Abs {
		return
	}
	lower, upper := math.Inf(1), math.Inf(-1)
	for _, e := range c.operands() {
		lower, upper = min(lower, -most(e.negated(), d.proved)), max(upper, most(e, d.proved))
	}
	if result := &d.proved[c.Variables[0]]; lower > result.Lower || upper < result.Upper {
		result.Lower, result.Upper = max(result.Lower, lower), min(result.Upper, upper)
		d.addRow(c.Name+"_range", lower, single(c.Variables[0]), upper) // clauses that it implies are left out
	}
}

// stateSet chooses a window of neighbours, outside which the members of a special ordered set are zero.
func (d *disjunctions) stateSet(name string, members []int, width int) {
	switch windows := len(members) - width + 1; {
	case windows == 2:
		d.either(name, isZero(single(members[len(members)-1])), isZero(single(members[0])))
	case windows > 2:
		d.zeroOutside(name, members, d.choice(name, windows), width)
	}
}

// zeroOutside makes each member zero unless a window that holds it is chosen. Window k starts at member k.
func (d *disjunctions) zeroOutside(name string, members []int, windows []Expression, width int) {
	for k, j := range members {
		var inside Expression
		for _, chosen := range windows[max(0, k-width+1):min(k+1, len(windows))] {
			inside = inside.add(1, chosen)
		}
		d.waive(name, inside, isZero(single(j))...)
	}
}

// stateMax makes a result at least each operand, and at most one of them. A sign of −1 makes that the minimum.
func (d *disjunctions) stateMax(name string, result Expression, operands []Expression, sign float64) {
	cases := make([][]Expression, len(operands))
	for k, e := range operands {
		excess := Expression{}.add(sign, result).add(-sign, e)
		d.require(name, excess.negated())
		cases[k] = []Expression{excess}
	}
	d.either(name, cases...)
}

func (d *disjunctions) stateOr(name string, result Expression, operands []Expression) {
	excess := Expression{slices.Clone(result.Terms), result.Constant}
	for _, e := range operands {
		d.require(name, e.add(-1, result))
		excess.Terms, excess.Constant = append(excess.Terms, e.negated().Terms...), excess.Constant-e.Constant
	}
	d.require(name, excess)
}

// statePiecewise writes the point as a convex combination of the breakpoints, whose weights are an SOS2 (Beale and Tomlin,
// 1970). Where the argument can lie beyond an end, a ray goes on along the end piece.
func (d *disjunctions) statePiecewise(c Condition) {
	x, y, argument := single(c.Variables[1]), single(c.Variables[0]), d.proved[c.Variables[1]]
	take := func(j int, abscissa, ordinate float64) {
		x.Terms, y.Terms = append(x.Terms, Term{j, -abscissa}), append(y.Terms, Term{j, -ordinate})
	}
	weights := make([]int, len(c.Values)/2)
	for k := range weights {
		weights[k] = d.add(Variable{Name: fmt.Sprint(c.Name, "_weight_", k+1), Upper: 1})
		take(weights[k], c.Values[2*k], c.Values[2*k+1])
	}
	d.addRow(c.Name, 1, sumOf(weights), 1)
	pieces := d.choice(c.Name, len(weights)-1)
	d.zeroOutside(c.Name, weights, pieces, 2)
	extend := func(end, inner []float64, reach float64, chosen Expression) {
		if run := end[0] - inner[0]; run != 0 && reach > 0 {
			ray := d.add(NonNegative(c.Name + "_beyond"))
			d.proved[ray].Upper = reach / math.Abs(run)
			take(ray, run, end[1]-inner[1])
			d.waive(c.Name, chosen, single(ray))
		}
	}
	last := c.Values[len(c.Values)-4:]
	extend(c.Values[:2], c.Values[2:], c.Values[0]-argument.Lower, pieces[0])
	extend(last[2:], last[:2], argument.Upper-last[2], pieces[len(pieces)-1])
	d.addRow(c.Name, 0, mergedSum(x.Terms...), 0)
	d.addRow(c.Name, 0, mergedSum(y.Terms...), 0)
}
