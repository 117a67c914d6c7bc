package tree

import (
	"errors"
	"math"

	"paretowalk/engine/internal/simplex"
)

// ErrNumerical says that an LP could not be solved reliably.
var ErrNumerical = errors.New("numerical trouble")

// suitPrecision tightens the simplex's tolerances so that the criteria are right to the usual ones. With c the largest
// coefficient of a criterion, a bound violation ε is an error of c·ε in it, so the primal tolerance is divided by c. A
// small c means that the variables have wide ranges, which magnify a wrong reduced cost, so the dual one is multiplied by c.
func suitPrecision(lp *simplex.Solver, criteria []Criterion) {
	for _, criterion := range criteria {
		size := criterion.Largest()
		if size > 0 {
			lp.Precision = max(finest, min(lp.Precision, simplex.Feasibility/size))
			lp.CostPrecision = max(finest, min(lp.CostPrecision, simplex.Optimality*size))
		}
	}
}

// stallGuard watches the solves of one leaf, so that rounding error ends in a result or an error, and never in a hang.
type stallGuard struct {
	*Relaxation
	retries        int
	pivots, solves int64 // the LP's counts at its last pivot
}

// liftBound makes b.At(query) ≥ value, for a bound that falls short of it only through the tolerances of the simplex.
// If the difference could show in a result, it first leaves the bound as it is and has the LP solved again more
// precisely. A difference that rounding error cannot explain is ErrNumerical.
func (s *stallGuard) liftBound(b *Bound, value float64) error {
	shortfall := value - b.At(s.query)
	negligible := max(s.setup.Resolution, s.lp.ErrorBound()+simplex.Rounding*math.Abs(value))
	switch {
	case shortfall > negligible && s.retries < maxRetries && !s.setup.Program.Refined:
		s.retries++
		s.lp.Precision = finest
		s.lp.Refactor()
	case shortfall > maxLift*negligible || math.IsInf(shortfall, 1):
		return ErrNumerical
	case shortfall > 0:
		b.value += 2*shortfall + simplex.Rounding*math.Abs(b.value) // or rounding could undo it
	}
	return nil
}

// checkProgress fails after many solves in a row that needed no pivot.
func (s *stallGuard) checkProgress() error {
	if s.lp.Pivots != s.pivots || s.solves == 0 {
		s.pivots, s.solves = s.lp.Pivots, s.lp.Solves
	}
	if s.lp.Solves-s.solves > maxIdleSolves {
		return ErrNumerical
	}
	return nil
}
