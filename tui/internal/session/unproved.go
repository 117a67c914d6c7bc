package session

import (
	"errors"
	"math"
	"sync/atomic"
	"time"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/engine/study"
)

// OfferAfter is how many ticks a projection has to finish before it offers its best so far.
const OfferAfter = int(1500 * time.Millisecond / TickInterval)

// offer is what a projection has to show before it is done.
type offer struct {
	// begun is set once the solver is working on this projection, and no longer on the work before.
	begun    atomic.Bool
	solver   *engine.Solver
	accepted bool
}

// BestSoFar returns the objectives of the solution that a slow projection offers, or nil.
func (s *Session) BestSoFar() []float64 {
	j := s.Job
	if j == nil || j.offer == nil || j.Ticks < OfferAfter || j.Stopped || !j.offer.begun.Load() {
		return nil
	}
	return j.offer.solver.Incumbent()
}

// Accept ends the projection at the solution that it offers, or at a better one.
func (s *Session) Accept() {
	s.Job.offer.accepted = true
	s.Job.cancel()
}

// taken returns what a projection that ended in an error has for a user who accepted its offer, or nil.
func (o *offer) taken(err error) *engine.PartialError {
	if partial, ok := errors.AsType[*engine.PartialError](err); ok && o.accepted && partial.Best != nil {
		return partial
	}
	return nil
}

func describeUnproved(e study.Entry) string {
	if math.IsInf(e.Gap, 1) {
		return "Unproved: another solution may be better."
	}
	return "Unproved: another may come closer, by up to " + report.Round(100*e.Gap, 2) + "% of the ranges."
}
