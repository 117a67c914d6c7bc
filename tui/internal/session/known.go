package session

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/words"
)

// Known is what a payoff table that is not complete has found. The zero value knows nothing.
type Known struct {
	// Rows has an entry for each objective.
	Rows []KnownRow
	// Asked is the answer to the user's last request, if any: the outcome of a decision if Tried is set, and else
	// the solution found that is closest to a reference point.
	Asked *engine.Solution
	Tried bool
	found []engine.Solution
}

// KnownRow is the best solution found for an objective, if any, and a value that none beats, which may be infinite.
type KnownRow struct {
	Best  *engine.Solution
	Bound float64
	// Proved is set if no solution is better in that objective.
	Proved bool
}

// knownOf returns what a stopped table knows, and nothing for one that ended otherwise.
func knownOf(m *models.Model, table engine.Payoff, err error) Known {
	partial, stopped := errors.AsType[*engine.PartialError](err)
	if !stopped {
		return Known{}
	}
	found := slices.Concat(table.Rows, partial.Candidates)
	known := Known{Rows: make([]KnownRow, len(m.Objectives)), found: found}
	for j, objective := range m.Objectives {
		row, sign := &known.Rows[j], objective.Sense.Sign()
		row.Bound = math.Inf(int(sign))
		if j < len(partial.Bounds) {
			row.Bound = partial.Bounds[j]
		}
		if j < len(table.Rows) {
			row.Best, row.Proved = &table.Rows[j], true
			continue
		}
		for i := range found {
			if row.Best == nil || sign*found[i].Objectives[j] > sign*row.Best.Objectives[j] {
				row.Best = &found[i]
			}
		}
		row.Proved = row.Best != nil && words.Shift(row.Best.Objectives[j], row.Bound) == 0
	}
	return known
}

// Best returns each objective's best value found, or nil if no solution is known.
func (k Known) Best() (values []float64) {
	for j, row := range k.Rows {
		if row.Best != nil {
			values = append(values, row.Best.Objectives[j])
		}
	}
	return values
}

// offerClosest picks the solution found that meets the limits and has the least largest shortfall from a
// reference point, in shares of the ranges over which the solutions found are spread.
func (s *Session) offerClosest(reference []float64) {
	shortfalls := slices.Repeat([]float64{math.Inf(-1)}, len(s.Known.found))
	for j := range reference {
		low, high := math.Inf(1), math.Inf(-1)
		for _, found := range s.Known.found {
			low, high = min(low, found.Objectives[j]), max(high, found.Objectives[j])
		}
		for i, found := range s.Known.found {
			if words.Shift(low, high) != 0 {
				shortfalls[i] = max(shortfalls[i], s.Scale.Sign(j)*(reference[j]-found.Objectives[j])/(high-low))
			}
		}
	}
	limits, least := s.Study.Settings().Preferences.Limits, math.Inf(1)
	s.Known.Asked, s.Known.Tried = nil, false
	for i, found := range s.Known.found {
		breaks := func(l engine.Limit) bool {
			return s.Scale.Sign(l.Objective)*words.Shift(l.Value, found.Objectives[l.Objective]) < 0
		}
		if shortfalls[i] < least && !slices.ContainsFunc(limits, breaks) {
			s.Known.Asked, least = &s.Known.found[i], shortfalls[i]
		}
	}
	if s.Known.Asked == nil {
		s.Warn("No solution found so far has %s.", s.Scale.DescribeLimits(limits))
	}
}

// glanceAfter is how many ticks a table may take before its finished rows are shown. It is a matter of feel.
const glanceAfter = int(time.Second / jobs.TickInterval)

// showFinishedRows keeps Known up with the job that computes the table. A solver gives its rows only when it is
// stopped, which would cost it the search for the others. So a second one runs until it has finished as many.
func (s *Session) showFinishedRows(table *jobs.Job) {
	m, options, k, shown := s.explored, s.config.Options, float64(s.Scale.Objectives()), 0.0
	rows := func(p engine.Progress) float64 { return math.Round(p.Done * k) }
	table.OnTick = func() {
		finished := rows(table.Progress())
		if table.Ticks < glanceAfter || finished <= shown || finished == k || s.Jobs.Running(glancing) {
			return
		}
		shown = finished
		solver, err := engine.New(m, options)
		if err != nil {
			return // the table's own job reports it
		}
		glance := &jobs.Job{Slot: glancing}
		glance.OnTick = func() {
			if rows(solver.Progress()) >= finished {
				glance.Cancel()
			}
		}
		s.Jobs.Start(glance, func(ctx context.Context) func() {
			payoff, err := solver.Payoff(ctx)
			return func() { s.Known = knownOf(m, payoff, err) }
		})
	}
}
