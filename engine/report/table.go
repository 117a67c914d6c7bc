package report

import (
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

// A column of a table holds text, or numbers that are lined up at the decimal point.
type column struct {
	head    string
	cells   []string
	numeric bool
	// unit is that of all the cells.
	unit string
	// breakAfter, if set, is where a terminal may break the cells to keep the table within its width.
	breakAfter string
}

const listSeparator = ", "

func (c column) in(unit string) column {
	c.unit = unit
	return c
}

// unitColumn is for a table in which each row has a unit of its own.
func unitColumn() column { return column{head: "unit", breakAfter: " "} }

func withUnit(text, unit string) string { return strings.TrimSpace(text + " " + unit) }

func textColumn(head string, cells ...string) column { return column{head: head, cells: cells} }

func numberColumn(head string, values []float64) column {
	return column{head: head, cells: Numbers(values), numeric: true}
}

func (c column) empty() bool { return strings.Join(c.cells, "") == "" }

// padded returns the head and the cells, escaped and all of one width.
func (c column) padded(escape func(string) string, minWidth int) []string {
	lines := []string{escape(c.head)}
	if c.unit != "" {
		lines[0] = escape(c.head + ", " + c.unit)
	}
	if c.numeric {
		lines = append(lines, alignPoints(c.cells)...)
	} else {
		for _, cell := range c.cells {
			lines = append(lines, escape(cell))
		}
	}
	width := max(minWidth, greatestWidth(lines))
	for i, line := range lines {
		lines[i] = c.pad(line, width)
	}
	return lines
}

// pad aligns numbers right and text left.
func (c column) pad(text string, width int) string {
	fill := strings.Repeat(" ", width-uniseg.StringWidth(text))
	if c.numeric {
		return fill + text
	}
	return text + fill
}

// alignPoints pads numbers on the right, so that aligning them right aligns their points.
func alignPoints(numbers []string) []string {
	tail := func(number string) int {
		if at := strings.IndexAny(number, ".e"); at > 0 && unicode.IsDigit(rune(number[at-1])) {
			return len(number) - at
		}
		return 0
	}
	longest := 0
	for _, number := range numbers {
		longest = max(longest, tail(number))
	}
	aligned := make([]string, len(numbers))
	for i, number := range numbers {
		aligned[i] = number + strings.Repeat(" ", longest-tail(number))
	}
	return aligned
}

// rows turns columns into the padded cells of each row, the heads first.
func rows(columns []column, escape func(string) string, minWidth int) [][]string {
	table := make([][]string, 1+len(columns[0].cells))
	for _, c := range columns {
		for i, cell := range c.padded(escape, minWidth) {
			table[i] = append(table[i], cell)
		}
	}
	return table
}
