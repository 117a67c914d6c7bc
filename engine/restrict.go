package engine

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

// WithLimits returns the model with a row of the leader for each limit, after its own rows. Unlike those of
// Preferences, such limits also apply to the payoff table and the frontier.
func WithLimits(m *models.Model, limits []Limit) (*models.Model, error) {
	if err := (Preferences{Limits: limits}).validate(len(m.Objectives)); err != nil || len(limits) == 0 {
		return m, err
	}
	limited := *m
	limited.Rows = slices.Clip(m.Rows)
	for _, l := range limits {
		o := m.Objectives[l.Objective]
		side := l.Value - o.Constant
		if o.Constant != math.Round(o.Constant) || l.Value != math.Round(l.Value) { // it was rounded at the constant's size
			side -= o.Sense.Sign() * simplex.Rounding * math.Abs(o.Constant)
		}
		row := models.Row{Name: limitName(o.Name), Terms: o.Terms, Products: o.Products, Lower: side, Upper: math.Inf(1)}
		if o.Sense == models.Minimize {
			row.Lower, row.Upper = math.Inf(-1), side
		}
		limited.Rows = append(limited.Rows, row)
	}
	return &limited, nil
}

func limitName(objective string) string {
	const prefix = "limit on "
	if len(objective) > models.MaxNameLength-len(prefix) {
		return objective
	}
	return prefix + objective
}

// limited is a solver of the model with some limits as its rows.
type limited struct {
	*Solver
	limits []Limit
}

// bounded returns the solver that answers under some preferences, and what remains of them. That is s, unless
// an objective is unbounded: only the limits can then give it a payoff table.
func (s *Solver) bounded(ctx context.Context, p Preferences) (*Solver, Preferences) {
	if len(p.Limits) == 0 || p.validate(len(s.model.Objectives)) != nil {
		return s, p
	}
	if s.limited == nil {
		if _, err := s.Payoff(ctx); !errors.Is(err, ErrUnbounded) {
			return s, p
		}
	}
	if s.limited == nil || !slices.Equal(s.limited.limits, p.Limits) {
		m, _ := WithLimits(s.model, p.Limits)
		s.limited = &limited{s.sibling(m), slices.Clone(p.Limits)}
	}
	p.Limits = nil
	return s.limited.Solver, p
}
