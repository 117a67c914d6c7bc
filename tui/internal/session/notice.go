package session

import (
	"fmt"

	"paretowalk/models"
	"paretowalk/tui/internal/words"
)

// Notice is the app's answer to the last key. The next key clears it.
type Notice struct {
	Text string
	Tone Tone
}

// Tone is how a notice is meant.
type Tone int8

// The tones, from the least pressing.
const (
	Tip Tone = iota
	News
	Warning
	Failure
)

// Say answers the last key.
func (s *Session) Say(format string, args ...any) {
	s.Notice = Notice{fmt.Sprintf(format, args...), News}
}

// Warn tells why the last key did less than it might.
func (s *Session) Warn(format string, args ...any) {
	s.Notice = Notice{fmt.Sprintf(format, args...), Warning}
}

// Fail shows an error.
func (s *Session) Fail(err error) {
	var m *models.Model
	if s.IsOpen() {
		m = s.Model()
	}
	s.Notice = Notice{words.Sentence(m, err.Error()), Failure}
}

// Check shows an error, if there is one.
func (s *Session) Check(err error) {
	if err != nil {
		s.Fail(err)
	}
}
