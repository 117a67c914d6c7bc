package study

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"paretowalk/engine"
)

// An action is one change to a study; exactly one of its fields is set. A file is the list
// of its study's actions, and reading it takes them again, through the same checks.
type action struct {
	Model    *revision  `json:"model,omitempty"`
	Payoff   []solution `json:"payoff,omitempty"`
	Settings *settings  `json:"settings,omitempty"`
	Visit    *visit     `json:"visit,omitempty"`
	Jump     *int       `json:"jump,omitempty"`
	Undo     bool       `json:"undo,omitempty"`
	Redo     bool       `json:"redo,omitempty"`
	Mark     *Bookmark  `json:"mark,omitempty"`
	Unmark   *int       `json:"unmark,omitempty"`

	WorstCase *worstCase `json:"worstCase,omitempty"`
	Frontier  *frontier  `json:"frontier,omitempty"`

	Cover    *cover `json:"cover,omitempty"`
	Final    *int   `json:"final,omitempty"`
	Baseline *int   `json:"baseline,omitempty"`
}

func (a action) changes() int {
	n := 0
	for _, set := range []bool{
		a.Model != nil, len(a.Payoff) > 0, a.Settings != nil, a.Visit != nil,
		a.Jump != nil, a.Undo, a.Redo, a.Mark != nil, a.Unmark != nil, a.WorstCase != nil, a.Frontier != nil,
		a.Cover != nil, a.Final != nil, a.Baseline != nil,
	} {
		if set {
			n++
		}
	}
	return n
}

// take applies an action and appends it to the log in memory. An action that fails has no effect.
func (s *Study) take(a action) error {
	if err := s.apply(a); err != nil {
		return err
	}
	s.actions = append(s.actions, a)
	return nil
}

func (s *Study) apply(a action) error {
	switch {
	case a.changes() != 1:
		return fmt.Errorf("an action makes one change, not %d", a.changes())
	case a.Model != nil:
		return s.revise(a.Model)
	case s.Record == nil:
		return errors.New("the model must come first")
	case len(a.Payoff) > 0:
		return s.tabulate(a.Payoff)
	case a.Settings != nil:
		return s.configure(a.Settings.restore())
	case a.Visit != nil && a.Visit.Origin != nil:
		return s.carry(a.Visit)
	case a.Visit != nil:
		return s.visit(a.Visit)
	case a.Jump != nil:
		return s.jump(*a.Jump)
	case a.Undo:
		return s.retrace(s.CanUndo(), -1)
	case a.Redo:
		return s.retrace(s.CanRedo(), +1)
	case a.Mark != nil:
		return s.mark(*a.Mark)
	case a.WorstCase != nil:
		return s.doubt(a.WorstCase)
	case a.Frontier != nil:
		return s.trace(a.Frontier)
	case a.Cover != nil:
		return s.keepCover(a.Cover)
	case a.Final != nil:
		return s.appoint(&s.final, *a.Final, "final choice")
	case a.Baseline != nil:
		return s.appoint(&s.baseline, *a.Baseline, "baseline")
	default:
		return s.unmark(*a.Unmark)
	}
}

func (s *Study) revise(rev *revision) error {
	m, err := rev.restore()
	if err != nil {
		return err
	}
	next := &Record{model: m, fingerprint: rev.fingerprint(), final: None, baseline: None}
	known := slices.IndexFunc(s.records, func(r *Record) bool { return r.fingerprint == next.fingerprint })
	switch {
	case known >= 0:
		next = s.records[known]
		if !sameWording(next.model, m) {
			next.model = m
		}
	case s.Record == nil:
		next.settings.Direction = engine.Direction{Objective: -1, Step: engine.DefaultStep}
		s.records = append(s.records, next)
	default:
		next.settings = s.settingsFor(m)
		s.records = append(s.records, next)
	}
	next.source = rev.Source
	s.Record = next
	return nil
}

func (r *Record) tabulate(rows []solution) error {
	if len(rows) != len(r.model.Objectives) {
		return fmt.Errorf("a payoff table of %d rows for %d objectives", len(rows), len(r.model.Objectives))
	}
	var payoff engine.Payoff
	for i, row := range rows {
		if err := r.fits(row); err != nil {
			return err
		}
		payoff.Rows = append(payoff.Rows, row.restore(r.model))
		payoff.Ideal = append(payoff.Ideal, row.Objectives[i])
	}
	for i, o := range r.model.Objectives {
		sign, worst := o.Sense.Sign(), payoff.Ideal[i]
		for _, row := range rows {
			worst = sign * min(sign*worst, sign*row.Objectives[i])
		}
		payoff.Worst = append(payoff.Worst, worst)
	}
	r.ensureOverview(r.Scope()).payoff = payoff
	return nil
}

func (r *Record) configure(s Settings) error {
	if d := s.Direction; d.Objective != -1 && !inRange(d.Objective, r.model.Objectives) {
		return fmt.Errorf("there is no objective %d to improve", d.Objective)
	}
	if step := s.Direction.Step; !finite(step) || step < 0 || step > 1 {
		return fmt.Errorf("a step of %g is not a share of a range", step)
	}
	if rho := s.Preferences.Rho; !finite(rho) || rho < 0 {
		return fmt.Errorf("rho cannot be %g", rho)
	}
	for _, limit := range s.Preferences.Limits {
		if !inRange(limit.Objective, r.model.Objectives) || !finite(limit.Value) {
			return fmt.Errorf("objective %d cannot be limited to %g", limit.Objective, limit.Value)
		}
	}
	if !slices.Equal(s.Pins, r.settings.Pins) {
		if _, err := engine.WithFixes(r.model, s.Pins); err != nil {
			return err
		}
	}
	r.settings = s
	return nil
}

func (r *Record) visit(v *visit) error {
	entry, err := r.entryOf(v, r.settings.Pessimistic)
	if err != nil {
		return err
	}
	r.history = append(r.history, entry)
	r.moveTo(len(r.history) - 1)
	return nil
}

// entryOf checks a visit, and returns its entry in a reading, under the other settings now in force.
func (r *Record) entryOf(v *visit, pessimistic bool) (Entry, error) {
	kind, err := parseName(v.Move, Projected, Stepped, Picked, Tried, Unproved)
	if err != nil {
		return Entry{}, err
	}
	if kind == Stepped && !inRange(v.Improved, r.model.Objectives) {
		return Entry{}, fmt.Errorf("there is no objective %d to improve", v.Improved)
	}
	if err := r.fits(v.solution); err != nil {
		return Entry{}, err
	}
	entry := Entry{
		Solution: v.restore(r.model), Move: Move{kind, v.Improved}, From: r.Position(),
		Pins: r.settings.Pins, Preferences: r.settings.Preferences, Pessimistic: pessimistic,
	}
	if pessimistic {
		entry.WorstCase = entry.Objectives
	}
	switch {
	case v.Gap != nil && (kind != Unproved || !finite(*v.Gap) || *v.Gap < 0):
		return Entry{}, fmt.Errorf("a move of the kind %q cannot have a gap of %g", kind, *v.Gap)
	case v.Gap != nil:
		entry.Gap = *v.Gap
	case kind == Unproved:
		entry.Gap = math.Inf(1)
	}
	if v.Better != nil {
		if err := r.fits(*v.Better); err != nil {
			return Entry{}, err
		}
		entry.Better = new(v.Better.restore(r.model))
	}
	return entry, nil
}

func (r *Record) doubt(w *worstCase) error {
	if !inRange(w.Entry, r.history) {
		return fmt.Errorf("there is no entry %d to have a worst case", w.Entry)
	}
	if err := r.fitsWorst(w.Values); err != nil {
		return err
	}
	r.history[w.Entry].WorstCase = w.Values.restore(r.model)
	return nil
}

func (r *Record) fitsWorst(w worstValues) error {
	if k := len(r.model.Objectives); len(w) != k || slices.ContainsFunc(w, func(v *float64) bool { return v != nil && !finite(*v) }) {
		return fmt.Errorf("a worst case needs a number or null for each of %d objectives", k)
	}
	return nil
}

// fits checks that a solution can be shown with the model.
func (r *Record) fits(s solution) error {
	k, n := len(r.model.Objectives), len(r.model.Variables)
	switch {
	case len(s.Objectives) != k || len(s.Variables) != n:
		return fmt.Errorf("a solution has %d objectives and %d variables, but the model %d and %d", len(s.Objectives), len(s.Variables), k, n)
	case s.Reference != nil && len(s.Reference) != k:
		return fmt.Errorf("a reference point has %d values for %d objectives", len(s.Reference), k)
	case !finite(s.Objectives...) || !finite(s.Variables...) || !finite(s.Reference...) || !finite(s.ShadowPrices...):
		return errors.New("a solution has a value that is not a finite number")
	case slices.ContainsFunc(s.HeldBy, func(row int) bool { return !inRange(row, r.model.Rows) }):
		return errors.New("a solution is held by a row that the model lacks")
	case len(s.ShadowPrices) > 0 && len(s.ShadowPrices) != len(s.HeldBy):
		return fmt.Errorf("a solution has %d shadow prices for %d rows", len(s.ShadowPrices), len(s.HeldBy))
	case s.WorstCase != nil:
		return r.fitsWorst(s.WorstCase)
	}
	return nil
}

func (r *Record) jump(entry int) error {
	if !inRange(entry, r.history) {
		return fmt.Errorf("there is no entry %d to jump to", entry)
	}
	r.moveTo(entry)
	return nil
}

func (r *Record) retrace(possible bool, by int) error {
	if !possible {
		return errors.New("there is nothing to undo or redo")
	}
	r.depth += by
	return nil
}

func (r *Record) mark(b Bookmark) error {
	if !inRange(b.Entry, r.history) {
		return fmt.Errorf("there is no entry %d to bookmark", b.Entry)
	}
	b.Note = oneLine(b.Note)
	if at, found := r.findBookmark(b.Entry); found {
		r.bookmarks[at] = b
	} else {
		r.bookmarks = slices.Insert(r.bookmarks, at, b)
	}
	return nil
}

func (r *Record) unmark(entry int) error {
	at, found := r.findBookmark(entry)
	if !found {
		return fmt.Errorf("entry %d has no bookmark", entry)
	}
	r.bookmarks = slices.Delete(r.bookmarks, at, at+1)
	return nil
}

// oneLine replaces control characters with spaces, because a study may come from anyone.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func inRange[T any](i int, list []T) bool { return 0 <= i && i < len(list) }

func finite(values ...float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) })
}
