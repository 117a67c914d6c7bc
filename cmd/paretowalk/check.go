package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"paretowalk/cmd/paretowalk/internal/lint"
	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/engine/study/advice"
	"paretowalk/models"
)

func newCheckCommand(c *console) *cobra.Command {
	f := computeFlags{timeLimit: 10 * time.Second}
	cmd := &cobra.Command{
		Use:   "check MODEL",
		Short: "Show how a model was read, and look for slips in it",
		Long: `Summarize a model as it was read, name the strategy that will solve it, and warn
of likely slips. Then look for each objective's optimum. If there is none, name
the rows that conflict or the variables that run away.

Warnings do not change the exit code.`,
		Example: `  paretowalk check plan.lp
  paretowalk check plan.mps --aux plan.aux --time-limit 2m`,
		Args: oneModel,
		RunE: func(cmd *cobra.Command, args []string) error {
			m, err := f.model.load(c, args[0])
			if err != nil {
				return err
			}
			// A model that is too large to solve is still described.
			var structure engine.Structure
			var strategy engine.Strategy
			solver, tooLarge := engine.New(m, f.resources.apply(f.options))
			if tooLarge == nil {
				structure = solver.Structure()
				strategy = solver.Strategy()
			}
			if _, err := io.WriteString(c.out, lint.Summary(m, structure)+lint.Strategy(strategy)+"\n"+warningLines(lint.Warnings(m))); err != nil {
				return err
			}
			if text := advice.OnSingle(m, f.model.roles); text != "" {
				c.tellf("%s", text)
			}
			if tooLarge != nil {
				return tooLarge
			}
			return f.checkSolvable(cmd.Context(), c, m, solver)
		},
	}
	addFlag(cmd, &f.timeLimit, parseDuration, "time-limit", "look for the optima for at most this `TIME` (default 10s)")
	f.model.register(cmd)
	f.resources.register(cmd)
	return cmd
}

func warningLines(warnings []string) string {
	if len(warnings) == 0 {
		return "No likely slips were found.\n"
	}
	return "warning: " + strings.Join(warnings, "\nwarning: ") + "\n"
}

// checkSolvable computes the payoff table, which exists exactly if the model has solutions
// and every objective is bounded.
func (f *computeFlags) checkSolvable(ctx context.Context, c *console, m *models.Model, solver *engine.Solver) error {
	ctx, stop := f.stoppable(ctx)
	defer stop()
	progress := showProgress(c, solver.Progress)
	announced := solver.Strategy()
	table, err := solver.Payoff(ctx)
	progress.stop()

	if used := solver.Strategy(); used.Name != announced.Name {
		c.tellf("the strategy changed to %s", used)
	}
	if partial, ok := errors.AsType[*engine.PartialError](err); ok {
		if len(table.Rows)+len(partial.Candidates) > 0 {
			c.tellf("the model has solutions, but not every optimum was found; --time-limit allows longer")
		} else {
			c.tellf("it is not known whether the model has solutions; --time-limit allows longer")
		}
	}
	if err != nil {
		return statusError{err}
	}
	best := make([]string, len(m.Objectives))
	for i, o := range m.Objectives {
		best[i] = o.Name + " " + report.Number(table.Ideal[i])
	}
	_, err = fmt.Fprintf(c.out, "The model has solutions. At best: %s.\n", lint.Names(best))
	return err
}
