package integer

import (
	"context"
	"encoding/binary"
	"maps"

	"paretowalk/engine/internal/mip/cuts"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// problem is what the forks of the handler share. It is never changed.
type problem struct {
	*Statement
	program    *program.Program
	milp       *followerMILP
	directions []direction
	packing    *packing
	targets    []target
	budgets    []budget // nil unless the leader is opposed to the follower
	// decisions is the number of values that the links can take together.
	decisions     float64
	interdictions map[int][]interdiction // by variable of the follower; nil unless interdiction cuts are valid
}

// handler enforces integrality and d·y ≥ φ(x).
type handler struct {
	*problem
	integrality, linkIntegrality tree.Handler
	lp                           *tree.Relaxation    // of the follower's MILP, warm from its last solve
	responses                    map[string]response // by decision
	pool                         cuts.Pool
	effort                       effort
}

func (h *handler) Fork() tree.Handler {
	responses := map[string]response{}
	maps.Copy(responses, h.responses)
	return &handler{h.problem, h.integrality.Fork(), h.linkIntegrality.Fork(), h.milp.relax(), responses, h.pool.Clone(), h.effort}
}

func (h *handler) Work() simplex.Work { return h.lp.LPWork().Plus(h.integrality.Work()) }

// bestResponse solves the follower's MILP at the x of a point, which is in the model's units. It caches the result.
func (h *handler) bestResponse(ctx context.Context, point []float64) (response, error) {
	var key []byte
	for _, j := range h.Links {
		key = binary.AppendVarint(key, int64(point[j]))
	}
	if known, ok := h.responses[string(key)]; ok {
		return known, nil
	}
	before := h.lp.LPWork().Solves
	best, err := h.solveWithFace(ctx, h.milp.at(point))
	h.effort.responses++
	h.effort.followerLPs += h.lp.LPWork().Solves - before
	if len(h.responses)*len(point) > maxCachedValues {
		clear(h.responses)
	}
	if err == nil {
		h.responses[string(key)] = best
	}
	return best, err
}

func (p *problem) unscale(n *tree.Node) []float64 {
	return p.program.Unscale(n.Point[:p.program.Columns])
}

func (h *handler) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	if h.interdictions != nil && n.Ray == nil && !n.Strict {
		return h.enforceInterdiction(ctx, n)
	}
	if h.startsEnumerating() {
		return tree.Restart(), nil
	}
	if h.effort.enumerating && n.Ray == nil {
		verdict, settled, err := h.fixDecision(ctx, n)
		if !settled {
			return verdict, err
		}
	}
	return h.enforceOptimality(ctx, n)
}

// enforceOptimality branches on the first of these that applies: an improving direction that leaves at most one
// child, a fractional integer, any improving direction, a better response. Otherwise it accepts the point.
func (h *handler) enforceOptimality(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	children, improvable := h.branchOnDirection(n)
	if improvable && len(children) <= 1 {
		return tree.Branch(children...), nil
	}
	verdict, err := h.integrality.Enforce(ctx, n)
	face, isIntegral := verdict.Accepted()
	if err != nil || !isIntegral {
		return verdict, err
	}
	if improvable {
		return tree.Branch(children...), nil
	}
	point := h.unscale(n)
	best, err := h.bestResponse(ctx, point)
	switch {
	case err != nil:
		return verdict, err
	case best.point == nil:
		return tree.Branch(h.noGood(n, h.Links, point)...), nil
	case !h.valueBound(best).holdsAt(n):
		return tree.Branch(h.branchOnResponse(n, point, best)...), nil
	}
	best, err = h.tiedResponse(ctx, point, best)
	if err != nil {
		return verdict, err
	}
	if best.point != nil && (!n.Strict || n.Ray != nil || h.optimalityConditions(best).holdsAt(n)) {
		return tree.Accept(h.optimalityConditions(best).impose(face)), nil
	}
	return tree.Branch(h.branchOnIntegers(n, point, best)...), nil
}

// enforceInterdiction separates interdiction cuts, and branches on the links alone. Once they are integral and no
// cut is violated, it accepts the face of the follower's best response, whatever the node's y. That loses nothing
// if the leader cares only about d·y. If it does lose, the tree asks again with Node.Strict set.
func (h *handler) enforceInterdiction(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	if n.Rounds == 0 && h.propagateDominance(n) {
		return tree.Branch(tree.Child{Domain: n.Domain}), nil
	}
	if n.Rounds < nodeRounds || n.Domain.IsRoot() && n.Rounds < maxRounds {
		found := h.separate(n)
		if len(found) > 0 {
			return tree.Cut(found...), nil
		}
	}
	verdict, err := h.linkIntegrality.Enforce(ctx, n)
	if _, isIntegral := verdict.Accepted(); err != nil || !isIntegral {
		return verdict, err
	}
	point := h.unscale(n)
	best, err := h.bestResponse(ctx, point)
	if err != nil || best.point == nil {
		return tree.Branch(h.noGood(n, h.Links, point)...), err
	}
	cut := h.interdictionCut(best)
	if n.Rounds < maxRounds && cut.Violation(n.Point) > minViolation {
		h.pool.Add(cut)
		return tree.Cut(cut), nil
	}
	face, _ := h.respond(ctx, point, n.Face)
	return tree.Accept(face), nil
}

// separate returns cuts that a fractional x violates. A new greedy response is quicker than a scan of the pool.
func (h *handler) separate(n *tree.Node) []*tree.Row {
	if h.packing == nil {
		return h.pool.Violated(n.Point, minViolation, maxPoolCuts)
	}
	packed := h.packGreedily(n)
	cut := h.interdictionCut(packed)
	h.lift(n, cut, packed)
	if cut.Violation(n.Point) > minViolation {
		h.pool.Add(cut)
		return []*tree.Row{cut}
	}
	return nil
}

// Round completes the rounded x with a best response. Now and then, it first improves x by a local search.
func (h *handler) Round(ctx context.Context, n *tree.Node, face tree.Domain) (tree.Domain, bool) {
	point := h.unscale(n)
	h.effort.roundings++
	if h.budgets != nil && h.effort.roundings >= h.effort.nextSearch {
		h.effort.nextSearch += searchEvery + h.effort.nextSearch/searchEvery
		h.searchLocally(n, point)
	}
	return h.respond(ctx, point, face)
}

// respond overwrites the point's y with a best response, and narrows a face to the best responses with its integers.
func (h *handler) respond(ctx context.Context, point []float64, face tree.Domain) (tree.Domain, bool) {
	best, err := h.bestResponse(ctx, point)
	if err != nil || best.point == nil {
		return face, false
	}
	for _, j := range h.variables {
		point[j] = best.point[j]
	}
	return h.optimalityConditions(best).impose(fix(h.program, face, h.program.Integers, point)), true
}

// fix holds some variables of a program at their values in a point, which is in the model's units.
func fix(p *program.Program, domain tree.Domain, variables []int, point []float64) tree.Domain {
	for _, j := range variables {
		domain = domain.Fix(j, point[j]/p.Unit[j])
	}
	return domain
}

// Face returns the solutions in which the leader's integers have their values in x, and the follower's those
// of one best response. It reports false if there is none.
func Face(ctx context.Context, of tree.Handler, x []float64) (tree.Domain, bool) {
	switch h := of.Fork().(type) {
	case *handler:
		return h.respond(ctx, h.program.Unscale(x), tree.Domain{})
	case *pricedHandler:
		return h.respond(ctx, h.program.Unscale(x), tree.Domain{})
	}
	return tree.Domain{}, false
}

// bounds returns those of a variable of the program within a node, in the model's units.
func (p *problem) bounds(n *tree.Node, j int) (lower, upper float64) {
	lower, upper = n.Bounds(j)
	return lower * p.program.Unit[j], upper * p.program.Unit[j]
}
