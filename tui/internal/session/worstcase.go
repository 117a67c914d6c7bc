package session

import (
	"context"
	"math"

	"paretowalk/engine"
)

// doubts is the work on the worst cases of the history.
type doubts struct {
	job *Job
	// next is the first entry that may still lack its worst case.
	next   int
	failed map[int]error
}

func (s *opened) lacksWorstCase(entry int) bool {
	return s.Model().Follower != nil && s.Study.History()[entry].WorstCase == nil && s.doubts.failed[entry] == nil
}

// unchecked returns at most so many entries that lack their worst case.
func (s *opened) unchecked(most int) []int {
	var entries []int
	for i := s.doubts.next; i < len(s.Study.History()) && len(entries) < most; i++ {
		if s.lacksWorstCase(i) {
			entries = append(entries, i)
		} else if entries == nil {
			s.doubts.next = i + 1
		}
	}
	return entries
}

// findWorstCases works in the background on the current solution, and then on those that
// were passed too quickly.
func (s *Session) findWorstCases() {
	if s.doubts.job != nil || !s.HasSolution() {
		return
	}
	const batch = 16 // few enough that a new current solution need not wait long
	entries := []int{s.Study.Position()}
	if !s.lacksWorstCase(entries[0]) {
		entries = s.unchecked(batch)
	}
	if len(entries) > 0 {
		s.doubts.job = s.background(s.checking(entries, func() { s.doubts.job = nil }))
	}
}

// checking returns the work that finds the worst cases of some entries, keeps them and calls next.
func (s *Session) checking(entries []int, next func()) work {
	m, solutions := s.Model(), make([]engine.Solution, len(entries))
	for i, entry := range entries {
		solutions[i] = s.Study.History()[entry].Solution
	}
	return func(ctx context.Context) func() {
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
					s.doubts.failed[entry] = failures[i]
				default:
					s.Check(s.Study.SetWorstCase(entry, solutions[i].WorstCase))
				}
			}
			next()
		}
	}
}

// WithWorstCases calls next once the whole history has its worst cases.
func (s *Session) WithWorstCases(next func()) {
	if entries := s.unchecked(math.MaxInt); len(entries) > 0 {
		s.Start("Finding the worst cases", s.checking(entries, next))
	} else {
		next()
	}
}

// Doubt says what the follower's ties could do to the current solution, if anything.
func (s *opened) Doubt() string {
	if s.doubts.failed[s.Study.Position()] != nil {
		return "Rounding error kept this solution's worst case from being worked out."
	}
	return s.DescribeWorstCase(s.Current().Solution)
}
