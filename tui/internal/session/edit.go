package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats/scalar"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/jobs"
)

// Edit is what a reload leaves of the version of the model before it.
type Edit struct {
	// carried are the decisions to try: those that were kept in that version, and those that were lost on the way to it.
	carried []study.Origin
	// frontier is that version's, if it had the same objectives.
	frontier frontier.Other
	// Lost are its bookmarks whose decisions have no solution now.
	Lost []Lost
}

// Lost is a bookmark that could not be carried over an edit.
type Lost struct {
	origin study.Origin
	Note   string
	Reason error
}

// Untried reports whether the decision may yet have a solution.
func (l Lost) Untried() bool {
	return errors.Is(l.Reason, errNotTried) || errors.Is(l.Reason, engine.ErrNumerical)
}

var errNotTried = errors.New("you stopped the work before this decision was tried; R tries again")

// editFrom returns the Edit of leaving a record for the one that the study has now.
func (s *Session) editFrom(before *study.Record) Edit {
	var edit Edit
	for _, entry := range before.Kept() {
		edit.carried = append(edit.carried, study.Origin{Record: before, Entry: entry})
	}
	for _, lost := range s.Edit.Lost {
		if lost.origin.Record != s.Study.Record {
			edit.carried = append(edit.carried, lost.origin)
		}
	}
	if sameGoals(before.Model(), s.Study.Model()) && before.Scope().Pessimistic == s.Pessimistic() {
		edit.frontier = frontier.NewOther("before the edit", slices.Concat(s.Frontier.Pieces, s.Cover.Pieces))
	}
	return edit
}

// OtherFrontier returns the frontier to draw faintly behind the present one. It may have no pieces.
func (s *Session) OtherFrontier() frontier.Other {
	if len(s.Edit.frontier.Pieces) > 0 {
		return s.Edit.frontier
	}
	if len(s.opposite.shown.Pieces) > 0 {
		return s.opposite.shown
	}
	return frontier.Other{Name: "without pins", Pieces: s.Unpinned.Pieces}
}

// BeforeEdit returns what an objective was before the model was edited, for a solution that some entries hold.
func (s *Session) BeforeEdit(entries []int, j int) (value float64, known bool) {
	for _, entry := range entries {
		origin := s.originOf(entry)
		if origin == nil {
			continue
		}
		was := slices.IndexFunc(origin.Record.Model().Objectives, func(o models.Objective) bool { return sameGoal(o, s.Model().Objectives[j]) })
		if was >= 0 {
			return origin.Record.History()[origin.Entry].Objectives[was], true
		}
	}
	return 0, false
}

// originOf returns an entry's counterpart in the version before the last reload or, if there has been
// none since the study was opened, the entry that it was carried over from.
func (s *Session) originOf(entry int) *study.Origin {
	if s.Edit.carried == nil {
		return s.Study.History()[entry].Origin
	}
	for _, from := range s.Edit.carried {
		if now, known := s.Study.Counterpart(from.Record, from.Entry); known && now == entry {
			return &from
		}
	}
	return nil
}

func sameGoal(a, b models.Objective) bool { return a.Name == b.Name && a.Sense == b.Sense }

func sameGoals(a, b *models.Model) bool {
	return slices.EqualFunc(a.Objectives, b.Objectives, sameGoal)
}

// carryOver evaluates in the edited model each decision that was kept before the edit, bookmarks it, and calls next.
func (s *Session) carryOver(next func()) {
	m, solver, config := s.Model(), s.whole, s.config
	origins := slices.DeleteFunc(slices.Clone(s.Edit.carried), func(from study.Origin) bool {
		_, known := s.Study.Counterpart(from.Record, from.Entry)
		return known
	})
	if len(origins) == 0 {
		next()
		return
	}
	trials := make([]trial, len(origins))
	for n, from := range origins {
		trials[n].pessimistic = from.Record.History()[from.Entry].Pessimistic && m.Follower != nil
		trials[n].decision = from.Record.DecisionIn(m, from.Entry)
		if sameGoals(from.Record.Model(), m) {
			trials[n].was = from.Record.History()[from.Entry].Objectives
		}
	}
	preferences := engine.Preferences{Normalize: s.Study.Settings().Preferences.Normalize}
	s.Jobs.Start(&jobs.Job{Title: "Trying the bookmarks in the edited model", Progress: solver.Progress}, func(ctx context.Context) func() {
		solvers := map[bool]*engine.Solver{config.Options.Pessimistic: solver} // by reading
		for n := range trials {
			t := &trials[n]
			options := config.in(t.pessimistic).Options
			if solvers[t.pessimistic] == nil {
				solvers[t.pessimistic], t.err = engine.New(m, options)
			}
			if t.err == nil {
				t.run(ctx, m, solvers[t.pessimistic], options, preferences)
			}
		}
		return func() {
			for n, t := range trials {
				from := origins[n]
				if t.err == nil {
					s.Check(s.Study.Carry(from.Record, from.Entry, t.result))
					continue
				}
				if StoppedEarly(t.err) {
					t.err = errNotTried
				}
				note, _ := from.Record.Note(from.Entry)
				s.Edit.Lost = append(s.Edit.Lost, Lost{from, cmp.Or(note, fmt.Sprintf("solution %d", from.Entry+1)), t.err})
			}
			next()
		}
	})
}

// A trial is a decision from before an edit, and what comes of it now.
type trial struct {
	decision []engine.Fix
	// pessimistic is the reading that it was found in, and is tried in.
	pessimistic bool
	// was holds its objectives then, unless the model now has others.
	was    []float64
	result engine.Evaluation
	err    error
}

// run evaluates the decision. Where the follower has several best responses, it takes the one that comes closest
// to the old objectives, so that a change is owed to the edit and not to how a tie was broken.
func (t *trial) run(ctx context.Context, m *models.Model, whole *engine.Solver, options engine.Options, p engine.Preferences) {
	t.result, t.err = whole.Evaluate(ctx, t.decision, p)
	if t.err != nil || t.was == nil || t.pessimistic || slices.Equal(t.result.Solution.Objectives, t.result.Solution.WorstCase) {
		return
	}
	held, err := engine.WithFixes(m, t.decision)
	if err != nil {
		return
	}
	solver, err := engine.New(held, options)
	if err != nil {
		return
	}
	closest, err := solver.Project(ctx, t.was, p)
	if err != nil || !differs(closest, t.result.Solution) {
		return // the evaluation stands
	}
	closest.Reference, closest.WorstCase = nil, t.result.Solution.WorstCase
	best, err := whole.Project(ctx, closest.Objectives, p)
	if err != nil {
		return
	}
	t.result = engine.Evaluation{Solution: closest}
	if differs(best, closest) { // the projection of an attainable point is at least as good
		t.result.Better = &best
	}
}

// differs reports whether two solutions differ in an objective by more than the solver's tolerances allow for.
func differs(a, b engine.Solution) bool {
	return !slices.EqualFunc(a.Objectives, b.Objectives, func(x, y float64) bool { return scalar.EqualWithinAbsOrRel(x, y, 1e-7, 1e-7) })
}
