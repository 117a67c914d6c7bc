package report

import (
	"slices"
	"strconv"

	"paretowalk/engine"
	"paretowalk/engine/study"
)

const (
	solutionTitle  = "Solution"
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
	case c.title == solutionTitle:
		c.composeOne(p, c.indices[0])
	default:
		c.composeList(p)
	}
	return nil
}

func (c entries) composeOne(p *page, i int) {
	entry := c.record.History()[i]
	p.sayf("Solution %d of the study: %s.", i+1, joinSome("; ", role(c.record, i), move(p.model, entry), entryConditions(p.model, entry)))
	if note, _ := c.record.Note(i); note != "" {
		p.sayf("Note: %s", note)
	}
	p.solution(entry.Solution)
}

func (c entries) composeList(p *page) {
	numbers, moves, notes := column{head: "#", numeric: true}, textColumn("reached by"), textColumn("note")
	terms, readings := textColumn("pins and limits"), c.readings()
	p.pessimistic = !readings.empty()
	var solutions []engine.Solution
	for _, i := range c.indices {
		entry := c.record.History()[i]
		note, marked := c.record.Note(i)
		if marked && note == "" && c.title == historyTitle {
			note = "bookmarked"
		}
		solutions = append(solutions, entry.Solution)
		numbers.cells = append(numbers.cells, strconv.Itoa(i+1))
		moves.cells, notes.cells = append(moves.cells, move(p.model, entry)), append(notes.cells, joinSome(": ", role(c.record, i), note))
		terms.cells = append(terms.cells, entryConditions(p.model, entry))
	}
	worst := make([]column, len(p.model.Objectives))
	for _, s := range solutions {
		for i, cell := range worstColumn(s, "").cells {
			worst[i] = column{head: "worst case " + p.model.Objectives[i].Name, numeric: true, cells: append(worst[i].cells, cell)}
		}
	}
	p.table(slices.Concat([]column{numbers}, p.objectiveColumns(objectivesOf(solutions)), worst, []column{readings, moves, terms, notes})...)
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

// readings names each entry's reading, unless all are optimistic.
func (c entries) readings() column {
	readings, history := textColumn("reading"), c.record.History()
	if slices.ContainsFunc(c.indices, func(i int) bool { return history[i].Pessimistic }) {
		for _, i := range c.indices {
			readings.cells = append(readings.cells, Reading(history[i].Pessimistic))
		}
	}
	return readings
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
			writeConditions(j, entry)
			j.raw(`,"final":` + strconv.FormatBool(i == c.record.Final()) + `,"baseline":` + strconv.FormatBool(i == c.record.Baseline()))
			j.raw(`,"bookmarked":` + strconv.FormatBool(marked) + `,"note":`)
			j.string(note)
			j.reading(entry.Pessimistic)
			j.raw("}")
			j.proceed()
		}
		return nil
	})
}

// writeConditions adds an entry's pins and limits, each as an object from names to values.
func writeConditions(j *jsonWriter, entry study.Entry) {
	member := func(k int, name string, value float64) {
		if k > 0 {
			j.raw(",")
		}
		j.string(name)
		j.raw(":" + string(appendExact(nil, value)))
	}
	j.raw(`,"pins":{`)
	for k, pin := range entry.Pins {
		member(k, j.model.Variables[pin.Variable].Name, pin.Value)
	}
	j.raw(`},"limits":{`)
	for k, limit := range heededLimits(entry) {
		member(k, j.model.Objectives[limit.Objective].Name, limit.Value)
	}
	j.raw("}")
}

// csv has a column for pins and limits, one for the final choice and the baseline, and one for the reading, only if some entry needs it.
func (c entries) csv(w *csvWriter) error {
	w.worstCases = slices.ContainsFunc(c.indices, func(i int) bool { return c.record.History()[i].WorstCase != nil })
	terms, roles := textColumn("pins and limits"), textColumn("role")
	for _, i := range c.indices {
		terms.cells, roles.cells = append(terms.cells, entryConditions(w.model, c.record.History()[i])), append(roles.cells, role(c.record, i))
	}
	optional, heads := slices.DeleteFunc([]column{terms, roles, c.readings()}, column.empty), []string{"solution", "reached by", "bookmarked", "note"}
	for _, extra := range optional {
		heads = append(heads, extra.head)
	}
	w.header(true, heads...)
	for k, i := range c.indices {
		entry := c.record.History()[i]
		note, marked := c.record.Note(i)
		cells := []string{strconv.Itoa(i + 1), move(w.model, entry), strconv.FormatBool(marked), note}
		for _, extra := range optional {
			cells = append(cells, extra.cells[k])
		}
		w.row(entry.Solution, cells...)
	}
	return nil
}
