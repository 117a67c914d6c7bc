package list

import (
	"fmt"
	"slices"

	"paretowalk/engine"
	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

const shortlistSize = frontier.ShortlistSize

// A row is a solution of the history, a choice, or a bookmark that an edit of the model has made impossible.
type row struct {
	objectives []float64
	// entries are those of the history that hold this solution, oldest first.
	entries []int
	// decision has a choice's value of each variable that is shown, and open is set at an open end.
	decision []float64
	open     bool
	lost     *session.Lost
}

func (r row) is(other row) bool {
	return slices.Equal(r.entries, other.entries) && slices.Equal(r.objectives, other.objectives)
}

// contents is what a tab holds.
type contents struct {
	rows []row
	// variables are the leader's that have a column.
	variables []int
	// about says what the rows are, or why there are none.
	about string
	// provisional is set if they stand in for a frontier that is not yet traced.
	provisional bool
}

func (s *screen) contentsOf(t tab) contents {
	if t >= shortlist {
		return s.choiceContents(t)
	}
	c := contents{}
	kept := s.Study.Kept()
	for _, entries := range s.Distinct() {
		if t == history || slices.ContainsFunc(entries, func(entry int) bool { return slices.Contains(kept, entry) }) {
			c.rows = append(c.rows, row{objectives: s.Study.History()[entries[0]].Objectives, entries: entries})
		}
	}
	c.variables = s.differing(c.rows)
	if t == bookmarks {
		for i := range s.Edit.Lost {
			c.rows = append(c.rows, row{lost: &s.Edit.Lost[i]})
		}
		c.about = widgets.HintIf(len(c.rows) == 0, "There are no bookmarks yet; in the other lists, b marks a solution.")
	}
	return c
}

// differing returns the first few of the leader's variables that differ among some rows of the history.
func (s *screen) differing(rows []row) []int {
	recorder := frontier.NewRecorder(s.Model())
	for _, r := range rows {
		recorder.Add(engine.Piece{Points: []engine.End{{Solution: s.Study.History()[r.entries[0]].Solution}}})
	}
	return recorder.Decisions().Variables
}

func (s *screen) choiceContents(t tab) contents {
	d, within := s.Decisions(), s.Choices()
	listed := slices.DeleteFunc(d.Corners(&s.Scale), func(c frontier.Choice) bool { return !within.Allows(c.Objectives) })
	about := s.describeChoices(d, len(listed))
	provisional := s.Scale.Objectives() == 2 && !s.Frontier.Complete
	sketched := provisional && t == shortlist && len(s.Sketch.Pieces) > 0
	if t == shortlist {
		if sketched {
			d = frontier.WithoutDecisions(s.Sketch.Pieces)
		}
		listed = within.Shortlist(d)
		about = words.Phrases("The best in each objective, and a spread between them", s.conditions())
	}
	c := contents{variables: d.Variables, about: about, provisional: provisional}
	for _, choice := range listed {
		c.rows = append(c.rows, row{objectives: choice.Objectives, decision: choice.Decision, open: choice.Open})
	}
	switch {
	case sketched && len(listed) > 0:
		c.about = "From an approximation within " + words.Percent(s.Sketch.Share) + ", until the frontier is traced"
	case provisional && len(listed) > 0:
		c.about = "From a part of the frontier only, until the rest is traced"
	case provisional || len(d.Pieces) == 0:
		c.about = "No choices are known yet; F looks again."
	case len(listed) == 0 && t == choices && len(within.Shortlist(d)) > 0:
		c.about = "No corner meets the limits, but the shortlist has solutions that do."
	case len(listed) == 0:
		c.about = "The limits exclude every choice; l loosens them."
	}
	return c
}

func (s *screen) describeChoices(d frontier.Decisions, listed int) string {
	about := s.Choices().Count()
	switch {
	case d.Continuous():
		about = words.Count(listed, "corner") + " of the frontier"
	case s.Cover.Share > 0:
		about = words.Phrases(about, "within "+words.Percent(s.Cover.Share))
	}
	more := widgets.HintIf(d.Changing > len(d.Variables), fmt.Sprintf("%d of %d variables", len(d.Variables), d.Changing))
	return words.Phrases(about, s.conditions(), more)
}

func (s *screen) conditions() string { return s.Conditions(s.Pins(), s.Choices().Limits) }

// entriesAt returns the entries of the history that hold a row's solution. For a choice they are sought
// among those that are kept, since only those have something to show.
func (s *screen) entriesAt(r row) []int {
	if r.entries != nil || r.lost != nil {
		return r.entries
	}
	return slices.DeleteFunc(s.Study.Kept(), func(entry int) bool { return !s.Scale.Alike(s.Study.History()[entry].Objectives, r.objectives) })
}

// entryOf returns the entry that stands for a row of the history.
func (s *screen) entryOf(r row) int { return s.Foremost(r.entries) }

func (s *screen) isCurrent(r row) bool {
	if r.entries != nil || r.lost != nil {
		return slices.Contains(r.entries, s.Study.Position())
	}
	return s.Scale.Alike(r.objectives, s.Current().Objectives)
}

// value returns a row's value of the nth variable that is shown.
func (s *screen) value(r row, n int) float64 {
	if r.entries == nil {
		return r.decision[n]
	}
	return s.Study.History()[r.entries[0]].Variables[s.variables[n]]
}

// isPessimistic reports whether a row's solution was found in that reading.
func (s *screen) isPessimistic(r row) bool {
	if r.entries == nil {
		return s.Pessimistic()
	}
	return s.Study.History()[r.entries[0]].Pessimistic
}
