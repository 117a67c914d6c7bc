package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// newManPagesCommand serves packagers. Cobra's own generator would link a Markdown renderer into the program.
func newManPagesCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "man-pages DIR",
		Short:  "Write a man page for each command",
		Hidden: true,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return usagef("man-pages takes one folder")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			for _, documented := range append(visibleCommands(cmd.Root()), cmd.Root()) {
				path := filepath.Join(args[0], manName(documented)+".1")
				if err := os.WriteFile(path, []byte(manPage(documented)), 0o644); err != nil {
					return err
				}
			}
			return nil
		},
	}
}

func visibleCommands(parent *cobra.Command) (visible []*cobra.Command) {
	for _, cmd := range parent.Commands() {
		if cmd.IsAvailableCommand() {
			visible = append(visible, cmd)
		}
	}
	return visible
}

func manName(cmd *cobra.Command) string { return strings.ReplaceAll(cmd.CommandPath(), " ", "-") }

// manPage sets a command's help in the macros of man(7). The help is already laid out, so its lines are kept.
func manPage(cmd *cobra.Command) string {
	var page strings.Builder
	section := func(title, text string) {
		if text != "" {
			fmt.Fprintf(&page, ".SH %s\n.nf\n%s\n.fi\n", title, roff(text))
		}
	}
	summary := cmd.Short
	if !cmd.HasParent() {
		summary = "Explore the Pareto frontier of a bilevel or multi-objective linear program"
	}
	fmt.Fprintf(&page, ".TH %s 1 \"\" paretowalk\n", roff(strings.ToUpper(manName(cmd))))
	fmt.Fprintf(&page, ".SH NAME\n%s \\- %s\n", roff(manName(cmd)), roff(summary))
	section("SYNOPSIS", cmd.UseLine())
	section("DESCRIPTION", cmd.Long)
	page.WriteString(".SH OPTIONS\n")
	cmd.InitDefaultHelpFlag()
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		value, usage := pflag.UnquoteUsage(flag)
		names := "--" + flag.Name
		if flag.Shorthand != "" {
			names = "-" + flag.Shorthand + ", " + names
		}
		fmt.Fprintf(&page, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(names), roff(value), roff(usage))
	})
	section("EXAMPLES", cmd.Example)
	page.WriteString(".SH SEE ALSO\n")
	if cmd.HasParent() {
		fmt.Fprintf(&page, ".BR %s (1)\n", manName(cmd.Parent()))
	}
	for _, sub := range visibleCommands(cmd) {
		fmt.Fprintf(&page, ".TP\n.BR %s (1)\n%s\n", roff(manName(sub)), roff(sub.Short))
	}
	return page.String()
}

var roffEscapes = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "`", `\(ga`, ".", `\&.`)

// roff escapes text, so that no line is taken for a request, and so that a command can be copied from the page.
func roff(text string) string { return roffEscapes.Replace(text) }
