package format

import (
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// source is a decoded file. Readers keep only offsets into it, and lines are counted when
// there is something to report.
type source struct {
	name  string // safe to print
	text  string // UTF-8, with "\n" ending lines
	notes []string
	files []string // its own path, if it has one, and those of the files that were read along with it
}

// fork returns a copy for one attempt at reading, whose notes go with it if it fails.
func (s *source) fork() *source {
	own := *s
	own.notes = slices.Clone(s.notes)
	return &own
}

// errorAt returns an error that gives file, line and column, and points into the line.
func (s *source) errorAt(offset int, format string, args ...any) error {
	start := strings.LastIndexByte(s.text[:offset], '\n') + 1
	before, after := s.text[start:offset], restOfLine(s.text, offset)
	column := utf8.RuneCountInString(before) + 1

	const context = 36 // characters on each side, so that the line fits 80 columns
	if column > context {
		for range column - context {
			_, size := utf8.DecodeRuneInString(before)
			before = before[size:]
		}
		before = "…" + before
	}
	before = printable(before)
	return fmt.Errorf("%s:%d:%d: %s\n  %s%s\n  %s^", s.name, s.lineAt(offset), column, fmt.Sprintf(format, args...),
		before, printable(shorten(after, 2*context-min(column, context))), strings.Repeat(" ", cells(before)))
}

func (s *source) errorf(format string, args ...any) error {
	return fmt.Errorf("%s: %w", s.name, fmt.Errorf(format, args...))
}

func (s *source) notef(format string, args ...any) {
	s.notes = append(s.notes, s.name+": "+fmt.Sprintf(format, args...))
}

// noteAbout makes one note for all the names, if there are any.
func (s *source) noteAbout(names []string, what string) {
	if len(names) > 0 {
		s.notef("%s: %s", what, list(names))
	}
}

func (s *source) lineAt(offset int) int { return strings.Count(s.text[:offset], "\n") + 1 }

// end returns the offset just after the last visible character.
func (s *source) end() int { return len(strings.TrimRight(s.text, " \t\n")) }

// lines yields each line that is not blank, with its offset.
func (s *source) lines() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for offset := 0; offset < len(s.text); {
			line := restOfLine(s.text, offset)
			if skipBlanks(line, 0) < len(line) && !yield(offset, line) {
				return
			}
			offset += len(line) + 1
		}
	}
}

func restOfLine(text string, offset int) string {
	line, _, _ := strings.Cut(text[offset:], "\n")
	return line
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func skipBlanks(text string, i int) int {
	for i < len(text) && isBlank(text[i]) {
		i++
	}
	return i
}

// field is a word of a line, and its offset in the file.
type field struct {
	text   string
	offset int
}

// appendFields appends the words of a line, but no more than any record has.
func appendFields(fields []field, line string, offset int) []field {
	const most = 16
	for i := skipBlanks(line, 0); i < len(line) && len(fields) < most; i = skipBlanks(line, i) {
		start := i
		for i < len(line) && !isBlank(line[i]) {
			i++
		}
		fields = append(fields, field{line[start:i], offset + start})
	}
	return fields
}

// printable replaces whatever a terminal would act on instead of showing.
func printable(text string) string { return graphic(text) }

// prose is printable, but keeps the zero-width joiners, which Persian, Indic scripts and emoji need.
func prose(text string) string { return graphic(text, unicode.Join_Control) }

func graphic(text string, kept ...*unicode.RangeTable) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case !unicode.IsGraphic(r) && !unicode.In(r, kept...):
			return utf8.RuneError
		}
		return r
	}, text)
}

// quote sets off a piece of the user's file in a message.
func quote(text string) string { return strconv.Quote(shorten(text, 40)) }

func shorten(text string, runes int) string {
	if short := prefix(text, runes); len(short) < len(text) {
		return short + "…"
	}
	return text
}

func prefix(text string, runes int) string {
	for i := range text {
		if runes--; runes < 0 {
			return text[:i]
		}
	}
	return text
}

// cells returns the number of terminal columns that the text takes.
func cells(text string) int {
	n := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}

// list names the first few of many.
func list(names []string) string {
	const shown = 5
	short := make([]string, min(len(names), shown))
	for i := range short {
		short[i] = printable(shorten(names[i], 40))
	}
	if len(names) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(short, ", "), len(names)-shown)
	}
	return strings.Join(short, ", ")
}

// withoutPath drops the path that the operating system repeats, unescaped, in its errors.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
