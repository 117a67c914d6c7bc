package mip_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/mip/cuts"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree"
	"paretowalk/engine/internal/tree/treetest"
	"paretowalk/models"
)

// choice is one way to serve a group, which uses some of one resource.
type choice struct {
	resource, weight int
	gain             [2]float64
}

// assignment returns the program that takes one choice from each group, within a capacity of each resource. It also returns
// two criteria, and their values at all solutions, by enumeration.
func assignment(groups [][]choice, resources, capacity int) (p *program.Program, criteria, points [][]float64) {
	rows := slices.Repeat([]models.Row{{Lower: math.Inf(-1), Upper: float64(capacity)}}, resources)
	criteria = make([][]float64, 2)
	for _, group := range groups {
		one := models.Row{Lower: 1, Upper: 1}
		for _, c := range group {
			j := len(criteria[0])
			one.Terms = append(one.Terms, models.Term{Var: j, Coef: 1})
			rows[c.resource].Terms = append(rows[c.resource].Terms, models.Term{Var: j, Coef: float64(c.weight)})
			criteria[0], criteria[1] = append(criteria[0], c.gain[0]), append(criteria[1], c.gain[1])
		}
		rows = append(rows, one)
	}
	p = treetest.Cube(len(criteria[0]), true, rows...)
	for j := range p.Columns {
		criteria[0][j], criteria[1][j] = criteria[0][j]*p.Unit[j], criteria[1][j]*p.Unit[j]
	}
	used := make([]int, resources)
	var extend func(k int, z0, z1 float64)
	extend = func(k int, z0, z1 float64) {
		if k == len(groups) {
			points = append(points, []float64{z0, z1})
			return
		}
		for _, c := range groups[k] {
			used[c.resource] += c.weight
			if used[c.resource] <= capacity {
				extend(k+1, z0+c.gain[0], z1+c.gain[1])
			}
			used[c.resource] -= c.weight
		}
	}
	extend(0, 0, 0)
	return p, criteria, points
}

func randomChoice(r *rand.Rand, resource int) choice {
	weight := 5 + r.IntN(20)
	return choice{resource, weight, [2]float64{float64(weight)/25 + r.Float64(), float64(weight)/25 + r.Float64()}}
}

// The resources are alike, or alike but for one gain in the second criterion.
func TestOrbitalBranchingEqualsEnumeration(t *testing.T) {
	const items, resources = 7, 3
	r := rand.New(rand.NewPCG(3, 1))
	var nodes [2]int64
	for range 30 {
		groups := make([][]choice, items)
		for k := range groups {
			c := randomChoice(r, 0)
			for c.resource = range resources {
				groups[k] = append(groups[k], c)
			}
			groups[k] = append(groups[k], choice{})
		}
		for spoilt := range nodes {
			p, criteria, points := assignment(groups, resources, 27)
			kept, meter := treetest.New(p, criteria, mip.Integrality(p))
			for _, tr := range []*tree.Tree{kept.NewScratchTree(), kept} {
				for range 3 {
					q := []float64{8 * r.Float64(), 8 * r.Float64()}
					treetest.Expect(t, "the shortfall", treetest.Shortfall(t, tr, q...), treetest.LeastShortfall(points, q...))
				}
			}
			nodes[spoilt] += meter.Nodes.Load()
			groups[0][1].gain[1] += 0.01
			groups[0][2].gain[1] += 0.02
		}
	}
	if 8*nodes[0] > 7*nodes[1] { // the ratio is near 3/4, and near 1 without orbital branching
		t.Errorf("the symmetric models took %d nodes, and the others %d", nodes[0], nodes[1])
	}
}

// The second stage of each query searches only the tied leaves of the first, which lie in cores.
func TestCoresEqualEnumeration(t *testing.T) {
	const width, resources = 110, 2
	r, inCore := rand.New(rand.NewPCG(4, 1)), 0
	watch := treetest.Handler(func(n *tree.Node) tree.Verdict {
		if n.Domain.Local != nil {
			inCore++
		}
		return tree.Accept(n.Face)
	})
	for round := range 6 {
		groups := make([][]choice, 3)
		for k := range len(groups) * width {
			c := randomChoice(r, r.IntN(resources))
			c.gain[0] = math.Round(8*c.gain[0]) / 8
			groups[k/width] = append(groups[k/width], c)
		}
		p, criteria, points := assignment(groups, resources, 19)
		p.Refined = round%3 == 0
		kept, _ := treetest.New(p, criteria, watch, cuts.NewHandler(p, round%2*cuts.Patience), mip.Integrality(p))
		tr := kept.NewScratchTree()
		for range 4 {
			q := []float64{4 + r.Float64(), 4 + r.Float64()}
			treetest.Expect(t, "the shortfall", treetest.Shortfall(t, tr, q...), treetest.LeastShortfall(points, q...))
		}
		want := slices.MaxFunc(points, slices.Compare)
		levels := []float64{math.Inf(-1), math.Inf(-1)}
		for stage, weights := range treetest.Plane {
			best, err := tr.Minimize(t.Context(), tree.Query{Reference: levels, Augmentation: weights}, 0)
			if err != nil {
				t.Fatal(err)
			}
			treetest.Expect(t, "the lexicographic optimum", -best.Value, want[stage])
			tr, levels[stage] = tr.Ties(), want[stage]
		}
	}
	if inCore < 50 {
		t.Errorf("only %d nodes were in a core", inCore)
	}
}
