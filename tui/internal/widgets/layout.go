package widgets

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"paretowalk/tui/internal/words"
)

// Column is one column of a table.
type Column struct {
	Cells []string
	Width int
	Right bool
}

// WidthOf returns the columns that a text takes on the screen.
func WidthOf(text string) int { return ansi.StringWidth(text) }

// Spaces returns n spaces, or none if n is negative.
func Spaces(n int) string { return strings.Repeat(" ", max(0, n)) }

// Cut shortens a text to a width and shows that it did.
func Cut(text string, width int) string {
	if width <= 0 {
		return ""
	}
	return ansi.Truncate(text, width, "…")
}

// Fit cuts or pads a text to exactly a width.
func Fit(text string, width int) string {
	size := WidthOf(text)
	if size > width {
		text = Cut(text, width)
		size = WidthOf(text)
	}
	return text + Spaces(width-size)
}

// FitRight is Fit with the text at the right.
func FitRight(text string, width int) string {
	text = Cut(text, width)
	return Spaces(width-WidthOf(text)) + text
}

// Spread puts two texts at the ends of a line. The left one gives way.
func Spread(left, right string, width int) string {
	return Fit(left, width-WidthOf(right)-2) + "  " + right
}

// Fill cuts or pads lines to a height.
func Fill(lines []string, height int) []string {
	filled := make([]string, max(0, height))
	copy(filled, lines)
	return filled
}

// Wrap breaks a text into lines of at most a width, at spaces only, so that a negative
// number keeps its sign.
func Wrap(text string, width int) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		paragraph = strings.ReplaceAll(paragraph, "-", unbreakableHyphen)
		for line := range strings.SplitSeq(ansi.Wrap(paragraph, max(2, width), ""), "\n") {
			lines = append(lines, strings.ReplaceAll(line, unbreakableHyphen, "-"))
		}
	}
	return lines
}

const unbreakableHyphen = "\u2011"

// ColumnGap is the space between the columns of a table.
const ColumnGap = 2

// NewColumn is as wide as its cells, but no narrower than least, which keeps a table from
// shifting as its numbers change.
func NewColumn(cells []string, least int, right bool) Column {
	for _, cell := range cells {
		least = max(least, WidthOf(cell))
	}
	return Column{cells, least, right}
}

// AtMost narrows a column of names.
func (c Column) AtMost(width int) Column {
	c.Width, c.Cells = max(1, min(c.Width, width)), slices.Clone(c.Cells)
	for i, cell := range c.Cells {
		c.Cells[i] = words.Abridge(cell, c.Width)
	}
	return c
}

// TableWidth returns the width of a Table of some columns.
func TableWidth(columns ...Column) int {
	width := -ColumnGap
	for _, c := range columns {
		width += c.Width + ColumnGap
	}
	return width
}

// Table sets columns of equal length side by side.
func Table(columns ...Column) []string {
	lines := make([]string, len(columns[0].Cells))
	cells := make([]string, len(columns))
	for row := range lines {
		for i, c := range columns {
			if c.Right {
				cells[i] = FitRight(c.Cells[row], c.Width)
			} else {
				cells[i] = Fit(c.Cells[row], c.Width)
			}
		}
		lines[row] = strings.Join(cells, Spaces(ColumnGap))
	}
	return lines
}

// Transposed returns the columns of some rows; rightFrom is the first that holds numbers.
func Transposed(rows [][]string, rightFrom int) []Column {
	columns := make([]Column, len(rows[0]))
	for i := range columns {
		cells := make([]string, len(rows))
		for r, row := range rows {
			cells[r] = row[i]
		}
		columns[i] = NewColumn(cells, 0, i >= rightFrom)
	}
	return columns
}

// Tail is cut for a path, whose end tells the most.
func Tail(text string, width int) string {
	if over := WidthOf(text) - width; over > 0 {
		return ansi.TruncateLeft(text, over+1, "…")
	}
	return text
}
