package tree

import (
	"errors"
	"math"

	"paretowalk/engine/internal/simplex"
)

// ErrNumerical says that an LP could not be solved reliably.
var ErrNumerical = errors.New("numerical trouble")

// suitPrecision makes the LP precise enough for the criteria to be right to its usual tolerances.
// Large coefficients, as when an objective's range is narrow beside its terms, magnify a missed
// bound. Small ones mean that the variables go far, which magnifies a wrong reduced cost.
func suitPrecision(lp *simplex.Solver, criteria []Criterion) {
	for _, criterion := range criteria {
		if size := criterion.Largest(); size > 0 {
			lp.Precision = max(finest, min(lp.Precision, simplex.Feasibility/size))
			lp.CostPrecision = max(finest, min(lp.CostPrecision, simplex.Optimality*size))
		}
	}
}

// settling watches the solves of one leaf, so that rounding error ends in an answer or an error,
// and never in a hang.
type settling struct {
	*Relaxation
	retries        int
	pivots, solves int64 // the LP's counts at its last pivot
}

// concede raises a bound that should have reached a value, under the LP's query, and has not. Only
// the tolerances of the simplex can have come between the two. If the difference could show in a
// result, it first leaves the bound as it is and has the LP solved again, more precisely.
func (s *settling) concede(b *bound, value float64) error {
	const mostRetries = 8
	shortfall := value - b.at(s.query)
	invisible := max(s.setup.Resolution, s.lp.ErrorBound()+simplex.Rounding*math.Abs(value))
	switch {
	case shortfall > invisible && s.retries < mostRetries && !s.setup.Program.Refined:
		s.retries++
		s.lp.Precision = finest
		s.lp.Refactor()
	case shortfall > explicable*invisible || math.IsInf(shortfall, 1):
		return ErrNumerical
	case shortfall > 0:
		b.value += 2*shortfall + simplex.Rounding*math.Abs(b.value) // or rounding could undo it
	}
	return nil
}

// checkProgress fails after many solves in a row that needed no pivot.
func (s *settling) checkProgress() error {
	const mostSolves = 10_000
	if s.lp.Pivots != s.pivots || s.solves == 0 {
		s.pivots, s.solves = s.lp.Pivots, s.lp.Solves
	}
	if s.lp.Solves-s.solves > mostSolves {
		return ErrNumerical
	}
	return nil
}

// sidestep splits a leaf whose LP rounding error has defeated, in the middle of an integer's range. That needs no
// point, and the LP gets easier with each integer that is fixed. It returns the error if it cannot.
func (s *search) sidestep(l *leaf, err error) error {
	const mostSidesteps = 100
	if s.sidesteps++; !errors.Is(err, ErrNumerical) || s.sidesteps > mostSidesteps {
		return err
	}
	n, p := &Node{Domain: l.domain, search: s, leaf: l}, s.setup.Program
	for _, j := range p.Integers {
		if lower, upper := n.Bounds(j); lower < upper && !math.IsInf(upper-lower, 0) {
			middle := math.Floor((lower+upper)/2*p.Unit[j]) / p.Unit[j]
			s.lp.Reset()
			s.divide(n, []Child{{Domain: l.domain.AtMost(j, middle)}, {Domain: l.domain.AtLeast(j, middle+1/p.Unit[j])}})
			return nil
		}
	}
	return err
}
