package session

import (
	"strings"

	"paretowalk/engine/report"
)

// ShutDown stops all work and closes the study. It returns what to tell the user once the
// terminal is theirs again.
func (s *Session) ShutDown() (farewell string, unsaved error) {
	s.cancel()
	if s.opened == nil {
		return "", nil
	}
	s.keepFrontier()
	path := s.Study.Path()
	if err := s.Study.Close(); err != nil {
		return "", err
	}
	if len(s.Study.History()) == 0 {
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
