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
	// Unknown means that the time or the work limit was reached first.
	Unknown Cause = iota
	// Conflict means that no point meets the rows and bounds.
	Conflict
	// Integrality means that only points with fractional integers do.
	Integrality
	// NoBestAnswer means that the follower's objective is unbounded wherever it has a feasible response.
	NoBestAnswer
	// NotBestAnswer means that points meet the rows, but none is a best response of the follower.
	NotBestAnswer
)

// Finding is a cause, with the rows and the variables whose bounds conflict. Unless the work limit was reached, the
// conflict is irreducible: it is gone without any one of them.
type Finding struct {
	Cause        Cause
	Rows, Bounds []int
}

// Infeasible examines a model that is known to have no solution.
func Infeasible(ctx context.Context, m *models.Model) Finding {
	p := program.New(m)
	p.Refined = p.NeedsRefinement()
	for j := range p.Lower {
		if p.Lower[j] > p.Upper[j] {
			return newFinding(causeOfCrossing(m, j), p, []int{j})
		}
	}
	lp := p.NewLP(p.Columns, p.Rows, slices.Clone(p.Lower), slices.Clone(p.Upper))
	if lp.Solve(ctx, math.Inf(1)) == simplex.Infeasible {
		return newFinding(Conflict, p, linearConflict(ctx, lp))
	}
	if m.Follower != nil && !bilevel.HasBestAnswer(ctx, p) {
		return Finding{Cause: NoBestAnswer}
	}
	budget := int64(maxWork)
	err := findIntegerPoint(ctx, p, &budget)
	switch {
	case errors.Is(err, tree.ErrInfeasible):
		return newFinding(Integrality, p, integerConflict(ctx, p, budget))
	case err == nil && m.Follower != nil:
		return Finding{Cause: NotBestAnswer}
	}
	return Finding{}
}

// causeOfCrossing tells whether the bounds of a program's variable j cross in the model, or only after rounding.
func causeOfCrossing(m *models.Model, j int) Cause {
	i := j - len(m.Variables)
	if i < 0 && m.Variables[j].Lower > m.Variables[j].Upper || i >= 0 && m.Rows[i].Lower > m.Rows[i].Upper {
		return Conflict
	}
	return Integrality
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

// linearConflict returns an IIS of an infeasible LP. It filters the support of the LP's Farkas certificate.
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
	return deletionFilter(members, lp.Lower, lp.Upper, func() bool {
		return lp.Pivots+lp.Solves-start < maxWork && lp.Solve(ctx, math.Inf(1)) == simplex.Infeasible
	})
}

// integerConflict returns an irreducible set of rows that no integer point within the bounds satisfies.
func integerConflict(ctx context.Context, p *program.Program, budget int64) []int {
	rows := make([]int, len(p.Rows))
	for i := range rows {
		rows[i] = p.Columns + i
	}
	return deletionFilter(rows, p.Lower, p.Upper, func() bool {
		return budget > 0 && errors.Is(findIntegerPoint(ctx, p, &budget), tree.ErrInfeasible)
	})
}

// deletionFilter frees each member in turn, from the last, and restores it unless the rest is proved infeasible.
func deletionFilter(members []int, lower, upper []float64, infeasible func() bool) []int {
	var kept []int
	for _, j := range slices.Backward(members) {
		low, high := lower[j], upper[j]
		lower[j], upper[j] = math.Inf(-1), math.Inf(1)
		if !infeasible() {
			lower[j], upper[j], kept = low, high, append(kept, j)
		}
	}
	slices.Reverse(kept)
	return kept
}

// findIntegerPoint searches the high-point relaxation for any solution, and charges the work to a budget.
func findIntegerPoint(ctx context.Context, p *program.Program, budget *int64) error {
	r := tree.NewRelaxation(tree.Setup{Program: p, Handlers: []tree.Handler{mip.Integrality(p)}, Resolution: float64(envelope.Ordinary), Memory: treeMemory, Meter: new(tree.Meter)})
	_, err := r.NewScratchTree().Minimize(ctx, tree.Query{}, max(1, *budget/searchShare))
	*budget -= r.Work() + int64(len(p.Rows))
	return err
}
