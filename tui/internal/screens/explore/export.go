package explore

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"paretowalk/engine/report"
	"paretowalk/engine/study"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// export is something to write to a file.
type export struct {
	what    string
	formats []report.Format
	content func() report.Writable
	// search, if set, makes the content while it is written, in place of that.
	search func(context.Context) report.Writable
}

func dataFormats() []report.Format {
	return []report.Format{report.Markdown, report.CSV, report.JSON}
}

func (e *Screen) offerExport() {
	record := e.Study.Record
	data := func(what string, content func() report.Writable) func() {
		ask := func() { e.askPath(export{what: what, formats: dataFormats(), content: content}) }
		return func() { e.WithWorstCases(ask) }
	}
	position, reported := record.Position(), "this solution"
	if record.Final() != study.None {
		reported = "the final choice"
	}
	choices := []screens.Choice{
		{Key: "r", Text: "the report on " + reported, Pick: e.AskReport},
		{Key: "s", Text: "this solution", Pick: data(fmt.Sprintf("solution %d", position+1), func() report.Writable { return report.Entry(record, position) })},
	}
	if len(record.Bookmarks()) > 0 {
		choices = append(choices, screens.Choice{Key: "b", Text: "the bookmarks", Pick: data("bookmarks", func() report.Writable { return report.Bookmarks(record) })})
	}
	choices = append(choices, screens.Choice{Key: "h", Text: "the history", Pick: data("history", func() report.Writable { return report.History(record) })})
	if e.Scale.Objectives() == 2 {
		choices = append(choices, e.frontierChoice(data("frontier", e.KnownFrontier)))
	}
	pictures := []report.Format{report.SVG, report.PNG, report.PDF}
	if c := e.Cover; len(c.Points) > 0 {
		points := screens.Choice{Key: "f", Text: "the frontier, as " + words.Count(len(c.Points), "choice"), Pick: data("frontier", e.KnownFrontier)}
		if c.LacksVariables() {
			points = e.retraceChoice()
		}
		choices = append(choices, points,
			screens.Choice{Key: "m", Text: "the frontier, as a picture of all pairs of objectives", Pick: func() { e.askPath(export{what: "frontier", formats: pictures, content: e.matrix}) }})
	}
	e.Offer("Export", append(choices, screens.Choice{Key: "p", Text: "the plot, as a picture", Pick: func() {
		e.askPath(export{what: "plot", formats: pictures, content: func() report.Writable { return e.picture() }})
	}})...)
}

// AskReport asks where to write the report.
func (e *Screen) AskReport() {
	record := e.Study.Record
	e.KeepFrontier()
	e.WithWorstCases(func() {
		e.askPath(export{what: "report", formats: []report.Format{report.HTML, report.Markdown}, content: func() report.Writable { return report.Briefing{Record: record, Version: e.Version()} }})
	})
}

// frontierChoice exports as much of the frontier as is proved, and traces it if that is nothing or still growing.
func (e *Screen) frontierChoice(ask func()) screens.Choice {
	switch {
	case e.Frontier.LacksVariables():
		return e.retraceChoice()
	case e.Frontier.Complete:
		return screens.Choice{Key: "f", Text: "the frontier", Pick: ask}
	case len(e.Frontier.Pieces) > 0 && e.Frontier.Failure != nil: // which marks the file as partial
		return screens.Choice{Key: "f", Text: "the frontier, as far as it is traced", Pick: ask}
	default:
		return screens.Choice{Key: "f", Text: "the frontier, which is traced first", Pick: e.retraceChoice().Pick}
	}
}

// retraceChoice writes each piece of the frontier as it is found, so that their variables need not fit in memory.
func (e *Screen) retraceChoice() screens.Choice {
	x := export{what: "frontier", formats: dataFormats(), search: e.Retrace()}
	return screens.Choice{Key: "f", Text: "the frontier, which is traced again for its variables", Pick: func() { e.askPath(x) }}
}

func (e *Screen) matrix() report.Writable {
	p := e.picture()
	p.X, p.Y, p.Paths = 0, 0, false
	return p
}

// picture is that of the study, with the frontier as it is on the screen: the study may know less of it.
func (e *Screen) picture() report.Picture {
	p := report.PictureOf(e.Study.Record)
	p.Payoff, p.X, p.Y, p.Paths = e.Scale.Payoff, e.view.x, e.view.y, e.Scale.Objectives() > 2 && e.view.chart != scatterChart
	switch {
	case len(e.Cover.Points) > 0:
		p.Frontier, p.Within, p.Partial = e.Cover.Pieces, e.Cover.Within, false
	case e.Sketch.Outline != nil:
		p.Frontier, p.Within, p.Partial = e.Sketch.Pieces, e.Sketch.Within, false
	default:
		p.Frontier, p.Within, p.Partial = e.Frontier.Pieces, nil, len(e.Frontier.Pieces) > 0 && !e.Frontier.Complete
	}
	return p
}

func (x export) extensions() []string {
	extensions := make([]string, len(x.formats))
	for i, format := range x.formats {
		extensions[i] = format.Extension()
	}
	return extensions
}

// formatIndex returns which of the export's formats a path asks for, or -1.
func (x export) formatIndex(path string) int {
	if format, known := report.FormatOf(path); known {
		return slices.Index(x.formats, format)
	}
	return -1
}

func (e *Screen) askPath(x export) {
	file := e.Theme.NewField("file", e.FileStem(x.what)+x.formats[0].Extension(), "")
	e.Ask(&screens.Form{
		Title: "Export " + x.what + " as " + strings.Join(x.extensions(), " "), Verb: "write", Fields: []*widgets.Field{file},
		Extra: []widgets.Binding{widgets.On("tab", "next format", func() {
			path, at := file.Text(), x.formatIndex(file.Text())
			if at >= 0 {
				path = strings.TrimSuffix(path, filepath.Ext(path))
			}
			file.Input.SetValue(path + x.formats[(at+1)%len(x.formats)].Extension())
			file.Input.CursorEnd()
		})},
		Submit: func() error {
			path := screens.TypedPath(file)
			if err := e.checkPath(x, path); err != nil {
				return err
			}
			e.write(x, path, false)
			return nil
		},
	})
}

func (e *Screen) checkPath(x export, path string) error {
	if x.formatIndex(path) < 0 {
		return fmt.Errorf("end the name with one of %s; tab adds it", strings.Join(x.extensions(), " "))
	}
	if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
		return fmt.Errorf("there is no folder %s", filepath.Dir(path))
	}
	target, _ := os.Stat(path)
	if kept, err := os.Stat(e.Study.Path()); err == nil && os.SameFile(target, kept) {
		return errors.New("that file is the study itself; choose another name")
	}
	return nil
}

// write exports off the UI loop. It reads the study there, so no key may act meanwhile.
func (e *Screen) write(x export, path string, overwrite bool) {
	var content report.Writable
	if x.search == nil {
		content = x.content()
	}
	job := &jobs.Job{Title: "Writing " + report.Printable(filepath.Base(path)), Exclusive: true}
	e.Jobs.Start(job, func(ctx context.Context) func() {
		if x.search != nil {
			content = x.search(ctx)
		}
		err := report.WriteFile(path, overwrite, content)
		return func() {
			switch {
			case err == nil && x.search != nil && job.Stopped:
				e.Warn("Stopped. %s holds only what was proved by then.", path)
			case session.StoppedEarly(err):
				e.Warn("Stopped before all of %s was written.", path)
			case err == nil:
				e.Say("Wrote %s", path)
			case errors.Is(err, fs.ErrExist) && !overwrite:
				e.Offer(widgets.Tail(report.Printable(path), e.width-22)+" exists already",
					screens.Choice{Key: "n", Text: "keep it, and choose another name", Pick: func() { e.askPath(x) }},
					screens.Choice{Key: "y", Text: "replace it", Pick: func() { e.write(x, path, true) }})
			default:
				e.Fail(fmt.Errorf("could not write %s: %s", path, words.Reason(err)))
			}
		}
	})
}
