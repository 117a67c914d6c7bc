// Package advice points to the flags that give a model its objectives and its follower,
// in the same words for the app and the commands. Advice is a clause without a full stop,
// or empty. Whoever has chosen the objectives already gets none.
package advice

import (
	"errors"
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/engine/study"
	"paretowalk/models"
)

const howToChoose = "--maximize NAME and --minimize NAME make objectives of the file's variables or rows"

// OnConstant is for a model with an objective that no decision changes, as exporters write
// when they are given none.
func OnConstant(m *models.Model, roles study.Roles) string {
	varies := func(t models.Term) bool { return m.Variables[t.Var].Lower != m.Variables[t.Var].Upper }
	for _, o := range m.Objectives {
		if roles.Objectives == "" && len(o.Products) == 0 && !slices.ContainsFunc(o.Terms, varies) {
			return "the objective " + o.Name + " is constant; " + howToChoose
		}
	}
	return ""
}

// OnSingle is for a model with one objective, unless OnConstant speaks of it.
func OnSingle(m *models.Model, roles study.Roles) string {
	if roles.Objectives != "" || len(m.Objectives) > 1 || OnConstant(m, roles) != "" {
		return ""
	}
	text := "the file has one objective; " + howToChoose
	if m.Follower == nil {
		text += ", and the --follower flags add a follower"
	}
	return text
}

// OnFailure is for an unbounded objective after the first. In MPS that is an extra row of
// type N, which other solvers ignore, and which is often there only to report a sum.
func OnFailure(m *models.Model, roles study.Roles, err error) string {
	cause, ok := errors.AsType[*engine.NoSolutionError](err)
	if !ok || roles.Objectives != "" || cause.Objective == "" || cause.Objective == m.Objectives[0].Name {
		return ""
	}
	return "if " + cause.Objective + " is not meant as an objective, name those that are with --maximize and --minimize"
}

// Flags returns the flags that give these roles, quoted for a shell.
func Flags(roles study.Roles) string {
	return report.Printable(roles.Flags())
}
