package bilevel

import (
	"context"
	"fmt"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/integer"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// Checker judges solutions by the model's own rows and the follower's own LPs.
type Checker struct {
	// Exact says that solutions come from refined LPs, and so have hardly any dust on their zeros.
	Exact   bool
	program *program.Program
	*responder
	prices      map[int][]int     // the price variables of each row, as a variable of the program
	value, size []float64         // of the program's variables, at the point at hand
	columns     [][]simplex.Entry // in the model's units; most values of a solution are zero, and skip theirs
	sums        []simplex.Sum     // of the rows
	largest     float64           // the greatest size of a column there
}

// NewChecker prepares to check solutions of a program's model.
func NewChecker(p *program.Program) *Checker {
	c := &Checker{program: p, responder: newResponder(nil), value: make([]float64, len(p.Lower)), size: make([]float64, len(p.Lower))}
	if p.Model.Follower != nil && !p.Model.HasIntegerFollower() {
		c.responder = newResponder(findBlocks(p))
	}
	c.columns, c.sums = make([][]simplex.Entry, p.Columns), make([]simplex.Sum, len(p.Rows))
	for i, r := range p.Model.Rows {
		for _, t := range r.Terms {
			c.columns[t.Var] = append(c.columns[t.Var], simplex.Entry{Index: i, Value: t.Coef})
		}
	}
	c.prices = map[int][]int{}
	for _, price := range p.Model.Prices {
		c.prices[p.Columns+price.Row] = append(c.prices[p.Columns+price.Row], price.Variable)
	}
	return c
}

// Hold is a row that keeps the follower from doing better.
type Hold struct {
	Row int
	// Gain is what the follower gains for each unit by which the row's side rises, in the model's units.
	Gain float64
}

// Check confirms that a point, in the model's units, meets every bound and row and that the
// follower can do no better. It returns the follower's rows that have a nonzero multiplier.
func (c *Checker) Check(ctx context.Context, point []float64) (holds []Hold, err error) {
	if err := c.checkRows(point); err != nil {
		return nil, err
	}
	if m := c.program.Model; c.blocks == nil && m.Follower != nil {
		return nil, integer.Check(ctx, m, point, c.Exact)
	}
	if err := c.checkPriceSigns(point); err != nil {
		return nil, err
	}
	for _, b := range c.blocks {
		lp := c.lp(b)
		if err := c.checkPrices(ctx, b); err != nil {
			return nil, err
		}
		c.pose(b, lp)
		if c.solve(ctx, b) != simplex.Optimal {
			return nil, fmt.Errorf("the follower's own problem has no optimum in %s", c.name(b.own[0]))
		}
		// An answer is best exactly if it is tight wherever a multiplier is positive, however small that is.
		for k, j := range b.variables {
			if !b.isConstraint(k) {
				continue
			}
			price := b.price(lp, k)
			if hasRoom(lp, k, price) {
				return nil, fmt.Errorf("the follower could do better in %s", c.name(j))
			}
			if price != 0 && j >= c.program.Columns {
				holds = append(holds, Hold{j - c.program.Columns, -price * b.costUnit / c.program.Unit[j]})
			}
		}
	}
	slices.SortFunc(holds, func(a, b Hold) int { return a.Row - b.Row })
	return holds, nil
}

// hasRoom reports whether the point is away from the side on which a multiplier presses. The side tells, since the
// simplex may leave a variable a hair beyond it.
func hasRoom(lp *simplex.Solver, k int, price float64) bool {
	return lp.Value(k) != 0 && (price > 0 && lp.Lower[k] != 0 || price < 0 && lp.Upper[k] != 0)
}

func (c *Checker) name(j int) string {
	if p := c.program; j >= p.Columns {
		return "row " + p.Model.Rows[j-p.Columns].Name
	}
	return "variable " + c.program.Model.Variables[j].Name
}

// checkRows also notes each variable's and row's value and the size of its terms, in the program's units.
func (c *Checker) checkRows(point []float64) error {
	p := c.program
	c.largest = 0
	for j, x := range point {
		c.largest = max(c.largest, math.Abs(x)/p.Unit[j])
	}
	clear(c.sums)
	sizes := c.size[p.Columns:]
	clear(sizes)
	for j, x := range point {
		v := &p.Model.Variables[j]
		c.value[j], c.size[j] = x/p.Unit[j], math.Abs(x)/p.Unit[j]
		if c.misses(j, c.allowance(j, checkedDust)) || v.Integer && x != math.Round(x) {
			return fmt.Errorf("variable %s cannot be %g", v.Name, x)
		}
		if x == 0 {
			continue
		}
		// An integer or a bound was not computed, so its term does not excuse an error in the others.
		size := math.Abs(x)
		if v.Integer || x == v.Lower || x == v.Upper {
			size *= givenShare
		}
		for _, e := range c.columns[j] {
			c.sums[e.Index].Add(e.Value, x)
			sizes[e.Index] += math.Abs(e.Value) * size
		}
	}
	for i := range p.Model.Rows {
		r, j, sum, size := &p.Model.Rows[i], p.Columns+i, c.sums[i], sizes[i]
		for _, t := range r.Products {
			sum.Add(t.Coef*point[t.A], point[t.B])
			size += math.Abs(t.Coef * point[t.A] * point[t.B])
		}
		c.value[j], c.size[j] = sum.Value()/p.Unit[j], size/p.Unit[j]
		if p.Integral[i] && c.misses(j, 0) || c.misses(j, c.allowance(j, checkedDust)) {
			return fmt.Errorf("row %s is not met", r.Name)
		}
	}
	return nil
}

func (c *Checker) allowance(j int, dust float64) float64 {
	if c.Exact {
		dust = min(checkedDust, spill*c.largest)
	}
	return tolerance*c.size[j] + dust
}

func (c *Checker) misses(j int, allowance float64) bool {
	return !(c.value[j] >= c.program.Lower[j]-allowance && c.value[j] <= c.program.Upper[j]+allowance)
}

// pose sets up a block's LP over changes to the point that checkRows has seen. Each side that the point
// misses or nearly touches is moved to it, so no change at all is exactly feasible.
func (c *Checker) pose(b *block, lp *simplex.Solver) {
	if b.charges != nil {
		lp.SetCosts(b.costsAt(c.value))
	}
	for k, j := range b.variables {
		v, near := c.value[j], c.allowance(j, tightDust)+spill*c.largest
		lp.Lower[k], lp.Upper[k] = 0, 0
		if lower := c.program.Lower[j]; b.isConstraint(k) && v > lower+near {
			lp.Lower[k] = lower - v
		}
		if upper := c.program.Upper[j]; b.isConstraint(k) && v < upper-near {
			lp.Upper[k] = upper - v
		}
	}
}
