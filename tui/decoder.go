package tui

import (
	"slices"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
)

// A decoder makes one message of each keystroke, the same on every system, from what Bubble
// Tea reports.
type decoder struct {
	// console is set where keys come from the Windows console, not as a terminal's bytes.
	console bool
	// shifted is set after ESC O (single shift three), which Bubble Tea takes for alt+O unless
	// it knows the letter that follows.
	shifted bool
}

// shiftedKeys are the keys that terminals send as ESC O and a letter unknown to Bubble Tea.
var shiftedKeys = map[string]tea.KeyType{"H": tea.KeyHome, "F": tea.KeyEnd, "M": tea.KeyEnter}

func (d *decoder) decode(msg tea.KeyMsg) []tea.KeyMsg {
	var keys []tea.KeyMsg
	for _, key := range d.split(msg) {
		kind, known := shiftedKeys[key.String()]
		switch {
		case d.shifted && known:
			key = tea.KeyMsg{Type: kind}
		case d.shifted:
			keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{'O'}, Alt: true})
		}
		d.shifted = !d.console && key.String() == "alt+O"
		if !d.shifted {
			keys = append(keys, key)
		}
	}
	return keys
}

// split takes apart the letters that arrive as one message when they come fast.
func (d *decoder) split(msg tea.KeyMsg) []tea.KeyMsg {
	if msg.Type != tea.KeyRunes || msg.Paste {
		return []tea.KeyMsg{msg}
	}
	var keys []tea.KeyMsg
	// The console reports a bare Ctrl, Alt or CapsLock, and a dead key, as the rune 0.
	for _, r := range slices.DeleteFunc(slices.Clone(msg.Runes), unicode.IsControl) {
		key := tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: msg.Alt}
		if r == ' ' {
			key.Type = tea.KeySpace
		}
		if d.console && (r > unicode.MaxASCII || !unicode.IsLetter(r)) {
			key.Alt = false // the console reports AltGr, which types @, \ or €, as Alt
		}
		keys = append(keys, key)
	}
	return keys
}
