package valuefunction

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/kkt"
	"paretowalk/engine/internal/mip/cuts"
	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// separator is the handler that cuts off responses that are not best, at fractional points too. What it accepts is
// left to the handlers after it.
type separator struct {
	*structure
	*block.Responder // counts the work of the elastic LPs
	pool             cuts.Pool
	elastic          []*elasticLP // by block; nil until needed
	duals            []*kkt.Dual  // likewise
}

// structure is what the forks of the separator share. As a local LP, it adds a column equal to c·y for each
// block, which keeps the cuts short.
type structure struct {
	*block.Decomposition
	rows        [][]linkingRow // by block
	least, most []float64      // bounds on the program's variables over all solutions
	idle        []idleLink
}

// idleLink is a link in no objective and no row of the leader, whose literal only tightens linking rows.
// Tightening a row that a best response still meets leaves it best, so the literal may be as large as the point allows.
type idleLink struct {
	literal
	rows []simplex.Entry // its column, over the program's variables
}

// NewCuts returns the handler that separates value-function cuts. The links must be binaries, and NewBranching's
// handler must follow it. It must be forked before use.
func NewCuts(d *block.Decomposition) tree.Handler {
	st := &structure{Decomposition: d}
	st.least, st.most = presolve.Extents(d.Program)
	for _, b := range d.Blocks {
		rows := linkingRows(b)
		boundMultipliers(b, rows)
		st.rows = append(st.rows, rows)
	}
	st.findIdleLinks()
	return &separator{structure: st}
}

func (st *structure) findIdleLinks() {
	p := st.Program
	tightens, busy, columns := map[literal]bool{}, make([]bool, p.Columns), make([][]simplex.Entry, p.Columns)
	for _, row := range slices.Concat(st.rows...) {
		for _, term := range row.binaries {
			tightens[term.literal] = true
		}
	}
	for _, e := range slices.Concat(st.Gains...) {
		busy[e.Index] = busy[e.Index] || e.Value != 0
	}
	for _, i := range st.LeaderRows {
		for _, e := range p.Rows[i] {
			busy[e.Index] = true
		}
	}
	for i, row := range p.Rows {
		for _, e := range row {
			columns[e.Index] = append(columns[e.Index], simplex.Entry{Index: p.Columns + i, Value: e.Value})
		}
	}
	for _, j := range st.Links {
		byOne, byZero := tightens[literal{j, true}], tightens[literal{j, false}]
		if !busy[j] && byOne != byZero {
			st.idle = append(st.idle, idleLink{literal{j, byOne}, columns[j]})
		}
	}
}

func (st *structure) Modify(mod *tree.Modification) {
	for i, b := range st.Blocks {
		mod.Columns = append(mod.Columns, tree.Column{Name: tree.Name(i), Lower: math.Inf(-1), Upper: math.Inf(1)})
		mod.Rows = append(mod.Rows, tree.Row{Name: tree.Name(i), Entries: append(b.CostTerms(), simplex.Entry{Index: st.costColumn(b), Value: -1})})
	}
}

func (*structure) Bytes() int { return 0 }

func (st *structure) costColumn(b *block.Block) int { return len(st.Program.Lower) + b.Number }

// value returns that of a literal at a point, from 0 to 1.
func (st *structure) value(l literal, point []float64) float64 {
	share := min(1, max(0, point[l.link]*st.Program.Unit[l.link]))
	if l.isOne {
		return share
	}
	return 1 - share
}

func (sep *separator) Fork() tree.Handler {
	blocks := len(sep.rows)
	return &separator{sep.structure, block.NewResponder(nil), sep.pool.Clone(), make([]*elasticLP, blocks), make([]*kkt.Dual, blocks)}
}

func (sep *separator) Work() simplex.Work {
	work := sep.Responder.Work()
	for _, d := range sep.duals {
		if d != nil {
			work = work.Plus(d.Work())
		}
	}
	return work
}

func (*separator) Round(_ context.Context, _ *tree.Node, face tree.Domain) (tree.Domain, bool) {
	return face, true
}

func (sep *separator) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	if n.Domain.Local == nil {
		return tree.Branch(tree.Child{Domain: n.Domain.In(sep.structure)}), nil
	}
	if n.Strict {
		return tree.Accept(n.Face), nil
	}
	sep.tightenIdleLinks(n)
	if n.Rounds >= integralRounds || n.Rounds >= fractionalRounds && sep.isFractional(n) {
		return tree.Accept(n.Face), nil
	}
	found := sep.pool.Violated(n.Point, leastViolation, cutsPerRound)
	if len(found) == 0 {
		for _, b := range sep.Blocks {
			cut := sep.separate(ctx, b, n)
			if cut != nil {
				sep.pool.Add(cut)
				found = append(found, cut)
			}
		}
	}
	if len(found) == 0 {
		return tree.Accept(n.Face), nil
	}
	return tree.Cut(found...), nil
}

// separate returns a cut on a block that the node's point violates, or nil. Without a bound on some multiplier
// the value-function cut is weak, so the direction cut is tried first.
func (sep *separator) separate(ctx context.Context, b *block.Block, n *tree.Node) *tree.Row {
	point := n.Point
	if n.Ray != nil && n.Ray[sep.costColumn(b)] > 0 {
		return sep.valueFunctionCut(ctx, b, point) // any bound on the cost stops the ray
	}
	if slices.ContainsFunc(sep.rows[b.Number], func(row linkingRow) bool { return math.IsInf(row.dualBound, 1) }) {
		cut := sep.directionCut(ctx, b, point)
		if cut != nil && cut.Violation(point) > leastViolation {
			return cut
		}
	}
	cut := sep.valueFunctionCut(ctx, b, point)
	if cut != nil && cut.Violation(point) > leastViolation {
		return cut
	}
	return nil
}

func (sep *separator) isFractional(n *tree.Node) bool {
	return slices.ContainsFunc(sep.Links, func(j int) bool {
		value := sep.value(literal{j, true}, n.Point)
		return min(value, 1-value) > leastViolation
	})
}

// tightenIdleLinks raises each idle literal as far as the node's bounds and rows allow. The point keeps its
// objective, and is likelier to be a solution.
func (sep *separator) tightenIdleLinks(n *tree.Node) {
	for _, l := range sep.idle {
		sign := -1.0
		if l.isOne {
			sign = 1
		}
		maxStep := func(j int, rate float64) float64 {
			lower, upper := n.Bounds(j)
			return max((lower-n.Point[j])/rate, (upper-n.Point[j])/rate)
		}
		step := maxStep(l.link, sign)
		for _, e := range l.rows {
			step = min(step, maxStep(e.Index, sign*e.Value))
		}
		if step <= 0 {
			continue
		}
		n.Point[l.link] += sign * step
		for _, e := range l.rows {
			n.Point[e.Index] += sign * step * e.Value
		}
	}
}
