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
	var lines []string
	for word := range strings.FieldsSeq(Printable(text)) {
		if last := len(lines) - 1; last >= 0 && uniseg.StringWidth(lines[last])+1+uniseg.StringWidth(word) <= textWidth {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func (textStyle) table(columns []column) []string {
	var lines []string
	for _, row := range rows(columns, Printable, 0) {
		lines = append(lines, strings.TrimRight("  "+strings.Join(row, "   "), " "))
	}
	return lines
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
