package report

import (
	"io"
	"net/url"
	"regexp"
	"slices"
	"strings"
)

// writeMarkdown writes a brief that shows the picture in a file of the same folder, unless that name is empty.
func (b brief) writeMarkdown(w io.Writer, picture string) error {
	var md markdownStyle
	blocks := [][]string{
		md.heading(1, "Decision report: "+b.Title), markdownParagraph(b.Lead),
		md.heading(2, joinSome(", ", b.Kicker, b.Headline)), b.scoreGrid().markdown(), markdownParagraph(b.Summary),
	}
	for _, s := range append(slices.Concat(b.Bands...), b.Appendix...) {
		if s.Figure && picture == "" {
			continue
		}
		blocks = append(blocks, md.heading(2, s.Title))
		if s.Figure {
			blocks = append(blocks, []string{"![" + s.Title + "](./" + url.PathEscape(picture) + ")"})
		}
		blocks = append(blocks, s.Table.markdown())
		for _, text := range s.Text {
			blocks = append(blocks, markdownParagraph(text))
		}
		if s.Command != "" {
			blocks = append(blocks, []string{"    " + Printable(s.Command)}) // no text can end an indented block
		}
	}
	var texts []string
	for _, lines := range blocks {
		texts = append(texts, strings.Join(lines, "\n"))
	}
	_, err := io.WriteString(w, joinSome("\n\n", texts...)+"\n")
	return err
}

// markdownParagraph is for text that may begin with a user's words, which must not open a list, a rule or a block of code.
func markdownParagraph(text string) []string {
	opener := regexp.MustCompile(`^([0-9]+)([.)])|^([-+=])`)
	return nonEmpty(opener.ReplaceAllString(strings.TrimSpace(markdownText(text)), `${1}\${2}${3}`))
}

func (b brief) scoreGrid() grid {
	g := grid{Heads: []cell{{Text: "objective"}, {Text: "value"}, {Text: "unit"}, {Text: "from the baseline"}, {Text: "worst case"}}}
	for _, s := range b.Scores {
		g.Rows = append(g.Rows, gridRow{Cells: []cell{{Text: s.Name, Aside: s.Sense}, {Text: s.Value}, {Text: s.Unit}, {Change: s.Change}, {Text: s.Worst}}})
	}
	return g
}

func (g grid) markdown() []string {
	if len(g.Rows) == 0 {
		return nil
	}
	columns := make([]column, len(g.Heads))
	for i, head := range g.Heads {
		columns[i].head = head.line()
		for _, row := range g.Rows {
			columns[i].cells = append(columns[i].cells, row.Cells[i].line())
		}
	}
	return markdownStyle{}.table(slices.DeleteFunc(columns, column.empty))
}

// line writes a cell on one line.
func (c cell) line() string {
	text := joinSome(": ", c.Text, joinSome(" ", c.Change.Text, c.Change.Verdict))
	if details := joinSome("; ", append([]string{c.Aside}, c.Details...)...); details != "" {
		text += " (" + details + ")"
	}
	return text
}
