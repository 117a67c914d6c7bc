package block_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"paretowalk/engine/internal/bilevel/bileveltest"
	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/rational"
	"paretowalk/engine/internal/simplex"
	"paretowalk/models"
)

// At each decision, the blocks' costs must add up to the optimum of the follower's entire LP, which enumeration
// finds as that of a model without a follower.
func TestResponsesAddUpToTheFollowersOptimum(t *testing.T) {
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 1))
		m := bileveltest.Shape{Links: 2, Blocks: 2, Upper: 2, Integer: true}.Random(r)
		p := program.New(m)
		d := block.Decompose(p, nil)
		if len(d.Blocks) != 2 {
			t.Fatalf("seed %d: there are %d blocks", seed, len(d.Blocks))
		}
		own := &models.Model{Variables: slices.Clone(m.Variables), Rows: m.Rows[:2], Objectives: []models.Objective{*m.Follower}}
		x := make([]float64, p.Columns)
		for j := range 2 {
			value := float64(r.IntN(3))
			own.Variables[j].Lower, own.Variables[j].Upper, x[j] = value, value, value/p.Unit[j]
		}
		responder, cost, feasible := block.NewResponder(d.Blocks), 0.0, true
		for _, b := range d.Blocks {
			_, status := responder.Respond(t.Context(), b, x)
			feasible = feasible && status == simplex.Optimal
			cost += b.CostUnit * responder.LP(b).Objective()
		}
		gain, found := rational.Enumerate(own).Best(rational.Unit(1, 0), nil)
		if feasible != found || found && math.Abs(cost+gain.Float()) > 1e-9 {
			t.Errorf("seed %d: the blocks cost %g (feasible: %t), and the follower gains %v (%t)", seed, cost, feasible, gain, found)
		}
	}
}
