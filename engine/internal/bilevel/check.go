package bilevel

import (
	"context"
	"fmt"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/integer"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// Checker judges solutions by the model's own rows and the follower's own LPs. It serves one goroutine.
type Checker struct {
	// Exact says that solutions come from refined LPs, so that their zeros have hardly any rounding error.
	Exact     bool
	program   *program.Program
	blocks    []*block.Block // nil unless the follower is linear
	responder *block.Responder
	prices    map[int][]int     // the price variables of each row, as a variable of the program
	columns   [][]simplex.Entry // in the model's units; by column, since most values of a solution are zero

	// These describe the point that checkRows saw last.
	value, size []float64     // of each variable of the program, and Σ|tᵢ| over its terms
	sums        []simplex.Sum // of the rows
	largest     float64       // the greatest size of a column that is not fixed, and so has been computed
}

// NewChecker prepares to check solutions of a program's model.
func NewChecker(p *program.Program) *Checker {
	c := &Checker{program: p, value: make([]float64, len(p.Lower)), size: make([]float64, len(p.Lower))}
	if p.Model.Follower != nil && !p.Model.HasIntegerFollower() {
		c.blocks = block.Find(p)
	}
	c.responder = block.NewResponder(c.blocks)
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

// Hold is a row of the follower with a nonzero multiplier.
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
	m := c.program.Model
	if c.blocks == nil && m.Follower != nil {
		return nil, integer.Check(ctx, m, point, c.Exact)
	}
	if err := c.checkPriceSigns(point); err != nil {
		return nil, err
	}
	for _, b := range c.blocks {
		lp := c.responder.LP(b)
		if err := c.checkPrices(ctx, b); err != nil {
			return nil, err
		}
		c.center(b, lp)
		if c.solve(ctx, b) != simplex.Optimal {
			return nil, fmt.Errorf("the follower's own problem has no optimum in %s", c.name(b.Own[0]))
		}
		// Complementary slackness: the point must be tight wherever a multiplier is positive, however small that is.
		for k, j := range b.Variables {
			if !b.IsConstraint(k) {
				continue
			}
			multiplier := c.reducedCost(b, k)
			if isSlack(lp, k, multiplier) {
				return nil, fmt.Errorf("the follower could do better in %s", c.name(j))
			}
			if multiplier != 0 && j >= c.program.Columns {
				holds = append(holds, Hold{j - c.program.Columns, -multiplier * b.CostUnit / c.program.Unit[j]})
			}
		}
	}
	slices.SortFunc(holds, func(a, b Hold) int { return a.Row - b.Row })
	return holds, nil
}

// isSlack reports whether the point is away from the side that a multiplier belongs to, in a centered LP. The bound
// tells and not the value alone, since the simplex may leave a variable slightly beyond its bound.
func isSlack(lp *simplex.Solver, k int, multiplier float64) bool {
	return lp.Value(k) != 0 && (multiplier > 0 && lp.Lower[k] != 0 || multiplier < 0 && lp.Upper[k] != 0)
}

func (c *Checker) name(j int) string {
	if p := c.program; j >= p.Columns {
		return "row " + p.Model.Rows[j-p.Columns].Name
	}
	return "variable " + c.program.Model.Variables[j].Name
}

// checkRows checks bounds, integrality and rows. It notes each variable's value and size, in the program's units.
func (c *Checker) checkRows(point []float64) error {
	p := c.program
	c.largest = 0
	for j, x := range point {
		if v := p.Model.Variables[j]; v.Lower < v.Upper {
			c.largest = max(c.largest, math.Abs(x)/p.Unit[j])
		}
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

// allowance is the amount by which variable j may miss a bound.
func (c *Checker) allowance(j int, dust float64) float64 {
	if c.Exact {
		dust = min(checkedDust, spill*c.largest)
	}
	return tolerance*c.size[j] + dust
}

func (c *Checker) misses(j int, allowance float64) bool {
	return !(c.value[j] >= c.program.Lower[j]-allowance && c.value[j] <= c.program.Upper[j]+allowance)
}

// center restates a block's LP over the change Δy from the point that checkRows saw. Each side that the point
// violates or nearly touches is moved onto it, so Δy = 0 is exactly feasible.
func (c *Checker) center(b *block.Block, lp *simplex.Solver) {
	if b.Charges != nil {
		lp.SetCosts(b.CostsAt(c.value))
	}
	for k, j := range b.Variables {
		v, near := c.value[j], c.allowance(j, tightDust)+spill*c.largest
		lp.Lower[k], lp.Upper[k] = 0, 0
		lower, upper := c.program.Lower[j], c.program.Upper[j]
		if b.IsConstraint(k) && v > lower+near {
			lp.Lower[k] = lower - v
		}
		if b.IsConstraint(k) && v < upper-near {
			lp.Upper[k] = upper - v
		}
	}
}

// solve solves a block's centered LP. Computed costs may tilt a ray along which the follower is indifferent, so
// an unbounded LP with charges is solved again within a box, and its multipliers decide.
func (c *Checker) solve(ctx context.Context, b *block.Block) simplex.Status {
	lp := c.responder.LP(b)
	status := lp.Solve(ctx, math.Inf(1))
	if status != simplex.Unbounded || b.Charges == nil {
		return status
	}
	lower, upper := slices.Clone(lp.Lower), slices.Clone(lp.Upper)
	confine(lp)
	status = lp.Solve(ctx, math.Inf(1))
	copy(lp.Lower, lower)
	copy(lp.Upper, upper)
	return status
}

// confine adds |Δ| ≤ 1 for each variable of a centered LP.
func confine(lp *simplex.Solver) {
	for k := range lp.Lower {
		lp.Lower[k], lp.Upper[k] = max(lp.Lower[k], -1), min(lp.Upper[k], 1)
	}
}

// reducedCost returns that of variable k in a block's solved LP, or zero if rounding error explains it. Costs that
// the leader sets were computed, and an optimal price leaves the follower just indifferent.
//
// The reduced cost is Σ cⱼ·Δyⱼ along the edge Δy of k, so only the errors of those costs can explain it. A penalty
// elsewhere in the block, however large, does not.
func (c *Checker) reducedCost(b *block.Block, k int) float64 {
	lp := c.responder.LP(b)
	cost := lp.SignificantReducedCost(k)
	if b.Charges == nil || cost == 0 || math.Abs(cost) > block.Indifferent {
		return cost
	}
	edge := make([]float64, len(b.Variables))
	lp.Edge(k, edge)
	if math.Abs(cost) > b.CostError(edge, tolerance, func(link int) float64 { return c.allowance(link, checkedDust) }) {
		return cost
	}
	return 0
}
