// Package cuts finds and keeps cutting planes that hold for every solution, and so under every query.
//
// They follow from the program's rows, bounds and integers alone, never from a node's or a query's. They only
// enter the LP of a node, so they take nothing away from what the follower may do.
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

// Patience is the number of nodes that a search may take without cuts. Most are over before then.
const Patience = 100

// NewHandler returns a rule that accepts every point, but first cuts at the root, once a search has outlasted some
// patience. With none it always does.
func NewHandler(p *program.Program, patience int) tree.Handler {
	return &rule{facts: sync.OnceValue(func() *facts { return newFacts(p) }), program: p, patience: patience, cutting: patience == 0}
}

type rule struct {
	program *program.Program
	facts   func() *facts
	pool    Pool

	cutting, paid   bool      // paid says that the cuts have once been worth their rows
	nodes, patience int       // since the last root
	values          []float64 // the root's optimum before each round
}

func (r *rule) Fork() tree.Handler {
	fork := *r
	fork.pool, fork.values = r.pool.Clone(), nil
	return &fork
}

func (*rule) Work() simplex.Work { return simplex.Work{} }

func (*rule) Round(_ context.Context, _ *tree.Node, pattern tree.Domain) (tree.Domain, bool) {
	return pattern, true
}

func (r *rule) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	if !n.Domain.IsRoot() {
		if r.nodes++; r.nodes > r.patience && !r.cutting {
			r.cutting = true
			return tree.Restart(), nil
		}
		return tree.Accept(n.Face), nil
	}
	if r.nodes = 0; n.Recuts == 0 {
		r.values = r.values[:0]
	}
	if !r.cutting || n.Domain.Local != nil || n.Ray != nil || n.Strict || n.Rounds > 0 || n.Recuts != len(r.values) {
		return tree.Accept(n.Face), nil
	}
	r.values = append(r.values, n.Value)
	tight := slices.DeleteFunc(slices.Clone(n.Cuts()), func(cut *tree.Row) bool { return cut.Violation(n.Point) < -slack })
	if !r.hasStalled() {
		found := r.separate(ctx, n)
		if err := ctx.Err(); err != nil || found != nil {
			return tree.Recut(append(tight, found...)...), err
		}
	}
	if r.paid = r.paid || r.patience == 0 || r.closesEnough(n); !r.paid && !math.IsInf(n.Gap, 1) {
		const backOff = 16
		r.cutting, r.patience, tight = false, backOff*r.patience, nil
	}
	if r.values = r.values[:0]; len(tight) < len(n.Cuts()) {
		return tree.Recut(tight...), nil
	}
	return tree.Accept(n.Face), nil
}

// hasStalled reports whether the last rounds have added little to the rise of the root's optimum.
func (r *rule) hasStalled() bool {
	const mostRounds, lastRounds, little = 100, 4, 0.01
	last := len(r.values) - 1
	return last >= mostRounds || last >= lastRounds && r.values[last]-r.values[last-lastRounds] <= little*(r.values[last]-r.values[0])
}

// closesEnough reports whether the rounds have closed a fair share of the gap to the incumbents.
func (r *rule) closesEnough(n *tree.Node) bool {
	const share = 0.1
	rise := n.Value - r.values[0]
	return rise >= share*(rise+n.Gap)
}

// separate returns the best cuts that the node's point breaks, from the pool and from each separator.
func (r *rule) separate(ctx context.Context, n *tree.Node) []*tree.Row {
	const mostPerRound = 200
	s := r.facts().at(n)
	if len(s.fractional) == 0 {
		return nil
	}
	for _, cut := range r.pool.Violated(n.Point, leastDistance, mostPerRound) {
		s.offer(cut, true)
	}
	for _, separator := range []func(context.Context){s.cliques, s.covers, s.roundings, s.gomory} {
		separator(ctx)
	}
	var rows []*tree.Row
	for _, c := range s.best(ctx, mostPerRound) {
		if rows = append(rows, c.Row); !c.pooled {
			r.pool.Add(c.Row)
		}
	}
	return rows
}
