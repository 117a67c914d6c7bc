package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
)

// compared returns the entries that a briefing compares: its subject, the baseline, and the bookmarks.
func (a author) compared() []int {
	entries := []int{a.at}
	for _, i := range append([]int{a.Record.Baseline()}, a.Record.Kept()...) {
		if i != study.None && !slices.Contains(entries, i) {
			entries = append(entries, i)
		}
	}
	return entries
}

// alternatives compares the entries with the baseline, or else with the subject. A study
// without bookmarks has the rows of its payoff table in their place.
func (a author) alternatives() section {
	s := section{Title: "Alternatives", Table: grid{Heads: []cell{{Text: "solution"}}}}
	for _, o := range a.model.Objectives {
		s.Table.Heads = append(s.Table.Heads, cell{Text: o.Name, Details: nonEmpty(o.Unit), Numeric: true})
	}
	base, baseName := a.at, "the "+a.subjectName()
	if a.baseline != nil {
		base, baseName = a.Record.Baseline(), "the baseline"
	}
	add := func(name cell, solution engine.Solution, entry int) {
		if entry != a.at {
			pessimistic := entry == study.None && a.subject.Pessimistic || entry != study.None && a.Record.History()[entry].Pessimistic
			name.Details = append(a.otherDecision(solution, pessimistic), name.Details...)
		}
		s.Table.Rows = append(s.Table.Rows, gridRow{Cells: append([]cell{name}, a.outcome(solution, base, entry == base)...), Subject: entry == a.at})
	}
	entries := a.compared()
	for _, i := range entries {
		add(a.entryCell(i), a.Record.History()[i].Solution, i)
	}
	if better := a.subject.Better; better != nil {
		add(cell{Text: "A solution that beats " + entryNumber(a.at)}, *better, study.None)
	}
	if table, known := a.Record.Payoff(); known && a.Record.Scope().Pessimistic == a.subject.Pessimistic && len(entries) == 1 && len(table.Rows) > 1 {
		for i, row := range table.Rows {
			add(cell{Text: "Best in " + a.model.Objectives[i].Name, Details: nonEmpty(conditions(a.model, a.Record.Settings().Pins, nil))}, row, study.None)
		}
	}
	if len(s.Table.Rows) == 1 {
		return section{Title: s.Title, Text: []string{"The study has no bookmarks to compare."}}
	}
	s.Text = []string{"Changes are from " + baseName + ". Each alternative lists where its decision differs from the " + a.subjectName() + "."}
	return s
}

// outcome returns a cell for each objective of a solution, with its change from the entry base.
func (a author) outcome(s engine.Solution, base int, isBase bool) (cells []cell) {
	from, worst := a.Record.History()[base].Objectives, worstColumn(s, "").cells
	for i, o := range a.model.Objectives {
		c := cell{Text: grouped(Numbers([]float64{s.Objectives[i], from[i]})[0]), Numeric: true}
		if !isBase {
			c.Change = judged(o.Sense, from[i], s.Objectives[i])
		}
		if worst[i] != "" {
			c.Details = []string{"worst case " + grouped(worst[i])}
		}
		cells = append(cells, c)
	}
	return cells
}

// entryCell names an entry, with all that sets it apart from a Pareto optimal solution of the whole model.
func (a author) entryCell(i int) cell {
	e := a.Record.History()[i]
	note, _ := a.Record.Note(i)
	var remarks []string
	switch {
	case e.Origin != nil:
		remarks = append(remarks, "before the model was edited: "+outcomeIn(e.Origin.Record, e.Origin.Entry))
	case e.Move.Kind == study.Tried:
		remarks = append(remarks, move(a.model, e))
	case e.Move.Kind == study.Unproved:
		remarks = append(remarks, "not proved")
	}
	if e.Pessimistic != a.subject.Pessimistic {
		remarks = append(remarks, "in the "+Reading(e.Pessimistic)+" reading")
	}
	if e.Better != nil {
		remarks = append(remarks, "not Pareto optimal")
	}
	if terms := entryConditions(a.model, e); terms != "" {
		remarks = append(remarks, "found with "+terms)
	}
	return cell{Text: joinSome(" ", entryNumber(i), note), Aside: role(a.Record, i), Details: nonEmpty(strings.Join(remarks, "; "))}
}

func outcomeIn(r *study.Record, entry int) string {
	var parts []string
	for i, v := range r.History()[entry].Objectives {
		parts = append(parts, r.Model().Objectives[i].Name+" "+grouped(Number(v)))
	}
	return strings.Join(parts, ", ")
}

// otherDecision names the first few variables of the leader in which a solution differs from the subject.
func (a author) otherDecision(s engine.Solution, pessimistic bool) []string {
	const most = 4
	var parts []string
	for _, j := range leaderVariables(a.model) {
		if differ(s.Variables[j], a.subject.Variables[j], valueNoise) {
			value := decisionNumbers([]float64{s.Variables[j], a.subject.Variables[j]}, pessimistic)[0]
			parts = append(parts, a.model.Variables[j].Name+" = "+grouped(value))
		}
	}
	if len(parts) > most {
		parts = append(parts[:most-1], fmt.Sprintf("and %d more", len(parts)-most+1))
	}
	return []string{cmp.Or(strings.Join(parts, ", "), "the same decision")}
}

// difference writes to − from with its sign, and also in percent of |from| unless that is 0.
func difference(from, to float64) string {
	if !differ(from, to, valueNoise) {
		return "no change"
	}
	sign, size := "+", math.Abs(to-from)
	if to < from {
		sign = "−"
	}
	text := sign + grouped(Round(size, 4))
	if differ(from, 0, valueNoise*max(size, 1)) {
		text += " (" + sign + grouped(Round(100*size/math.Abs(from), 3)) + "%)"
	}
	return text
}

// judged is the difference in an objective, with whether it is for the better.
func judged(sense models.Sense, from, to float64) change {
	c := change{Text: difference(from, to)}
	switch {
	case !differ(from, to, valueNoise):
	case sense.Sign()*(to-from) > 0:
		c.Verdict = "better"
	default:
		c.Verdict = "worse"
	}
	return c
}

// grouped puts a comma between the thousands of a written number.
func grouped(number string) string {
	unsigned := strings.TrimPrefix(number, "-")
	start, digits := len(number)-len(unsigned), len(unsigned)-len(strings.TrimLeft(unsigned, "0123456789"))
	for at := digits - 3; at > 0; at -= 3 {
		number = number[:start+at] + "," + number[start+at:]
	}
	return number
}

func nonEmpty(text string) []string {
	if text == "" {
		return nil
	}
	return []string{text}
}
