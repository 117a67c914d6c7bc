package models

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Indicator makes a row count only where a variable has a value. The variable must be a bounded integer, and for a
// row of the follower it must be the leader's.
type Indicator struct {
	Variable int
	Value    float64
}

// Condition is a logical or piecewise-linear constraint of the leader. Like the leader's rows it may mention the
// follower's variables, and the follower does not see it.
type Condition struct {
	Name      string
	Kind      ConditionKind
	Variables []int
	Values    []float64
}

// ConditionKind says what a [Condition] demands of its Variables x₀, x₁, … and what its Values mean.
type ConditionKind int8

// The kinds of condition. From Max on, x₀ is the result of a function.
const (
	// SOS1 lets at most one variable be nonzero.
	SOS1 ConditionKind = iota
	// SOS2 lets at most two be nonzero, which must be neighbours in the list.
	SOS2
	// SemiContinuous has one variable and one value t ≠ 0. The variable is zero, or else at least t if that is positive and
	// at most t if it is negative. Its bounds still count, and an integer makes it semi-integer.
	SemiContinuous
	// Max is x₀ = max(x₁, …), with at most one value as a further operand.
	Max
	// Min is like Max.
	Min
	// Abs is x₀ = |x₁|.
	Abs
	// And is x₀ = x₁ ∧ …, over binaries.
	And
	// Or is like And.
	Or
	// Piecewise puts (x₁, x₀) on the polyline through the points that the values list as abscissa, ordinate, abscissa, ….
	// The abscissas must not fall. The first and the last piece go on without end, unless they are vertical.
	Piecewise
)

// String returns the name that model files have for the kind, such as "SOS2", "MAX" or "PWL".
func (k ConditionKind) String() string {
	if k < SOS1 || k > Piecewise {
		return fmt.Sprint("kind ", int(k))
	}
	return [...]string{"SOS1", "SOS2", "semi-continuous", "MAX", "MIN", "ABS", "AND", "OR", "PWL"}[k]
}

// HasConditions reports whether the model has a Condition, an Indicator, or a Product in a row of the follower.
func (m *Model) HasConditions() bool {
	return len(m.Conditions) > 0 ||
		slices.ContainsFunc(m.Rows, func(r Row) bool { return r.When != nil || r.Owner == Follower && len(r.Products) > 0 })
}

// checkStructure checks the conditions, and then the prices and products of the model in which rows stand for them.
func (m *Model) checkStructure() error {
	if !m.HasConditions() {
		return m.checkPrices()
	}
	semis := map[int]bool{}
	for _, c := range m.Conditions {
		if err := checkName("condition", c.Name); err != nil {
			return err
		}
		if err := m.checkCondition(c, semis); err != nil {
			return fmt.Errorf("%s condition %s: %w", c.Kind, c.Name, err)
		}
	}
	for i, r := range m.Rows {
		if err := errors.Join(m.checkIndicator(i), m.checkFactors(r.Products)); err != nil {
			return fmt.Errorf("row %s: %w", r.Name, err)
		}
	}
	stated, err := m.stateDisjunctions()
	if err != nil {
		return err
	}
	if err := stated.checkNumbers(); err != nil {
		return fmt.Errorf("the conditions need numbers that are too large, in %w", err)
	}
	return stated.checkPrices()
}

func (m *Model) hasVariable(j int) bool { return 0 <= j && j < len(m.Variables) }

func (m *Model) checkFactors(products []Product) error {
	if slices.ContainsFunc(products, func(p Product) bool { return !m.hasVariable(p.A) || !m.hasVariable(p.B) }) {
		return errors.New("a product names a variable that the model does not have")
	}
	return nil
}

func (m *Model) checkIndicator(i int) error {
	r := m.Rows[i]
	if r.When == nil {
		return nil
	}
	if !m.hasVariable(r.When.Variable) {
		return fmt.Errorf("there is no variable with index %d", r.When.Variable)
	}
	switch v := m.Variables[r.When.Variable]; {
	case !v.Integer:
		return fmt.Errorf("its indicator %s must be a binary or a bounded integer", v.Name)
	case !inRange(r.When.Value) || r.When.Value != math.Round(r.When.Value):
		return fmt.Errorf("its indicator %s is an integer, and so cannot be %g", v.Name, r.When.Value)
	case r.Owner == Follower && v.Owner == Follower:
		return fmt.Errorf("its indicator %s is the follower's own, and only a variable of the leader can switch a row of the follower; "+
			"write the row with %[1]s times a bound", v.Name)
	case len(r.Products) > 0:
		return errors.New("a row with an indicator cannot hold products")
	case slices.ContainsFunc(m.Prices, func(p Price) bool { return p.Row == i }):
		return errors.New("a row with an indicator cannot have a price")
	}
	return nil
}

// checkCondition notes in semis the variables that are semi-continuous.
func (m *Model) checkCondition(c Condition, semis map[int]bool) error {
	if shape := c.misshapen(); shape != "" {
		return errors.New("it needs " + shape)
	}
	if k := slices.IndexFunc(c.Values, func(v float64) bool { return !inRange(v) }); k >= 0 {
		return rangeError("a value", c.Values[k])
	}
	seen := make(map[int]bool, len(c.Variables))
	for _, j := range c.Variables {
		if !m.hasVariable(j) {
			return fmt.Errorf("there is no variable with index %d", j)
		}
		switch v := m.Variables[j]; {
		case c.Kind <= SOS2 && seen[j]:
			return fmt.Errorf("%s is in the set twice", v.Name)
		case (c.Kind == And || c.Kind == Or) && (!v.Integer || v.Lower < 0 || v.Upper > 1):
			return fmt.Errorf("%s must be a binary", v.Name)
		case c.Kind == SemiContinuous && semis[j]:
			return fmt.Errorf("%s is semi-continuous twice", v.Name)
		case c.Kind == SemiContinuous && v.Owner == Follower:
			return fmt.Errorf("%s is the follower's, and only the leader's variables can be semi-continuous; "+
				"give the follower a binary that switches it on", v.Name)
		}
		seen[j], semis[j] = true, semis[j] || c.Kind == SemiContinuous
	}
	return nil
}

// misshapen says what a condition lacks in variables and values, or is empty.
func (c Condition) misshapen() string {
	variables, values := len(c.Variables), len(c.Values)
	need := func(has bool, what string) string {
		if has {
			return ""
		}
		return what
	}
	switch c.Kind {
	case SOS1, SOS2:
		return need(variables > 0 && values == 0, "variables, and no values")
	case SemiContinuous:
		return need(variables == 1 && values == 1 && c.Values[0] != 0, "one variable, and one value that is not zero")
	case Max, Min:
		return need(variables > 0 && variables+values > 1 && values <= 1, "a result and operands, of which at most one is a number")
	case Abs:
		return need(variables == 2 && values == 0, "a result and one variable")
	case And, Or:
		return need(variables > 1 && values == 0, "a result and variables, and no numbers")
	case Piecewise:
		for k := 2; k < values; k += 2 {
			if c.Values[k] < c.Values[k-2] {
				return "its points in order from left to right"
			}
		}
		return need(variables == 2 && values >= 4 && values%2 == 0, "a result, one variable and at least two points")
	}
	return "a known kind"
}
