package screens

import (
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"paretowalk/tui/internal/widgets"
)

// SaveFirst does something that leaves the study. If that would lose work, it asks first, and
// offers to save the study in another place. The verb names what is done.
func (c Context) SaveFirst(verb string, leave func()) {
	if !c.WouldLoseWork() {
		leave()
		return
	}
	c.Offer("Your solutions and notes are not saved",
		Choice{Key: "s", Text: "save the study somewhere else, then " + verb, Pick: func() { c.askStudyPath(leave) }},
		Choice{Key: "x", Text: verb + " without saving", Pick: leave})
}

func (c Context) askStudyPath(then func()) {
	file := c.Theme.NewField("file", "~/"+c.FileStem("study")+".json", "")
	c.Ask(&Form{
		Title: "Save the study as", Verb: "save", Fields: []*widgets.Field{file},
		Submit: func() error {
			if err := c.Study.SaveAs(TypedPath(file)); err != nil {
				return err
			}
			c.Say("The study is now saved to %s", c.Study.Path())
			then()
			return nil
		},
	})
}

// FileStem proposes a file name, without an extension, for something of the open model.
func (c Context) FileStem(what string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
			return r
		}
		return '-'
	}, strings.TrimSpace(c.Model().Name+" "+what))
}

// TypedPath returns the path in a field, where ~/ stands for the home directory.
func TypedPath(field *widgets.Field) string {
	path := strings.TrimSpace(field.Text())
	if rest, found := strings.CutPrefix(path, "~/"); found {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return path
}
