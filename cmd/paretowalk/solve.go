package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/models"
)

type solveFlags struct {
	computeFlags
	preferences preferenceFlags
	reference   []float64
}

func newSolveCommand(c *console) *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve MODEL",
		Short: "Find the solution that best fits the values you hope for",
		Long: `Project a reference point, the value that you hope for in each objective, onto
the Pareto frontier. The solution has the least largest shortfall from it and,
among such solutions, the best sum of the objectives. The point need not be
attainable.`,
		Example: `  paretowalk solve example1
  paretowalk solve example1 --ref=0,36.773
  paretowalk solve example1 --limit 'F2>=20' --normalize --json`,
		RunE: func(cmd *cobra.Command, args []string) error { return f.solve(cmd.Context(), c, args[0]) },
	}
	addFlag(cmd, &f.reference, parsePoint, "ref", "the reference point `Q1,Q2,...` (default: the ideal)")
	f.preferences.register(cmd)
	f.register(cmd)
	return cmd
}

func (f *solveFlags) solve(ctx context.Context, c *console, name string) error {
	m, err := f.load(c, name)
	if err != nil {
		return err
	}
	preferences, err := f.preferences.forModel(m)
	if err = cmp.Or(checkReference(m, f.reference), err); err != nil {
		return err
	}
	return f.compute(ctx, c, m, func(ctx context.Context, work *computation) report.Document {
		solution, err := work.Project(ctx, f.reference, preferences)
		work.err = err
		if err == nil {
			solution.WorstCase = worstCase(ctx, c, m, solution)
			f.suggestNormalize(ctx, work, m, preferences)
		}
		return report.Projection(m, f.reference, solution, err)
	})
}

// worstCase returns that of a solution, or nil with a note. The solution stands either way.
func worstCase(ctx context.Context, c *console, m *models.Model, solution engine.Solution) []float64 {
	worst, err := engine.WorstCase(context.WithoutCancel(ctx), m, solution)
	if err != nil {
		c.tellf("note: %v", err)
	}
	return worst
}

// suggestNormalize explains a lopsided solution: with equal weights, the objective with the
// largest numbers gets its way. It follows a projection, which has left the payoff table known.
func (f *computeFlags) suggestNormalize(ctx context.Context, work *computation, m *models.Model, p engine.Preferences) {
	const lopsided = 10
	if p.Normalize || f.format() != report.Text {
		return
	}
	table, _ := work.Payoff(ctx) // it is empty if only limits bound the objectives
	spread := func(i int) float64 { return math.Abs(table.Ideal[i] - table.Worst[i]) }
	var varying []int
	for i := range table.Ideal {
		if report.Number(table.Ideal[i]) != report.Number(table.Worst[i]) {
			varying = append(varying, i)
		}
	}
	slices.SortFunc(varying, func(i, j int) int { return cmp.Compare(spread(i), spread(j)) })
	if n := len(varying); n > 1 && spread(varying[n-1]) > lopsided*spread(varying[0]) {
		work.notes = append(work.notes, fmt.Sprintf("%s has over ten times the range of %s; --normalize evens that out",
			m.Objectives[varying[n-1]].Name, m.Objectives[varying[0]].Name))
	}
}
