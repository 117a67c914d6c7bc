package study

import (
	"fmt"
	"math"

	"paretowalk/engine"
	"paretowalk/models"
)

// The types of this file and of schema_model.go are the JSON of a study. They repeat those of models and
// engine so that a change there cannot change what is stored.

type solution struct {
	Objectives []float64 `json:"objectives"`
	Variables  []float64 `json:"variables"`
	HeldBy     []int     `json:"heldBy,omitempty"`
	Reference  []float64 `json:"reference,omitempty"`
	CrossedGap bool      `json:"crossedGap,omitempty"`

	ShadowPrices []float64   `json:"shadowPrices,omitempty"`
	WorstCase    worstValues `json:"worstCase,omitempty"`
}

func storeSolution(s engine.Solution) solution {
	return solution{s.Objectives, s.Variables, s.HeldBy, s.Reference, s.CrossedGap, s.ShadowPrices, storeWorst(s.WorstCase)}
}

func (s solution) restore(m *models.Model) engine.Solution {
	restored := engine.Solution{
		Objectives: s.Objectives, Variables: s.Variables, HeldBy: s.HeldBy, Reference: s.Reference,
		CrossedGap: s.CrossedGap, WorstCase: s.WorstCase.restore(m),
	}
	if len(s.ShadowPrices) > 0 {
		restored.ShadowPrices = s.ShadowPrices
	}
	return restored
}

type worstCase struct {
	Entry  int         `json:"entry"`
	Values worstValues `json:"values"`
}

// worstValues has null for an objective that can be bad without end.
type worstValues []*float64

func storeWorst(values []float64) worstValues {
	return convert(values, func(v float64) *float64 {
		if math.IsInf(v, 0) {
			return nil
		}
		return &v
	})
}

func (w worstValues) restore(m *models.Model) []float64 {
	var values []float64
	for j, v := range w {
		if v == nil {
			v = new(-m.Objectives[j].Sense.Sign() * math.Inf(1))
		}
		values = append(values, *v)
	}
	return values
}

func storePayoff(p engine.Payoff) []solution {
	return convert(p.Rows, storeSolution)
}

type visit struct {
	Move     string `json:"move"`
	Improved int    `json:"improved,omitempty"`
	solution
	Better *solution `json:"better,omitempty"`
	Gap    *float64  `json:"gap,omitempty"`
	Origin *origin   `json:"origin,omitempty"`
}

func storeEvaluation(e engine.Evaluation) *visit {
	v := &visit{Move: Tried.String(), solution: storeSolution(e.Solution)}
	if e.Better != nil {
		v.Better = new(storeSolution(*e.Better))
	}
	return v
}

type settings struct {
	Improve   int     `json:"improve"`
	Step      float64 `json:"step"`
	Normalize bool    `json:"normalize"`
	Rho       float64 `json:"rho,omitempty"`
	Limits    []limit `json:"limits,omitempty"`
	scope
}

type pin struct {
	Variable int     `json:"variable"`
	Value    float64 `json:"value"`
}

func storePins(pins []engine.Fix) []pin {
	return convert(pins, func(f engine.Fix) pin { return pin{f.Variable, f.Value} })
}

func restorePins(pins []pin) []engine.Fix {
	return inOrder(convert(pins, func(p pin) engine.Fix { return engine.Fix{Variable: p.Variable, Value: p.Value} }))
}

type limit struct {
	Objective int     `json:"objective"`
	Value     float64 `json:"value"`
}

func storeSettings(s Settings) *settings {
	p := s.Preferences
	limits := convert(p.Limits, func(l engine.Limit) limit { return limit{l.Objective, l.Value} })
	return &settings{s.Direction.Objective, s.Direction.Step, p.Normalize, p.Rho, limits, storeScope(Scope{s.Pins, s.Pessimistic})}
}

func (s *settings) restore() Settings {
	limits := convert(s.Limits, func(l limit) engine.Limit { return engine.Limit{Objective: l.Objective, Value: l.Value} })
	return Settings{
		Direction:   engine.Direction{Objective: s.Improve, Step: s.Step},
		Preferences: engine.Preferences{Normalize: s.Normalize, Rho: s.Rho, Limits: limits},
		Pins:        restorePins(s.Pins),
		Pessimistic: s.Pessimistic,
	}
}

// parseName returns the choice whose String is name.
func parseName[T fmt.Stringer](name string, choices ...T) (T, error) {
	for _, c := range choices {
		if c.String() == name {
			return c, nil
		}
	}
	return choices[0], fmt.Errorf("%.40q is not one of %v", name, choices)
}

// convert maps a list, and an empty one to nil.
func convert[From, To any](list []From, f func(From) To) []To {
	if len(list) == 0 {
		return nil
	}
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = f(item)
	}
	return converted
}
