package session

import (
	"context"
	"fmt"

	"paretowalk/engine"
	"paretowalk/tui/internal/words"
)

// Cover stands for the frontier of three or more objectives: every solution is matched by one of
// its points to within a share of each objective's range.
type Cover struct {
	Pieces []engine.Piece
	share  float64
	// solver is the session's at the time; a new one means other solutions.
	solver *engine.Solver
}

// Cover returns the cover of the solutions being explored, which is empty until one is proved.
func (s *Session) Cover() Cover {
	if s.cover.solver != s.Solver {
		return Cover{}
	}
	return s.cover
}

// Summary says what the cover proves.
func (c Cover) Summary() string {
	count := words.Count(len(c.Pieces), "choice")
	if c.share == 0 {
		return fmt.Sprintf("The whole frontier: %s.", count)
	}
	return fmt.Sprintf("%s; no solution is more than %.3g%% better than one of these.", count, 100*c.share)
}

// FindCover proves a cover unless there is one, and then calls next.
func (s *Session) FindCover(next func()) {
	s.tracer.asked = true
	if len(s.Cover().Pieces) > 0 {
		next()
		return
	}
	solver, err := s.tableSolver()
	if err != nil {
		s.Fail(err)
		return
	}
	cover := Cover{share: engine.DefaultShare(s.explored), solver: s.Solver}
	s.compute("Covering the frontier", solver, func(ctx context.Context) func() {
		pieces, err := frontierOf(ctx, solver)
		return func() {
			switch {
			case err == nil:
				cover.Pieces = pieces
				s.cover = cover
				next()
			case StoppedEarly(err):
				s.Warn("Stopped.")
			default:
				s.Fail(err)
			}
		}
	})
}
