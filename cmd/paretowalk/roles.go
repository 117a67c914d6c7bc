package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"paretowalk/engine/study"
)

// A lineFlag adds a line to a list each time it is given. Flags that share a list keep
// their order in it.
type lineFlag struct {
	list   *string
	prefix string
}

func (f lineFlag) Set(text string) error {
	text = strings.TrimSpace(text)
	switch {
	case text == "":
		return errors.New("it needs a name")
	case f.prefix != "" && strings.Contains(text, "\n"):
		return errors.New("it takes one name; repeat the flag for more")
	case *f.list != "":
		*f.list += "\n"
	}
	*f.list += f.prefix + text
	return nil
}

func (lineFlag) String() string { return "" }

func (lineFlag) Type() string { return "value" }

func registerRoles(cmd *cobra.Command, roles *study.Roles, units *string) {
	add := func(list *string, prefix, name, usage string) { cmd.Flags().Var(lineFlag{list, prefix}, name, usage) }
	add(&roles.Objectives, "max ", "maximize", "maximize `NAME`: an objective, variable or row")
	add(&roles.Objectives, "min ", "minimize", "minimize `NAME`; repeat for more objectives")
	add(&roles.FollowerObjective, "max ", "follower-maximize", "the follower maximizes `NAME`")
	add(&roles.FollowerObjective, "min ", "follower-minimize", "the follower minimizes `NAME`")
	add(&roles.FollowerVariables, "", "follower-variables", "the follower decides `LIST`, as in 'x,y(*)'")
	add(&roles.FollowerRows, "", "follower-rows", "the follower heeds this `LIST` of rows")
	add(&roles.FollowerPrices, "", "follower-price", "`NAME=ROW` makes NAME the row's shadow price")
	add(units, "", "unit", "name a unit: `NAMES=TEXT`, as in 'x,y=tonnes'")
}

// listRolesApart gives these flags their own section in every command's help, where their
// long names do not push the other flags' text past the edge of the terminal.
func listRolesApart(root *cobra.Command) {
	cobra.AddTemplateFunc("flagSections", flagSections)
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), ".LocalFlags.FlagUsages", "flagSections .LocalFlags", 1))
}

func flagSections(all *pflag.FlagSet) string {
	var roles, others pflag.FlagSet
	all.VisitAll(func(flag *pflag.Flag) {
		if _, isRole := flag.Value.(lineFlag); isRole {
			roles.AddFlag(flag)
		} else {
			others.AddFlag(flag)
		}
	})
	if !roles.HasFlags() {
		return others.FlagUsages()
	}
	return others.FlagUsages() + "\nFor a model from Pyomo, PuLP, JuMP or GLPK:\n" + roles.FlagUsages()
}
