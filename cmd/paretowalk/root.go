package main

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/models/format"
	"paretowalk/tui"
)

const rootHelp = `Paretowalk helps you choose between conflicting goals, also when someone else
(the follower) reacts to your choice. Without a command it starts the
interactive app.

MODEL is an LP or MPS file, - for standard input, or the name of an example.

Exit codes: 0 complete, 1 unreadable model or failure, 2 wrong usage,
3 infeasible or unbounded, 4 partial (time limit or interrupt).`

const rootExamples = `  paretowalk                        pick an example or a file
  paretowalk quotas                 explore an example
  paretowalk plan.lp --study a.json keep the exploration in a.json
  paretowalk --study a.json         go on where you left off
  paretowalk frontier plan.lp       print the whole frontier
  paretowalk export.lp --minimize cost --maximize jobs
                                    choose objectives in an exported model`

type rootFlags struct {
	model       modelFlags
	resources   resourceFlags
	preferences preferenceFlags
	fixes       fixFlags
	study       string
	ascii       bool
	pessimistic bool
}

func newRootCommand(c *console) *cobra.Command {
	cobra.MousetrapHelpText = "" // or Cobra refuses a double-click on Windows, which should open the start screen
	var f rootFlags
	root := &cobra.Command{
		Use:     "paretowalk [MODEL]",
		Long:    rootHelp,
		Example: rootExamples,
		Version: version(),
		Args:    atMostOneModel,
		RunE: func(cmd *cobra.Command, args []string) error {
			return f.startApp(cmd.Context(), c, strings.Join(args, ""))
		},
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
		CompletionOptions:          cobra.CompletionOptions{HiddenDefaultCmd: true},
	}
	root.Flags().StringVar(&f.study, "study", "", "keep the exploration in `FILE`, or reopen it")
	root.Flags().BoolVar(&f.ascii, "ascii", false, "draw with ASCII only, for fonts without braille")
	root.Flags().BoolVar(&f.pessimistic, "pessimistic", false, "count on the worst of the follower's best responses")
	f.preferences.register(root)
	f.fixes.register(root)
	f.model.register(root)
	f.resources.register(root)

	root.SetIn(c.in)
	root.SetOut(c.out)
	root.SetErr(c.err)
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return usageError{err} })
	listRolesApart(root)
	addCommands(root, c)
	return root
}

// atMostOneModel also catches a mistyped command, which would otherwise pass for a model.
func atMostOneModel(root *cobra.Command, args []string) error {
	if len(args) == 0 || len(args) == 1 && namesModel(args[0]) {
		return nil
	}
	if similar := root.SuggestionsFor(args[0]); len(similar) > 0 && !namesModel(args[0]) {
		return usagef("there is no command or model %q; did you mean %s?", args[0], strings.Join(similar, " or "))
	}
	if len(args) > 1 {
		return usagef("%q is not a command, and the app takes only one model", args[0])
	}
	return nil
}

func (f *rootFlags) startApp(ctx context.Context, c *console, model string) error {
	if model == "" && f.study != "" && f.model.roles != (study.Roles{}) {
		return usagef("a study remembers its objectives and its follower; to choose others, name the model too")
	}
	if !c.outTerminal {
		return needsTerminal(cmp.Or(model, "MODEL"))
	}
	err := tui.Run(ctx, tui.Config{
		Source: f.model.source(model),
		Load: func(source study.Source) (*models.Model, study.Source, []string, error) {
			loaded, resolved, err := readModel(c, source)
			return loaded.Model, resolved, loaded.Notes, err
		},
		Study:       f.study,
		ASCII:       f.ascii,
		Options:     f.resources.apply(engine.Options{Pessimistic: f.pessimistic}),
		Preferences: f.preferences.forModel,
		Pins:        f.fixes.forModel,
		Version:     version(),
	})
	if errors.Is(err, format.ErrRoles) {
		return usageError{err}
	}
	return err
}

func needsTerminal(model string) error {
	return usagef(`the app needs a terminal. In a script or a pipe, use these commands:
  paretowalk payoff %[1]s
  paretowalk solve %[1]s --ref=Q1,Q2
  paretowalk walk %[1]s --improve NAME
  paretowalk frontier %[1]s
Each takes --json or --csv.`, model)
}
