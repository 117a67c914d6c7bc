// Package choices lists the points of a finite frontier or of a cover.
package choices

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/screens"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// screen keeps the choices as they were when it opened, so that no row moves under the cursor.
type screen struct {
	screens.Context
	title  string
	points [][]float64
	// by is the objective that the rows are sorted by, the best first unless reversed.
	by       int
	reversed bool
	list     widgets.List
	columns  widgets.Page
}

// Show lists the choices that meet the limits.
func Show(c screens.Context) {
	s := &screen{Context: c, title: c.Theme.Strong.Render(c.Choices().Count()), points: c.Choices().Remaining()}
	switch {
	case len(s.points) > 0:
		if c.Cover.Share > 0 {
			s.title = words.Phrases(s.title, "within "+words.Percent(c.Cover.Share))
		}
		s.sort()
		s.list.Cursor = max(0, slices.IndexFunc(s.points, s.isCurrent))
		c.Open(s)
	case len(c.Choices().All()) > 0:
		c.Warn("The limits exclude every choice; l loosens them.")
	case c.Scale.Objectives() > 2:
		c.TellCover()
	default:
		c.Warn("Only a whole frontier of separate points can be listed.")
	}
}

func (s *screen) isCurrent(point []float64) bool { return s.Scale.Alike(point, s.Current().Objectives) }

func (s *screen) sort() {
	sign := s.Scale.Sign(s.by)
	if s.reversed {
		sign = -sign
	}
	slices.SortStableFunc(s.points, func(a, b []float64) int { return cmp.Compare(sign*b[s.by], sign*a[s.by]) })
}

func (s *screen) sortBy(j int) {
	s.by, s.reversed = j, j == s.by && !s.reversed
	s.list.Cursor, s.columns.Top = 0, j
	s.sort()
}

func (s *screen) Bindings() []widgets.Binding {
	sorting := s.Digits("sort", "sort by that objective; again reverses", s.sortBy).Timed(widgets.Anytime)
	return append([]widgets.Binding{
		s.list.Binding(len(s.points)),
		sorting,
		{
			Keys: []string{"left", "right"}, Label: "← →", Hint: widgets.HintIf(s.columns.Rows > s.columns.Height, "more"),
			Help: "objectives that do not fit", Do: s.sideways,
		},
		widgets.On("enter", "go there", func() {
			s.Send(screens.CloseAll)
			s.Project(s.points[s.list.Cursor], nil)
		}).Explained("go to this choice").Timed(widgets.InTurn),
		widgets.On("esc", "close", s.Close).Or("F"),
	}, s.CommonKeys()...)
}

func (s *screen) sideways(key tea.KeyMsg) {
	if key.Type == tea.KeyLeft {
		s.columns.Top = max(0, s.columns.Top-1)
	} else {
		s.columns.Top++
	}
}

func (s *screen) Draw(width, height int) []string {
	t := s.Theme
	from, to := s.list.Window(len(s.points), height-2)
	marks := []string{""}
	for row := from; row < to; row++ {
		marks = append(marks, s.list.Pointer(row, t)+" "+t.Warning.Render(widgets.HintIf(s.isCurrent(s.points[row]), "◆")))
	}
	labels, values, widest := widgets.NewColumn(marks, 3, false), make([]widgets.Column, s.Scale.Objectives()), 0
	for j := range values {
		values[j] = s.column(j, from, to)
		widest = max(widest, values[j].Width)
	}
	first, last := s.columns.Window(len(values), (width-labels.Width)/(widest+widgets.ColumnGap))
	order := "best"
	if s.reversed {
		order = "worst"
	}
	order = fmt.Sprintf("%s %s first", order, words.Abridge(s.Scale.Name(s.by), words.LongestName))
	heading := t.Rule(words.Phrases(s.title, order, s.list.Position()), width)
	return append([]string{heading}, widgets.Table(append([]widgets.Column{labels}, values[first:last]...)...)...)
}

func (s *screen) column(j, from, to int) widgets.Column {
	t, name := s.Theme, words.Abridge(s.Scale.Name(j), words.LongestName)
	if j == s.by {
		name = t.Strong.Render(name)
	}
	cells := []string{t.Accent.Render(strconv.Itoa(j+1)) + " " + name}
	for row := from; row < to; row++ {
		cells = append(cells, s.Scale.Number(j, s.points[row][j], s.points[max(row-1, 0)][j], s.points[min(row+1, len(s.points)-1)][j]))
	}
	return widgets.NewColumn(cells, 10, true)
}
