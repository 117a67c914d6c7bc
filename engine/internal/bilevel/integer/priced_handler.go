package integer

import (
	"context"
	"slices"

	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// pricedHandler enforces integrality, and g ≥ φ(p, x) for each block by value-function cuts. It is a tree.LazyHandler.
type pricedHandler struct {
	program                        *program.Program
	oracles                        []*oracle
	factorIntegrality, integrality tree.Handler
}

func (s *pricedStatement) handler(p *program.Program) tree.LazyHandler {
	h := &pricedHandler{program: p, factorIntegrality: integralityOf(p, s.factors), integrality: mip.Integrality(p)}
	for _, b := range s.blocks {
		h.oracles = append(h.oracles, newOracle(b, p))
	}
	return h
}

func (h *pricedHandler) Fork() tree.Handler {
	fork := &pricedHandler{program: h.program, factorIntegrality: h.factorIntegrality.Fork(), integrality: h.integrality.Fork()}
	for _, o := range h.oracles {
		fork.oracles = append(fork.oracles, o.fork())
	}
	return fork
}

func (h *pricedHandler) Work() (work simplex.Work) {
	for _, o := range h.oracles {
		if o.lp != nil {
			work = work.Plus(o.lp.LPWork())
		}
	}
	return work
}

// Enforce cuts for a few rounds, and branches on the factors. Once those are integral it separates exactly, and if a
// violated cut holds only in part of the node, it branches on that box. The other integers come last.
func (h *pricedHandler) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	rows, err := h.separateFractional(ctx, n)
	if rows != nil || err != nil {
		return tree.Cut(rows...), err
	}
	verdict, err := h.factorIntegrality.Enforce(ctx, n)
	if _, isIntegral := verdict.Accepted(); err != nil || !isIntegral {
		return verdict, err
	}
	rows, err = h.Separate(ctx, n)
	if err != nil {
		return verdict, err
	}
	if rows == nil {
		return h.integrality.Enforce(ctx, n)
	}
	local := rows[0]
	rows = slices.DeleteFunc(rows, func(row *tree.Row) bool { return !n.Admits(row) })
	switch {
	case len(rows) == 0:
		return tree.Branch(h.branchOnBox(n, local.Lazy.Within)...), nil
	case n.Rounds >= maxRounds: // Cut drops slack rows, which could cycle where the objective is flat
		return tree.Recut(slices.Concat(n.Cuts(), rows)...), nil
	}
	return tree.Cut(rows...), nil
}

// separateFractional returns clearly violated cuts from the pools. Only the root is worth solving MILPs for.
func (h *pricedHandler) separateFractional(ctx context.Context, n *tree.Node) ([]*tree.Row, error) {
	switch {
	case n.Domain.IsRoot() && n.Rounds < maxRounds:
		rows, err := h.separate(ctx, n, minViolation)
		if !slices.ContainsFunc(rows, n.Admits) {
			return nil, err
		}
		return slices.DeleteFunc(rows, func(row *tree.Row) bool { return !n.Admits(row) }), err
	case n.Rounds < pricedRounds:
		return h.fromPools(n, minViolation), nil
	}
	return nil, nil
}

// Separate returns at most one violated cut for each block, and none only if all blocks respond best. In a face the
// links are fixed, so each cut holds throughout.
func (h *pricedHandler) Separate(ctx context.Context, n *tree.Node) ([]*tree.Row, error) {
	return h.separate(ctx, n, n.Tolerance(gainTolerance))
}

func (h *pricedHandler) separate(ctx context.Context, n *tree.Node, tolerance float64) ([]*tree.Row, error) {
	rows := h.fromPools(n, tolerance)
	if rows != nil {
		return rows, nil
	}
	point := h.program.Unscale(n.Point[:h.program.Columns])
	for _, o := range h.oracles {
		cut, err := o.bestCut(ctx, point)
		if err != nil {
			return nil, err
		}
		if isBroken(n, &cut.Row, tolerance) {
			rows = append(rows, &cut.Row)
		}
	}
	return rows, nil
}

func (h *pricedHandler) fromPools(n *tree.Node, tolerance float64) (rows []*tree.Row) {
	for _, o := range h.oracles {
		row := o.mostViolated(n, tolerance)
		if row != nil {
			rows = append(rows, row)
		}
	}
	return rows
}

// branchOnBox returns the part of a node within a box of the links, and a child beyond each of its sides.
func (h *pricedHandler) branchOnBox(n *tree.Node, box []tree.Range) (children []tree.Child) {
	inside := n.Domain
	for _, r := range box {
		j, step := r.Variable, 1/h.program.Unit[r.Variable]
		lower, upper := n.Bounds(j)
		if lower < r.Lower {
			children, inside = append(children, tree.Child{Domain: inside.AtMost(j, r.Lower-step)}), inside.AtLeast(j, r.Lower)
		}
		if upper > r.Upper {
			children, inside = append(children, tree.Child{Domain: inside.AtLeast(j, r.Upper+step)}), inside.AtMost(j, r.Upper)
		}
	}
	return slices.Insert(children, 0, tree.Child{Domain: inside})
}

// Round takes the best responses to the node's prices. Their face holds all the prices that keep them.
func (h *pricedHandler) Round(ctx context.Context, n *tree.Node, face tree.Domain) (tree.Domain, bool) {
	return h.respond(ctx, h.program.Unscale(n.Point[:h.program.Columns]), face)
}

// respond overwrites the point's y with a best response, and narrows a face to the point's integers.
func (h *pricedHandler) respond(ctx context.Context, point []float64, face tree.Domain) (tree.Domain, bool) {
	for _, o := range h.oracles {
		cut, err := o.bestCut(ctx, point)
		if err != nil || cut.response == nil {
			return face, false
		}
		for k, j := range o.variables {
			if o.Variables[k].Owner == models.Follower {
				point[j] = cut.response[k]
			}
		}
	}
	return fix(h.program, face, h.program.Integers, point), true
}
