package explore

import (
	"fmt"
	"slices"

	"paretowalk/engine/report"
	"paretowalk/models"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// sideWidth gives the side pane two fifths of a width, or up to half if its names need that, or in a wide window its units.
func (e *Screen) sideWidth(width int) int {
	const numbers, usual, widest, roomy = 2 * (9 + widgets.ColumnGap), 54, 64, 120
	longest, unit := 0, 0
	for _, v := range e.Model().Variables {
		longest = max(longest, widgets.WidthOf(v.Name))
		unit = max(unit, widgets.WidthOf(v.Unit))
	}
	if f := e.Model().Follower; f != nil {
		longest = max(longest, widgets.WidthOf("min "+f.Name))
		unit = max(unit, widgets.WidthOf(f.Unit))
	}
	if width >= roomy {
		longest += unit
	}
	return min(max(min(width*2/5, usual), longest+numbers, 26), width/2-2, widest)
}

// sidePane shows the decision and the response behind the current solution.
func (e *Screen) sidePane(width, height int) []string {
	t, bilevel := e.Theme, e.Model().Follower != nil
	var lines []string
	if text, _ := e.Study.Note(e.Study.Position()); text != "" {
		lines = append(lines, t.Good.Render(widgets.Cut(report.Printable(text), width)))
	}
	leader, follower := e.RankedVariables(models.Leader), e.RankedVariables(models.Follower)
	room := height - len(lines) - 1
	if bilevel {
		room -= 2
	}
	// Each player is sure of half the room for what is worth a line. The leader's zeros, being decisions, get what is left.
	followerNeeds := e.linesFor(follower)
	forLeader := max(0, min(e.linesFor(leader), max(room-followerNeeds, (room+1)/2)))
	forFollower := max(0, min(followerNeeds, room-forLeader))
	if len(leader)+forFollower <= room {
		forLeader = len(leader)
	}

	rows := slices.Concat(e.variableRows(leader, forLeader), e.variableRows(follower, forFollower))
	if bilevel {
		rows = append(rows, append(e.FollowerCells(), e.Model().Follower.Unit))
	}
	body := numberTable(rows, width, t)
	lines = slices.Concat(lines, []string{t.Strong.Render(e.Scale.Heading(models.Leader))}, body[:forLeader])
	if !bilevel {
		return lines
	}
	if room > forLeader+forFollower {
		lines = append(lines, "")
	}
	lines = append(lines, t.Strong.Render(e.Scale.Heading(models.Follower))+"  "+e.responseLabel())
	return append(lines, body[forLeader:]...)
}

// linesFor counts those of some ranked variables that are worth a line, and one more for all the rest.
func (e *Screen) linesFor(ranked []int) int {
	idle := slices.IndexFunc(ranked, e.isIdle)
	if idle < 0 {
		return len(ranked)
	}
	return idle + 1
}

// isIdle reports whether a variable is zero, and was so before the last move.
func (e *Screen) isIdle(i int) bool {
	now := e.Current()
	return words.Tidy(now.Variables[i]) == 0 && words.Shift(session.Before(e.Study, now).Variables[i], now.Variables[i]) == 0
}

func (e *Screen) responseLabel() string {
	now := e.Current()
	differs := false // a pessimistic solution's response may give more than is guaranteed
	for j, objective := range e.Model().Objectives {
		differs = differs || now.Pessimistic && words.Shift(now.Objectives[j], objective.Value(now.Variables)) != 0
	}
	if differs || e.Scale.Risks(now.Solution) != nil {
		return e.Theme.Warning.Render("one of its best")
	}
	return e.Theme.Good.Render(e.Theme.Spell("✓ its best"))
}

// variableRows returns exactly n rows; the last counts the variables that are left out.
func (e *Screen) variableRows(variables []int, n int) [][]string {
	var rows [][]string
	for at, i := range variables[:n] {
		left := len(variables) - at
		switch {
		case at < n-1 || left == 1:
			rows = append(rows, append(e.VariableCells(i), e.Model().Variables[i].Unit))
		case e.isIdle(i):
			rows = append(rows, []string{e.Theme.Faint.Render(fmt.Sprintf("%d at 0", left))})
		default:
			rows = append(rows, []string{e.Theme.Faint.Render(fmt.Sprintf("%d more: press d", left))})
		}
	}
	return rows
}

// numberTable lays out rows of a name, a value, a change and a unit; a row of one cell stands as
// it is. The units give way to the names, and then the changes.
func numberTable(rows [][]string, width int, t *widgets.Theme) []string {
	const leastName = 11
	full := slices.DeleteFunc(slices.Clone(rows), func(row []string) bool { return len(row) == 1 })
	var laid []string
	if len(full) > 0 {
		for _, row := range full {
			row[3] = t.Faint.Render(report.Printable(row[3]))
		}
		columns := widgets.Transposed(full, 1)
		columns[1].Width, columns[2].Width = max(columns[1].Width, 8), max(columns[2].Width, 8)
		columns[3].Right = false
		if columns[3].Width == 0 || widgets.TableWidth(columns...) > width {
			columns = columns[:3]
		} else {
			columns[2], columns[3] = columns[3], columns[2]
		}
		if min(columns[0].Width, leastName)+widgets.ColumnGap+widgets.TableWidth(columns[1:]...) > width {
			columns = columns[:2]
		}
		columns[0] = widgets.NewColumn(columns[0].Cells, leastName, false).AtMost(width - widgets.ColumnGap - widgets.TableWidth(columns[1:]...))
		laid = widgets.Table(columns...)
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = row[0]
		if len(row) > 1 {
			lines[i], laid = laid[0], laid[1:]
		}
	}
	return lines
}
