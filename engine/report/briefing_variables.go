package report

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"paretowalk/models"
)

// briefRows is the most lines that a briefing gives to one player's variables.
const briefRows = 10

// A family is one variable, or several of one unit whose names differ only in their numbers, as water_1 and water_2.
type family struct {
	name, unit string
	members    []int
}

func (f family) total(variables []float64) (sum float64) {
	for _, j := range f.members {
		sum += variables[j]
	}
	return sum
}

func (a author) variablesOf(player models.Player) (own []int) {
	for j, chooser := range a.model.Choosers() {
		if chooser == player {
			own = append(own, j)
		}
	}
	return own
}

// inUse returns those of the variables that are not 0 in the subject or in the baseline.
func (a author) inUse(variables []int) []int {
	return slices.DeleteFunc(slices.Clone(variables), func(j int) bool {
		return a.subject.Variables[j] == 0 && (a.baseline == nil || a.baseline.Variables[j] == 0)
	})
}

// families gives each variable its own line if they fit, if need be without those at 0. Otherwise it gathers them.
func (a author) families(variables []int) (families []family) {
	gather := len(a.inUse(variables)) > briefRows
	if len(variables) > briefRows && !gather {
		variables = a.inUse(variables)
	}
	numbers, index := regexp.MustCompile(`[0-9]+`), map[[2]string]int{}
	for _, j := range variables {
		v := a.model.Variables[j]
		key := [2]string{numbers.ReplaceAllString(v.Name, "*"), v.Unit}
		if at, known := index[key]; known && gather {
			families[at].name, families[at].members = key[0], append(families[at].members, j)
			continue
		}
		index[key] = len(families)
		families = append(families, family{v.Name, v.Unit, []int{j}})
	}
	return families
}

// largest keeps briefRows of the families, in their order: those that changed most from the baseline, and then the largest.
func (a author) largest(families []family) []family {
	size := func(f family) float64 { return math.Abs(f.total(a.subject.Variables)) }
	moved := func(f family) float64 {
		if a.baseline == nil {
			return 0
		}
		return math.Abs(f.total(a.subject.Variables) - f.total(a.baseline.Variables))
	}
	slices.SortStableFunc(families, func(f, g family) int { return cmp.Or(cmp.Compare(moved(g), moved(f)), cmp.Compare(size(g), size(f))) })
	families = families[:min(len(families), briefRows)]
	slices.SortFunc(families, func(f, g family) int { return cmp.Compare(f.members[0], g.members[0]) })
	return families
}

// byUnit brings the families of each unit together, so that it is named once. Those without one come first.
func byUnit(families []family) []family {
	units := []string{""}
	for _, f := range families {
		units = append(units, f.unit)
	}
	slices.SortStableFunc(families, func(f, g family) int { return cmp.Compare(slices.Index(units, f.unit), slices.Index(units, g.unit)) })
	return families
}

func (a author) variableSection(title string, player models.Player) section {
	s, variables := section{Title: title}, a.variablesOf(player)
	s.Table.Heads = []cell{{Text: "variable"}, {Text: "value", Numeric: true}}
	if a.baseline != nil {
		s.Table.Heads = append(s.Table.Heads, cell{Text: "baseline", Numeric: true}, cell{Text: "change", Numeric: true})
	}
	unlisted := len(variables)
	unit := ""
	for i, f := range byUnit(a.largest(a.families(variables))) {
		switch {
		case f.unit == unit:
		case i == 0:
			s.Table.Heads[0].Text = "in " + f.unit
		default:
			heading := gridRow{Cells: make([]cell, len(s.Table.Heads)), Heading: true}
			heading.Cells[0].Text = "in " + f.unit
			s.Table.Rows = append(s.Table.Rows, heading)
		}
		unit = f.unit
		s.Table.Rows = append(s.Table.Rows, a.familyRow(f))
		unlisted -= len(f.members)
	}
	switch {
	case len(variables) == 0:
		s.Text = []string{"There is no variable to choose."}
	case len(a.inUse(variables)) > briefRows && unlisted > 0:
		s.Text = []string{"Not listed: " + count(unlisted, "variable") + ". The appendix has every value."}
	case len(a.inUse(variables)) > briefRows:
		s.Text = []string{"The appendix has every value."}
	case unlisted > 0:
		s.Text = []string{"Not listed: " + count(unlisted, "variable") + " at 0."}
	}
	return s
}

func (a author) familyRow(f family) gridRow {
	name, value := cell{Text: f.name}, f.total(a.subject.Variables)
	if n := len(f.members); n > 1 {
		zeros := 0
		for _, j := range f.members {
			if a.subject.Variables[j] == 0 {
				zeros++
			}
		}
		name.Details = []string{fmt.Sprintf("sum of %d, %d not 0", n, n-zeros)}
	}
	exact := len(f.members) == 1 && a.standsBack(f.members[0])
	if a.baseline == nil {
		return gridRow{Cells: []cell{name, {Text: grouped(decisionNumber(value, exact)), Numeric: true}}}
	}
	before := f.total(a.baseline.Variables)
	pair := decisionNumbers([]float64{value, before}, exact)
	return gridRow{Cells: []cell{
		name, {Text: grouped(pair[0]), Numeric: true}, {Text: grouped(pair[1]), Numeric: true},
		{Change: change{Text: difference(before, value)}, Numeric: true},
	}}
}

// standsBack reports whether a variable is part of a pessimistic decision, whose last digits matter.
func (a author) standsBack(j int) bool {
	return a.subject.Pessimistic && IsDecision(a.model, j)
}

func (a author) decision() section { return a.variableSection("The decision", models.Leader) }

func (a author) response() section {
	s, f := a.variableSection("The follower's response", models.Follower), a.model.Follower
	value := f.Value(a.subject.Variables)
	text := joinSome(" ", "The follower", f.Sense.String()+"imizes", f.Name+", which comes to", grouped(Number(value)), f.Unit)
	if a.baseline != nil {
		text += "; against the baseline, " + difference(f.Value(a.baseline.Variables), value)
	}
	s.Text = []string{strings.Join(append([]string{text + "."}, s.Text...), " ")}
	return s
}

// appendix lists in full the variables of a player who has too many for a table.
func (a author) appendix() (sections []section) {
	for _, player := range []models.Player{models.Leader, models.Follower} {
		variables := a.inUse(a.variablesOf(player))
		if len(variables) <= briefRows {
			continue
		}
		var values []string
		for _, j := range variables {
			if value := a.subject.Variables[j]; value != 0 {
				values = append(values, a.model.Variables[j].Name+"\u00a0=\u00a0"+decisionNumber(value, a.standsBack(j)))
			}
		}
		title := "Appendix: the " + player.String() + "'s variables"
		sections = append(sections, section{Title: title, Text: append(nonEmpty(strings.Join(values, ", ")), "Any other is 0.")})
	}
	return sections
}
