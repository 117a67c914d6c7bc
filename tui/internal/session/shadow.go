package session

import (
	"context"

	"paretowalk/engine"
	"paretowalk/tui/internal/jobs"
)

// Shadow is the shadow prices of an entry of the history, or why they are not known.
type Shadow struct {
	Prices []engine.ShadowPrice
	Err    error
	entry  int
	found  bool
}

// Shadow returns that of the current solution, and whether FindShadow has worked it out.
func (s *Session) Shadow() (Shadow, bool) {
	if !s.shadow.found || s.shadow.entry != s.Study.Position() {
		return Shadow{}, false
	}
	return s.shadow, true
}

// FindShadow works out the current solution's shadow prices in the background.
func (s *Session) FindShadow() {
	if _, found := s.Shadow(); found || !s.HasSolution() {
		return
	}
	m, entry, solution := s.Model(), s.Study.Position(), s.Current().Solution
	s.Jobs.Start(&jobs.Job{Slot: pricing}, func(ctx context.Context) func() {
		prices, err := engine.ShadowPrices(ctx, m, solution)
		return func() { s.shadow = Shadow{prices, err, entry, true} }
	})
}
