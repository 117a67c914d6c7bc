package study

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"paretowalk/engine"
	"paretowalk/models"
)

// None is the index of no entry.
const None = -1

// Final returns the index of the entry that is the final choice, or None.
func (r *Record) Final() int { return r.final }

// Baseline returns the index of the entry that others are compared with, or None.
func (r *Record) Baseline() int { return r.baseline }

// SetFinal makes entry i of the history the final choice, in place of any other. None withdraws the choice.
func (s *Study) SetFinal(i int) error {
	if i == s.final {
		return nil
	}
	return s.do(action{Final: &i})
}

// SetBaseline makes entry i of the history the baseline, in place of any other. None leaves the study without one.
func (s *Study) SetBaseline(i int) error {
	if i == s.baseline {
		return nil
	}
	return s.do(action{Baseline: &i})
}

func (r *Record) appoint(role *int, entry int, name string) error {
	if entry != None && !inRange(entry, r.history) {
		return fmt.Errorf("there is no entry %d to be the %s", entry, name)
	}
	*role = entry
	return nil
}

// Kept returns the indices of the bookmarks, the baseline and the final choice, each once and in the order of the history.
func (r *Record) Kept() []int {
	kept := append(convert(r.bookmarks, func(b Bookmark) int { return b.Entry }), r.baseline, r.final)
	slices.Sort(kept)
	return slices.DeleteFunc(slices.Compact(kept), func(i int) bool { return i == None })
}

// Origin is the entry, in the record of another version of the model, from which a decision was carried over.
type Origin struct {
	Record *Record
	Entry  int
}

// origin is the JSON of an Origin. Models are counted in the order in which the study first had them.
type origin struct {
	Model int `json:"model"`
	Entry int `json:"entry"`
}

// DecisionIn returns the leader's decision of entry i as fixes of m, which may be another version of the
// model. Variables are matched by name, and those that only one version lets the leader choose are left out.
func (r *Record) DecisionIn(m *models.Model, i int) []engine.Fix {
	values := map[string]float64{}
	for j, chooser := range r.model.Choosers() {
		if chooser == models.Leader {
			v, value := r.model.Variables[j], r.history[i].Variables[j]
			if v.Integer {
				value = math.Round(value)
			}
			values[v.Name] = min(max(value, v.Lower), v.Upper) // rounding error may have put it outside
		}
	}
	var decision []engine.Fix
	for j, chooser := range m.Choosers() {
		value, known := values[m.Variables[j].Name]
		if known && chooser == models.Leader {
			decision = append(decision, engine.Fix{Variable: j, Value: value})
		}
	}
	return decision
}

// Carry adds what comes, in the model now in use, of the decision of entry i in an Earlier record. The new entry
// is bookmarked with the old one's note, and is the baseline if the old one was and there is no other. It is not
// the final choice, which was made on other data, and it becomes current only in an empty history.
// The evaluation must be in the old entry's reading, which the new one keeps.
// An entry that has been carried here before, or that came from here, is not added again.
func (s *Study) Carry(from *Record, i int, e engine.Evaluation) error {
	if _, known := s.Counterpart(from, i); known {
		return nil
	}
	v := storeEvaluation(e)
	v.Origin = &origin{slices.Index(s.records, from), i}
	return s.do(action{Visit: v})
}

// Counterpart returns the entry that was carried here from entry i of another record, or from which that one was carried.
func (r *Record) Counterpart(other *Record, i int) (entry int, known bool) {
	if !inRange(i, other.history) {
		return None, false
	}
	if o := other.history[i].Origin; o != nil && o.Record == r {
		return o.Entry, true
	}
	entry = slices.IndexFunc(r.history, func(e Entry) bool { return e.Origin != nil && *e.Origin == Origin{other, i} })
	return entry, entry != None
}

func (s *Study) carry(v *visit) error {
	o := v.Origin
	if !inRange(o.Model, s.records) || s.records[o.Model] == s.Record || !inRange(o.Entry, s.records[o.Model].history) {
		return fmt.Errorf("there is no entry %d of another model %d to carry over", o.Entry, o.Model)
	}
	from, at := s.records[o.Model], len(s.history)
	entry, err := s.entryOf(v, from.history[o.Entry].Pessimistic && s.model.Follower != nil)
	if err != nil {
		return err
	}
	if entry.Move.Kind != Tried {
		return errors.New("only a trial can have an origin")
	}
	entry.Origin, entry.From, entry.Pins, entry.Preferences.Limits = &Origin{from, o.Entry}, None, nil, nil
	note, _ := from.Note(o.Entry)
	s.history = append(s.history, entry)
	s.bookmarks = append(s.bookmarks, Bookmark{at, note})
	if from.baseline == o.Entry && s.baseline == None {
		s.baseline = at
	}
	if at == 0 {
		s.moveTo(at)
	}
	return nil
}
