package session

import (
	"slices"
	"strings"

	"paretowalk/engine/report"
	"paretowalk/engine/study"
)

// WouldLoseWork reports whether the study has solutions, and is not saved even at another try.
func (s *Session) WouldLoseWork() bool {
	if !s.IsOpen() {
		return false
	}
	records := append(s.Study.Earlier(), s.Study.Record)
	if !slices.ContainsFunc(records, func(r *study.Record) bool { return len(r.History()) > 0 }) {
		return false
	}
	return s.Study.Path() == "" || s.Study.Unsaved() != nil && s.Study.Save() != nil
}

// ShutDown stops all work and closes the study. It returns what to tell the user once the
// terminal is theirs again.
func (s *Session) ShutDown() (farewell string, unsaved error) {
	s.cancel()
	if s.opened == nil {
		return "", nil
	}
	s.KeepFrontier()
	path := s.Study.Path()
	if err := s.Study.Close(); err != nil {
		return "", err
	}
	if path == "" || len(s.Study.History()) == 0 {
		return "", nil
	}
	return "The study is saved. To go on: paretowalk --study " + shellWord(report.Printable(path)), nil
}

func shellWord(word string) string {
	if strings.ContainsAny(word, " '\"$&;()<>|*?#`") {
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	return word
}
