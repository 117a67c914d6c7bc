package symmetry

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree/treetest"
	"paretowalk/models"
)

type edge [2]int

// packing has a binary for each vertex of a graph, and a row for each edge.
func packing(size int, edges []edge) *program.Program {
	var rows []models.Row
	for _, e := range edges {
		rows = append(rows, models.Row{Terms: []models.Term{{Var: e[0], Coef: 1}, {Var: e[1], Coef: 1}}, Lower: math.Inf(-1), Upper: 1})
	}
	return treetest.Cube(size, true, rows...)
}

// trueOrbit tries every permutation that keeps the vertices' kinds.
func trueOrbit(edges []edge, kinds []int, j int) (orbit []int) {
	var extend func(image []int)
	extend = func(image []int) {
		v := len(image)
		if v == len(kinds) {
			orbit = append(orbit, image[j])
			return
		}
		for w := range kinds {
			fits := kinds[v] == kinds[w] && !slices.Contains(image, w)
			for u, to := range image {
				fits = fits && slices.Contains(edges, edge{u, v}) == slices.Contains(edges, edge{min(to, w), max(to, w)})
			}
			if fits {
				extend(append(image, w))
			}
		}
	}
	extend(nil)
	slices.Sort(orbit)
	return slices.Compact(orbit)
}

func orbitOf(t *testing.T, g *Graph, j int) []int {
	t.Helper()
	return slices.Sorted(slices.Values(append(g.Orbit(t.Context(), j, math.MaxInt64), j)))
}

// A vertex is plain, or has a cost, or is fixed.
func TestOrbitsEqualEnumeration(t *testing.T) {
	const size, hasCost, isFixed = 6, 1, 2
	r, nontrivial := rand.New(rand.NewPCG(1, 1)), 0
	for range 300 {
		var edges []edge
		var cost program.Linear
		kinds := make([]int, size)
		for v := range size {
			for u := range v {
				if r.IntN(3) == 0 {
					edges = append(edges, edge{u, v})
				}
			}
			kinds[v] = max(0, r.IntN(10)-7)
			if kinds[v] == hasCost {
				cost = append(cost, program.Linear{{Index: v, Value: 1}}...)
			}
		}
		p := packing(size, edges)
		g := New(p, []program.Linear{cost})
		symmetric := g.Refine(func(j int) (lower, upper float64) {
			if kinds[j] == isFixed {
				return 0, 0
			}
			return p.Lower[j], p.Upper[j]
		})
		for j := range size {
			got, want := orbitOf(t, g, j), trueOrbit(edges, kinds, j)
			if !slices.Equal(got, want) || !symmetric && len(want) > 1 && kinds[j] != isFixed {
				t.Fatalf("%v with kinds %v: the orbit of %d is %v, not %v (symmetric: %v)", edges, kinds, j, got, want, symmetric)
			}
			nontrivial += min(1, len(want)-1)
		}
	}
	if nontrivial < 300 {
		t.Errorf("only %d orbits had two members", nontrivial)
	}
}

// Colour refinement cannot tell two long cycles apart, so the check of the permutation must.
func TestCyclesOfDifferentLengthsShareNoOrbit(t *testing.T) {
	const short, long = 4 * mostPasses, 4*mostPasses + 1
	var edges []edge
	for v := range short {
		edges = append(edges, edge{v, (v + 1) % short})
	}
	for v := range long {
		edges = append(edges, edge{short + v, short + (v+1)%long})
	}
	p := packing(short+long, edges)
	g := New(p, nil)
	g.Refine(func(j int) (lower, upper float64) { return p.Lower[j], p.Upper[j] })
	orbit := orbitOf(t, g, 0)
	if len(orbit) < 2 || slices.Max(orbit) >= short {
		t.Errorf("the orbit is %v", orbit)
	}
}
