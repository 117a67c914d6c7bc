package block

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// Responder solves the blocks' LPs, each warm from its last basis. It serves one goroutine.
type Responder struct {
	// Computed says that the decisions are computed vertices. One on the boundary of the decisions with a
	// response may lie outside by its rounding error, so an infeasible LP is tried again with that error allowed.
	Computed bool
	blocks   []*Block
	lps      []*simplex.Solver // nil until needed
	work     simplex.Work
}

// NewResponder prepares to solve the LPs of all of a follower's blocks.
func NewResponder(blocks []*Block) *Responder {
	return &Responder{blocks: blocks, lps: make([]*simplex.Solver, len(blocks))}
}

// Work counts what the LPs have done.
func (r *Responder) Work() simplex.Work { return r.work }

// LP returns a block's LP, as the last solve left it.
func (r *Responder) LP(b *Block) *simplex.Solver {
	if r.lps[b.Number] == nil {
		lower, upper := make([]float64, len(b.Variables)), make([]float64, len(b.Variables))
		for k, j := range b.Variables {
			lower[k], upper[k] = b.Program.Lower[j], b.Program.Upper[j]
		}
		lp := b.Program.NewLP(b.Columns(), b.Entries, lower, upper)
		lp.SetCosts(b.Cost)
		lp.Precision, r.lps[b.Number] = Precision, lp
	}
	return r.lps[b.Number]
}

// Solve solves any LP, and counts its work.
func (r *Responder) Solve(ctx context.Context, lp *simplex.Solver) simplex.Status {
	lp.Work = r.work
	status := lp.Solve(ctx, math.Inf(1))
	r.work = lp.Work
	return status
}

// SolveComputed is Solve, with the second try that Computed asks for.
func (r *Responder) SolveComputed(ctx context.Context, lp *simplex.Solver) simplex.Status {
	status := r.Solve(ctx, lp)
	if status == simplex.Infeasible && lp.RowError == 0 && r.Computed {
		lp.RowError = simplex.Computed
		status = r.Solve(ctx, lp)
		lp.RowError = 0
	}
	return status
}

// Respond solves a block's LP at a decision, given over the program's columns. If the status is Optimal, it
// returns the support of the optimal multipliers.
func (r *Responder) Respond(ctx context.Context, b *Block, x []float64) (Support, simplex.Status) {
	lp := r.LP(b)
	for k, j := range b.Links {
		lp.Lower[len(b.Own)+k], lp.Upper[len(b.Own)+k] = x[j], x[j]
	}
	if b.Charges != nil {
		lp.SetCosts(b.CostsAt(x))
	}
	status := r.SolveComputed(ctx, lp)
	if status == simplex.Unbounded && b.Pairs != nil {
		status = r.levelRays(ctx, b, b.CostsAt(x))
	}
	if status != simplex.Optimal {
		return nil, status
	}
	return b.support(lp), simplex.Optimal
}

// levelRays finishes the LP of a primal-dual block that has come out unbounded. Its cost is a duality gap, which is
// never negative, so the ray r has c·r = 0 but for the rounding of the decision. A multiple of r is added to c to
// make c·r just positive, and the LP is solved again. The result is Optimal or a failure, never Unbounded.
func (r *Responder) levelRays(ctx context.Context, b *Block, costs []float64) simplex.Status {
	lp, ray := r.LP(b), make([]float64, len(b.Variables))
	costs = slices.Clone(costs)
	for range b.Own {
		lp.Ray(ray)
		along := ray[:len(costs)]
		slope, length := floats.Dot(costs, along), floats.Norm(along, 2)
		if !(-slope <= Indifferent*length) {
			break
		}
		floats.AddScaled(costs, (2*math.Abs(slope)/length+Precision)/length, along)
		lp.SetCosts(costs)
		status := r.Solve(ctx, lp)
		if status != simplex.Unbounded {
			return status
		}
	}
	return simplex.Failed
}

// OptimalFace narrows a face to where each block's support at a decision is tight. It reports false if some block
// has no best response there.
func (r *Responder) OptimalFace(ctx context.Context, x []float64, face tree.Domain) (tree.Domain, bool) {
	for _, b := range r.blocks {
		support, status := r.Respond(ctx, b, x)
		if status != simplex.Optimal {
			return face, false
		}
		face = support.Tighten(face)
	}
	return face, true
}

// support returns the sides with a nonzero reduced cost in the block's solved LP.
func (b *Block) support(lp *simplex.Solver) (support Support) {
	for k, j := range b.Variables {
		if lp.Lower[k] >= lp.Upper[k] {
			continue
		}
		multiplier := lp.SignificantReducedCost(k)
		switch {
		case multiplier > 0:
			support = append(support, Side{j, lp.Lower[k], 1})
		case multiplier < 0:
			support = append(support, Side{j, lp.Upper[k], -1})
		}
	}
	return support
}
