package format

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"paretowalk/models"
)

// pending is what a draft has read of its conditions, and what waits for the bounds.
type pending struct {
	sets  []orderedSet
	semis map[int]bool
}

// orderedSet is a special ordered set whose members are still in the order of the file.
type orderedSet struct {
	name    field
	kind    models.ConditionKind
	members []models.Term // with their weights
}

func setKind(word string) models.ConditionKind {
	return choose(strings.EqualFold(word, "S1"), models.SOS1, models.SOS2)
}

func setType(kind models.ConditionKind) string { return choose(kind == models.SOS1, "S1", "S2") }

// functionKind looks up the name of one of Gurobi's general constraints.
func functionKind(word string) (models.ConditionKind, bool) {
	for kind := models.Max; kind <= models.Piecewise; kind++ {
		if strings.EqualFold(word, kind.String()) {
			return kind, true
		}
	}
	return 0, false
}

const otherFunctions = "general constraints other than indicators, MAX, MIN, ABS, AND, OR and PWL"

func (d *draft) markSemi(j int) {
	if d.pending.semis == nil {
		d.pending.semis = map[int]bool{}
	}
	d.pending.semis[j] = true
}

// addConstant gives a function a number as an operand. Of several in a MAX or a MIN, only the extreme one matters.
func addConstant(c *models.Condition, value float64) {
	switch {
	case c.Kind == models.Max && c.Values != nil:
		c.Values[0] = max(c.Values[0], value)
	case c.Kind == models.Min && c.Values != nil:
		c.Values[0] = min(c.Values[0], value)
	default:
		c.Values = append(c.Values, value)
	}
}

// finishConditions needs the final bounds. It puts the conditions in the order that every reader returns: semi-continuous
// variables, sets, functions. Unnamed ones are C1, C2, … by position.
func (d *draft) finishConditions() error {
	functions := d.model.Conditions
	for _, c := range functions {
		if c.Kind == models.And || c.Kind == models.Or { // Gurobi makes their variables binary
			for _, j := range c.Variables {
				v := &d.model.Variables[j]
				v.Integer, v.Lower, v.Upper = true, max(v.Lower, 0), min(v.Upper, 1)
			}
		}
	}
	sets, err := d.orderSets()
	if err != nil {
		return err
	}
	named := slices.Concat(sets, functions)
	for k, c := range named {
		if original, ok := d.hints.rows[c.Name]; ok {
			named[k].Name = original
		} else if c.Name == "" {
			named[k].Name = "C" + strconv.Itoa(k+1)
		}
	}
	d.model.Conditions = append(d.semiConditions(), named...)
	return nil
}

func (d *draft) orderSets() (sets []models.Condition, err error) {
	for _, s := range d.pending.sets {
		slices.SortFunc(s.members, func(a, b models.Term) int { return cmp.Compare(a.Coef, b.Coef) })
		c := models.Condition{Name: s.name.text, Kind: s.kind}
		for k, member := range s.members {
			if k > 0 && s.kind == models.SOS2 && member.Coef == s.members[k-1].Coef {
				return nil, d.errorAt(s.name.offset, "two members of this set have the weight %s, so their order is unknown", formatNumber(member.Coef))
			}
			c.Variables = append(c.Variables, member.Var)
		}
		if c.Variables != nil {
			sets = append(sets, c)
		}
	}
	return sets, nil
}

// semiConditions widens the bounds of each semi-continuous variable to zero, and returns conditions for the gaps.
func (d *draft) semiConditions() (semis []models.Condition) {
	for _, j := range slices.Sorted(maps.Keys(d.pending.semis)) {
		v := &d.model.Variables[j]
		if v.Lower > 0 || v.Upper < 0 {
			semis = append(semis, models.Condition{
				Name: cmp.Or(d.hints.variables[v.Name], v.Name), Kind: models.SemiContinuous,
				Variables: []int{j}, Values: []float64{choose(v.Lower > 0, v.Lower, v.Upper)},
			})
			v.Lower, v.Upper = min(v.Lower, 0), max(v.Upper, 0)
		}
	}
	return semis
}

// asWritten undoes semiConditions: it returns the model with the bounds that a file states, and marks the variables that
// may also be zero.
func asWritten(m *models.Model) (written *models.Model, isSemi []bool) {
	written, isSemi = new(*m), make([]bool, len(m.Variables))
	written.Variables = slices.Clone(m.Variables)
	for _, c := range m.Conditions {
		if c.Kind != models.SemiContinuous {
			continue
		}
		v := &written.Variables[c.Variables[0]]
		isSemi[c.Variables[0]] = v.Lower <= 0 && 0 <= v.Upper
		if threshold := c.Values[0]; threshold > 0 {
			v.Lower = max(v.Lower, threshold)
		} else {
			v.Upper = min(v.Upper, threshold)
		}
	}
	return written, isSemi
}

// withPairs returns a model with some complementarity pairs as its last sets.
func withPairs(m *models.Model, pairs []models.Pair) (*models.Model, error) {
	paired := *m
	paired.Conditions = slices.Clip(m.Conditions)
	for i, p := range pairs {
		if len(p.Slack.Terms) != 1 || len(p.Multiplier.Terms) != 1 || p.Slack.Constant != 0 || p.Multiplier.Constant != 0 {
			return nil, fmt.Errorf("the pair of %s is not a pair of variables", p.Name)
		}
		paired.Conditions = append(paired.Conditions, models.Condition{
			Name: "pair" + strconv.Itoa(i+1), Kind: models.SOS1, Variables: []int{p.Slack.Terms[0].Var, p.Multiplier.Terms[0].Var},
		})
	}
	return &paired, nil
}

func isSet(c models.Condition) bool { return c.Kind == models.SOS1 || c.Kind == models.SOS2 }

func isFunction(c models.Condition) bool { return c.Kind >= models.Max }
