package explore

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"paretowalk/engine/report"
	"paretowalk/models"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// sideWidth gives the side pane two fifths of a width, or up to half if its names need that.
func (e *Screen) sideWidth(width int) int {
	const numbers, widest = 2 * (9 + widgets.ColumnGap), 54
	longest := 0
	for _, v := range e.Model().Variables {
		longest = max(longest, widgets.WidthOf(v.Name))
	}
	if f := e.Model().Follower; f != nil {
		longest = max(longest, widgets.WidthOf("min "+f.Name))
	}
	return min(max(width*2/5, longest+numbers, 26), width/2-2, widest)
}

// sidePane shows the decisions behind the current solution and, in the room that they
// leave, the solutions before it.
func (e *Screen) sidePane(width, height int) []string {
	t := e.Theme
	var note, reply []string
	if text, _ := e.Study.Note(e.Study.Position()); text != "" {
		note = []string{t.Good.Render(widgets.Cut(report.Printable(text), width))}
	}
	leader, follower := e.RankedVariables(models.Leader), e.RankedVariables(models.Follower)
	room := height - len(note) - 1
	if e.Model().Follower != nil {
		spare := room - 3 - len(leader) - len(follower)
		reply = e.HeldBy(width, max(1+height/12, min(spare, 3)))
		room -= 2 + len(reply)
	}
	// The leader's variables are the decision, so the follower's and the history give way to them.
	forLeader := min(len(leader), room-min(len(follower), 1))
	if height >= 24 {
		room = max(room-6, forLeader+min(len(follower), 1))
	}
	forFollower := min(len(follower), room-forLeader)

	rows := slices.Concat(e.variableRows(leader, forLeader), e.variableRows(follower, forFollower))
	if e.Model().Follower != nil {
		rows = append(rows, e.FollowerCells())
	}
	body, split := numberTable(rows, width), max(0, forLeader)
	lines := slices.Concat(note, []string{t.Strong.Render(e.Scale.Heading(models.Leader))}, body[:split])
	if e.Model().Follower != nil {
		if room > len(leader)+len(follower) {
			lines = append(lines, "")
		}
		lines = append(lines, t.Strong.Render(e.Scale.Heading(models.Follower))+"  "+e.replyLabel())
		lines = append(lines, body[split:]...)
		for _, line := range reply {
			lines = append(lines, t.Faint.Render(line))
		}
	}
	return append(lines, e.recent(width, height-len(lines))...)
}

func (e *Screen) replyLabel() string {
	if e.Scale.Risks(e.Current().Solution) != nil {
		return e.Theme.Warning.Render("a best reply of many")
	}
	return e.Theme.Good.Render(e.Theme.Spell("✓ its best reply"))
}

// variableRows returns exactly n rows; the last counts the variables that are left out.
func (e *Screen) variableRows(variables []int, n int) [][]string {
	var rows [][]string
	for i := range n {
		if left := len(variables) - i; i == n-1 && left > 1 {
			return append(rows, []string{e.Theme.Faint.Render(fmt.Sprintf("%d more: press d", left))})
		}
		rows = append(rows, e.VariableCells(variables[i]))
	}
	return rows
}

// numberTable lays out rows of a name, a value and a change; a row of one cell stands as
// it is. The changes give way to the names.
func numberTable(rows [][]string, width int) []string {
	const leastName = 11
	full := slices.DeleteFunc(slices.Clone(rows), func(row []string) bool { return len(row) == 1 })
	var laid []string
	if len(full) > 0 {
		columns := widgets.Transposed(full, 1)
		columns[1].Width, columns[2].Width = max(columns[1].Width, 8), max(columns[2].Width, 8)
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

// recent lists the solutions that led to the current one, the latest first.
func (e *Screen) recent(width, height int) []string {
	history := e.Study.History()
	var entries []int
	for at := e.Current().From; at >= 0 && len(entries) < height-2; at = history[at].From {
		entries = append(entries, at)
	}
	if len(entries) == 0 {
		return nil
	}
	numbers, moves := make([]string, len(entries)), make([]string, len(entries))
	for i, at := range entries {
		numbers[i], moves[i] = strconv.Itoa(at+1), e.Scale.DescribeMove(history[at])
	}
	columns := append([]widgets.Column{widgets.NewColumn(numbers, 0, true)}, e.ValueColumns(entries)...)
	columns = append(columns, widgets.NewColumn(moves, 0, false))
	if widgets.TableWidth(columns...) > width {
		columns = columns[:len(columns)-1]
	}
	if widgets.TableWidth(columns...) > width { // some values without the rest would mislead
		columns = []widgets.Column{columns[0], widgets.NewColumn(moves, 0, false)}
	}
	lines := []string{"", e.Theme.Strong.Render("Before")}
	for _, line := range widgets.Table(columns...) {
		lines = append(lines, e.Theme.Faint.Render(line))
	}
	return lines
}

// HeldBy names the rows that keep the follower from doing better, with their shadow prices,
// and counts those for which some lines have no room.
func (e *Screen) HeldBy(width, lines int) []string {
	rows := e.Current().HeldBy
	switch {
	case len(rows) > 0:
	case e.Model().HasIntegerFollower(): // it has no multipliers to tell
		return nil
	default:
		return []string{"held by no row"}
	}
	const shortestEntry = len("a, ")
	var names, priced []string
	for n, row := range rows[:min(len(rows), width*lines/shortestEntry)] {
		name := words.Abridge(e.Model().Rows[row].Name, words.LongestName)
		names = append(names, name)
		if price := words.ShadowPrice(e.Current().Solution, n, words.RateDigits); price != "" {
			priced = append(priced, name+glue+"("+price+")")
		}
	}
	for _, entries := range [][]string{priced, names} {
		for ; len(entries) > 0; entries = entries[:len(entries)-1] {
			text := "held by " + strings.Join(entries, ", ")
			if rest := len(rows) - len(entries); rest > 0 {
				text += fmt.Sprintf(" and %d more", rest)
			}
			if wrapped := widgets.Wrap(text, width); len(wrapped) <= lines {
				return strings.Split(strings.ReplaceAll(strings.Join(wrapped, "\n"), glue, " "), "\n")
			}
		}
	}
	return []string{"held by " + words.Count(len(rows), "row")}
}

// glue stands for a space at which no line may break.
const glue = "\ue000"
