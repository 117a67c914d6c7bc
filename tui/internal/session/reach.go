package session

import (
	"context"
	"slices"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/tui/internal/jobs"
)

// Reach is what the limits leave of each objective's range.
type Reach struct {
	// Table is the payoff table of model within limits. It is empty until it is known, and without limits.
	Table  engine.Payoff
	model  *models.Model
	limits []engine.Limit
}

// findReach works out the payoff table within new limits, in the background.
func (s *Session) findReach() {
	m, limits, options := s.explored, s.Study.Settings().Preferences.Limits, s.config.threads(1)
	if !s.HasSolution() || s.Reach.model == m && slices.Equal(s.Reach.limits, limits) {
		return
	}
	s.Jobs.Drop(reaching)
	s.Reach = Reach{model: m, limits: limits}
	if len(limits) == 0 {
		return
	}
	s.Jobs.Start(&jobs.Job{Slot: reaching}, func(ctx context.Context) func() {
		solver, err := solverWithin(m, limits, options)
		if err != nil {
			return nil
		}
		table, _ := solver.Payoff(ctx) // without it the bars are plain
		return func() { s.Reach.Table = table }
	})
}
