package main

import "github.com/spf13/cobra"

// addCommands adds every command. Help shows their flags in the order of registration.
func addCommands(root *cobra.Command, c *console) {
	root.AddCommand(
		newPayoffCommand(c),
		newSolveCommand(c),
		newWalkCommand(c),
		newFrontierCommand(c),
		newEvaluateCommand(c),
		newReportCommand(c),
		newCheckCommand(c),
		newConvertCommand(c),
		newGenerateCommand(c),
		newExamplesCommand(c),
		newManPagesCommand(),
	)
	for _, cmd := range append(root.Commands(), root) {
		cmd.Flags().SortFlags = false
	}
}
