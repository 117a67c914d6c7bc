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

// Known is what a payoff table that is not complete has found, with an entry for each objective.
type Known []KnownRow

// KnownRow is the best solution found for an objective, if any, and a value that none beats, which may be infinite.
type KnownRow struct {
	Best  *engine.Solution
	Bound float64
	// Proved is set if no solution is better in that objective.
	Proved bool
}

// knownOf returns what a stopped table knows, or nil for one that ended otherwise.
func knownOf(m *models.Model, table engine.Payoff, err error) Known {
	partial, stopped := errors.AsType[*engine.PartialError](err)
	if !stopped {
		return nil
	}
	known, found := make(Known, len(m.Objectives)), slices.Concat(table.Rows, partial.Candidates)
	for j, objective := range m.Objectives {
		row, sign := &known[j], objective.Sense.Sign()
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
