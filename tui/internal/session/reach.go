package session

import (
	"context"
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/tui/internal/words"
)

// reach is what the limits leave of each objective's range, and what it was found for.
type reach struct {
	model  *models.Model
	limits []engine.Limit
	job    *Job
	payoff engine.Payoff
}

// modest returns the options for work in the background, which leaves the other cores to the user's.
func (c Config) modest() engine.Options {
	c.Options.Threads = 1
	return c.Options
}

// findReach works out the payoff table within new limits, in the background.
func (s *Session) findReach() {
	options, m, limits := s.config.modest(), s.explored, s.Study.Settings().Preferences.Limits
	if !s.HasSolution() || s.reach.model == m && slices.Equal(s.reach.limits, limits) {
		return
	}
	s.reach.job.stop()
	if s.reach = (reach{model: m, limits: limits}); len(limits) == 0 {
		return
	}
	s.reach.job = s.background(func(ctx context.Context) func() {
		var payoff engine.Payoff // without it the bars are plain
		if solver, err := solverWithin(m, limits, options); err == nil {
			payoff, _ = solver.Payoff(ctx)
		}
		return func() { s.reach.payoff = payoff }
	})
}

// Reach returns the range of an objective within the limits, once that is known. With three
// or more objectives its worst end is an estimate.
func (s *opened) Reach(j int) (worst, best float64, known bool) {
	table := s.reach.payoff
	if table.Ideal == nil {
		return 0, 0, false
	}
	worst = table.Worst[j]
	if now := s.Current(); s.Objectives() > 2 && s.Better(j, worst, now.Objectives[j]) {
		worst = now.Objectives[j]
	}
	for _, choice := range s.Remaining() {
		if s.Better(j, worst, choice[j]) {
			worst = choice[j]
		}
	}
	if limit, set := s.Limit(j); set && s.Better(j, limit, worst) {
		worst = limit
	}
	return worst, table.Ideal[j], true
}

// DescribeReach says how far the limits let the objectives be improved, where that is less far than without them.
func (s *opened) DescribeReach() string {
	var parts []string
	for j := range s.Objectives() {
		if _, best, known := s.Reach(j); known && s.Better(j, s.Payoff.Ideal[j], best) {
			parts = append(parts, words.Abridge(s.Name(j), words.LongestName)+" can reach "+s.Number(j, best, s.Payoff.Ideal[j]))
		}
	}
	if parts == nil {
		return ""
	}
	return "Within the limits, " + words.Enumerate(parts) + "."
}

// Keep limits an objective to its current value, so that improving others cannot cost any
// of it. If that is its limit already, Keep lifts it.
func (s *Session) Keep(j int) {
	value := s.Current().Objectives[j]
	limit, set := s.Limit(j)
	limits := slices.DeleteFunc(s.Study.Settings().Preferences.Limits, func(l engine.Limit) bool { return l.Objective == j })
	if set && s.Difference(j, limit, value) == 0 {
		s.Say("%s has no limit now.", s.Name(j))
	} else {
		limits = append(limits, engine.Limit{Objective: j, Value: value})
		s.Say("Keeping %s. Now improve another; k again or l lets it go.", s.DescribeLimits(limits[len(limits)-1:]))
	}
	s.configure(func(s *study.Settings) { s.Preferences.Limits = limits })
}
