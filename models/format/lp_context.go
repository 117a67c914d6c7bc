package format

import (
	"strings"

	"paretowalk/models"
)

// layout is how the file has been written so far. PuLP and JuMP indent nothing and reserve
// no word, so only the surroundings tell their variable gen from the section.
type layout struct {
	indented bool // the last statement to start a line stood further in than its heading
	labelled bool // the last statement had a name
}

func (p *lpParser) observeStatement() {
	p.labelled = p.tok.kind == tokenLabel
	if p.tok.first && p.heading.section != sectionBounds { // PuLP indents only its bounds
		p.indented = p.indent > p.heading.indent
	}
}

// isNameHere decides whether a keyword is used as a name, as in "min: x >= 2" among the
// rows or "gen <= 5" among the bounds. rest is the offset of what follows the word.
func (p *lpParser) isNameHere(h heading, rest int) bool {
	switch {
	case p.heading.section == sectionNone:
		return false
	case p.tok.kind == tokenLabel:
		return p.isLabelHere(h, rest+1)
	}
	return p.isVariableHere(h, rest)
}

func (p *lpParser) isLabelHere(h heading, rest int) bool {
	line, indented := p.code(rest), h.indent > p.heading.indent
	opensSection := p.heading.plain && p.previous.kind == tokenHeading
	switch p.heading.section {
	case sectionSets, sectionGeneralConstraints:
		return p.isConditionLabel(rest)
	case sectionObjectives:
		if h.section == sectionRows {
			return opensSection && line != "" && !p.reachesRelation(rest)
		}
		return indented || opensSection && !hasRelation(line) && (line != "" || startsWithSign(p.nextCode(rest)))
	case sectionRows:
		if indented || h.section != sectionBounds {
			return indented || p.reachesRelation(rest) || line == "" && h.section != sectionRows && isBareRow(p.nextCode(rest))
		}
		// "Bounds: x >= -5" is a section to those who write headings that way or indent their rows.
		return p.reachesRelation(rest) && (opensSection || p.heading.plain && p.labelled && !p.indented)
	}
	return false
}

func (p *lpParser) isVariableHere(h heading, rest int) bool {
	line, current, known := p.code(rest), p.heading.section, !p.isUnknown(p.tok.text)
	switch {
	case p.previous.kind == tokenSign && (known || startsWithSign(line) || hasRelation(prefix(line, 1))):
		return true
	case current == sectionObjectives && h.section == sectionRows:
		return false
	case known && h.indent > p.heading.indent:
		return true
	case startsWithSign(line):
		return h.section > sectionBounds ||
			current == sectionRows && p.reachesRelation(rest) && (known || h.section != sectionBounds)
	case hasRelation(prefix(line, 1)):
		return true
	case current == sectionBounds:
		return strings.EqualFold(line, "free")
	case current == sectionObjectives: // the whole objective, as a list cannot be meant here
		return line == "" && h.section.isList() && (p.previous.kind == tokenHeading || p.previous.kind == tokenLabel) &&
			sectionOf(p.nextCode(rest)) == sectionRows
	}
	return known && current.isList() && !p.indented && p.isListedHere(h, rest)
}

// isListedHere decides on a variable's name that is a keyword, in a list without indentation.
func (p *lpParser) isListedHere(h heading, rest int) bool {
	v, following := p.model.Variables[p.columns[p.tok.text]], p.code(rest)
	if following == "" {
		following = p.nextCode(rest)
	}
	switch {
	case choose(p.heading.section == sectionFollowerVariables, v.Owner == models.Follower, v.Integer):
		return false // nothing is listed twice
	case h.section == sectionEnd:
		return following != "" && strings.Contains(strings.ToLower(p.text[rest:]), "end")
	case !isListOfNames(following):
		return false
	case p.previous.kind == tokenHeading || h.section == p.heading.section || sectionOf(following) != sectionNone:
		return true // a section would be empty, or open twice
	}
	// A file spells its headings alike, so bin after General is none.
	return isCapital(h.word) != isCapital(p.heading.word) || !h.section.isList() && h.section != sectionObjectives
}

func (s section) isList() bool { return sectionGeneral <= s && s <= sectionFollowerVariables }

func sectionOf(line string) section {
	h, _, _ := matchHeading(line)
	return h.section
}

// code returns the rest of a line without its comment and outer blanks.
func (s *source) code(offset int) string {
	line, _, _ := strings.Cut(restOfLine(s.text, offset), `\`)
	return strings.TrimSpace(line)
}

// nextLine returns the offset of the next line that holds code, or the length of the text.
func (s *source) nextLine(offset int) int {
	for {
		offset = min(offset+len(restOfLine(s.text, offset))+1, len(s.text))
		if offset == len(s.text) || s.code(offset) != "" {
			return offset
		}
	}
}

func (s *source) nextCode(offset int) string { return s.code(s.nextLine(offset)) }

// reachesRelation reports whether the sum at an offset, which may be wrapped, is a row's.
func (s *source) reachesRelation(offset int) bool {
	line := s.code(offset)
	for line != "" && !hasRelation(line) {
		open := strings.HasSuffix(line, "+") || strings.HasSuffix(line, "-")
		offset = s.nextLine(offset)
		if line = s.code(offset); !open && !startsWithSign(line) && !hasRelation(prefix(line, 1)) {
			return false
		}
	}
	return line != ""
}

func hasRelation(text string) bool { return strings.ContainsAny(text, "<=>≤⩽≦≥⩾≧") }

func startsWithSign(text string) bool { return text != "" && (text[0] == '+' || text[0] == '-') }

func isCapital(word string) bool { return word[0] < 'a' }

func isBareRow(line string) bool {
	return hasRelation(line) && !strings.Contains(line, ":") && sectionOf(line) == sectionNone
}

func isListOfNames(line string) bool {
	return !hasRelation(line) && !strings.ContainsAny(line, "+:") && !startsWithSign(line) &&
		(line == "" || !isDigit(line[0])) && !strings.HasSuffix(strings.ToLower(line), " free")
}
