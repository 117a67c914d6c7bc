package format

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"
)

// gurobiMark is in the comment that opens the files of Gurobi, which puts blanks around
// every operator and writes names as they are.
const gurobiMark = "LP format - for model browsing"

func isNameRune(r rune) bool {
	switch r {
	case '+', '-', '*', '^', '<', '>', '=', ':', '\\', '[', 0x7f:
		return false
	case '²', '³', '·', utf8.RuneError:
		return false
	case '\u200C', '\u200D': // joiners, which Persian and Indic words need
		return true
	}
	if r < utf8.RuneSelf {
		return r > ' '
	}
	return unicode.IsPrint(r) && !unicode.Is(unicode.Sm, r)
}

func (s *scanner) scanName() {
	end, spaced := s.nameEnd(s.pos)
	if s.byGurobi {
		end = s.joinHyphens(end)
	}
	if s.peek(end) == ';' && s.keepsSemicolon[s.text[s.pos:end]] {
		end++
	}
	s.emit(tokenName, end)
	if spaced {
		s.tok.text = joinSubscript(s.tok.text)
	}
	if colon := skipBlanks(s.text, end); s.peek(colon) == ':' {
		s.tok.kind, s.pos = tokenLabel, colon+1
		return
	}
	if n := len(s.tok.text); n == len("inf") || n == len("infinity") {
		switch {
		case strings.EqualFold(s.tok.text, "inf") || strings.EqualFold(s.tok.text, "infinity"):
			s.tok.kind, s.tok.value = tokenNumber, math.Inf(1)
		case strings.EqualFold(s.tok.text, "nan"):
			s.fail(errNaN)
		}
	}
}

// joinSubscript drops the blanks in a name, as in flow[a, 2], except for one between two words: ship[1 12] is not ship[11 2].
func joinSubscript(name string) string {
	isWord := func(r rune) bool { return !strings.ContainsRune("[](),;:+-*/", r) }
	var joined strings.Builder
	last := '['
	for _, part := range strings.FieldsFunc(name, func(r rune) bool { return r == ' ' || r == '\t' }) {
		if first, _ := utf8.DecodeRuneInString(part); isWord(last) && isWord(first) {
			joined.WriteByte(' ')
		}
		joined.WriteString(part)
		last, _ = utf8.DecodeLastRuneInString(part)
	}
	return joined.String()
}

// nameEnd finds the end of the name at start. A subscript belongs to the name whatever it
// holds, as in flow[a-b, 2]; spaced reports a blank in one.
func (s *scanner) nameEnd(start int) (end int, spaced bool) {
	for end = start; end < len(s.text); {
		c := s.text[end]
		if 'a' <= c|0x20 && c|0x20 <= 'z' || isDigit(c) {
			end++
			continue
		}
		if c == ' ' {
			break
		}
		if n := subscriptLength(s.text[end:]); n > 0 {
			spaced = spaced || strings.ContainsAny(s.text[end:end+n], " \t")
			end += n
			continue
		}
		r, size := utf8.DecodeRuneInString(s.text[end:])
		if !isNameRune(r) || r == ']' && s.inBrackets || r == '!' && s.peek(end+1) == '=' && end > start {
			break
		}
		end += size
	}
	for s.text[end-1] == ',' || s.text[end-1] == ';' {
		end--
	}
	return end, spaced
}

// subscriptLength measures the bracketed text at the start, or returns 0. Blanks may only
// follow a comma: a(x + y) is a product, not a name.
func subscriptLength(text string) int {
	const longest = 255
	if text[0] != '[' && text[0] != '(' {
		return 0
	}
	depth := 0
	for i := range min(len(text), longest) {
		switch c := text[i]; {
		case c == '[' || c == '(':
			depth++
		case c == ']' || c == ')':
			if depth--; depth == 0 {
				return i + 1
			}
		case c == '\n' || c == '^' || isBlank(c) && text[0] == '(' && text[i-1] != ',':
			return 0
		}
	}
	return 0
}

// startsOddName reports whether the #, % or ( at pos starts a name, as CPLEX allows, and
// not a comment, a percentage or a product.
func (s *scanner) startsOddName() bool {
	text := s.text[s.pos:]
	if text[0] == '(' {
		inner := text[:subscriptLength(text)]
		return strings.Trim(inner, "()0123456789./") != "" && !strings.ContainsAny(inner, "+-*")
	}
	afterDigit := s.pos > 0 && isDigit(s.text[s.pos-1])
	return !afterDigit && s.startsWord(s.pos+1)
}

// startsWord reports whether text that could go on a name stands at an offset.
func (s *source) startsWord(offset int) bool {
	r, _ := utf8.DecodeRuneInString(s.text[offset:])
	return isNameRune(r) && r != ';' && r != ','
}

// joinHyphens extends a name of Gurobi's over signs without blanks, as in ship_A-B. Between
// two known variables the sign was typed in later, and stays one.
func (s *scanner) joinHyphens(end int) int {
	whole, allKnown := end, !s.isUnknown(s.text[s.pos:end])
	for startsWithSign(s.text[whole:]) && s.startsWord(whole+1) {
		part := whole + 1
		whole, _ = s.nameEnd(part)
		allKnown = allKnown && !s.isUnknown(strings.TrimLeft(s.text[part:whole], "0123456789."))
	}
	return choose(allKnown && s.isUnknown(s.text[s.pos:whole]), end, whole)
}
