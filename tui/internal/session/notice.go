package session

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paretowalk/engine"
	"paretowalk/models"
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
	s.Notice = Notice{s.Sentence(err.Error()), Failure}
}

// Check shows an error, if there is one.
func (s *Session) Check(err error) {
	if err != nil {
		s.Fail(err)
	}
}

// Sentence gives an error's text a capital and a full stop. A first word that may be a
// name, of a file or in the model, stays as it is.
func (s *Session) Sentence(text string) string {
	word, _, _ := strings.Cut(text, " ")
	if first, size := utf8.DecodeRuneInString(text); word != "" && strings.TrimFunc(word, unicode.IsLetter) == "" &&
		!strings.ContainsAny(word, "._/") && !s.isName(word) {
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	return strings.TrimSuffix(text, ".") + "."
}

func (s *Session) isName(word string) bool {
	if s.opened == nil {
		return false
	}
	m := s.Model()
	return slices.ContainsFunc(m.Objectives, func(o models.Objective) bool { return o.Name == word }) ||
		slices.ContainsFunc(m.Variables, func(v models.Variable) bool { return v.Name == word }) ||
		slices.ContainsFunc(m.Rows, func(r models.Row) bool { return r.Name == word })
}

func (s *opened) atBest(j int, at engine.Solution) string {
	if s.Better(j, s.Payoff.Ideal[j], at.Objectives[j]) && len(s.Study.Settings().Preferences.Limits) > 0 {
		return s.Name(j) + " is at its best within the limits."
	}
	return s.Name(j) + " is at its best."
}
