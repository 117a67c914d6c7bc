package study_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
)

// Record a projection with a note, close the study, and open it again.
func Example() {
	dir, err := os.MkdirTemp("", "study")
	if err != nil {
		log.Fatal(err)
	}
	path := filepath.Join(dir, "land.json")
	if err := errors.Join(explore(path), review(path), os.RemoveAll(dir)); err != nil {
		log.Fatal(err)
	}
	// Output: projection [7 3]: the council's favourite
}

// explore shares ten hectares between crops and forest, and saves one solution.
func explore(path string) error {
	m := &models.Model{Name: "land"}
	crops := models.Term{Var: m.AddVariable(models.Leader, models.NonNegative("crops")), Coef: 1}
	forest := models.Term{Var: m.AddVariable(models.Leader, models.NonNegative("forest")), Coef: 1}
	m.AddRow(models.Leader, models.AtMost("area", []models.Term{crops, forest}, 10))
	m.Objectives = []models.Objective{
		{Name: "food", Sense: models.Maximize, Terms: []models.Term{crops}},
		{Name: "habitat", Sense: models.Maximize, Terms: []models.Term{forest}},
	}
	solver, err := engine.New(m, engine.Options{})
	if err != nil {
		return err
	}
	solution, err := solver.Project(context.Background(), []float64{9, 5}, engine.Preferences{})
	if err != nil {
		return err
	}

	s, err := study.New(path, m, study.Source{})
	if err != nil {
		return err
	}
	return errors.Join(
		s.Add(solution, study.Move{Kind: study.Projected}),
		s.Mark(s.Position(), "the council's favourite"),
		s.Close(),
	)
}

// review prints the bookmarks of a saved study.
func review(path string) error {
	s, err := study.Open(path)
	if err != nil {
		return err
	}
	for _, mark := range s.Bookmarks() {
		entry := s.History()[mark.Entry]
		fmt.Printf("%v %.4g: %s\n", entry.Move.Kind, entry.Objectives, mark.Note)
	}
	return s.Close()
}
