package session

import tea "github.com/charmbracelet/bubbletea"

// What the session tells the root model.
type (
	// Began says that another model or study is open.
	Began struct{}
	// Arrived says that there may be a solution to look at.
	Arrived struct{}
	// Carried says that the bookmarks have been tried in an edited model.
	Carried struct{}
	// Halted says that the user has stopped the work, and with it the keys that wait for it.
	Halted struct{}
	// Problem is an error that needs more room than a notice has.
	Problem struct {
		Title  string
		Err    error
		Advice string
	}
)

// Send leaves a message for the root model. Unlike the result of a command, it arrives before
// the next key, which may be meant for the screen that it opens.
func (s *Session) Send(msg tea.Msg) { s.messages = append(s.messages, msg) }

// Receive takes the oldest message, or nil if there is none.
func (s *Session) Receive() tea.Msg {
	if len(s.messages) == 0 {
		return nil
	}
	msg := s.messages[0]
	s.messages = s.messages[1:]
	return msg
}
