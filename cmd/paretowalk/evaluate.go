package main

import (
	"context"

	"github.com/spf13/cobra"

	"paretowalk/engine"
	"paretowalk/engine/report"
)

func newEvaluateCommand(c *console) *cobra.Command {
	var f computeFlags
	var preferences engine.Preferences
	cmd := &cobra.Command{
		Use:   "evaluate MODEL --fix NAME=VALUE...",
		Short: "Try a decision of your own, and see whether another beats it",
		Long: `Show the follower's answer to a decision, what its ties could do to each
objective's worst case, and a Pareto optimal solution that dominates the decision, if
there is one. The leader's variables that are not held are chosen as by solve.`,
		Example: `  paretowalk evaluate quotas --fix coal_quota=60 --fix gas_quota=10`,
		RunE: func(cmd *cobra.Command, args []string) error {
			m, err := f.model.load(c, args[0])
			if err != nil {
				return err
			}
			decision, err := f.fixes.forModel(m)
			if err != nil {
				return err
			}
			if len(decision) == 0 {
				return usagef("evaluate needs a decision: give --fix NAME=VALUE for the leader's variables, which check lists")
			}
			return f.compute(cmd.Context(), c, m, func(ctx context.Context, work *computation) report.Document {
				evaluation, err := work.Evaluate(ctx, decision, preferences)
				work.err = err
				if err == nil && evaluation.Better != nil {
					f.suggestNormalize(ctx, work, m, preferences)
				}
				return report.Evaluation(m, evaluation, err)
			})
		},
	}
	cmd.Flags().BoolVar(&preferences.Normalize, "normalize", false, "weigh each objective by 1 / its range")
	f.register(cmd)
	return cmd
}
