package session

import (
	"context"
	"math"

	"paretowalk/engine"
	"paretowalk/tui/internal/jobs"
)

func (s *Session) lacksWorstCase(entry int) bool {
	return s.Model().Follower != nil && s.Study.History()[entry].WorstCase == nil && !s.NoWorstCase[entry]
}

// unchecked returns at most so many entries that lack their worst case.
func (s *Session) unchecked(most int) []int {
	var entries []int
	for i := s.checked; i < len(s.Study.History()) && len(entries) < most; i++ {
		if s.lacksWorstCase(i) {
			entries = append(entries, i)
		} else if entries == nil {
			s.checked = i + 1
		}
	}
	return entries
}

// findWorstCases works in the background on the current solution, and then on those that
// were passed too quickly.
func (s *Session) findWorstCases() {
	if s.Jobs.Running(checking) || !s.HasSolution() {
		return
	}
	const batch = 16 // few enough that a new current solution need not wait long
	entries := []int{s.Study.Position()}
	if !s.lacksWorstCase(entries[0]) {
		entries = s.unchecked(batch)
	}
	if len(entries) > 0 {
		s.check(&jobs.Job{Slot: checking}, entries, func() {})
	}
}

// check starts a job that finds the worst cases of some entries, keeps them and calls next.
func (s *Session) check(job *jobs.Job, entries []int, next func()) {
	m, solutions := s.Model(), make([]engine.Solution, len(entries))
	for i, entry := range entries {
		solutions[i] = s.Study.History()[entry].Solution
	}
	s.Jobs.Start(job, func(ctx context.Context) func() {
		failures := make([]error, len(entries))
		for i := range solutions {
			solutions[i].WorstCase, failures[i] = engine.WorstCase(ctx, m, solutions[i])
			if ctx.Err() != nil {
				return func() { s.Warn("Stopped.") }
			}
		}
		return func() {
			for i, entry := range entries {
				switch {
				case !s.lacksWorstCase(entry):
				case failures[i] != nil:
					s.NoWorstCase[entry] = true
				default:
					s.Check(s.Study.SetWorstCase(entry, solutions[i].WorstCase))
				}
			}
			next()
		}
	})
}

// WithWorstCases calls next once the whole history has its worst cases.
func (s *Session) WithWorstCases(next func()) {
	entries := s.unchecked(math.MaxInt)
	if len(entries) > 0 {
		s.check(&jobs.Job{Title: "Finding the worst cases"}, entries, next)
	} else {
		next()
	}
}
