package problem

import (
	"context"
	"fmt"
	"math"

	"paretowalk/engine/internal/bilevel"
	"paretowalk/engine/internal/bilevel/pessimistic"
	"paretowalk/models"
)

// UnsafeError says that a solution of a pessimistic problem promises more than its decision guarantees, since the
// problem lacks some guards. What the problem has proved so far still holds: it is a relaxation.
type UnsafeError struct{ Missing []pessimistic.Guard }

func (*UnsafeError) Error() string {
	return "a best response of the follower breaks a solution's promise"
}

// guarded returns the formulation for a pessimistic leader. It is not reduced, since a reduction may rest on what the
// leader would choose.
func (f *Formulation) guarded(settings Settings) *Formulation {
	g := *f
	g.pessimism = pessimistic.Restate(f.Model, f.linear, f.Integer, settings.Guarding)
	g.Searched, g.Integer = g.pessimism.Model, g.pessimism.Integer
	return &g
}

// Unguarded returns the ones of some guards that the problem lacks.
func (p *Problem) Unguarded(guards []pessimistic.Guard) (missing []pessimistic.Guard) {
	for _, g := range guards {
		if p.pessimism != nil && !p.pessimism.Has(g) {
			missing = append(missing, g)
		}
	}
	return missing
}

// guarantee sets the objectives of a solution that has just passed its check to the values that its decision guarantees.
// Those must be as good as the program has them at x, and every best response must meet the leader's rows.
func (p *Problem) guarantee(ctx context.Context, checker *bilevel.Checker, s *Solution, x []float64) error {
	stakes := p.pessimism.Stakes
	objectives := make([]models.Objective, len(stakes))
	for i, stake := range stakes {
		objectives[i] = stake.Objective
	}
	losses, err := checker.Losses(ctx, s.Variables, objectives)
	if err != nil {
		return err
	}
	worst, broken := worstValues(objectives, s.Variables, losses), make([]bool, len(stakes))
	for i, stake := range stakes {
		if stake.IsObjective() {
			gain := p.Gains[i]
			broken[i] = p.Gain(i, worst[i]) < p.Program.Dot(gain, x)-(linearity+p.pessimism.Overshoot(i))*(gain.Size(x)+gain.Magnitude())
		} else {
			broken[i] = stake.Sense.Sign()*(worst[i]-stake.Side) < -linearity*(TermSize(stake.Objective, s.Variables)+math.Abs(stake.Side))
		}
	}
	s.Objectives = worst[:len(p.Gains):len(p.Gains)]
	var causes []pessimistic.Guard
	for _, l := range losses {
		if broken[l.Stake] {
			causes = append(causes, pessimistic.Guard{Stake: l.Stake, Variable: l.Variable})
		}
	}
	if missing := p.Unguarded(causes); missing != nil {
		return &UnsafeError{missing}
	}
	for i, stake := range stakes {
		if broken[i] && (stake.IsObjective() || causes != nil) {
			return fmt.Errorf("%w: a best response makes %s worse than the search took it for", ErrCheck, stake.Name)
		}
	}
	return nil
}

// BeyondNearTie returns nil if a solution has the values that the program gives its point x. Otherwise x is at the foot of a
// ramp, where the check still sees a tie. It then returns values that lie further up, clear of the tie.
func (p *Problem) BeyondNearTie(x, objectives []float64) []float64 {
	if p.pessimism == nil {
		return nil
	}
	gains, near := make([]float64, len(p.Gains)), false
	for i, gain := range p.Gains {
		size := gain.Size(x) + gain.Magnitude()
		gains[i] = p.Program.Dot(gain, x)
		if p.Gain(i, objectives[i]) < gains[i]-linearity*size {
			gains[i], near = gains[i]+2*p.pessimism.Overshoot(i)*size, true
		}
	}
	if !near {
		return nil
	}
	return p.Values(gains)
}

// worstValues returns the values of some stakes at a point, less their losses.
func worstValues(stakes []models.Objective, point []float64, losses []bilevel.Loss) []float64 {
	total := make([]float64, len(stakes))
	for _, l := range losses {
		total[l.Stake] += l.Amount
	}
	worst := make([]float64, len(stakes))
	for i, o := range stakes {
		worst[i] = valueOf(o, point) - o.Sense.Sign()*total[i]
		if math.Abs(worst[i]) < cancelledLoss*total[i] {
			worst[i] = 0
		}
	}
	return worst
}

// WorstValues returns the worst value of each of some stakes over all best responses, and all their prices, to the decision
// of a solution of a model with a follower.
func WorstValues(ctx context.Context, m *models.Model, point []float64, stakes []models.Objective) ([]float64, error) {
	c := CheckerAt(m, point)
	if !m.HasIntegerFollower() {
		if _, err := c.Check(ctx, point); err != nil {
			return nil, err
		}
	}
	losses, err := c.Losses(ctx, point, stakes)
	return worstValues(stakes, point, losses), err
}

// CheckBetween confirms for a pessimistic problem that the solutions between two checked ones keep their promises. Along
// a face the guaranteed value is convex, so it is linear if it meets the chord at the midpoint.
func (p *Problem) CheckBetween(ctx context.Context, a, b []float64) error {
	if p.pessimism == nil {
		return nil
	}
	_, err := p.Check(ctx, midpoint(a, b))
	return err
}

// PresumesGuards reports whether the problem may have guards that no solution has shown to be needed.
func (p *Problem) PresumesGuards() bool {
	return p.Program.Pessimistic && p.Integer == nil && !p.OnlyGuards
}

// GuardsByCuts reports whether the problem has guards that NoCuts would state otherwise.
func (p *Problem) GuardsByCuts() bool { return p.pessimism != nil && p.pessimism.HasCuts() }

// IsPessimistic reports whether the follower's ties count against the leader.
func (p *Problem) IsPessimistic() bool { return p.pessimism != nil }
