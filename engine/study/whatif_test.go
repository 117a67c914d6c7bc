package study_test

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/study"
)

func piece(values ...float64) engine.Piece {
	var p engine.Piece
	for pair := range slices.Chunk(values, 2) {
		p.Points = append(p.Points, engine.End{Solution: engine.Solution{Objectives: pair}})
	}
	return p
}

func randomPieces(random *rand.Rand, n int) []engine.Piece {
	var pieces []engine.Piece
	for x := 0.0; len(pieces) < n; x++ {
		next := piece(x, -x, x+1, -x-1)
		next.Points[random.IntN(2)].Open = random.IntN(8) == 0
		if random.IntN(8) == 0 {
			next = piece(x, -x)
		}
		pieces = append(pieces, next)
	}
	return pieces
}

func TestAFrontierComesBackHoweverItArrived(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	s := begin(t)
	add(t, s, 1)
	must(t, s.SetFrontier(nil, study.Frontier{Pieces: randomPieces(random, 40)}))
	pieces := randomPieces(random, 20_000)
	for _, n := range []int{50, 9000, 3, 9000, 19_000} {
		must(t, s.SetFrontier(nil, study.Frontier{Pieces: pieces[:n]}))
	}
	s = reopen(t, s)
	equal(t, "partial frontier", s.Frontier(nil), study.Frontier{Pieces: pieces[:19_000]})
	whole := study.Frontier{Pieces: pieces, Complete: true}
	must(t, s.SetFrontier(nil, whole))
	if size := len(read(t, s.Path())); size > 20*len(pieces) {
		t.Errorf("%d pieces take %d bytes", len(pieces), size)
	}
	equal(t, "frontier", reopen(t, s).Frontier(nil), whole)
}

func TestTracingAloneLeavesNoFile(t *testing.T) {
	s := begin(t)
	path := s.Path()
	must(t, s.SetFrontier(nil, study.Frontier{Pieces: []engine.Piece{piece(1, 2)}, Complete: true}))
	must(t, s.Close())
	if _, err := os.Stat(path); err == nil {
		t.Error("there is a file")
	}
}

func TestTrialsAndLateWorstCasesAreKept(t *testing.T) {
	s := begin(t)
	tried, better := solution(1), solution(6)
	tried.ShadowPrices = []float64{0.25}
	must(t, s.Try(engine.Evaluation{Solution: tried, Better: &better}))
	tried.WorstCase = []float64{math.Inf(-1), math.Inf(1)}
	must(t, s.SetWorstCase(0, tried.WorstCase))
	want := []study.Entry{{Solution: tried, Move: study.Move{Kind: study.Tried}, From: -1, Better: &better}}
	equal(t, "history", reopen(t, s).History(), want)
}

func TestEachSetOfPinsHasItsOwnPayoffTable(t *testing.T) {
	s := begin(t)
	pin := func(pins ...engine.Fix) {
		settings := s.Settings()
		settings.Pins = pins
		must(t, s.SetSettings(settings))
	}
	must(t, s.SetPayoff(engine.Payoff{Rows: []engine.Solution{solution(6), solution(7)}}))
	pin(engine.Fix{Value: 1}, engine.Fix{Value: 4})
	_, known := s.Payoff()
	equal(t, "a table is known under new pins", known, false)
	must(t, s.SetPayoff(engine.Payoff{Rows: []engine.Solution{solution(4), solution(4)}}))

	s = reopen(t, s)
	equal(t, "pins", s.Settings().Pins, []engine.Fix{{Value: 4}})
	payoff, _ := s.Payoff()
	equal(t, "pinned ideal", payoff.Ideal, []float64{14, 10})
	pin()
	payoff, _ = s.Payoff()
	equal(t, "ideal", payoff.Ideal, []float64{19, 4})
}

func TestPinsCarryOverWhileTheModelAllowsThem(t *testing.T) {
	s := begin(t)
	settings := s.Settings()
	settings.Pins = []engine.Fix{{Value: 4}}
	must(t, s.SetSettings(settings))
	must(t, s.Replace(edited(), source()))
	equal(t, "pins", s.Settings().Pins, settings.Pins)
	renamed := market()
	renamed.Variables[0].Name = "cap"
	must(t, s.Replace(renamed, source()))
	equal(t, "pins of a variable that has gone", s.Settings().Pins, nil)
}

func TestAnUnprovedSolutionKeepsItsGap(t *testing.T) {
	s := begin(t)
	add(t, s, 1)
	solution := s.History()[0].Solution
	for _, gap := range []float64{0, 0.03, math.Inf(1)} {
		must(t, s.AddUnproved(solution, gap))
		s = reopen(t, s)
		if e, _ := s.Current(); e.Move.Kind != study.Unproved || e.Gap != gap {
			t.Errorf("a %v with the gap %g, want %g", e.Move.Kind, e.Gap, gap)
		}
	}
	for _, gap := range []float64{-1, math.NaN(), math.Inf(-1)} {
		if s.AddUnproved(solution, gap) == nil {
			t.Errorf("the gap %g is taken", gap)
		}
	}
}
