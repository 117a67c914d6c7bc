package session

import (
	"fmt"

	"paretowalk/engine/report"
	"paretowalk/engine/study"
)

// Imbalance says how much the widest range of an objective exceeds the narrowest, if that is
// more than tenfold. Under equal weights the wide one then decides nearly alone.
func (s *Session) Imbalance() string {
	wide, narrow := -1, -1
	for j := range s.Objectives() {
		if s.Span(j) == 0 {
			continue
		}
		if wide < 0 || s.Span(j) > s.Span(wide) {
			wide = j
		}
		if narrow < 0 || s.Span(j) < s.Span(narrow) {
			narrow = j
		}
	}
	if wide < 0 || s.Span(wide) <= 10*s.Span(narrow) {
		return ""
	}
	return fmt.Sprintf("The range of %s is %s times that of %s", s.Name(wide), report.Round(s.Span(wide)/s.Span(narrow), 2), s.Name(narrow))
}

// ScaleAdvice offers normalized weights where they are off and would help.
func (s *Session) ScaleAdvice() string {
	if s.Imbalance() == "" || s.Study.Settings().Preferences.Normalize {
		return ""
	}
	return s.Imbalance() + ", so it outweighs it. Press n for normalized weights."
}

// Normalize turns on normalized weights, without a word and without solving.
func (s *Session) Normalize() {
	s.configure(func(settings *study.Settings) { settings.Preferences.Normalize = true })
}
