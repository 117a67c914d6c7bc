// Package diagnosis finds out why a model is infeasible.
package diagnosis

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel"
	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// Cause is a reason for which a model has no solution.
type Cause int8

const (
	// Unknown means that the time or the effort ran out first.
	Unknown Cause = iota
	// Conflict means that no point meets the rows and bounds.
	Conflict
	// Integrality means that only points with fractional integers do.
	Integrality
	// NoBestAnswer means that the follower's objective is unbounded wherever it has an answer.
	NoBestAnswer
	// NotBestAnswer means that points meet the rows, but none is a best answer of the follower.
	NotBestAnswer
)

// Finding is a cause, with the rows and the variables' bounds that conflict. Unless the effort ran
// out, the conflict is gone without any one of them.
type Finding struct {
	Cause        Cause
	Rows, Bounds []int
}

// effort bounds the work, in pivots, that goes into making a conflict smaller.
const effort = 200_000

// Infeasible examines a model that is known to have no solution.
func Infeasible(ctx context.Context, m *models.Model) Finding {
	p := program.New(m)
	p.Refined = p.NeedsRefinement()
	for j := range p.Lower {
		if p.Lower[j] > p.Upper[j] {
			cause := Conflict
			if i := j - p.Columns; i < 0 && m.Variables[j].Lower <= m.Variables[j].Upper || i >= 0 && m.Rows[i].Lower <= m.Rows[i].Upper {
				cause = Integrality
			}
			return newFinding(cause, p, []int{j})
		}
	}
	lp := p.NewLP(p.Columns, p.Rows, slices.Clone(p.Lower), slices.Clone(p.Upper))
	if lp.Solve(ctx, math.Inf(1)) == simplex.Infeasible {
		return newFinding(Conflict, p, linearConflict(ctx, lp))
	}
	if m.Follower != nil && !bilevel.HasBestAnswer(ctx, p) {
		return Finding{Cause: NoBestAnswer}
	}
	budget := int64(effort)
	switch err := findIntegerPoint(ctx, p, &budget); {
	case errors.Is(err, tree.ErrInfeasible):
		return newFinding(Integrality, p, integerConflict(ctx, p, budget))
	case err == nil && m.Follower != nil:
		return Finding{Cause: NotBestAnswer}
	}
	return Finding{}
}

func newFinding(cause Cause, p *program.Program, members []int) Finding {
	f := Finding{Cause: cause}
	for _, j := range members {
		if j < p.Columns {
			f.Bounds = append(f.Bounds, j)
		} else {
			f.Rows = append(f.Rows, j-p.Columns)
		}
	}
	return f
}

// linearConflict starts from what the LP's certificate uses, and drops each row, then each
// variable's bounds, without which the LP is still infeasible (Chinneck's deletion filter).
func linearConflict(ctx context.Context, lp *simplex.Solver) []int {
	var members []int
	for j, coefficient := range lp.Certificate() {
		if coefficient != 0 {
			members = append(members, j)
		} else {
			lp.Lower[j], lp.Upper[j] = math.Inf(-1), math.Inf(1)
		}
	}
	start := lp.Pivots + lp.Solves
	return filter(members, lp.Lower, lp.Upper, func() bool {
		return lp.Pivots+lp.Solves-start < effort && lp.Solve(ctx, math.Inf(1)) == simplex.Infeasible
	})
}

// integerConflict is the deletion filter over the rows of a program with integers.
func integerConflict(ctx context.Context, p *program.Program, budget int64) []int {
	rows := make([]int, len(p.Rows))
	for i := range rows {
		rows[i] = p.Columns + i
	}
	return filter(rows, p.Lower, p.Upper, func() bool {
		return budget > 0 && errors.Is(findIntegerPoint(ctx, p, &budget), tree.ErrInfeasible)
	})
}

// filter frees each member in turn, from the last, and keeps those without which the rest is not
// proved infeasible.
func filter(members []int, lower, upper []float64, infeasible func() bool) []int {
	var kept []int
	for _, j := range slices.Backward(members) {
		low, high := lower[j], upper[j]
		if lower[j], upper[j] = math.Inf(-1), math.Inf(1); !infeasible() {
			lower[j], upper[j], kept = low, high, append(kept, j)
		}
	}
	slices.Reverse(kept)
	return kept
}

// findIntegerPoint searches a program without its follower, and charges the work to a budget.
func findIntegerPoint(ctx context.Context, p *program.Program, budget *int64) error {
	const memory = 16 << 20
	r := tree.NewRelaxation(tree.Setup{Program: p, Handlers: []tree.Handler{mip.Integrality(p)}, Resolution: float64(envelope.Ordinary), Memory: memory, Meter: new(tree.Meter)})
	_, err := r.NewScratchTree().Minimize(ctx, tree.Query{}, max(1, *budget/4))
	*budget -= r.Work() + int64(len(p.Rows))
	return err
}
