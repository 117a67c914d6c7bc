package engine

import (
	"errors"
	"fmt"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/program"
)

// persist runs a computation. If rounding error leaves it in doubt, it runs it again with all the care
// that there is.
func persist[T Payoff | Solution](s *Solver, compute func() (T, error)) (T, error) {
	result, err := compute()
	if errors.Is(err, ErrNumerical) && s.takeCare() {
		return compute()
	}
	return result, err
}

// takeCare makes the solver exact, and drops what it has found. It reports false if it was so already.
func (s *Solver) takeCare() bool {
	if s.isExact() {
		return false
	}
	s.wary = true
	s.adopt(program.New(s.searched()))
	return true
}

// isExact reports whether every LP is refined, and holds only the model's own numbers.
func (s *Solver) isExact() bool {
	return s.program.Refined && (s.follower == nil || s.follower.Exact())
}

// resolution returns the distance, in criteria, within which two solutions count as one.
func (s *Solver) resolution() envelope.Resolution {
	switch {
	case !s.isExact():
		return envelope.Ordinary
	case s.table == nil:
		return 0
	}
	return min(envelope.Ordinary, envelope.Resolution(carefulResolution*s.table.size))
}

// inDoubt returns ErrNumerical, with the part of the model that is likeliest to be the cause.
func (s *Solver) inDoubt() error {
	return fmt.Errorf("%w; the likeliest cause is %s", ErrNumerical, s.program.Strain().What)
}
