package engine

import (
	"context"
	"errors"
	"fmt"

	"paretowalk/engine/internal/problem"
	"paretowalk/models"
)

// ShadowPrice is the slope of the follower's best value as a function of the side of one of its rows.
type ShadowPrice struct {
	Row int // an index of the model's rows
	// Up is the slope just above the side, and Down the slope just below it: the value changes by Up·t as the side
	// rises by a small t, and by −Down·t as it falls. They differ only at a degenerate solution. A slope is
	// infinite if the follower has no response on that side.
	Up, Down float64
}

// ShadowPrices returns those that are not zero at a solution, in the order of the rows. They depend only on its
// decision. A follower with integer variables has none. It needs no Solver, so it may run beside any computation.
func ShadowPrices(ctx context.Context, m *models.Model, s Solution) ([]ShadowPrice, error) {
	if len(s.Variables) != len(m.Variables) {
		return nil, errors.New("the solution is not one of this model")
	}
	if m.Follower == nil || m.HasIntegerFollower() {
		return nil, nil
	}
	rates, err := problem.CheckerAt(m, s.Variables).Rates(ctx, s.Variables)
	if err != nil {
		return nil, errors.Join(ctx.Err(), fmt.Errorf("the shadow prices cannot be worked out: %w", err))
	}
	prices, sign := make([]ShadowPrice, len(rates)), m.Follower.Sense.Sign()
	for i, r := range rates {
		prices[i] = ShadowPrice{r.Row, sign*r.Up + 0, sign*r.Down + 0} // adding 0 turns −0 into 0
	}
	return prices, nil
}
