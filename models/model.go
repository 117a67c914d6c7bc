// Package models describes multi-objective bilevel linear programs as plain data.
//
// A leader chooses its variables first and has one or more objectives. A follower then
// chooses the rest by solving one LP or MILP. A model without a follower is a
// multi-objective LP or MILP.
package models

// Sense says whether more or less of an objective is better.
type Sense int8

// The two senses.
const (
	Minimize Sense = iota
	Maximize
)

// String returns "min" or "max".
func (s Sense) String() string {
	if s == Maximize {
		return "max"
	}
	return "min"
}

// Sign is the factor that turns a value into one of which more is better.
func (s Sense) Sign() float64 {
	if s == Maximize {
		return 1
	}
	return -1
}

// Player is the owner of a variable or a row.
type Player int8

// The two players.
const (
	Leader Player = iota
	Follower
)

// String returns "leader" or "follower".
func (p Player) String() string {
	if p == Follower {
		return "follower"
	}
	return "leader"
}

// Model is a multi-objective bilevel linear program.
type Model struct {
	Name       string
	Variables  []Variable
	Objectives []Objective // the leader's
	Rows       []Row
	Follower   *Objective // nil when there is no follower
	Prices     []Price
	Conditions []Condition
	// Description says in words what the model is about. Line ends separate its paragraphs.
	// Like the units, it has no effect on any result.
	Description string
}

// Variable is one decision, with Lower ≤ x ≤ Upper. The bounds of a follower's variable are
// constraints of the follower.
//
// Both bounds always count, so Variable{Name: "x"} is fixed at zero. A variable without a bound
// needs an infinity there: see [NonNegative], [Free] and [Binary].
type Variable struct {
	Name         string
	Lower, Upper float64
	Integer      bool
	Owner        Player
	Unit         string // such as "tonnes a year"; may be empty
}

// Term is a coefficient on the variable with index Var. No two terms of one row or
// objective name the same variable.
type Term struct {
	Var  int
	Coef float64
}

// Objective is a linear function to minimize or maximize.
type Objective struct {
	Name     string
	Sense    Sense
	Terms    []Term
	Constant float64
	Products []Product
	Unit     string // such as "million euros"; may be empty
}

// Value returns the objective at a point, which has a value for each variable.
func (o Objective) Value(point []float64) float64 {
	return o.Constant + dot(o.Terms, point) + multiply(o.Products, point)
}

// Row is the constraint Lower ≤ Σ Terms ≤ Upper. Both sides always count, so an inequality needs
// an infinity on its other side: see [AtMost] and [AtLeast].
// A leader's row may mention the follower's variables; the follower does not see it.
type Row struct {
	Name         string
	Terms        []Term
	Lower, Upper float64
	Owner        Player
	// Products in a row of the follower each need a factor that is a bounded integer of the leader.
	Products []Product
	When     *Indicator // nil if the row always counts
}

// Value returns the sum of the row's terms at a point.
func (r Row) Value(point []float64) float64 {
	return dot(r.Terms, point) + multiply(r.Products, point)
}

func dot(terms []Term, point []float64) float64 {
	sum := 0.0
	for _, t := range terms {
		sum += t.Coef * point[t.Var]
	}
	return sum
}
