package study

import (
	"slices"

	"paretowalk/engine"
)

// Scope is what a payoff table, a frontier or a cover depends on, beside the model. Results of two scopes are kept apart.
type Scope struct {
	Pins []engine.Fix
	// Pessimistic is the reading of the follower's ties, as in engine.Options.
	Pessimistic bool
}

// Equal reports whether two scopes have the same reading, and the same pins in any order.
func (s Scope) Equal(t Scope) bool {
	return s.Pessimistic == t.Pessimistic && slices.Equal(inOrder(s.Pins), inOrder(t.Pins))
}

// Unpinned returns the same reading without pins.
func (s Scope) Unpinned() Scope { return Scope{Pessimistic: s.Pessimistic} }

// OtherReading returns the same pins in the other reading.
func (s Scope) OtherReading() Scope { return Scope{s.Pins, !s.Pessimistic} }

// Scope returns the pins and the reading now set.
func (r *Record) Scope() Scope { return Scope{r.settings.Pins, r.settings.Pessimistic} }

// Scope returns the pins and the reading that the entry was found with.
func (e Entry) Scope() Scope { return Scope{e.Pins, e.Pessimistic} }

// An overview is the payoff table, the frontier and its cover in one scope, as far as they are known.
type overview struct {
	scope    Scope
	payoff   engine.Payoff
	frontier Frontier
	cover    Cover
}

// findOverview returns the overview of a scope or, with false, an empty one that is not in the record.
func (r *Record) findOverview(scope Scope) (s *overview, listed bool) {
	for _, s := range r.overviews {
		if s.scope.Equal(scope) {
			return s, true
		}
	}
	return &overview{scope: scope}, false
}

// ensureOverview returns the overview of a scope, after adding it to the record if it is new.
func (r *Record) ensureOverview(scope Scope) *overview {
	s, listed := r.findOverview(scope)
	if !listed {
		r.overviews = append(r.overviews, s)
	}
	return s
}

// scope is the JSON of a Scope.
type scope struct {
	Pins        []pin `json:"pins,omitempty"`
	Pessimistic bool  `json:"pessimistic,omitempty"`
}

func storeScope(s Scope) scope { return scope{storePins(s.Pins), s.Pessimistic} }

func (s scope) restore() Scope { return Scope{restorePins(s.Pins), s.Pessimistic} }
