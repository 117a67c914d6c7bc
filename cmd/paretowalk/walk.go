package main

import (
	"cmp"
	"context"
	"math"

	"github.com/spf13/cobra"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/models"
)

type walkFlags struct {
	computeFlags
	preferences preferenceFlags
	reference   []float64
	improve     string
	step        float64
	count       int
}

func newWalkCommand(c *console) *cobra.Command {
	f := walkFlags{step: engine.DefaultStep, count: math.MaxInt}
	cmd := &cobra.Command{
		Use:   "walk MODEL --improve NAME",
		Short: "Improve one objective step by step along the frontier",
		Long: `Walk along the Pareto frontier, improving one objective up to its optimum. A gap
is crossed in one move, and no isolated point is passed over.

The walk starts at the projection of --ref. Without it, it starts at the other
objective's optimum if there are two, else at the projection of the ideal point.`,
		Example: `  paretowalk walk example1 --improve F2 --step 10%
  paretowalk walk example1 --improve F1 --ref=-30,20 --count 5 --csv`,
		RunE: func(cmd *cobra.Command, args []string) error { return f.walk(cmd.Context(), c, args[0]) },
	}
	cmd.Flags().StringVar(&f.improve, "improve", "", "the `NAME` or number of the objective to improve")
	addFlag(cmd, &f.reference, parsePoint, "ref", "start at the projection of the point `Q1,Q2,...`")
	addFlag(cmd, &f.step, parseStep, "step", "longest step, a `SHARE` of the range (default 0.5%)")
	addFlag(cmd, &f.count, parseCount, "count", "stop `N` steps after the start")
	f.preferences.register(cmd)
	f.register(cmd)
	cmd.Flags().BoolVar(&f.options.Cold, "cold", false, "solve each step on a new tree, for comparison")
	return cmd
}

func (f *walkFlags) walk(ctx context.Context, c *console, name string) error {
	m, err := f.load(c, name)
	if err != nil {
		return err
	}
	direction, err := f.direction(m)
	if err = cmp.Or(err, checkReference(m, f.reference)); err != nil {
		return err
	}
	preferences, err := f.preferences.forModel(m)
	if err != nil {
		return err
	}
	return f.compute(ctx, c, m, func(ctx context.Context, work *computation) report.Document {
		if f.reference != nil || len(m.Objectives) > 2 { // otherwise the weights do not choose the path
			work.afterwards = func() { f.suggestNormalize(ctx, work, m, preferences) }
		}
		steps := -1
		solutions := watched(work, work.Walk(ctx, f.reference, direction, preferences), func(engine.Solution) bool {
			steps++
			return steps < f.count
		})
		return report.Walk(m, direction.Objective, solutions)
	})
}

func (f *walkFlags) direction(m *models.Model) (engine.Direction, error) {
	if f.improve == "" {
		return engine.Direction{}, usagef("walk needs --improve with one of the objectives: %s", listObjectives(m))
	}
	i, err := findObjective(m, f.improve)
	if err != nil {
		return engine.Direction{}, usagef("--improve: %w", err)
	}
	return engine.Direction{Objective: i, Step: f.step}, nil
}
