package study_test

import (
	"errors"
	"path/filepath"
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
)

// tiedStudy has the objectives max y and min x, with a follower that does not care about y.
func tiedStudy(t *testing.T) *study.Study {
	t.Helper()
	s, err := study.New(filepath.Join(t.TempDir(), "a.json"), &models.Model{
		Variables: []models.Variable{{Name: "x", Upper: 1}, {Name: "y", Upper: 1, Owner: models.Follower}},
		Objectives: []models.Objective{
			{Name: "gain", Sense: models.Maximize, Terms: []models.Term{{Var: 1, Coef: 1}}},
			{Name: "effort", Sense: models.Minimize, Terms: []models.Term{{Var: 0, Coef: 1}}},
		},
		Follower: &models.Objective{Name: "own", Sense: models.Maximize},
	}, study.Source{})
	must(t, err)
	return s
}

// addIn adds the solution x = 0, y = 0.5 with some gain, and makes it the whole overview of a reading.
func addIn(t *testing.T, s *study.Study, pessimistic bool, gain float64) {
	t.Helper()
	settings := s.Settings()
	settings.Pessimistic = pessimistic
	must(t, s.SetSettings(settings))
	solution := engine.Solution{Objectives: []float64{gain, 0}, Variables: []float64{0, 0.5}}
	pieces := []engine.Piece{{Points: []engine.End{{Solution: solution}}}}
	must(t, s.SetPayoff(engine.Payoff{Rows: []engine.Solution{solution, solution}}))
	must(t, s.SetFrontier(nil, study.Frontier{Pieces: pieces, Complete: true}))
	must(t, s.SetCover(s.Scope(), study.Cover{Pieces: pieces}))
	must(t, s.Add(solution, study.Move{}))
}

func TestTheReadingsAreKeptApart(t *testing.T) {
	s := tiedStudy(t)
	addIn(t, s, false, 0.5)
	addIn(t, s, true, 0)
	path := s.Path()
	must(t, s.Close())
	s, err := study.Read(path)
	must(t, err)
	table, _ := s.Payoff()
	equal(t, "the reading", s.Settings().Pessimistic, true)
	equal(t, "its ideal", table.Ideal, []float64{0, 0})
	for i, gain := range []float64{0.5, 0} {
		in := s.History()[i].Scope()
		equal(t, "the entry's reading", in.Pessimistic, i == 1)
		equal(t, "frontier", s.FrontierIn(in).Pieces[0].Points[0].Objectives[0], gain)
		equal(t, "cover", s.Cover(in).Pieces[0].Points[0].Objectives[0], gain)
	}
}

func TestAGuaranteeAboveItsResponseIsDamage(t *testing.T) {
	s := tiedStudy(t)
	addIn(t, s, true, 0.75)
	path := s.Path()
	must(t, s.Close())
	if _, err := study.Read(path); !errors.Is(err, study.ErrDamaged) {
		t.Errorf("it opens with the error %v", err)
	}
}
