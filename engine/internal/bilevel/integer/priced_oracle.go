package integer

import (
	"context"
	"encoding/binary"
	"hash/crc32"
	"maps"
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// valueCut is the value-function cut of a response ŷ. Where the block has no best response, it is a row that no point
// meets, and the response is nil.
type valueCut struct {
	tree.Row
	response []float64 // in the block's numbering and the model's units
}

// oracle finds a block's best responses, for one goroutine.
type oracle struct {
	*pricedBlock
	program *program.Program
	milp    *followerMILP
	// criteria are d and each qₖ. A query weighs them by 1 and by the prices, so one warm LP serves all prices.
	criteria []program.Linear
	lp       *tree.Relaxation // nil until it is needed

	cuts       []*valueCut
	byRow      map[string]*valueCut
	byDecision map[string]*valueCut
}

func newOracle(b *pricedBlock, p *program.Program) *oracle {
	o := &oracle{pricedBlock: b, program: p, milp: newFollowerMILP(b.Model, b.base, p.Refined), byRow: map[string]*valueCut{}, byDecision: map[string]*valueCut{}}
	for _, terms := range append([][]models.Term{b.base}, b.quantities...) {
		o.criteria = append(o.criteria, o.milp.Gain(models.Objective{Sense: models.Maximize, Terms: terms}))
	}
	return o
}

func (o *oracle) fork() *oracle {
	fork := *o
	fork.lp, fork.cuts, fork.byRow, fork.byDecision = nil, slices.Clip(o.cuts), maps.Clone(o.byRow), map[string]*valueCut{}
	return &fork
}

func appendNumbers(key []byte, numbers ...float64) []byte {
	for _, v := range numbers {
		key = binary.LittleEndian.AppendUint64(key, math.Float64bits(v))
	}
	return key
}

// bestCut returns the cut of a best response to the prices and links of a point of the whole model.
func (o *oracle) bestCut(ctx context.Context, whole []float64) (*valueCut, error) {
	var key []byte
	for _, k := range slices.Concat(o.prices, o.links) {
		key = appendNumbers(key, whole[o.variables[k]])
	}
	if known, ok := o.byDecision[string(key)]; ok {
		return known, nil
	}
	point := o.restrict(whole)
	best, err := o.solve(ctx, point)
	if err != nil {
		return nil, err
	}
	if len(o.byDecision) >= maxKnownCuts {
		clear(o.byDecision)
	}
	cut := o.remember(o.newCut(point, best))
	o.byDecision[string(key)] = cut
	return cut, nil
}

// solve returns a best response to a point of the block, or nil if there is none.
func (o *oracle) solve(ctx context.Context, point []float64) ([]float64, error) {
	if o.lp == nil {
		o.lp = o.milp.relax(o.criteria[1:]...)
	}
	q, largest := tree.Query{Reference: slices.Repeat([]float64{math.Inf(-1)}, len(o.criteria))}, 0.0
	for k, f := range o.criteria {
		weight := unitOf(f)
		if k > 0 {
			weight *= point[o.prices[k-1]]
		}
		q.Augmentation = append(q.Augmentation, weight)
		if len(f) > 0 {
			largest = max(largest, math.Abs(weight))
		}
	}
	for k := 0; k < len(o.criteria) && largest > 0; k++ {
		q.Augmentation[k] = math.Ldexp(costScale*q.Augmentation[k], -math.Ilogb(largest))
	}
	best, err := o.lp.NewTreeWithin(o.milp.at(point)).Minimize(ctx, q, 0)
	if hasNoOptimum(err) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return o.milp.Unscale(best.X), nil
}

// newCut returns g − Σₖ (qₖ·ŷ)·pₖ ≥ d·ŷ, for a response ŷ to a point of the block.
func (o *oracle) newCut(point, response []float64) *valueCut {
	cut := &valueCut{tree.Row{Lower: 1, Upper: math.Inf(1), Lazy: &tree.Lazy{Within: o.box(point, response)}}, response}
	if response == nil {
		return cut
	}
	unit := o.program.Unit[o.column]
	for k, terms := range o.quantities {
		j, quantity := o.variables[o.prices[k]], sum(terms, response)
		if math.Abs(quantity) > simplex.Rounding*size(terms, response) {
			cut.Entries = append(cut.Entries, simplex.Entry{Index: j, Value: -quantity * o.program.Unit[j] / unit})
		}
	}
	cut.Entries = append(cut.Entries, simplex.Entry{Index: o.column, Value: 1})
	cut.Lower = (sum(o.base, response) - o.allowance(response)) / unit
	return cut
}

// allowance is the error in a response's gain that the simplex does not allow for by itself. That is the rounding error
// of terms which have cancelled, and that of fixed prices: they may come from a solution, and then stand for a tie.
func (o *oracle) allowance(response []float64) float64 {
	cancelled := simplex.Rounding * max(0, size(o.base, response)-math.Abs(sum(o.base, response)))
	point, fixed := slices.Clone(response), false
	for _, k := range o.prices {
		point[k] = 0
		if v := o.Variables[k]; v.Lower == v.Upper {
			point[k], fixed = v.Lower, true
		}
	}
	if !fixed {
		return cancelled
	}
	return cancelled + priceError*pricedSize(o.Model, point)
}

// box returns ranges of the links, around a point, in which a response stays feasible. It widens one range after the other
// as far as the rows' slack allows. Without a response, the box is the point.
func (o *oracle) box(point, response []float64) (within []tree.Range) {
	slack := make([][2]float64, len(o.linking)) // to the upper and to the lower side
	for i, r := range o.linking {
		if response != nil {
			activity := sum(r.own, response) + sum(r.links, point)
			slack[i] = [2]float64{max(0, r.upper-activity), max(0, activity-r.lower)}
		}
	}
	for _, k := range o.links {
		j := o.variables[k]
		unit, lower, upper := o.program.Unit[j], o.program.Lower[j], o.program.Upper[j]
		down := o.widen(slack, k, -1, point[k]-lower*unit)
		up := o.widen(slack, k, 1, upper*unit-point[k])
		r := tree.Range{Variable: j, Lower: (point[k] - down) / unit, Upper: (point[k] + up) / unit}
		if r.Lower > lower || r.Upper < upper {
			within = append(within, r)
		}
	}
	return within
}

// widen returns how many steps, up to a limit, a link can take in a direction, and takes what they use from the slack.
func (o *oracle) widen(slack [][2]float64, link int, direction, steps float64) float64 {
	var uses []models.Term // by row
	for i, r := range o.linking {
		for _, t := range r.links {
			if t.Var == link {
				use := models.Term{Var: i, Coef: direction * t.Coef}
				uses, steps = append(uses, use), min(steps, math.Floor(slack[i][sideOf(use)]/math.Abs(use.Coef)))
			}
		}
	}
	for _, use := range uses {
		side := &slack[use.Var][sideOf(use)]
		*side = max(0, *side-steps*math.Abs(use.Coef))
	}
	return steps
}

// remember adds a cut to the pool, or returns the one with the same row. Responses that tie at all prices share a cut.
func (o *oracle) remember(cut *valueCut) *valueCut {
	key := appendNumbers(nil, float64(o.column), cut.Lower)
	for _, e := range cut.Entries {
		key = appendNumbers(key, float64(e.Index), e.Value)
	}
	for _, r := range cut.Lazy.Within {
		key = appendNumbers(key, float64(r.Variable), r.Lower, r.Upper)
	}
	if known, ok := o.byRow[string(key)]; ok {
		return known
	}
	if len(o.cuts) >= maxKnownCuts {
		o.cuts, o.byRow = nil, map[string]*valueCut{}
	}
	cut.Name = tree.Name(crc32.ChecksumIEEE(key) >> 2)
	o.cuts, o.byRow[string(key)] = append(o.cuts, cut), cut
	return cut
}

// mostViolated returns the known cut that a node's point violates most, and by more than a tolerance, or nil.
func (o *oracle) mostViolated(n *tree.Node, tolerance float64) (worst *tree.Row) {
	for _, cut := range o.cuts {
		if isBroken(n, &cut.Row, tolerance) && n.Admits(&cut.Row) {
			worst, tolerance = &cut.Row, max(tolerance, cut.Violation(n.Point))
		}
	}
	return worst
}

// isBroken reports whether a node's point or ray violates a row that its LP lacks. One that the LP has is met as
// well as the simplex can.
func isBroken(n *tree.Node, row *tree.Row, tolerance float64) bool {
	violated := row.Violation(n.Point) > tolerance || n.Ray != nil && simplex.Dot(row.Entries, n.Ray) < 0
	return violated && !slices.Contains(n.Cuts(), row)
}
