package report

import (
	"slices"
	"strconv"
	"strings"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
)

const (
	chosenTitle    = "Chosen solution"
	bookmarksTitle = "Bookmarks"
	historyTitle   = "History"
)

// entries are some solutions of a study, by their index in its history.
type entries struct {
	record  *study.Record
	title   string
	indices []int
}

func (c entries) compose(p *page) error {
	p.title(c.title)
	switch {
	case len(c.indices) == 0:
		p.sayf("There is no solution here yet.")
	case c.title == chosenTitle:
		c.composeChosen(p, c.indices[0])
	default:
		c.composeList(p)
	}
	if table, known := c.record.Payoff(); known {
		p.section("Payoff table")
		p.payoffTable(table)
	}
	p.settings(c.record.Settings())
	return nil
}

func (c entries) composeChosen(p *page, i int) {
	entry := c.record.History()[i]
	p.sayf("Solution %d of the study: %s.", i+1, move(p.model, entry))
	if note, _ := c.record.Note(i); note != "" {
		p.sayf("Note: %s", note)
	}
	p.solution(entry.Solution)
}

func (c entries) composeList(p *page) {
	numbers, moves, notes := column{head: "#", numeric: true}, textColumn("reached by"), textColumn("note")
	var solutions []engine.Solution
	for _, i := range c.indices {
		entry := c.record.History()[i]
		note, marked := c.record.Note(i)
		if marked && note == "" && c.title == historyTitle {
			note = "bookmarked"
		}
		solutions = append(solutions, entry.Solution)
		numbers.cells = append(numbers.cells, strconv.Itoa(i+1))
		moves.cells, notes.cells = append(moves.cells, move(p.model, entry)), append(notes.cells, note)
	}
	worst := make([]column, len(p.model.Objectives))
	for _, s := range solutions {
		for i, cell := range worstColumn(s, "").cells {
			worst[i] = column{head: p.model.Objectives[i].Name + " at worst", numeric: true, cells: append(worst[i].cells, cell)}
		}
	}
	p.table(slices.Concat([]column{numbers}, p.objectiveColumns(objectivesOf(solutions)), worst, []column{moves, notes})...)
	p.ties(solutions...)
	if c.title == bookmarksTitle {
		p.section("Variables")
		var heads []string
		for _, number := range numbers.cells {
			heads = append(heads, "solution "+number)
		}
		p.variables(heads, solutions)
	}
}

// settings adds the weights and limits, where they are not the defaults.
func (p *page) settings(s study.Settings) {
	var parts []string
	if s.Preferences.Normalize {
		parts = append(parts, "weights normalized by the ranges in the payoff table")
	}
	for _, limit := range s.Preferences.Limits {
		o, relation := p.model.Objectives[limit.Objective], " at least "
		if o.Sense == models.Minimize {
			relation = " at most "
		}
		parts = append(parts, o.Name+relation+Number(limit.Value))
	}
	for _, pin := range s.Pins {
		parts = append(parts, p.model.Variables[pin.Variable].Name+" pinned at "+Number(pin.Value))
	}
	if len(parts) > 0 {
		p.sayf("Settings at the time of export: %s.", strings.Join(parts, "; "))
	}
}

// move says how an entry was reached.
func move(m *models.Model, e study.Entry) string {
	if e.Move.Kind != study.Stepped {
		return e.Move.Kind.String()
	}
	text := "step in " + m.Objectives[e.Move.Objective].Name
	if e.CrossedGap {
		text += ", across a gap"
	}
	return text
}

func (c entries) json(j *jsonWriter) error {
	return j.list("solutions", func() error {
		for k, i := range c.indices {
			entry := c.record.History()[i]
			note, marked := c.record.Note(i)
			j.item(k)
			j.openSolution(entry.Solution)
			j.arrival(entry.Solution)
			j.follower(entry.Solution)
			j.worstCase(entry.Solution)
			j.raw(`,"number":` + strconv.Itoa(i+1) + `,"move":"` + entry.Move.Kind.String() + `"`)
			if entry.Move.Kind == study.Stepped {
				j.raw(`,"improve":`)
				j.string(j.model.Objectives[entry.Move.Objective].Name)
			}
			j.raw(`,"bookmarked":` + strconv.FormatBool(marked) + `,"note":`)
			j.string(note)
			j.raw("}")
			j.proceed()
		}
		return nil
	})
}

func (c entries) csv(w *csvWriter) error {
	w.worstCases = slices.ContainsFunc(c.indices, func(i int) bool { return c.record.History()[i].WorstCase != nil })
	w.header(true, "solution", "reached by", "bookmarked", "note")
	for _, i := range c.indices {
		entry := c.record.History()[i]
		note, marked := c.record.Note(i)
		w.row(entry.Solution, strconv.Itoa(i+1), move(w.model, entry), strconv.FormatBool(marked), note)
	}
	return nil
}
