package report

import (
	"context"
	"errors"

	"paretowalk/engine"
)

// Status says how a computation ended.
type Status string

// The statuses, as JSON spells them.
const (
	Complete   Status = "complete"
	Partial    Status = "partial"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
	Failed     Status = "failed"
)

// StatusOf returns the status that an error of the engine stands for.
func StatusOf(err error) Status {
	_, partial := errors.AsType[*engine.PartialError](err)
	switch {
	case err == nil:
		return Complete
	case partial, errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return Partial
	case errors.Is(err, engine.ErrInfeasible):
		return Infeasible
	case errors.Is(err, engine.ErrUnbounded):
		return Unbounded
	default:
		return Failed
	}
}

// Message explains an error of the engine in one printable line.
func Message(err error) string {
	switch {
	case err == nil:
		return ""
	case StatusOf(err) != Partial:
		return Printable(err.Error())
	case errors.Is(err, engine.ErrCoverMemory):
		return "the cover outgrew its memory; ask for a larger share with --within, or raise --cover-memory"
	case errors.Is(err, context.DeadlineExceeded):
		return "the time limit was reached before the result was complete"
	default:
		return "interrupted before the result was complete"
	}
}
