package bilevel

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/mip/cuts"
	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// betterAnswers is a rule for binary links. Where a block has a better answer than the point's, every
// solution must bar that answer or be as good, and the rule says so in a cut: about the answer's cost
// (detour.go), or about the difference between the two (difference.go).
//
// It only cuts, also where the point is fractional. What it lets pass is left to the rules after it.
type betterAnswers struct {
	*network
	*responder
	pool    cuts.Pool
	detours []*detour // by block; nil until needed
	duals   []*dual   // the same
}

// network is what the forks of the rule share. As a frame, it gives each block's cost a column, so that
// cuts about it are short.
type network struct {
	*Follower
	gates       [][]gate // by block
	least, most []float64
	idle        []idleLink
}

// idleLink is a link that costs the leader nothing and only shuts gates. Shutting a gate that no answer
// uses leaves every best answer a best one, so the link may as well be as shut as the point allows.
type idleLink struct {
	literal
	rows []simplex.Entry // its column, over the program's variables
}

func newBetterAnswers(f *Follower) *betterAnswers {
	net := &network{Follower: f}
	net.least, net.most = presolve.Extents(f.program)
	for _, b := range f.blocks {
		gates := b.gates()
		b.proveTolls(gates)
		net.gates = append(net.gates, gates)
	}
	net.findIdleLinks()
	return &betterAnswers{network: net}
}

func (net *network) findIdleLinks() {
	p := net.program
	shuts, busy, columns := map[literal]bool{}, make([]bool, p.Columns), make([][]simplex.Entry, p.Columns)
	for _, g := range slices.Concat(net.gates...) {
		for _, l := range g.latches {
			shuts[l.literal] = true
		}
	}
	for _, o := range p.Model.Objectives {
		for _, t := range o.Terms {
			busy[t.Var] = busy[t.Var] || t.Coef != 0
		}
	}
	for i, row := range p.Rows {
		for _, e := range row {
			busy[e.Index] = busy[e.Index] || p.Model.Rows[i].Owner == models.Leader
			columns[e.Index] = append(columns[e.Index], simplex.Entry{Index: p.Columns + i, Value: e.Value})
		}
	}
	for _, j := range net.Links {
		if byOne := shuts[literal{j, true}]; !busy[j] && byOne != shuts[literal{j, false}] {
			net.idle = append(net.idle, idleLink{literal{j, byOne}, columns[j]})
		}
	}
}

func (net *network) Modify(re *tree.Modification) {
	for i, b := range net.blocks {
		re.Columns = append(re.Columns, tree.Column{Name: tree.Name(i), Lower: math.Inf(-1), Upper: math.Inf(1)})
		re.Rows = append(re.Rows, tree.Row{Name: tree.Name(i), Entries: append(b.costTerms(), simplex.Entry{Index: net.costColumn(b), Value: -1})})
	}
}

func (*network) Bytes() int { return 0 }

func (net *network) costColumn(b *block) int { return len(net.program.Lower) + b.number }

// truth returns how far a literal holds at a point, from 0 to 1.
func (net *network) truth(l literal, point []float64) float64 {
	share := min(1, max(0, point[l.link]*net.program.Unit[l.link]))
	if l.isOne {
		return share
	}
	return 1 - share
}

func (ba *betterAnswers) Fork() tree.Handler {
	blocks := len(ba.gates)
	return &betterAnswers{ba.network, newResponder(nil), ba.pool.Clone(), make([]*detour, blocks), make([]*dual, blocks)}
}

func (ba *betterAnswers) Work() simplex.Work {
	work := ba.work
	for _, d := range ba.duals {
		if d != nil {
			work = work.Plus(d.Work())
		}
	}
	return work
}

func (*betterAnswers) Round(_ context.Context, _ *tree.Node, pattern tree.Domain) (tree.Domain, bool) {
	return pattern, true
}

const (
	cutsPerRound = 20
	// A fractional point gets few rounds, since a split does more for it. A whole one gets many.
	fractionalRounds, wholeRounds = 5, 100
)

func (ba *betterAnswers) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	if n.Domain.Local == nil {
		return tree.Branch(tree.Child{Domain: n.Domain.In(ba.network)}), nil
	}
	if n.Strict {
		return tree.Accept(n.Face), nil
	}
	ba.shutIdleLinks(n)
	if n.Rounds >= wholeRounds || n.Rounds >= fractionalRounds && ba.isFractional(n) {
		return tree.Accept(n.Face), nil
	}
	found := ba.pool.Violated(n.Point, leastViolation, cutsPerRound)
	if len(found) == 0 {
		for _, b := range ba.network.blocks {
			if cut := ba.separate(ctx, b, n); cut != nil {
				ba.pool.Add(cut)
				found = append(found, cut)
			}
		}
	}
	if len(found) == 0 {
		return tree.Accept(n.Face), nil
	}
	return tree.Cut(found...), nil
}

// separate returns a cut about a block that a point breaks, or nil.
func (ba *betterAnswers) separate(ctx context.Context, b *block, n *tree.Node) *tree.Row {
	point := n.Point
	if n.Ray != nil && n.Ray[ba.costColumn(b)] > 0 {
		return ba.detourCut(ctx, b, point) // any bound on the cost stops the ray
	}
	if slices.ContainsFunc(ba.gates[b.number], func(g gate) bool { return math.IsInf(g.toll, 1) }) {
		if cut := ba.differenceCut(ctx, b, point); cut != nil && cut.Violation(point) > leastViolation {
			return cut
		}
	}
	if cut := ba.detourCut(ctx, b, point); cut != nil && cut.Violation(point) > leastViolation {
		return cut
	}
	return nil
}

func (ba *betterAnswers) isFractional(n *tree.Node) bool {
	return slices.ContainsFunc(ba.Links, func(j int) bool {
		truth := ba.truth(literal{j, true}, n.Point)
		return min(truth, 1-truth) > leastViolation
	})
}

// shutIdleLinks moves the point to one that the LP values the same and that is likelier a solution.
func (ba *betterAnswers) shutIdleLinks(n *tree.Node) {
	for _, l := range ba.idle {
		sign := -1.0
		if l.isOne {
			sign = 1
		}
		room := func(j int, rate float64) float64 {
			lower, upper := n.Bounds(j)
			return max((lower-n.Point[j])/rate, (upper-n.Point[j])/rate)
		}
		step := room(l.link, sign)
		for _, e := range l.rows {
			step = min(step, room(e.Index, sign*e.Value))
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
