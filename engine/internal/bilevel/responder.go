package bilevel

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// responder solves the blocks' own LPs, each from its last answer.
type responder struct {
	blocks []*block
	lps    []*simplex.Solver // nil until needed
	work   simplex.Work
	// computed says that the decisions are vertices of polytopes. One on the edge of the decisions that have an
	// answer lies there only up to its rounding error.
	computed bool
}

func newResponder(blocks []*block) *responder {
	return &responder{blocks: blocks, lps: make([]*simplex.Solver, len(blocks))}
}

// Work counts what the LPs have done.
func (r *responder) Work() simplex.Work { return r.work }

func (r *responder) lp(b *block) *simplex.Solver {
	if r.lps[b.number] == nil {
		lower, upper := make([]float64, len(b.variables)), make([]float64, len(b.variables))
		for k, j := range b.variables {
			lower[k], upper[k] = b.program.Lower[j], b.program.Upper[j]
		}
		lp := b.program.NewLP(b.columns(), b.entries, lower, upper)
		lp.SetCosts(b.cost)
		lp.Precision, r.lps[b.number] = answerPrecision, lp
	}
	return r.lps[b.number]
}

// solve solves an LP and counts the work.
func (r *responder) solve(ctx context.Context, lp *simplex.Solver) simplex.Status {
	lp.Work = r.work
	status := lp.Solve(ctx, math.Inf(1))
	r.work = lp.Work
	return status
}

// answer solves a block's LP at a decision, which has a value for each column of the program.
func (r *responder) answer(ctx context.Context, b *block, x []float64) (support, simplex.Status) {
	lp := r.lp(b)
	for k, j := range b.links {
		lp.Lower[len(b.own)+k], lp.Upper[len(b.own)+k] = x[j], x[j]
	}
	if b.charges != nil {
		lp.SetCosts(b.costsAt(x))
	}
	status := r.solve(ctx, lp)
	if status == simplex.Infeasible && lp.RowError == 0 && r.computed {
		lp.RowError = simplex.Computed
		status = r.solve(ctx, lp)
		lp.RowError = 0
	}
	if status == simplex.Unbounded && b.couples != nil {
		status = r.levelRays(ctx, b, b.costsAt(x))
	}
	if status != simplex.Optimal {
		return nil, status
	}
	return b.support(lp), simplex.Optimal
}

// levelRays finishes the LP of a block with couples that has come out unbounded. Its cost is a duality gap, which
// is never negative, so the ray is one along which the follower is indifferent, tilted by the rounding of the
// decision. Each such ray is tilted back. It returns Optimal or a failure, but never Unbounded.
func (r *responder) levelRays(ctx context.Context, b *block, costs []float64) simplex.Status {
	lp, ray := r.lp(b), make([]float64, len(b.variables))
	costs = slices.Clone(costs)
	for range b.own {
		lp.Ray(ray)
		along := ray[:len(costs)]
		slope, length := floats.Dot(costs, along), floats.Norm(along, 2)
		if !(-slope <= indifferent*length) {
			break
		}
		floats.AddScaled(costs, (2*math.Abs(slope)/length+answerPrecision)/length, along)
		lp.SetCosts(costs)
		if status := r.solve(ctx, lp); status != simplex.Unbounded {
			return status
		}
	}
	return simplex.Failed
}

// hold narrows a pattern to best answers like those at a decision, if there are any.
func (r *responder) hold(ctx context.Context, x []float64, pattern tree.Domain) (tree.Domain, bool) {
	for _, b := range r.blocks {
		held, status := r.answer(ctx, b, x)
		if status != simplex.Optimal {
			return pattern, false
		}
		pattern = held.tighten(pattern)
	}
	return pattern, true
}

// support reads the sides that hold the block off its solved LP.
func (b *block) support(lp *simplex.Solver) (held support) {
	for k, j := range b.variables {
		if lp.Lower[k] >= lp.Upper[k] {
			continue
		}
		switch price := lp.SignificantReducedCost(k); {
		case price > 0:
			held = append(held, side{j, lp.Lower[k], 1})
		case price < 0:
			held = append(held, side{j, lp.Upper[k], -1})
		}
	}
	return held
}
