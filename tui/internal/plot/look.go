// Package plot draws charts as lines of text: a scatter of two objectives with their
// frontier, value paths of many objectives, and one objective over the steps.
//
// Every chart returns exactly the lines and columns that it is asked for, and tells its
// parts apart by shape, so that colour is never needed.
package plot

// Mark is the role of something drawn. Where two meet in a cell, the later one here shows.
type Mark uint8

// The marks, from the background to the foreground.
const (
	Label Mark = iota
	Frame
	// Excluded is a choice that the limits rule out.
	Excluded
	Limit
	Path
	// Faint only paints: it is the colour of a frontier that stays in the background.
	Faint
	// Other is the frontier that another is compared with.
	Other
	// Sketch approximates a frontier that is still to be traced.
	Sketch
	Frontier
	// Choice is where a choice meets an axis of the value paths.
	Choice
	// Poor, Fair and Good are choices, by their value in an objective that has no axis.
	Poor
	Fair
	Good
	Isolated
	Visited
	OpenEnd
	Payoff
	Tried
	Bookmark
	Reference
	WorstCase
	Current
)

// Grades lists the marks of a third objective, from the worst to the best.
func Grades() []Mark { return []Mark{Poor, Fair, Good} }

// Look says which characters and colours a chart may use. The zero value draws with
// braille and without colour.
type Look struct {
	ASCII bool
	// Paint colours a run of text without changing its width. It may be nil.
	Paint func(Mark, string) string
}

func (l Look) paint(m Mark, text string) string {
	if l.Paint == nil {
		return text
	}
	return l.Paint(m, text)
}

// Faintly returns the look for a frontier that stays in the background.
func (l Look) Faintly() Look {
	return Look{ASCII: l.ASCII, Paint: func(m Mark, text string) string {
		if m == Frontier || m == Isolated || m == OpenEnd {
			m = Faint
		}
		return l.paint(m, text)
	}}
}

func (l Look) either(unicode, ascii rune) rune {
	if l.ASCII {
		return ascii
	}
	return unicode
}

// Key returns a mark as a legend shows it.
func (l Look) Key(m Mark) string {
	return l.paint(m, string(l.glyph(m)))
}

func (l Look) glyph(m Mark) rune {
	switch m {
	case Limit:
		return l.either('┆', '!')
	case Excluded:
		return l.either('·', '.')
	case Choice:
		return l.either('┃', '#')
	case Poor:
		return l.either('▫', '~')
	case Fair:
		return l.either('□', '%')
	case Isolated, Good:
		return l.either('■', '#')
	case Visited:
		return l.either('•', '*')
	case OpenEnd:
		return l.either('○', 'o')
	case Payoff:
		return l.either('◇', 'x')
	case Bookmark:
		return l.either('★', 'B')
	case Reference:
		return '+'
	case Current:
		return l.either('◆', '@')
	case Tried:
		return l.either('▲', 'T')
	case WorstCase:
		return l.either('▽', 'W')
	case Other, Sketch:
		return l.either('⠡', ':')
	default:
		return l.either('⠢', '-')
	}
}
