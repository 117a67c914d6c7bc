package report

import (
	"strings"

	"github.com/rivo/uniseg"
)

// A style lays out the blocks of a page as lines, and escapes their text.
type style interface {
	heading(level int, text string) []string
	paragraph(text string) []string
	table(columns []column) []string
}

// textWidth is the width at which paragraphs are wrapped for a terminal.
const textWidth = 79

type textStyle struct{}

func (textStyle) heading(_ int, text string) []string { return []string{Printable(text)} }

func (textStyle) paragraph(text string) []string {
	return breakLines(strings.Join(strings.Fields(Printable(text)), " "), " ", textWidth)
}

// breakLines breaks a text after separators, so that its lines fit a width wherever they can.
func breakLines(text, separator string, width int) []string {
	lines := []string{""}
	for part := range strings.SplitAfterSeq(text, separator) {
		last := len(lines) - 1
		if lines[last] == "" || uniseg.StringWidth(strings.TrimRight(lines[last]+part, " ")) <= width {
			lines[last] += part
		} else {
			lines[last] = strings.TrimRight(lines[last], " ")
			lines = append(lines, part)
		}
	}
	return lines
}

// The layout of a table in a terminal. Units and lists are not broken into lines shorter than narrowest.
const (
	tableIndent, wideGap, tightGap = "  ", "   ", "  "
	narrowest                      = 10
)

func (textStyle) table(columns []column) []string {
	lines := layOut(columns, wideGap, textWidth)
	if greatestWidth(lines) > textWidth {
		return layOut(columns, tightGap, narrowest)
	}
	return lines
}

// layOut returns the lines of a table whose heads are broken if they are wider than headRoom.
func layOut(columns []column, gap string, headRoom int) []string {
	// cells[k][i] has the lines of column k in row i. Row 0 is the head, with the unit below it.
	cells, widths := make([][][]string, len(columns)), make([]int, len(columns))
	room := textWidth - len(tableIndent)
	for k, c := range columns {
		if c.breakAfter == "" {
			cells[k], widths[k] = c.lines(headRoom, 0)
			room -= widths[k] + len(gap)
		}
	}
	for k, c := range columns {
		if c.breakAfter != "" {
			cells[k], widths[k] = c.lines(headRoom, max(room, narrowest))
		}
	}
	var lines []string
	for i := range cells[0] {
		for n, more := 0, true; more; n++ {
			parts := make([]string, len(columns))
			more = false
			for k, c := range columns {
				if n < len(cells[k][i]) {
					parts[k], more = cells[k][i][n], more || n+1 < len(cells[k][i])
				}
				parts[k] = c.pad(parts[k], widths[k])
			}
			lines = append(lines, strings.TrimRight(tableIndent+strings.Join(parts, gap), " "))
		}
	}
	return lines
}

// lines returns those of the column's head and of each cell in a terminal, and their greatest width. Cells that
// may be broken are kept to the given room.
func (c column) lines(headRoom, room int) (cells [][]string, width int) {
	texts := c.cells
	if c.numeric {
		texts = alignPoints(texts)
	}
	cells = [][]string{breakLines(Printable(c.head), " ", headRoom)}
	width = greatestWidth(cells[0])
	for _, text := range texts {
		lines := []string{Printable(text)}
		if c.breakAfter != "" {
			lines = breakLines(lines[0], c.breakAfter, room)
		}
		cells, width = append(cells, lines), max(width, greatestWidth(lines))
	}
	if c.unit != "" {
		cells[0] = append(cells[0], breakLines(Printable(c.unit), " ", max(width, narrowest))...)
	}
	return cells, max(width, greatestWidth(cells[0]))
}

func greatestWidth(lines []string) (width int) {
	for _, line := range lines {
		width = max(width, uniseg.StringWidth(line))
	}
	return width
}

type markdownStyle struct{}

func (markdownStyle) heading(level int, text string) []string {
	return []string{strings.Repeat("#", level) + " " + markdownText(text)}
}

// paragraph relies on the text's starting with words of ours, which cannot open a list.
func (markdownStyle) paragraph(text string) []string { return []string{markdownText(text)} }

func (markdownStyle) table(columns []column) []string {
	const shortestRule = 3
	table := rows(columns, markdownText, shortestRule)
	rule := make([]string, len(columns))
	for i, c := range columns {
		rule[i] = strings.Repeat("-", uniseg.StringWidth(table[0][i]))
		if c.numeric {
			rule[i] = rule[i][1:] + ":"
		}
	}
	line := func(cells []string) string { return "| " + strings.Join(cells, " | ") + " |" }
	lines := []string{line(table[0]), line(rule)}
	for _, row := range table[1:] {
		lines = append(lines, line(row))
	}
	return lines
}
