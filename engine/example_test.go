package engine_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/models/format"
)

// A regulator sets a quota, and an industry then produces as much as the quota allows.
const quota = `
Maximize
  output: dirty + clean
Minimize
  emissions: 3 dirty + clean
Subject To
  quota <= 30
Follower Maximize
  profit: 4 dirty + 2 clean
Follower Subject To
  permits: 3 dirty + clean <= quota
  plant: clean <= 6
Follower Variables
  dirty clean
End`

// quotaSolver reads the model above and prepares a Solver for it.
func quotaSolver() *engine.Solver {
	loaded, err := format.Read(strings.NewReader(quota), "quota.lp", format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solver, err := engine.New(loaded.Model, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return solver
}

// Read a model from LP text and list its exact frontier.
func Example() {
	for piece, err := range quotaSolver().Frontier(context.Background()) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("from %.4g to %.4g\n", piece.Points[0].Objectives, piece.Points[len(piece.Points)-1].Objectives)
	}
	// Output:
	// from [14 30] to [6 6]
	// from [6 6] to [0 0]
}

// Build a model in code: a regulator sets a quota, and an industry then produces as much as the quota allows.
func Example_buildingAModel() {
	m := &models.Model{Name: "quota"}
	quota := m.AddVariable(models.Leader, models.Variable{Name: "quota", Lower: 0, Upper: 30})
	dirty := m.AddVariable(models.Follower, models.NonNegative("dirty"))
	clean := m.AddVariable(models.Follower, models.NonNegative("clean"))
	m.Objectives = []models.Objective{
		{Name: "output", Sense: models.Maximize, Terms: []models.Term{{Var: dirty, Coef: 1}, {Var: clean, Coef: 1}}},
		{Name: "emissions", Sense: models.Minimize, Terms: []models.Term{{Var: dirty, Coef: 3}, {Var: clean, Coef: 1}}},
	}
	m.Follower = &models.Objective{Name: "profit", Sense: models.Maximize, Terms: []models.Term{{Var: dirty, Coef: 4}, {Var: clean, Coef: 2}}}
	m.AddRow(models.Follower, models.AtMost("permits", []models.Term{{Var: dirty, Coef: 3}, {Var: clean, Coef: 1}, {Var: quota, Coef: -1}}, 0))
	m.AddRow(models.Follower, models.AtMost("plant", []models.Term{{Var: clean, Coef: 1}}, 6))

	solver, err := engine.New(m, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	best, err := solver.Project(context.Background(), []float64{12, 12}, engine.Preferences{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("a quota of %.4g leads to %.4g dirty and %.4g clean\n", best.Variables[quota], best.Variables[dirty], best.Variables[clean])
	// Output: a quota of 15 leads to 3 dirty and 6 clean
}

func ExampleSolver_Payoff() {
	table, err := quotaSolver().Payoff(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("most output: %.4g\n", table.Rows[0].Objectives)
	fmt.Printf("least emissions: %.4g\n", table.Rows[1].Objectives)
	fmt.Printf("ideal point: %.4g\n", table.Ideal)
	// Output:
	// most output: [14 30]
	// least emissions: [0 0]
	// ideal point: [14 0]
}

// No solution has an output of 12 with emissions of 12. The projection misses each by 3, unless a limit forbids that.
func ExampleSolver_Project() {
	solver, ctx := quotaSolver(), context.Background()
	reference := []float64{12, 12}
	closest, err := solver.Project(ctx, reference, engine.Preferences{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("closest: %.4g\n", closest.Objectives)

	limited, err := solver.Project(ctx, reference, engine.Preferences{Limits: []engine.Limit{{Objective: 1, Value: 12}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("with emissions of at most 12: %.4g\n", limited.Objectives)
	// Output:
	// closest: [9 15]
	// with emissions of at most 12: [8 12]
}

// Lower the emissions by a tenth of their range.
func ExampleSolver_Step() {
	from := engine.Solution{Objectives: []float64{9, 15}}
	next, err := quotaSolver().Step(context.Background(), from, engine.Direction{Objective: 1, Step: 0.1}, engine.Preferences{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4g\n", next.Objectives)
	// Output: [8 12]
}

// Start at the most output, and lower the emissions by a fifth of their range at a time.
func ExampleSolver_Walk() {
	cleaner := engine.Direction{Objective: 1, Step: 0.2}
	for solution, err := range quotaSolver().Walk(context.Background(), nil, cleaner, engine.Preferences{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%.4g\n", solution.Objectives)
	}
	// Output:
	// [14 30]
	// [12 24]
	// [10 18]
	// [8 12]
	// [6 6]
	// [0 0]
}

// Find solutions that match every other to within a quarter of each objective's range. Which ones lie between the
// two ends is up to the search.
func ExampleSolver_Cover() {
	solver := quotaSolver()
	var points [][]float64
	for piece, err := range solver.Cover(context.Background(), 0.25) {
		if err != nil {
			log.Fatal(err)
		}
		points = append(points, piece.Points[0].Objectives)
	}
	fmt.Printf("from %.4g to %.4g, within %.4g\n", points[0], points[len(points)-1], solver.Within())
	// Output: from [14 30] to [0 0], within [3.5 7.5]
}
