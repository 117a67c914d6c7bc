package cuts

import (
	"context"
	"math"
	"slices"
	"sync"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// NewHandler returns a constraint handler that rejects no point, but adds rounds of cuts at the root. It
// is idle until a search has taken more than patience nodes, and then restarts that search. With a patience
// of zero it cuts from the start.
func NewHandler(p *program.Program, patience int) tree.Handler {
	return &handler{structure: sync.OnceValue(func() *structure { return newStructure(p) }), program: p, patience: patience, cutting: patience == 0}
}

type handler struct {
	program   *program.Program
	structure func() *structure
	pool      Pool
	probes    *probes  // nil until the first round
	fixings   []fixing // by probing; shared with forks, and never changed

	cutting   bool      // whether roots are separated
	effective bool      // whether the cuts have ever closed leastGapClosed of a root's gap
	nodes     int       // visited since the last root
	patience  int       // the count of nodes beyond which cutting begins
	values    []float64 // the root's LP optimum before each round
	records   []record  // of the rows, in those rounds
	dropped   rise      // by cuts that were dropped in this search. A better incumbent may yet make it enough.
}

func (h *handler) Fork() tree.Handler {
	fork := *h
	fork.pool, fork.values, fork.probes = h.pool.Clone(), nil, nil
	return &fork
}

func (*handler) Work() simplex.Work { return simplex.Work{} }

func (*handler) Round(_ context.Context, _ *tree.Node, face tree.Domain) (tree.Domain, bool) {
	return face, true
}

// Enforce counts the nodes below the root. At the root it replaces the slack cuts by new ones until the bound
// stalls, and then keeps the tight cuts, or none if they were not effective.
func (h *handler) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	if !n.Domain.IsRoot() {
		h.nodes++
		if !h.cutting && (h.isLong(n) || h.dropped.closesEnough(n.Value+n.Gap)) {
			h.cutting = true
			return tree.Restart(), nil
		}
		return tree.Accept(n.Face), nil
	}
	h.nodes = 0
	h.cutting = h.cutting || h.isLong(n)
	if n.Recuts == 0 {
		h.values, h.dropped = h.values[:0], rise{}
	}
	if !h.cutting || n.Domain.Local != nil || n.Ray != nil || n.Strict || n.Rounds > 0 || n.Recuts != len(h.values) {
		return tree.Accept(n.Face), nil
	}
	h.values = append(h.values, n.Value)
	tight := slices.DeleteFunc(slices.Clone(n.Cuts()), func(cut *tree.Row) bool { return cut.Violation(n.Point) < -slack })
	if !h.hasStalled() {
		found := h.separate(ctx, n)
		if err := ctx.Err(); err != nil || found != nil {
			h.Propagate(n.Box())
			return tree.Recut(append(tight, found...)...), err
		}
	}
	made := newRise(n, h.values[0])
	h.effective = h.effective || h.patience == 0 || made.closesEnough(n.Value+n.Gap)
	if !h.effective && !math.IsInf(n.Gap, 1) {
		h.cutting, h.patience, h.dropped, tight = false, backOff*h.patience, made, nil
	}
	h.values = h.values[:0]
	if len(tight) < len(n.Cuts()) {
		return tree.Recut(tight...), nil
	}
	return tree.Accept(n.Face), nil
}

// Propagate imposes the bounds that probing has proved.
func (h *handler) Propagate(b tree.Box) bool {
	for _, f := range h.fixings {
		lower, upper := b.Bounds(f.column)
		if lower > f.upper || upper < f.lower {
			return false
		}
		b.Tighten(f.column, f.lower, f.upper)
	}
	return true
}

// isLong reports whether the search has outlasted the patience, in nodes or in their usual work.
func (h *handler) isLong(n *tree.Node) bool {
	work, _ := n.Work()
	return h.nodes > h.patience || work/workPerNode > int64(h.patience)
}

// hasStalled reports whether mostRounds have passed, or the last stallRounds have given at most stallShare
// of the rise of the root's bound.
func (h *handler) hasStalled() bool {
	last := len(h.values) - 1
	return last >= mostRounds || last >= stallRounds && h.values[last]-h.values[last-stallRounds] <= stallShare*(h.values[last]-h.values[0])
}

// rise is a root's optimum before and after its cuts.
type rise struct {
	from, to  float64
	widestGap float64
}

// newRise describes a root after its cuts. A gap beyond the size of the objective itself says more about the incumbent than
// about the cuts, and so counts as that size. The size of α means nothing, as it moves with the reference point.
func newRise(n *tree.Node, from float64) rise {
	_, _, query := n.Question()
	if query.Direction != nil || from == 0 {
		return rise{from, n.Value, math.Inf(1)}
	}
	return rise{from, n.Value, math.Abs(from)}
}

// closesEnough reports whether the cuts have closed leastGapClosed of the root's gap to a cutoff.
func (r rise) closesEnough(cutoff float64) bool {
	return r.to > r.from && r.to-r.from >= leastGapClosed*min(cutoff-r.from, r.widestGap)
}

// separate returns the best cuts that the node's point breaks, from the pool and from each separator.
func (h *handler) separate(ctx context.Context, n *tree.Node) []*tree.Row {
	if len(h.values) == 1 {
		h.records = make([]record, len(h.program.Lower))
	}
	s := h.structure().at(n, h.records)
	if len(s.fractional) == 0 {
		return nil
	}
	for _, cut := range h.pool.Violated(n.Point, leastEfficacy, mostPerRound) {
		s.offer(cut, true)
	}
	if h.probes == nil {
		h.probes = newProbes(h.structure())
		h.probes.sweep(ctx)
	}
	h.probes.separate(ctx, s)
	h.fixings = h.probes.fixings()
	for _, separator := range []func(context.Context){s.cliques, s.covers, s.paths, s.roundings, s.gomory} {
		separator(ctx)
	}
	var rows []*tree.Row
	for _, c := range s.best(ctx, max(mostPerRound, len(s.fractional))) {
		rows = append(rows, c.Row)
		if !c.pooled {
			h.pool.Add(c.Row)
		}
	}
	return rows
}
