package report

import (
	"slices"

	"paretowalk/engine"
)

type payoff struct {
	table engine.Payoff
	err   error
}

func (c payoff) compose(p *page) error {
	rows := c.table.Rows
	p.open = standings(p.model, c.table, c.err)
	if len(rows) == 0 {
		return c.err
	}
	p.title("Payoff table")
	p.variables(p.payoffTable(c.table), rows)
	return c.err
}

// payoffTable adds the table with how to read it, and returns the names of its rows.
func (p *page) payoffTable(table engine.Payoff) []string {
	var heads []string
	for i := range table.Rows {
		heads = append(heads, "best "+p.model.Objectives[i].Name)
	}
	labels, points := slices.Clone(heads), objectivesOf(table.Rows)
	k := len(p.model.Objectives)
	if table.Ideal != nil && k > 1 {
		labels, points = append(labels, "ideal", worstLabel(k)), append(points, table.Ideal, table.Worst)
	}
	p.table(append([]column{textColumn("", labels...)}, p.objectiveColumns(points)...)...)
	switch {
	case k == 2:
		p.sayf("Each row makes one objective as good as it can be, and shows what that leaves for the other.")
	case k > 2:
		p.sayf("Each row makes one objective as good as it can be, and shows what that leaves for the others. " +
			"The worst values come from these rows; other Pareto optimal solutions may be worse.")
	}
	return heads
}

func worstLabel(objectives int) string {
	if objectives > 2 {
		return "worst (estimate)"
	}
	return "worst"
}

func (c payoff) json(j *jsonWriter) error {
	j.solutions("rows", c.table.Rows)
	if c.table.Ideal != nil {
		j.member("ideal")
		j.numbers(c.table.Ideal)
		j.member("worst")
		j.numbers(c.table.Worst)
	}
	if open := standings(j.model, c.table, c.err); open != nil {
		_ = j.list("bestRows", func() error {
			for i, s := range open {
				j.item(i)
				j.openSolution(s.Solution)
				j.raw(`,"gap":`)
				j.buf = appendValue(j.buf, s.gap)
				j.raw("}")
			}
			return nil
		})
	}
	return c.err
}

func (c payoff) csv(w *csvWriter) error {
	w.header(false, "best")
	for i, row := range c.table.Rows {
		w.row(row, w.model.Objectives[i].Name)
	}
	return c.err
}
