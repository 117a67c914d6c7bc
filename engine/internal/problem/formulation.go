package problem

import (
	"paretowalk/engine/internal/bilevel/integer"
	"paretowalk/engine/internal/bilevel/pessimistic"
	"paretowalk/engine/internal/presolve"
	"paretowalk/models"
)

// Formulation is a model together with the linear one that the trees search. It is never changed.
type Formulation struct {
	// Model is as the user wrote it. Searched starts with the variables of Model, or of its reduction, and may have more.
	Model, Searched *models.Model
	// BigM is nil unless Searched is the paper's program (6).
	BigM *BigM
	// Integer is nil unless the follower has integer variables.
	Integer *integer.Statement

	linear    models.Reformulation     // the model without products and prices
	pessimism *pessimistic.Restatement // nil unless Searched states what decisions guarantee
	kkt       *models.Reformulation    // nil unless Searched holds the follower's multipliers and dual rows

	reduction *presolve.Reduction // nil unless Searched states a reduced model
}

// Formulate states a valid model for the default method, which needs no big M.
func Formulate(m *models.Model) *Formulation {
	f := &Formulation{Model: m, Searched: m, linear: models.Reformulation{Model: m}}
	if m.HasPrices() || m.HasConditions() || m.HasIntegerFollower() {
		linear, _ := models.Linearize(m) // its errors are those of Validate
		f.Searched, f.linear = linear.Model, linear
		if linear.Model.Follower != m.Follower {
			f.kkt = &linear
		}
	}
	if m.HasIntegerFollower() {
		f.Integer = integer.State(f.Searched)
		f.Searched = f.Integer.Model
	}
	return f
}

// FormulateBigM states a valid model with an LP follower as the paper's program (6). An M of zero means the default.
func FormulateBigM(m *models.Model, bigM float64) *Formulation {
	b := newBigM(m, bigM)
	return &Formulation{Model: m, Searched: b.Model, BigM: b}
}

// Gain turns a value of objective i into its gain.
func (f *Formulation) Gain(i int, value float64) float64 {
	o := f.Model.Objectives[i]
	return o.Sense.Sign() * (value - o.Constant)
}

// Value is the inverse of Gain.
func (f *Formulation) Value(i int, gain float64) float64 {
	o := f.Model.Objectives[i]
	return o.Sense.Sign()*gain + o.Constant
}

// Values is Value for each objective.
func (f *Formulation) Values(gains []float64) []float64 {
	values := make([]float64, len(gains))
	for i, gain := range gains {
		values[i] = f.Value(i, gain)
	}
	return values
}

// Limit keeps an objective no worse than a value.
type Limit struct {
	Objective int
	Value     float64
}

// Meets reports whether some gains meet all limits.
func (f *Formulation) Meets(gains []float64, limits []Limit) bool {
	for _, l := range limits {
		if gains[l.Objective] < f.Gain(l.Objective, l.Value) {
			return false
		}
	}
	return true
}
