// Package bileveltest compares the handlers of a strategy with enumeration in rational arithmetic (compare.go), on
// small random models (models.go). Only tests use it.
package bileveltest

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/rational"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// Handlers returns a strategy's handlers, in order with that of integrality, or nil if it does not suit a follower.
type Handlers func(d *block.Decomposition, integrality tree.Handler) []tree.Handler

// Decompose presolves a model and splits its follower, as the engine does.
func Decompose(t *testing.T, m *models.Model) *block.Decomposition {
	t.Helper()
	linear, err := models.Linearize(m)
	if err != nil {
		t.Fatal(err)
	}
	conditions := &linear
	if linear.Model.Follower == m.Follower {
		conditions = nil
	}
	return block.Decompose(presolve.Tighten(program.New(linear.Model)), conditions)
}

// Compare requires that a tree with some handlers gives the enumerated optimum for several reference points of
// each of some seeded cases. The handlers must suit most of the cases.
func Compare(t *testing.T, generate func(*rand.Rand) Case, handlers Handlers) {
	t.Helper()
	const seeds, queries = 24, 4
	suited := 0
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 1))
		c := generate(r)
		d := Decompose(t, c.Model)
		setup := tree.Setup{Program: d.Program, Handlers: handlers(d, mip.Integrality(d.Program)), Resolution: float64(envelope.Ordinary), Memory: 1 << 24, Meter: new(tree.Meter)}
		if setup.Handlers == nil {
			continue
		}
		suited++
		for _, gain := range d.Gains {
			setup.Criteria = append(setup.Criteria, tree.Criterion{Linear: gain})
		}
		search := tree.NewRelaxation(setup).NewTree()
		for range queries {
			// The reference point is beyond every solution, since enumeration keeps α ≥ 0.
			reference := []float64{between(r, 190, 210), between(r, 190, 210)}
			want, feasible := c.shortfall(reference)
			got, err := search.Minimize(t.Context(), tree.Query{Reference: reference, Direction: []float64{1, 1}}, 0)
			if !feasible && !errors.Is(err, tree.ErrInfeasible) || feasible && (err != nil || math.Abs(got.Value-want) > 1e-7) {
				t.Errorf("seed %d, reference %v: α is %g (%v), and by enumeration %g (feasible: %t)", seed, reference, got.Value, err, want, feasible)
			}
		}
	}
	if 2*suited <= seeds {
		t.Errorf("the handlers suit only %d of %d cases", suited, seeds)
	}
}

// shortfall returns the least α with z + α ≥ reference over the solutions z, if there are any.
func (c Case) shortfall(reference []float64) (alpha float64, feasible bool) {
	var conditions []rational.Condition
	for i, level := range reference {
		conditions = append(conditions, rational.Condition{Normal: rational.Unit(len(reference), i), Lean: rational.Binary(1), Floor: rational.Binary(level)})
	}
	best, feasible := c.Solutions.Best(rational.Binaries(make([]float64, len(reference))), conditions)
	if !feasible {
		return 0, false
	}
	return -best.Float(), true
}
