package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/internal/bilevel"
	"paretowalk/models"
)

// family is a kind of structured model, with the way that is made for it.
type family struct {
	name     string
	way      bilevel.Strategy
	generate func(*rand.Rand) *models.Model
}

// run checks a property of a solver that is made to use the family's way, and that it did use it.
func (f family) run(t *testing.T, count int, property func(*rand.Rand, *models.Model, *engine.Solver) error) {
	t.Helper()
	t.Run(f.name, func(t *testing.T) {
		forSeeds(t, count, f.generate, func(r *rand.Rand, m *models.Model) error {
			s := mustSolver(m, engine.Options{})
			if r.IntN(2) == 0 {
				s.Hurry()
			}
			s.Use(f.way)
			err := property(r, m, s)
			if _, none := s.Payoff(t.Context()); errors.Is(none, engine.ErrInfeasible) { // presolve may leave no way a choice
				return err
			}
			return errors.Join(err, s.Used(f.way))
		})
	})
}

func TestEachWayEqualsEnumeration(t *testing.T) {
	t.Parallel()
	for _, f := range []family{
		{"cells, one link", bilevel.CriticalRegions, blockShape{links: 1, blocks: 2, size: 2}.random},
		{"cells, two links", bilevel.CriticalRegions, blockShape{links: 2, blocks: 3, size: 1}.random},
		{"cells, whole links", bilevel.CriticalRegions, blockShape{links: 2, blocks: 2, size: 2, whole: true}.random},
		{"linking", bilevel.LinkingBranching, blockShape{links: 2, blocks: 2, size: 2, whole: true}.random},
		{"better answers", bilevel.ValueFunctionCuts, roadShape{junctions: 3, roads: 4, closable: 3, trips: 1}.random},
		{"better answers, two trips", bilevel.ValueFunctionCuts, roadShape{junctions: 2, roads: 2, closable: 2, trips: 2}.random},
		{"interdiction", bilevel.InterdictionBranching, roadShape{junctions: 3, roads: 4, closable: 3, trips: 1}.random},
	} {
		f.run(t, 60, func(r *rand.Rand, m *models.Model, s *engine.Solver) error {
			polytopes := enumerate(m)
			if _, err := s.Payoff(t.Context()); errors.Is(err, engine.ErrInfeasible) != (len(polytopes) == 0) {
				return fmt.Errorf("enumeration finds %d polytopes, and the payoff table says %w", len(polytopes), err)
			} else if len(polytopes) == 0 {
				return nil
			}
			return errors.Join(checkFrontier(t.Context(), m, s, polytopes), checkProjections(t.Context(), r, m, s, polytopes))
		})
	}
}

// Pairs, which enumeration vouches for, are the truth for models that are too large to enumerate.
func TestEachWayEqualsPairs(t *testing.T) {
	t.Parallel()
	for _, f := range []family{
		{"cells", bilevel.CriticalRegions, blockShape{links: 3, blocks: 5, size: 3}.random},
		{"linking", bilevel.LinkingBranching, blockShape{links: 3, blocks: 4, size: 3, whole: true}.random},
		{"better answers", bilevel.ValueFunctionCuts, roadShape{junctions: 5, roads: 12, closable: 9, trips: 2}.random},
	} {
		f.run(t, 60, func(r *rand.Rand, m *models.Model, s *engine.Solver) error {
			pairs := mustSolver(m, engine.Options{})
			pairs.Use(bilevel.ProjectedKKT)
			pieces, err := collect(pairs.Frontier(t.Context()))
			if _, own := s.Payoff(t.Context()); errors.Is(err, engine.ErrInfeasible) && errors.Is(own, engine.ErrInfeasible) {
				return nil
			} else if err != nil || own != nil {
				return errors.Join(err, own)
			}
			var segments [][][]float64
			for _, c := range chordsOfFrontier(m, pieces) {
				segments = append(segments, c[:])
			}
			return errors.Join(checkFrontier(t.Context(), m, s, segments), checkProjections(t.Context(), r, m, s, segments), pairs.Used(bilevel.ProjectedKKT))
		})
	}
}

func TestStructuredFrontiersDoNotDependOnThreads(t *testing.T) {
	t.Parallel()
	for _, m := range []*models.Model{
		parse(t, dispatchOver(8, false)),
		roadShape{junctions: 8, roads: 24, closable: 20, trips: 3}.random(rand.New(rand.NewPCG(1, 1))),
	} {
		one, err := collect(mustSolver(m, engine.Options{Threads: 1}).Frontier(t.Context()))
		four, otherErr := collect(mustSolver(m, engine.Options{Threads: 4}).Frontier(t.Context()))
		if err != nil || otherErr != nil || !reflect.DeepEqual(one, four) {
			t.Errorf("one thread gives %d pieces (%v) and four give %d others (%v)", len(one), err, len(four), otherErr)
		}
	}
}

func TestStructureCountsBlocksAndLinks(t *testing.T) {
	got := mustSolver(parse(t, dispatchOver(7, false)), engine.Options{}).Structure()
	if got.Blocks != 7 || len(got.Links) != 5 {
		t.Errorf("seven days under five investments have the structure %+v", got)
	}
}

func TestARunStoppedAtOnceShowsDoingNothing(t *testing.T) {
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	for name, m := range map[string]*models.Model{
		"pairs": generated(t, 50, 2, 1), "one objective": generated(t, 50, 1, 1),
		"roads": roadShape{junctions: 4, roads: 12, closable: 3, trips: 2}.random(rand.New(rand.NewPCG(1, 1))),
	} {
		_, err := mustSolver(m, engine.Options{}).Payoff(stopped)
		if partial, ok := errors.AsType[*engine.PartialError](err); !ok || len(partial.Candidates) == 0 {
			t.Errorf("%s: there is no candidate in %v", name, err)
		}
	}
}
