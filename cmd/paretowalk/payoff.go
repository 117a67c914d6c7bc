package main

import (
	"context"

	"github.com/spf13/cobra"

	"paretowalk/engine/report"
)

func newPayoffCommand(c *console) *cobra.Command {
	var f computeFlags
	var limits limitFlags
	cmd := &cobra.Command{
		Use:   "payoff MODEL",
		Short: "Show how good each objective can get, and at what cost",
		Long: `Print the lexicographic payoff table. Row i is best in objective i and, among
such solutions, best in the sum of the others. For a model with one objective,
the one row is its optimum.`,
		Example: `  paretowalk payoff example1
  paretowalk payoff plan.mps --aux plan.aux --json`,
		RunE: func(cmd *cobra.Command, args []string) error {
			m, err := f.load(c, args[0], limits...)
			if err != nil {
				return err
			}
			return f.compute(cmd.Context(), c, m, func(ctx context.Context, work *computation) report.Document {
				table, err := work.Payoff(ctx)
				work.err = err
				return report.Payoff(m, table, err)
			})
		},
	}
	limits.register(cmd)
	f.register(cmd)
	return cmd
}
