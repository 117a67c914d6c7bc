package models

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The largest model that Validate accepts.
const (
	MaxVariables  = 2_000_000
	MaxRows       = 2_000_000
	MaxObjectives = 100
	MaxNameLength = 1024 // bytes
)

// Huge is the magnitude from which model files mean infinity. Every finite number of a
// valid model is smaller.
const Huge = 1e20

// ErrIntegerFollower marks a model that asks of a follower with integer variables what only a linear
// program can give.
var ErrIntegerFollower = errors.New("that is not possible while the follower has integer variables")

// Validate reports the first reason why the model is malformed or not supported. A model
// that is merely infeasible, as with a lower bound above an upper one, is valid. The names,
// units and description of a valid model, and the text of the error, are safe to print.
func (m *Model) Validate() error {
	if m == nil {
		return errors.New("there is no model")
	}
	for _, check := range []func() error{m.checkSize, m.checkNames, m.checkAnnotations, m.checkNumbers, m.checkFollower, m.checkStructure} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (m *Model) checkSize() error {
	const tooMany = "the model has %d %s; the limit is %d"
	switch {
	case len(m.Objectives) == 0:
		return errors.New("the model has no objective")
	case len(m.Variables) == 0:
		return errors.New("the model has no variables")
	case len(m.Objectives) > MaxObjectives:
		return fmt.Errorf(tooMany, len(m.Objectives), "objectives", MaxObjectives)
	case len(m.Variables) > MaxVariables:
		return fmt.Errorf(tooMany, len(m.Variables), "variables", MaxVariables)
	case len(m.Rows) > MaxRows:
		return fmt.Errorf(tooMany, len(m.Rows), "rows", MaxRows)
	}
	return nil
}

// checkNames requires distinct names where results are keyed by them: for variables and
// for the leader's objectives. Rows may share a name or have none.
func (m *Model) checkNames() error {
	if err := checkName("model", m.Name); err != nil {
		return err
	}
	if err := checkKeys("variable", m.Variables, func(v Variable) string { return v.Name }); err != nil {
		return err
	}
	if err := checkKeys("objective", m.Objectives, func(o Objective) string { return o.Name }); err != nil {
		return err
	}
	for _, r := range m.Rows {
		if err := checkName("row", r.Name); err != nil {
			return err
		}
	}
	if m.Follower != nil {
		return checkName("objective", m.Follower.Name)
	}
	return nil
}

func checkKeys[T any](kind string, items []T, nameOf func(T) string) error {
	seen := make(map[string]struct{}, len(items))
	for i, item := range items {
		name := nameOf(item)
		if name == "" {
			return fmt.Errorf("%s %d has no name", kind, i+1)
		}
		if err := checkName(kind, name); err != nil {
			return err
		}
		if seen[name] = struct{}{}; len(seen) == i {
			return fmt.Errorf("two %ss are named %s", kind, name)
		}
	}
	return nil
}

func checkName(kind, name string) error {
	switch {
	case len(name) > MaxNameLength:
		return fmt.Errorf("the %s name %.30q… is longer than %d bytes", kind, name, MaxNameLength)
	case !utf8.ValidString(name):
		return fmt.Errorf("the %s name %q is not valid UTF-8", kind, name)
	case strings.ContainsFunc(name, isControl):
		return fmt.Errorf("the %s name %q has a control character", kind, name)
	}
	return nil
}

// checkAnnotations keeps the description and the units as safe to print as the names.
func (m *Model) checkAnnotations() error {
	if !isText(strings.ReplaceAll(m.Description, "\n", "")) {
		return errors.New("the description has a control character, or is not valid UTF-8")
	}
	for _, v := range m.Variables {
		if err := checkUnit(v.Name, v.Unit); err != nil {
			return err
		}
	}
	for _, o := range m.allObjectives() {
		if err := checkUnit(o.Name, o.Unit); err != nil {
			return err
		}
	}
	return nil
}

func checkUnit(name, unit string) error {
	if len(unit) > MaxNameLength || !isText(unit) {
		return fmt.Errorf("the unit of %s must be plain text of at most %d bytes, not %.30q", name, MaxNameLength, unit)
	}
	return nil
}

func isText(text string) bool {
	return utf8.ValidString(text) && !strings.ContainsFunc(text, isControl)
}

// isControl reports whether r moves a terminal's cursor or reorders the text around it.
func isControl(r rune) bool {
	return unicode.IsControl(r) || r >= utf8.RuneSelf && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

func (m *Model) checkNumbers() error {
	for _, v := range m.Variables {
		if err := errors.Join(checkInterval(v.Lower, v.Upper), checkOwner(v.Owner)); err != nil {
			return fmt.Errorf("variable %s: %w", v.Name, err)
		}
	}
	terms := termChecker{variables: m.Variables, lastSeen: make([]int, len(m.Variables))}
	for _, o := range m.allObjectives() {
		if err := errors.Join(terms.check(o.Terms), checkObjective(o)); err != nil {
			return fmt.Errorf("objective %s: %w", o.Name, err)
		}
	}
	for _, r := range m.Rows {
		if err := errors.Join(terms.check(r.Terms), checkInterval(r.Lower, r.Upper), checkOwner(r.Owner)); err != nil {
			return fmt.Errorf("row %s: %w", r.Name, err)
		}
	}
	return nil
}

// allObjectives returns the leader's objectives and then the follower's.
func (m *Model) allObjectives() []Objective {
	if m.Follower == nil {
		return m.Objectives
	}
	return append(slices.Clip(m.Objectives), *m.Follower)
}

// termChecker finds a repeated variable in time linear in the number of terms.
type termChecker struct {
	variables []Variable
	lastSeen  []int // for each variable, the last list that named it
	lists     int
}

func (c *termChecker) check(terms []Term) error {
	c.lists++
	for _, t := range terms {
		switch {
		case t.Var < 0 || t.Var >= len(c.variables):
			return fmt.Errorf("there is no variable with index %d", t.Var)
		case c.lastSeen[t.Var] == c.lists:
			return fmt.Errorf("%s has two terms", c.variables[t.Var].Name)
		case !inRange(t.Coef):
			return rangeError("the coefficient of "+c.variables[t.Var].Name, t.Coef)
		}
		c.lastSeen[t.Var] = c.lists
	}
	return nil
}

func checkObjective(o Objective) error {
	if o.Sense != Minimize && o.Sense != Maximize {
		return fmt.Errorf("%d is not a sense", o.Sense)
	}
	if !inRange(o.Constant) {
		return rangeError("the constant", o.Constant)
	}
	return nil
}

func checkOwner(p Player) error {
	if p != Leader && p != Follower {
		return fmt.Errorf("%d is not a player", p)
	}
	return nil
}

func checkInterval(lower, upper float64) error {
	if !inRange(lower) && !math.IsInf(lower, -1) {
		return rangeError("the lower limit", lower)
	}
	if !inRange(upper) && !math.IsInf(upper, 1) {
		return rangeError("the upper limit", upper)
	}
	return nil
}

// inRange is false for NaN too.
func inRange(v float64) bool { return math.Abs(v) < Huge }

func rangeError(what string, v float64) error {
	if math.IsNaN(v) {
		return fmt.Errorf("%s is not a number (NaN)", what)
	}
	return fmt.Errorf("%s is %g; its size must be below %g", what, v, Huge)
}

func (m *Model) checkFollower() error {
	owned := 0
	for _, v := range m.Variables {
		if v.Owner != Follower {
			continue
		}
		owned++
		if m.Follower == nil {
			return fmt.Errorf("the follower has the variable %s but no objective", v.Name)
		}
	}
	if m.Follower != nil && owned == 0 {
		return errors.New("the follower has an objective but no variables")
	}
	for _, r := range m.Rows {
		if r.Owner == Follower && m.Follower == nil {
			return fmt.Errorf("the follower has the row %s but no objective", r.Name)
		}
	}
	return nil
}
