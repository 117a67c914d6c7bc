// Package start offers models to open.
package start

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"paretowalk/engine/report"
	"paretowalk/models/examples"
	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// Screen offers the examples, then the models and folders of one directory.
type Screen struct {
	screens.Context
	directory string
	allFiles  bool
	items     []item
	list      widgets.List
}

type item struct {
	name, about string
	kind        itemKind
}

type itemKind int8

const (
	exampleItem itemKind = iota
	fileItem
	folderItem
)

// New lists the working directory. Bubbles' file picker has no place for the examples, and
// writes file names to the terminal as they are.
func New(c screens.Context) *Screen {
	s := &Screen{Context: c}
	directory, err := os.Getwd()
	c.Check(err)
	s.browse(directory)
	s.list.Cursor = 0
	return s
}

// browse lists a directory. If it cannot be read, the listing stays as it is.
func (s *Screen) browse(directory string) {
	entries, err := os.ReadDir(directory)
	if err != nil {
		s.Warn("Cannot read %s: %s.", directory, words.Reason(err))
		if s.items != nil {
			return
		}
	}
	s.directory, s.items = directory, nil
	for _, e := range examples.All() {
		s.items = append(s.items, item{name: e.Name, about: e.About})
	}
	s.list.Cursor = len(s.items)
	for _, entry := range entries {
		switch info, err := os.Stat(filepath.Join(directory, entry.Name())); {
		case err != nil, strings.HasPrefix(entry.Name(), "."):
		case info.IsDir():
			s.items = append(s.items, item{name: entry.Name(), kind: folderItem})
		case info.Mode().IsRegular() && (s.allFiles || looksLikeModel(entry.Name())):
			s.items = append(s.items, item{name: entry.Name(), kind: fileItem})
		}
	}
	s.items = append(s.items, item{name: "..", about: "the folder above", kind: folderItem})
	slices.SortStableFunc(s.items, func(a, b item) int { return cmp.Compare(a.kind, b.kind) })
}

func looksLikeModel(name string) bool {
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	return slices.Contains([]string{".lp", ".mps", ".mop", ".aux"}, extension)
}

// Bindings implements screens.Screen.
func (s *Screen) Bindings() []widgets.Binding {
	return append([]widgets.Binding{
		s.list.Binding(len(s.items)),
		widgets.On("enter", "open", s.choose).Or("right").Explained("open the model or folder").Timed(widgets.InTurn),
		widgets.On("backspace", "up", func() { s.browse(filepath.Dir(s.directory)) }).Or("left").Explained("the folder above"),
		widgets.On("a", "all files", func() { s.allFiles = !s.allFiles; s.browse(s.directory) }).Explained("list all files, or only models"),
		widgets.On("esc", widgets.HintIf(s.IsOpen(), "back"), s.leave).Explained("stop, or go back"),
	}, s.CommonKeys()...)
}

func (s *Screen) leave() {
	s.Stop()
	s.Send(screens.LeaveStart)
}

func (s *Screen) choose() {
	switch it := s.items[s.list.Cursor]; it.kind {
	case exampleItem:
		s.Pick(it.name)
	case fileItem:
		s.Pick(filepath.Join(s.directory, it.name))
	case folderItem:
		s.browse(filepath.Join(s.directory, it.name))
	}
}

// Draw implements screens.Screen.
func (s *Screen) Draw(width, height int) []string {
	t := s.Theme
	lines := append(t.Paragraph("Choose between conflicting goals, while someone else reacts to your choice.", t.Faint, width), "")
	from, to := s.list.Window(len(s.items), height-len(lines)-3)
	for i := from; i < to; i++ {
		it := s.items[i]
		switch {
		case it.kind == exampleItem && i == from:
			lines = append(lines, t.Rule(t.Strong.Render("Examples"), width))
		case it.kind != exampleItem && (i == from || s.items[i-1].kind == exampleItem):
			lines = append(lines, "", t.Rule(t.Strong.Render("Your models")+" in "+widgets.Tail(report.Printable(s.directory), width-20), width))
		}
		name := report.Printable(it.name)
		if it.kind == folderItem {
			name += string(filepath.Separator)
		}
		if i == s.list.Cursor {
			name = t.Strong.Render(name)
		}
		lines = append(lines, s.list.Pointer(i, t)+" "+name+widgets.Spaces(10-widgets.WidthOf(name))+"  "+t.Faint.Render(it.about))
	}
	return lines
}
