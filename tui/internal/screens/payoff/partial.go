package payoff

import (
	"math"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/models"
	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// keysWithoutTable offer what a stopped table knows, and say why there is no exploring yet.
func (p *Screen) keysWithoutTable() []widgets.Binding {
	keys := []widgets.Binding{
		p.Digits("decision", "that row's decision", func(j int) { p.opened = j }),
		widgets.On("r", "reference", p.AskReference).Explained("the closest solution found").Timed(widgets.Prompting),
		p.TryKey("what if", screens.AnyName),
	}
	for i, b := range keys {
		keys[i].Do = func(key tea.KeyMsg) {
			if p.Known.Best() == nil {
				p.Warn("No solution has been found yet.")
				return
			}
			p.opened = -1
			b.Do(key)
		}
	}
	return append(keys, widgets.Binding{Keys: []string{"f", "l", "n"}, Timing: widgets.InTurn, Do: func(tea.KeyMsg) {
		p.Warn("That needs each objective's range, and so the whole table. Press enter to go on, or P to pin variables and shorten the search.")
	}})
}

// asked names the answer to the last r or w, and says what is not known of it.
func (p *Screen) asked() (label, caveat string) {
	if p.Known.Tried {
		return "your decision", "another may beat it"
	}
	return "closest found", "unproved"
}

// knownTable has the best solution found for each objective, and how far that is proved.
func (p *Screen) knownTable(width int) []string {
	t, k := p.Theme, p.Scale.Objectives()
	rows := [][]string{make([]string, k+2)}
	add := func(label string, solution *engine.Solution, verdict string) {
		row := make([]string, k+2)
		row[0], row[k+1] = label, verdict
		if solution != nil {
			for i, value := range solution.Objectives {
				row[1+i] = p.Scale.Number(i, value)
			}
		}
		rows = append(rows, row)
	}
	for j, known := range p.Known.Rows {
		rows[0][1+j] = t.Strong.Render(words.Abridge(p.Scale.Name(j), words.LongestName))
		verdict := t.Warning.Render("unproved")
		switch {
		case known.Proved:
			verdict = t.Good.Render("proved")
		case !math.IsInf(known.Bound, 0):
			verdict = t.Warning.Render("unproved; none beats " + report.Number(known.Bound))
		}
		add(t.Accent.Render(strconv.Itoa(j+1))+" best "+p.Scale.Name(j), known.Best, verdict)
	}
	if label, caveat := p.asked(); p.Known.Asked != nil {
		add("  "+label, p.Known.Asked, t.Warning.Render(caveat))
	}
	columns := widgets.Transposed(rows, 1)
	columns[0], columns[k+1].Right = columns[0].AtMost(width/3), false
	return widgets.Table(columns...)
}

// knownDecision lists the leader's nonzero variables in the row that is open, or else in the last row.
func (p *Screen) knownDecision(width int) []string {
	best, title, m := p.Known.Asked, "Decision of the last row", p.Model()
	if p.opened >= 0 && p.Known.Rows != nil {
		best, title = p.Known.Rows[p.opened].Best, "Decision of row "+strconv.Itoa(p.opened+1)
	}
	if best == nil {
		return nil
	}
	rows := [][]string{{p.Theme.Strong.Render(title), ""}}
	for _, i := range words.Ranked(m, models.Leader, *best) {
		if words.Tidy(best.Variables[i]) != 0 {
			rows = append(rows, []string{m.Variables[i].Name, words.DecisionText(best.Variables[i], best.Variables[i], p.Pessimistic())})
		}
	}
	columns := widgets.Transposed(rows, 1)
	return append(widgets.Table(columns[0].AtMost(width/2), columns[1]), p.Theme.Faint.Render("Variables that are not listed are 0."))
}
