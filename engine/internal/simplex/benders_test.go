package simplex

import (
	"slices"
	"testing"
)

// The smallest storage problem that counts as linked, and its variables.
const (
	linkedHours      = linkedRows / 4
	windFarm, burner = 0, 2 + 8*linkedHours
)

func startByBenders(t *testing.T, s *Solver, pivots int64) {
	s.pivotLimit, s.patience, s.cold = pivots, endless, false
	s.bendersStart(t.Context(), s.linkingColumns())
}

func TestBendersStartLeavesFewPivots(t *testing.T) {
	p := storage(linkedHours)
	s := p.solver(true)
	links := s.linkingColumns()
	startByBenders(t, s, 1e6)
	before := s.Pivots
	if err := p.prove(s, s.Solve(t.Context(), inf), inf); err != nil || len(links) != 2 || s.Pivots-before > linkedHours/20 {
		t.Fatalf("%d links, %d pivots after the start: %v", len(links), s.Pivots-before, err)
	}
}

// Each change is solved from the last basis, by a Benders start from there, and from a cold start.
func TestLinkedProblemsAreProvedWhateverTheirStatus(t *testing.T) {
	p := storage(linkedHours)
	warm := p.solver(true)
	for _, change := range []struct {
		name  string
		apply func()
		want  Status
	}{
		{"none", func() {}, Optimal},
		{"a cap on gas, which needs feasibility cuts", func() { p.upper[burner] = 0.01 * linkedHours }, Optimal},
		{"a link at its bound", func() { p.upper[windFarm], p.upper[burner] = 1.5, inf }, Optimal},
		{"too little wind for the cap", func() { p.upper[burner] = 0.01 * linkedHours }, Infeasible},
		{"wind for free", func() { p.cost[windFarm], p.upper[windFarm] = 0, inf }, Optimal},
		{"wind that pays", func() { p.cost[windFarm] = -1 }, Unbounded},
	} {
		change.apply()
		lower, upper := slices.Clone(p.lower), slices.Clone(p.upper)
		restarted := p.solver(true)
		restarted.Load(warm.Basis())
		startByBenders(t, restarted, 1e6)
		warm.SetCosts(p.cost)
		for _, s := range []*Solver{warm, restarted, p.solver(true)} {
			status := s.Solve(t.Context(), inf)
			if err := p.prove(s, status, inf); err != nil || status != change.want || !slices.Equal(p.lower, lower) || !slices.Equal(p.upper, upper) {
				t.Fatalf("%s: status %d: %v", change.name, status, err)
			}
		}
	}
}

func TestAStoppedBendersStartRestoresTheBounds(t *testing.T) {
	p := storage(linkedHours)
	s := p.solver(true)
	startByBenders(t, s, linkedHours)
	if s.Pivots != linkedHours || s.Lower[windFarm] != 0 || s.Upper[windFarm] != inf {
		t.Fatalf("%d pivots, with the link in [%g, %g]", s.Pivots, s.Lower[windFarm], s.Upper[windFarm])
	}
	if err := p.prove(s, s.Solve(t.Context(), inf), inf); err != nil {
		t.Fatal(err)
	}
}
