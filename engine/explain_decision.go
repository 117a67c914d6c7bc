package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"paretowalk/models"
)

// explainDecision says why a model with a decision in it has no solution.
func (s *Solver) explainDecision(ctx context.Context, m *models.Model, err error) error {
	own := *m
	own.Rows, own.Prices = slices.DeleteFunc(slices.Clone(m.Rows), func(r models.Row) bool { return r.Owner == models.Leader }), nil
	own.Conditions = nil
	own.Objectives = []models.Objective{{Name: m.Objectives[0].Name}}
	if own.Validate() != nil { // only the leader's rows gave it some bound
		return err
	}
	answer, ownErr := s.sibling(&own).Project(ctx, nil, Preferences{})
	if e, ok := errors.AsType[*NoSolutionError](ownErr); ok && m.Follower != nil {
		return e.retold("the follower has no response to this decision: ")
	}
	e, ok := errors.AsType[*NoSolutionError](err)
	if ok && strings.HasPrefix(e.message, unsafe) {
		return e.retold("the decision is not safe: ")
	}
	if ok && len(e.Rows) > 0 {
		return e.retold("the decision breaks a row: ")
	}
	if !ok || ownErr != nil {
		return err
	}
	if broken := s.brokenCondition(ctx, m); broken != nil {
		return broken
	}
	for _, r := range m.Rows {
		if v := r.Value(answer.Variables); r.Owner == models.Leader && r.When == nil && (v < r.Lower || v > r.Upper) {
			e.Rows = append(e.Rows, r.Name)
		}
	}
	if len(e.Rows) > 0 {
		e.message = choose(m.Follower != nil, "the follower's best response to this decision", "the decision") + " breaks " +
			choose(len(e.Rows) == 1, "row ", "rows ") + list(e.Rows)
	}
	return e
}

// brokenCondition names the first of the leader's indicator rows and conditions that leaves a model with a decision
// in it without a solution, or returns nil. Each only takes solutions away, so bisection finds it.
func (s *Solver) brokenCondition(ctx context.Context, m *models.Model) error {
	var indicators []int
	for i, r := range m.Rows {
		if r.When != nil && r.Owner == models.Leader {
			indicators = append(indicators, i)
		}
	}
	failed := false
	kept := sort.Search(len(indicators)+len(m.Conditions), func(kept int) bool {
		part := *m
		part.Objectives = []models.Objective{{Name: m.Objectives[0].Name}}
		part.Rows, part.Conditions = slices.Clone(m.Rows), m.Conditions[:max(0, kept-len(indicators))]
		for _, i := range indicators[min(kept, len(indicators)):] {
			part.Rows[i] = models.Row{Name: m.Rows[i].Name, Lower: math.Inf(-1), Upper: math.Inf(1)}
		}
		err := part.Validate()
		if err == nil {
			_, err = s.sibling(&part).Project(ctx, nil, Preferences{})
		}
		failed = failed || err != nil && !errors.Is(err, ErrInfeasible)
		return err != nil
	})
	e := &NoSolutionError{kinds: []error{ErrInfeasible}}
	switch {
	case failed || kept == 0:
		return nil
	case kept <= len(indicators):
		r := m.Rows[indicators[kept-1]]
		e.Rows = []string{r.Name}
		e.message = fmt.Sprintf("the decision breaks row %s, which counts where %s is %g", r.Name, m.Variables[r.When.Variable].Name, r.When.Value)
	default:
		c := m.Conditions[kept-1-len(indicators)]
		e.message = fmt.Sprintf("the decision breaks the %s condition %s", c.Kind, c.Name)
	}
	return e
}
