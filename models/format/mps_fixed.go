package format

import "strings"

// fixedFields are the columns of the fixed layout, counted from 0 and without their ends.
var fixedFields = [...]struct{ from, to int }{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}

// splitFixed cuts the line at the fixed columns. Empty fields are left out, as in the free
// layout, and what is beyond column 61 is ignored. A comment alone leaves no fields.
func (p *mpsParser) splitFixed() error {
	p.fields = p.fields[:0]
	rest, offset, column := p.line.text, p.line.offset, 0
	take := func(upTo int) field {
		start := offset
		text := prefix(rest, upTo-column)
		rest, offset, column = rest[len(text):], offset+len(text), upTo
		return field{strings.TrimSpace(text), start + skipBlanks(text, 0)}
	}
	for i, span := range fixedFields {
		if i >= 2 && p.startsComment(rest, span.to-column) {
			if strings.TrimSpace(p.text[p.line.offset:offset]) == "" {
				p.fields = p.fields[:0]
			}
			return nil
		}
		if gap := take(span.from); gap.text != "" {
			return p.errorAt(gap.offset, "expected a blank here: names with spaces need the fixed columns of MPS")
		}
		f := take(span.to)
		if f.text == "" && i == 1 && p.section == "COLUMNS" && p.column >= 0 {
			f.text = p.model.Variables[p.column].Name // a blank name repeats the last
		}
		if f.text != "" {
			p.fields = append(p.fields, f)
		}
	}
	if over := take(column + 1); over.text != "" || len(p.fields) == 0 {
		return p.errorAt(over.offset, "expected the line to end by column 61, as the fixed layout of MPS requires")
	}
	return nil
}

// startsComment reports whether the next field, of the given width, starts with a $ and is
// not a name of the model.
func (p *mpsParser) startsComment(rest string, width int) bool {
	text := strings.TrimSpace(prefix(rest, width))
	_, isRow := p.rowIndex[text]
	_, isColumn := p.columns[text]
	return strings.HasPrefix(text, "$") && !isRow && !isColumn
}
