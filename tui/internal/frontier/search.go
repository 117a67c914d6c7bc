// Package frontier holds what is known of a model's Pareto frontier: a Trace for two objectives,
// a Cover for more, and the Choices that either leaves within the user's limits. A Search finds both.
package frontier

import (
	"context"
	"sync"

	"paretowalk/engine"
	"paretowalk/models"
)

// A Search is one run of a solver along its frontier. One goroutine may watch while another runs it.
type Search struct {
	Solver *engine.Solver
	share  float64
	// recorder belongs to Run until that has ended.
	recorder *Recorder
	// ended is closed once err is set.
	ended chan struct{}
	err   error

	mutex  sync.Mutex
	pieces []engine.Piece
	traced Trace // the pieces that SoFar has seen
}

// mostValues bounds the values of variables that a trace keeps, at 16 MiB. Later pieces keep only their objectives.
const mostValues = 1 << 21

// outgrows reports whether a search would leave some of so many pieces without their variables.
func outgrows(pieces, variables int) bool { return 2*pieces*variables > mostValues }

// bare returns a piece with only its objectives and open ends.
func bare(piece engine.Piece) engine.Piece {
	ends := make([]engine.End, len(piece.Points))
	for i, end := range piece.Points {
		ends[i] = engine.End{Solution: engine.Solution{Objectives: end.Objectives}, Open: end.Open}
	}
	return engine.Piece{Points: ends}
}

// NewSearch prepares a search for a cover to within a share of each objective's range or, if the
// share is zero, for the whole frontier.
func NewSearch(solver *engine.Solver, m *models.Model, share float64) *Search {
	return &Search{Solver: solver, share: share, recorder: NewRecorder(m), ended: make(chan struct{})}
}

// Run does the search, once, and returns what ended it early.
func (s *Search) Run(ctx context.Context) error {
	defer close(s.ended)
	pieces := s.Solver.Frontier(ctx)
	if s.share > 0 {
		pieces = s.Solver.Cover(ctx, s.share)
	}
	for piece, err := range pieces {
		if err != nil {
			s.err = err
			break
		}
		s.recorder.Add(piece)
		if len(piece.Points[0].Objectives) == 2 && outgrows(len(s.pieces)+1, len(piece.Points[0].Variables)) {
			piece = bare(piece)
		}
		s.mutex.Lock()
		s.pieces = append(s.pieces, piece)
		s.mutex.Unlock()
	}
	return s.err
}

// Wait returns when Run does, and with its error.
func (s *Search) Wait() error {
	<-s.ended
	return s.err
}

// SoFar returns what is proved of a frontier of two objectives, as a partial trace.
func (s *Search) SoFar() Trace {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.traced.Add(s.pieces[len(s.traced.Pieces):])
	return s.traced
}

// Trace is the result of a search with two objectives that has ended.
func (s *Search) Trace() Trace {
	t := s.SoFar()
	t.Complete, t.Decisions = s.err == nil, s.recorder.Decisions()
	return t
}

// Cover is the result of a search with more objectives that has ended. After an error it proves nothing.
func (s *Search) Cover() Cover {
	c := newCover(s.pieces, s.share, s.Solver.Within())
	c.Decisions = s.recorder.Decisions()
	return c
}
