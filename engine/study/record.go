package study

import (
	"cmp"
	"slices"

	"paretowalk/engine"
	"paretowalk/models"
)

// Kind is the way in which a solution was reached.
type Kind int8

const (
	// Projected is the projection of a reference point.
	Projected Kind = iota
	// Stepped is one step in which an objective was improved.
	Stepped
	// Picked is a Pareto optimal solution that was chosen as it stood, such as a row of the payoff table.
	Picked
	// Tried is a decision of the user's own with the follower's answer. It may be dominated.
	Tried
	// Unproved is the best solution that a projection had found when it was stopped. It may be dominated.
	Unproved
)

// String returns "projection", "step", "pick", "trial" or "unproved".
func (k Kind) String() string {
	switch k {
	case Stepped:
		return "step"
	case Picked:
		return "pick"
	case Tried:
		return "trial"
	case Unproved:
		return "unproved"
	default:
		return "projection"
	}
}

// Move says how a solution was reached.
type Move struct {
	Kind Kind
	// Objective is the index of the objective that a step improved.
	Objective int
}

// Entry is a solution in the history.
type Entry struct {
	engine.Solution
	Move Move
	// From is the index of the entry that was current when this one was added, or -1.
	From int
	// Pins and Preferences, which hold the limits, are those that were set when the entry was added.
	Pins        []engine.Fix
	Preferences engine.Preferences
	// Pessimistic is set if it was found in that reading. Its Objectives are then guaranteed, and are their own WorstCase.
	Pessimistic bool
	// Better is a Pareto optimal solution that dominates a tried decision, or nil if none does.
	Better *engine.Solution
	// Gap is the engine.PartialError.Gap of an unproved solution. It is infinite if that is not known.
	Gap float64
	// Origin is set if the decision was carried over from another version of the model. Such an entry
	// is of the kind Tried, and has neither pins nor limits.
	Origin *Origin
}

// Bookmark marks the entry of the history with the index Entry.
type Bookmark struct {
	Entry int    `json:"entry"`
	Note  string `json:"note"`
}

// Settings are the decision maker's choices that outlast an action.
type Settings struct {
	// Direction holds the objective last improved, which is -1 before the first step, and
	// the step size.
	Direction   engine.Direction
	Preferences engine.Preferences
	// Pins hold variables of the leader. A study lists them in the model's order, each once.
	Pins []engine.Fix
	// Pessimistic is the reading of the follower's ties, as in engine.Options.
	Pessimistic bool
}

// inOrder returns pins as a study lists them. The last pin of a variable counts.
func inOrder(pins []engine.Fix) []engine.Fix {
	pins = slices.Clone(pins)
	slices.Reverse(pins)
	slices.SortStableFunc(pins, func(a, b engine.Fix) int { return cmp.Compare(a.Variable, b.Variable) })
	return slices.CompactFunc(pins, func(a, b engine.Fix) bool { return a.Variable == b.Variable })
}

func (s Settings) equal(t Settings) bool {
	p, q := s.Preferences, t.Preferences
	return s.Direction == t.Direction && p.Normalize == q.Normalize && p.Rho == q.Rho && slices.Equal(p.Limits, q.Limits) &&
		Scope{s.Pins, s.Pessimistic}.Equal(Scope{t.Pins, t.Pessimistic})
}

// Record is what a study knows about one model. Entries are counted from 0, and shown to
// users counted from 1. Only the methods of Study change a record, and the slices that it
// returns must not be modified unless it says otherwise.
type Record struct {
	model           *models.Model
	fingerprint     string
	source          Source
	settings        Settings
	overviews       []*overview
	history         []Entry
	bookmarks       []Bookmark // sorted by entry
	final, baseline int        // entries, or None
	trail           []int      // the entries that were current, in turn
	depth           int        // trail[depth-1] is current, and what follows it can be redone
}

// Model returns the model.
func (r *Record) Model() *models.Model { return r.model }

// Fingerprint identifies the version of the model: it is a SHA-256 hash, in hexadecimal, of all that can change a result.
func (r *Record) Fingerprint() string { return r.fingerprint }

// Source says where the model came from.
func (r *Record) Source() Source { return r.source }

// Settings returns a copy of the settings, which the caller may modify.
func (r *Record) Settings() Settings {
	s := r.settings
	s.Preferences.Limits = slices.Clone(s.Preferences.Limits)
	s.Pins = slices.Clone(s.Pins)
	return s
}

// Payoff returns the payoff table under the pins and the reading now set, if it is known.
func (r *Record) Payoff() (engine.Payoff, bool) {
	known, _ := r.findOverview(r.Scope())
	return known.payoff, known.payoff.Rows != nil
}

// Frontier is FrontierIn for some pins and the reading now set.
func (r *Record) Frontier(pins []engine.Fix) Frontier {
	return r.FrontierIn(Scope{pins, r.settings.Pessimistic})
}

// FrontierIn returns as much as is known of the frontier of a scope.
func (r *Record) FrontierIn(in Scope) Frontier {
	known, _ := r.findOverview(in)
	return known.frontier
}

// History returns every solution that was added, oldest first. It only ever grows.
func (r *Record) History() []Entry { return slices.Clip(r.history) }

// Position returns the index of the current entry, or -1 while the history is empty.
func (r *Record) Position() int {
	if r.depth == 0 {
		return -1
	}
	return r.trail[r.depth-1]
}

// Current returns the current entry, if there is one.
func (r *Record) Current() (Entry, bool) {
	if r.depth == 0 {
		return Entry{}, false
	}
	return r.history[r.Position()], true
}

// CanUndo reports whether there is a solution to go back to.
func (r *Record) CanUndo() bool { return r.depth > 1 }

// CanRedo reports whether there is an Undo to take back.
func (r *Record) CanRedo() bool { return r.depth < len(r.trail) }

// Bookmarks returns the bookmarks in the order of the history.
func (r *Record) Bookmarks() []Bookmark { return slices.Clone(r.bookmarks) }

// Note returns the note on entry i, and whether that entry is bookmarked.
func (r *Record) Note(i int) (note string, marked bool) {
	if at, found := r.findBookmark(i); found {
		return r.bookmarks[at].Note, true
	}
	return "", false
}

func (r *Record) findBookmark(entry int) (int, bool) {
	return slices.BinarySearchFunc(r.bookmarks, entry, func(b Bookmark, i int) int { return cmp.Compare(b.Entry, i) })
}

func (r *Record) moveTo(entry int) {
	r.trail = append(r.trail[:r.depth], entry)
	r.depth++
}

// settingsFor carries the settings over to another model, in which an objective is the
// same if it has the same name and sense, and a variable if it has the same name.
func (r *Record) settingsFor(m *models.Model) Settings {
	counterpart := func(i int) int {
		old := r.model.Objectives[i]
		return slices.IndexFunc(m.Objectives, func(o models.Objective) bool { return o.Name == old.Name && o.Sense == old.Sense })
	}
	s := r.settings
	s.Pessimistic = s.Pessimistic && m.Follower != nil
	if s.Direction.Objective >= 0 {
		s.Direction.Objective = counterpart(s.Direction.Objective)
	}
	s.Preferences.Limits = nil
	for _, limit := range r.settings.Preferences.Limits {
		limit.Objective = counterpart(limit.Objective)
		if limit.Objective >= 0 {
			s.Preferences.Limits = append(s.Preferences.Limits, limit)
		}
	}
	s.Pins = nil
	for _, pin := range r.settings.Pins {
		name := r.model.Variables[pin.Variable].Name
		pin.Variable = slices.IndexFunc(m.Variables, func(v models.Variable) bool { return v.Name == name })
		if _, err := engine.WithFixes(m, []engine.Fix{pin}); err == nil {
			s.Pins = append(s.Pins, pin)
		}
	}
	s.Pins = inOrder(s.Pins)
	return s
}
