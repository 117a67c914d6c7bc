package payoff

import (
	"math"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine/report"
	"paretowalk/models"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// keysWithoutTable open the rows of a stopped table, and say why there is no exploring yet.
func (p *Screen) keysWithoutTable() []widgets.Binding {
	return []widgets.Binding{
		p.Digits("decision", "that row's decision", func(j int) {
			if p.Known == nil || p.Known[j].Best == nil {
				p.Warn("No solution has been found yet.")
				return
			}
			p.opened = j
		}),
		{Keys: []string{"r", "w", "f", "l", "n"}, Timing: widgets.InTurn, Do: func(tea.KeyMsg) {
			p.Warn("That needs each objective's range, and so the whole table. Press enter to go on, or P to pin variables and shorten the search.")
		}},
	}
}

// knownTable has the best solution found for each objective, and how far that is proved.
func (p *Screen) knownTable(width int) []string {
	t, k := p.Theme, p.Scale.Objectives()
	rows := [][]string{make([]string, k+2)}
	for j, known := range p.Known {
		rows[0][1+j] = t.Strong.Render(words.Abridge(p.Scale.Name(j), words.LongestName))
		row := make([]string, k+2)
		row[0] = t.Accent.Render(strconv.Itoa(j+1)) + " best " + p.Scale.Name(j)
		if known.Best != nil {
			for i, value := range known.Best.Objectives {
				row[1+i] = p.Scale.Number(i, value)
			}
		}
		switch {
		case known.Proved:
			row[k+1] = t.Good.Render("proved")
		case math.IsInf(known.Bound, 0):
			row[k+1] = t.Warning.Render("unproved")
		default:
			row[k+1] = t.Warning.Render("unproved; none beats " + report.Number(known.Bound))
		}
		rows = append(rows, row)
	}
	columns := widgets.Transposed(rows, 1)
	columns[0], columns[k+1].Right = columns[0].AtMost(width/3), false
	return widgets.Table(columns...)
}

// knownDecision lists the leader's nonzero variables in the row that is open.
func (p *Screen) knownDecision(width int) []string {
	if p.opened < 0 || p.Known == nil || p.Known[p.opened].Best == nil {
		return nil
	}
	best, m := p.Known[p.opened].Best, p.Model()
	rows := [][]string{{p.Theme.Strong.Render("Decision of row " + strconv.Itoa(p.opened+1)), ""}}
	for _, i := range words.Ranked(m, models.Leader, *best) {
		if words.Tidy(best.Variables[i]) != 0 {
			rows = append(rows, []string{m.Variables[i].Name, report.Number(best.Variables[i])})
		}
	}
	columns := widgets.Transposed(rows, 1)
	return append(widgets.Table(columns[0].AtMost(width/2), columns[1]), p.Theme.Faint.Render("Variables that are not listed are 0."))
}
