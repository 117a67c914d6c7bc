package report

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"paretowalk/engine/internal/atomicfile"
	"paretowalk/engine/study"
)

// ErrNoSolution is the error of a Briefing whose study holds no solution.
var ErrNoSolution = errors.New("the study holds no solution of its model yet")

// Briefing is the report on a study's final choice or, if it has none, on its current solution. It can
// be written as HTML or Markdown. It computes nothing: what the study does not know is said to be unknown.
type Briefing struct {
	Record *study.Record
	// Version is that of the program, and may be empty.
	Version string
}

// Subject returns the index of the entry that the briefing is about, or study.None.
func (b Briefing) Subject() int {
	if final := b.Record.Final(); final != study.None {
		return final
	}
	return b.Record.Position()
}

// PicturePath returns the file that holds the picture of a Briefing in Markdown.
func PicturePath(markdown string) string {
	return strings.TrimSuffix(markdown, filepath.Ext(markdown)) + "-frontier" + SVG.Extension()
}

// Write writes the briefing. Markdown has no picture here; WriteFile gives it one.
func (b Briefing) Write(w io.Writer, format Format) error {
	a, err := b.author()
	switch {
	case err != nil:
		return err
	case format == HTML:
		return a.brief().writeHTML(w, a.picture())
	case format == Markdown:
		return a.brief().writeMarkdown(w, "")
	default:
		return fmt.Errorf("a report cannot be written as %v: use .html or .md", format)
	}
}

func (b Briefing) writeWithPicture(path string, overwrite bool) error {
	a, err := b.author()
	if err != nil {
		return writeError(path, err)
	}
	if !overwrite && atomicfile.Exists(path) {
		return writeError(path, fs.ErrExist)
	}
	picture := PicturePath(path)
	if err := writeFile(picture, overwrite, a.picture().writeFigure); err != nil {
		return writeError(picture, err)
	}
	return writeError(path, writeFile(path, overwrite, func(w io.Writer) error { return a.brief().writeMarkdown(w, filepath.Base(picture)) }))
}

// A brief is what a briefing says, apart from any format. All of its strings are plain text.
type brief struct {
	Title, Lead string
	// Kicker says what kind of solution is reported on, and Headline is its note.
	Kicker, Headline string
	Scores           []score
	// Summary says in a sentence or two how far the scores can be trusted.
	Summary string
	// Each band is one section across the page, or two side by side.
	Bands    [][]section
	Appendix []section
}

// A score is the subject's value in one objective.
type score struct {
	Name, Sense, Value, Unit string
	Change                   change // from the baseline
	Worst                    string // empty unless it differs
}

// A section has its parts in this order, and may lack any but the title.
type section struct {
	Title   string
	Figure  bool
	Table   grid
	Text    []string
	Command string
}

type grid struct {
	Heads []cell
	Rows  []gridRow
}

type gridRow struct {
	Cells []cell
	// Subject marks the row of the briefing's subject, and Heading one that heads those below it.
	Subject, Heading bool
}

// A cell has an Aside beside its text and Details below it, both in smaller letters.
type cell struct {
	Text, Aside string
	Details     []string
	Change      change
	Numeric     bool
}

// A change is a difference in words. Its verdict is "better", "worse" or empty.
type change struct{ Text, Verdict string }
