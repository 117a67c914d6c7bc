package format

import (
	"math"
	"strings"
)

// expected says what should stand in place of the current token, or names the feature or
// slip that the token gives away.
func (p *lpParser) expected(what string) error {
	for _, t := range []token{p.previous, p.tok} {
		if p.heading.section != sectionSets && t.kind == tokenLabel && isSetType(t.text) && strings.HasPrefix(p.text[t.offset+len(t.text):], "::") {
			return p.errorAt(t.offset, "special ordered sets belong in a section of their own, under the heading SOS")
		}
	}
	found, hint := quote(p.tok.text), ""
	switch p.tok.kind {
	case tokenInvalid:
		return p.err
	case tokenEOF:
		found = "the end of the file"
	case tokenLabel:
		found = quote(p.tok.text + ":")
		if !p.tok.first {
			hint = "; a name cannot have spaces" + choose(p.startsWord(p.pos), " or a colon", "")
		}
	case tokenName:
		hint = p.nameHint()
	case tokenNumber:
		hint = p.numberHint()
	case tokenComma:
		hint = "; write each row on a line of its own"
	case tokenOther:
		switch p.tok.text {
		case "^", "²", "³":
			return p.unsupported(p.tok.offset, "quadratic terms")
		case "->", "→":
			hint = `; an indicator is a row of the form "open = 0 -> out <= 2"`
		case "\x1b":
			hint = "; the file holds a terminal's escape codes"
		case "(", ")":
			hint = "; multiply out the parentheses"
		case "/", "%":
			hint = "; write a fraction as a decimal, as in 0.5 x"
		}
	}
	if opensComment(p.text[p.tok.offset:]) || p.previous.kind == tokenName && p.tok.kind == tokenName && opensComment(p.previous.text) {
		hint = `; a comment starts with \`
	}
	return p.errorAt(p.tok.offset, "expected %s, found %s%s", what, found, hint)
}

func isSetType(word string) bool {
	return strings.EqualFold(word, "S1") || strings.EqualFold(word, "S2")
}

func opensComment(text string) bool {
	return strings.HasPrefix(text, "#") || strings.HasPrefix(text, "//") || strings.HasPrefix(text, "/*")
}

const (
	digitHint    = "; a name cannot start with a digit"
	infinityHint = "; inf and infinity are numbers, so a variable needs another name"
)

func (p *lpParser) nameHint() string {
	words, _, isLabel := strings.Cut(p.code(p.tok.offset), ":")
	switch {
	case p.followsNumber():
		return digitHint
	case isLabel && !hasRelation(words) && !strings.Contains(words, "+"):
		return "; a name cannot have spaces"
	}
	return ""
}

func (p *lpParser) numberHint() string {
	switch {
	case math.IsInf(p.tok.value, 0) || p.previous.isRelation() && p.heading.section == sectionBounds &&
		strings.HasPrefix(strings.ToLower(p.code(strings.LastIndexByte(p.text[:p.tok.offset], '\n')+1)), "inf"):
		return infinityHint
	case p.startsWord(p.pos):
		return digitHint
	}
	return ""
}

// followsNumber reports whether the current token touches a number, as the x of 2x does.
func (p *lpParser) followsNumber() bool {
	return p.previous.kind == tokenNumber && p.previous.offset+len(p.previous.text) == p.tok.offset
}

func (p *lpParser) infiniteTerm(term field) error {
	return p.errorAt(term.offset, "%s cannot be a term%s", quote(term.text), infinityHint)
}

// splitsName reports whether the label that ends an objective in the middle of a line is
// rather a piece of a name, as in "total cost:" or "2 staff_06:00".
func (p *lpParser) splitsName(start int, name string, s sum) bool {
	if name == "" && !strings.ContainsAny(p.text[start:p.tok.offset], "+;\n") {
		return true
	}
	return p.startsWord(p.pos) && (s.empty || p.previous.kind == tokenNumber)
}
