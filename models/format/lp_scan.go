package format

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"
)

type tokenKind int8

const (
	tokenEOF tokenKind = iota
	tokenName
	tokenLabel // a name and its colon
	tokenNumber
	tokenSign
	tokenTimes
	tokenLess
	tokenGreater
	tokenEqual
	tokenComma
	tokenHeading // set by the parser, which knows the context
	tokenOther
	tokenInvalid // see scanner.err
)

type token struct {
	field
	kind  tokenKind
	value float64 // of a number; ±1 for a sign
	first bool    // nothing precedes it on its line
}

func (t token) isRelation() bool { return tokenLess <= t.kind && t.kind <= tokenEqual }

// scanner splits an LP file into tokens.
type scanner struct {
	*draft
	pos    int
	tok    token
	indent int   // of the line that tok is on
	err    error // why tok is invalid

	inBrackets     bool // a ] ends a name
	byGurobi       bool
	keepsSemicolon map[string]bool // names that go on with one, as "x;" does
}

func (s *scanner) scan() {
	first := s.skipSpace()
	s.tok = token{field: field{offset: s.pos}, first: first}
	switch {
	case s.pos == len(s.text):
		s.tok.offset, s.tok.first = s.end(), true
	case first && s.scanLooseLabel():
	case isDigit(s.text[s.pos]) || s.text[s.pos] == '.' && isDigit(s.peek(s.pos+1)):
		s.scanNumber()
	case s.scanOperator():
	default:
		s.scanName()
	}
}

func (s *scanner) peek(i int) byte {
	if i < len(s.text) {
		return s.text[i]
	}
	return 0
}

func (s *scanner) emit(kind tokenKind, end int) {
	s.tok.kind, s.tok.text, s.pos = kind, s.text[s.pos:end], end
}

func (s *scanner) fail(err error) {
	s.tok.kind, s.err = tokenInvalid, s.errorAt(s.tok.offset, "%v", err)
}

// skipSpace passes over blanks and comments, and reports whether a line began. People who
// know other modelling languages end statements with a semicolon, so that is a blank.
func (s *scanner) skipSpace() (newLine bool) {
	lineStart := 0
	for newLine = s.pos == 0; s.pos < len(s.text); s.pos++ {
		switch s.text[s.pos] {
		case ' ', '\t', ';':
		case '\n':
			newLine, lineStart = true, s.pos+1
		case '\\':
			comment := restOfLine(s.text, s.pos+1)
			s.readComment(comment)
			s.pos += len(comment)
		default:
			if newLine {
				s.indent = s.pos - lineStart
			}
			return newLine
		}
	}
	return newLine
}

// scanLooseLabel reads a label that starts a line. There it may be anything without a
// space, as in "2nd-shift:", or nothing at all.
func (s *scanner) scanLooseLabel() bool {
	depth := 0
	for i := s.pos; i < len(s.text); i++ {
		switch s.text[i] {
		case ' ', '\t', '\n', '\\', '<', '>', '=':
			return false
		case '[', '(':
			depth++
		case ']', ')':
			depth--
		case ':':
			if depth == 0 {
				s.emit(tokenLabel, i)
				s.pos++
				return true
			}
		}
	}
	return false
}

func (s *scanner) skipDigits(i int) int {
	for isDigit(s.peek(i)) {
		i++
	}
	return i
}

func (s *scanner) scanNumber() {
	end := s.skipDigits(s.pos)
	if s.peek(end) == '.' {
		end = s.skipDigits(end + 1)
	}
	if c := s.peek(end); c == 'e' || c == 'E' {
		digits := end + 1
		if c := s.peek(digits); c == '+' || c == '-' {
			digits++
		}
		if isDigit(s.peek(digits)) {
			end = s.skipDigits(digits)
		}
	}
	err := s.checkNumberEnd(end)
	if s.emit(tokenNumber, end); err == nil {
		s.tok.value, err = parseNumber(s.tok.text)
	}
	if err != nil {
		s.fail(err)
	}
}

// checkNumberEnd refuses the spellings that would pass for a number and a variable.
func (s *scanner) checkNumberEnd(end int) error {
	c := s.peek(end)
	if c == ' ' || c == '\n' {
		return nil
	}
	r, size := utf8.DecodeRuneInString(s.text[end:])
	if !strings.ContainsRune(",._'’", r) || !isDigit(s.peek(end+size)) {
		if strings.ContainsRune("$€£¥", r) {
			return errors.New("a number cannot have a currency sign")
		}
		return nil
	}
	text := s.text[s.pos:s.skipDigits(end+size)]
	if c == ',' {
		return commaError(text)
	}
	return fmt.Errorf("%s is not a number; write thousands without a separator%s",
		quote(text), choose(c == '_', ", and do not start a name with a digit", ""))
}

func (s *scanner) scanOperator() bool {
	r, size := rune(s.text[s.pos]), 1
	if r >= utf8.RuneSelf {
		r, size = utf8.DecodeRuneInString(s.text[s.pos:])
	}
	kind, next := tokenOther, s.peek(s.pos+size)
	switch r {
	case '+':
		kind, s.tok.value = tokenSign, 1
	case '-':
		kind, s.tok.value = tokenSign, -1
		if next == '>' {
			kind, size = tokenOther, 2
		}
	case '<', '>', '=':
		kind, size = relation(byte(r), next)
	case '≤', '⩽', '≦':
		kind = tokenLess
	case '≥', '⩾', '≧':
		kind = tokenGreater
	case '*', '×', '·', '⋅', '∗':
		kind = tokenTimes
	case ',':
		kind = tokenComma
	case '∞':
		kind, s.tok.value = tokenNumber, math.Inf(1)
	case '(', '#', '%':
		if s.startsOddName() {
			return false
		}
	case ')', '/', ']': // these may be in a name, but not start one
	default:
		if isNameRune(r) {
			return false
		}
	}
	s.emit(kind, s.pos+size)
	return true
}

func relation(c, next byte) (kind tokenKind, size int) {
	size = 1
	if next == '=' {
		size = 2
	} else if c == '=' && (next == '<' || next == '>') {
		c, size = next, 2
	}
	switch c {
	case '<':
		return tokenLess, size
	case '>':
		return tokenGreater, size
	}
	return tokenEqual, size
}
