package widgets

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"
)

// Page scrolls through rows that are only read. Bubbles' viewport, list and table want every
// row in advance, and their size before they are drawn; a page asks only for the rows in sight.
type Page struct {
	Top, Height, Rows int
}

// moving binds the keys that move a place up and down, a page or to the ends.
func moving(hint string, place *int, pageSize, last int) Binding {
	return Binding{
		Keys:  []string{"up", "down", "k", "j", "pgup", "pgdown", "home", "end"},
		Label: "↑ ↓", Hint: hint, Help: "move; or pgup pgdown home end",
		Do: func(msg tea.KeyMsg) {
			switch msg.String() {
			case "up", "k":
				*place--
			case "down", "j":
				*place++
			case "pgup":
				*place -= pageSize
			case "pgdown":
				*place += pageSize
			case "home":
				*place = 0
			default:
				*place = last
			}
			*place = max(0, min(*place, last))
		},
	}
}

// Window returns which of n rows to show in a height.
func (p *Page) Window(n, height int) (from, to int) {
	p.Rows, p.Height = n, max(1, height)
	p.Top = max(0, min(p.Top, n-p.Height))
	return p.Top, min(n, p.Top+p.Height)
}

// Show returns the lines that are in sight.
func (p *Page) Show(lines []string, height int) []string {
	from, to := p.Window(len(lines), height)
	return lines[from:to]
}

// Position says which rows are in sight, unless all are.
func (p *Page) Position() string {
	if p.Rows <= p.Height {
		return ""
	}
	return fmt.Sprintf("rows %d to %d of %d", p.Top+1, p.Top+p.Height, p.Rows)
}

// List is a page with a cursor. Only the rows in sight are ever formatted, so a long
// history costs no more than a short one.
type List struct {
	Page
	Cursor int
}

// Window returns which of n rows to show in a height, with the cursor in sight.
func (l *List) Window(n, height int) (from, to int) {
	l.Top = min(max(l.Top, l.Cursor-max(1, height)+1), l.Cursor)
	return l.Page.Window(n, height)
}

// Pointer marks the cursor's row.
func (l *List) Pointer(row int, t *Theme) string {
	if row == l.Cursor {
		return t.Accent.Render("›")
	}
	return " "
}
