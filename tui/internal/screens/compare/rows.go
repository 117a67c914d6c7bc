package compare

import (
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/models"
	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// A row is a label and, unless it is a heading, each solution's value with its difference from the baseline.
type row struct {
	label, unit string
	cell        func(column int) (value, difference string)
}

// rows reads the study anew, since a worst case may arrive, or the baseline change, after the screen has opened.
func (c *screen) rows() []row {
	return slices.Concat(c.objectiveRows(), c.section("Worst case", c.worstRows()), c.section("Found with", slices.Concat(c.readingRows(), c.pinRows(), c.limitRows())),
		c.section(c.Scale.Heading(models.Leader), c.variableRows(models.Leader)), c.section(c.Scale.Heading(models.Follower), c.variableRows(models.Follower)))
}

func (c *screen) section(heading string, rows []row) []row {
	if len(rows) == 0 {
		return nil
	}
	return append([]row{{label: c.Theme.Strong.Render(heading)}}, rows...)
}

func (c *screen) solutions() []engine.Solution {
	solutions := make([]engine.Solution, len(c.entries))
	for i := range solutions {
		solutions[i] = c.entry(i).Solution
	}
	return solutions
}

// objectiveRows ticks the best value of each objective, unless all are the same. A second line has the unit and the percentages.
func (c *screen) objectiveRows() []row {
	t, solutions := c.Theme, c.solutions()
	var rows []row
	for j, objective := range c.Model().Objectives {
		values := make([]float64, len(solutions))
		for i, s := range solutions {
			values[i] = s.Objectives[j]
		}
		best, worst, base := slices.Max(values), slices.Min(values), values[0]
		if c.Scale.Sign(j) < 0 {
			best, worst = worst, best
		}
		rows = append(rows, row{c.ObjectiveLabel(j), "", func(i int) (string, string) {
			text := c.Scale.Number(j, values[i], values...)
			if c.Scale.Better(j, best, worst) && !c.Scale.Better(j, best, values[i]) {
				text = t.Good.Render("✓ " + text)
			}
			return text, c.Change(j, base, values[i], words.Signed(c.Scale.Difference(j, base, values[i])))
		}}, row{"", objective.Unit, func(i int) (string, string) {
			return "", c.Change(j, base, values[i], screens.PercentChange(base, c.Scale.Difference(j, base, values[i])))
		}})
	}
	return rows
}

// worstRows has a row for each objective that is at risk in some solution.
func (c *screen) worstRows() []row {
	t, solutions := c.Theme, c.solutions()
	var rows []row
	for j := range c.Scale.Objectives() {
		if !slices.ContainsFunc(solutions, func(s engine.Solution) bool { return c.Scale.AtRisk(j, s) }) {
			continue
		}
		rows = append(rows, row{c.ObjectiveLabel(j), "", func(i int) (string, string) {
			switch s := solutions[i]; {
			case s.WorstCase == nil:
				return t.Faint.Render("not known"), ""
			case c.Scale.AtRisk(j, s):
				return t.Warning.Render(c.Scale.WorstNumber(j, s)), ""
			default:
				return t.Faint.Render("the same"), ""
			}
		}})
	}
	return rows
}

// readingRows has a row for the reading, unless every solution is optimistic.
func (c *screen) readingRows() []row {
	for i := range c.entries {
		if c.entry(i).Pessimistic {
			return []row{{"reading", "", func(i int) (string, string) { return report.Reading(c.entry(i).Pessimistic), "" }}}
		}
	}
	return nil
}

// pinRows has a row for each variable that was pinned for some solution.
func (c *screen) pinRows() []row {
	var pinned []int
	for i := range c.entries {
		for _, pin := range c.entry(i).Pins {
			pinned = append(pinned, pin.Variable)
		}
	}
	slices.Sort(pinned)
	var rows []row
	for _, v := range slices.Compact(pinned) {
		rows = append(rows, row{c.Theme.Faint.Render("pin ") + c.Model().Variables[v].Name, "", func(i int) (string, string) {
			value, set := session.PinOf(c.entry(i).Pins, v)
			return widgets.HintIf(set, c.Theme.Accent.Render(report.Setting(value))), ""
		}})
	}
	return rows
}

// limitRows has a row for each objective that had a limit for some solution.
func (c *screen) limitRows() []row {
	var rows []row
	for j := range c.Scale.Objectives() {
		texts, relation := make([]string, len(c.entries)), "≤ "
		if c.Scale.Sign(j) > 0 {
			relation = "≥ "
		}
		for i := range texts {
			within := c.Choices()
			_, within.Limits = c.FoundUnder(c.entry(i))
			if value, set := within.Limit(j); set {
				texts[i] = c.Theme.Accent.Render(c.Theme.Spell(relation) + report.Number(value))
			}
		}
		if slices.Max(texts) != "" {
			rows = append(rows, row{c.Theme.Faint.Render("limit ") + c.Scale.Name(j), "", func(i int) (string, string) { return texts[i], "" }})
		}
	}
	return rows
}

func (c *screen) rankVariables() map[models.Player][]int {
	return map[models.Player][]int{
		models.Leader:   words.Ranked(c.Model(), models.Leader, c.solutions()...),
		models.Follower: words.Ranked(c.Model(), models.Follower, c.solutions()...),
	}
}

func (c *screen) variableRows(owner models.Player) []row {
	m := c.Model()
	var rows []row
	if owner == models.Follower && m.Follower != nil {
		rows = append(rows, c.numberRow(screens.FollowerLabel(m.Follower, c.Theme), m.Follower.Unit, false, m.Follower.Value))
	}
	for _, v := range c.variables[owner] {
		rows = append(rows, c.numberRow(m.Variables[v].Name, m.Variables[v].Unit, owner == models.Leader, func(values []float64) float64 { return values[v] }))
	}
	return rows
}

// numberRow is faint where all solutions agree.
func (c *screen) numberRow(label, unit string, isDecision bool, of func(variables []float64) float64) row {
	return row{label, unit, func(i int) (string, string) {
		solutions := c.solutions()
		value, pessimistic := of(solutions[i].Variables), isDecision && c.entry(i).Pessimistic
		other := slices.IndexFunc(solutions, func(s engine.Solution) bool { return words.Shift(value, of(s.Variables)) != 0 })
		if other < 0 {
			return c.Theme.Faint.Render(words.DecisionText(value, value, pessimistic)), ""
		}
		return words.DecisionText(value, of(solutions[other].Variables), pessimistic), c.Theme.Faint.Render(words.Signed(words.Shift(of(solutions[0].Variables), value)))
	}}
}
