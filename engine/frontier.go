package engine

import (
	"context"
	"errors"
	"iter"
	"slices"

	"paretowalk/engine/internal/biobjective"
)

// Frontier yields the exact frontier of a two-objective model, piece by piece from the first
// objective's optimum to the second's. With more objectives it is Cover to within DefaultShare, and
// so every Pareto optimal point where that is zero. But if all except two are constant, the default method
// gives the exact frontier of those. An error is the last value yielded.
func (s *Solver) Frontier(ctx context.Context) iter.Seq2[Piece, error] {
	if pair := varying(s.model); len(pair) == 2 && DefaultShare(s.model) > 0 && s.options.Method != BigM {
		return s.pieces(func(take func(Piece) error) error { return s.tracePair(ctx, pair, take) })
	}
	if len(s.model.Objectives) > 2 {
		return s.covering(ctx, DefaultShare(s.model))
	}
	return s.pieces(func(take func(Piece) error) error {
		var cursor biobjective.Cursor
		err := s.trace(ctx, &cursor, take)
		for s.retry(err) {
			err = s.trace(ctx, &cursor, take)
		}
		return err
	})
}

// errLeft ends a computation whose caller wants no more pieces.
var errLeft = errors.New("the caller has left")

// pieces turns a computation of a frontier into a sequence.
func (s *Solver) pieces(compute func(take func(Piece) error) error) iter.Seq2[Piece, error] {
	return func(yield func(Piece, error) bool) {
		if len(s.model.Objectives) < 2 {
			yield(Piece{}, errors.New("a frontier needs two objectives or more, but the model has one"))
			return
		}
		s.within = nil
		left := false
		err := compute(func(p Piece) error {
			left = !yield(p, nil)
			if left {
				return errLeft
			}
			return nil
		})
		if err != nil && !left {
			yield(Piece{}, err)
		}
	}
}

// trace passes on the pieces of a two-objective frontier that come after a cursor.
func (s *Solver) trace(ctx context.Context, cursor *biobjective.Cursor, take func(Piece) error) error {
	err := s.tabulate(ctx, true)
	if err == nil {
		err = s.withHeuristics(ctx, true, func() error { return biobjective.Frontier(ctx, s.table, cursor, publishing(take)) })
	}
	if err == nil {
		s.within = make([]float64, 2)
	}
	return s.explainFrontier(ctx, err, s.fallback)
}

// publishing adapts a function that takes public pieces.
func publishing(take func(Piece) error) func(biobjective.Piece) error {
	return func(ends biobjective.Piece) error {
		var piece Piece
		for _, end := range ends {
			piece.Points = append(piece.Points, End{publish(end.Solution), end.Open})
		}
		return take(piece)
	}
}

// Within returns the amounts, in the objectives' own units, that the last Frontier, Cover or Approximate has proved:
// every solution is matched to within them by one that it yielded, or by a candidate if it was stopped. They are
// zero for an exact result, and nil if nothing is proved.
func (s *Solver) Within() []float64 { return slices.Clone(s.within) }
