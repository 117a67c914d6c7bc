package tui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// clipboardPatience bounds the wait for the program that reads the clipboard, such as xclip.
const clipboardPatience = time.Second

// paste gives the clipboard's text to the field in focus. It waits for the text, so that the
// keys typed after ctrl+v come after it.
func (a *app) paste() {
	read, answer := a.readClipboard, make(chan string, 1)
	go func() {
		text, _ := read() // without a clipboard there is no text
		answer <- text
	}()
	var text string
	select {
	case text = <-answer:
	case <-time.After(clipboardPatience):
	}
	if text == "" {
		a.Warn("The clipboard is empty or out of reach. Try your terminal's own paste, such as ctrl+shift+v.")
		return
	}
	a.dispatch(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true})
}
