package parametric_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"paretowalk/engine/internal/bilevel/bileveltest"
	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/kkt"
	"paretowalk/engine/internal/bilevel/parametric"
	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

func byPieces(d *block.Decomposition, integrality tree.Handler) []tree.Handler {
	space := parametric.NewSpace(d)
	space.UsePieces()
	if space.Obstacle() != "" || !space.HasPieces() {
		return nil
	}
	return []tree.Handler{parametric.NewPrimalDual(space), integrality, kkt.NewExplicit(d, false)}
}

func TestLinearPiecesEqualEnumeration(t *testing.T) {
	bileveltest.Compare(t, bileveltest.Shape{Links: 2, Blocks: 1, Upper: 4}.Priced, byPieces)
	bileveltest.Compare(t, bileveltest.Shape{Links: 1, Blocks: 2, Upper: 2, Integer: true}.Tolled, byPieces)
}

// On a kink of φ the leader may pick any price between those of the two pieces, and a reference point between them
// asks for just that.
func TestLinearPiecesKeepEveryShadowPrice(t *testing.T) {
	compared := 0
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 2))
		m := bileveltest.Shape{Links: 2, Blocks: 3, Upper: 4, Soft: true}.Random(r)
		for row := range 3 {
			price := len(m.Variables)
			m.Prices = append(m.Prices, models.Price{Variable: price, Row: row})
			m.Variables = append(m.Variables, models.Variable{Name: "price of " + m.Rows[row].Name, Lower: math.Inf(-1), Upper: math.Inf(1)})
			for i, sign := range [2]float64{1, -1} {
				m.Objectives[i].Terms = append(m.Objectives[i].Terms, models.Term{Var: price, Coef: sign * (1 + 9*r.Float64())})
			}
		}
		d := bileveltest.Decompose(t, m)
		handlers := byPieces(d, mip.Integrality(d.Program))
		if handlers == nil {
			continue
		}
		pieces, pairs := newTree(d, handlers...), newTree(d, kkt.NewExplicit(d, false))
		for range 6 {
			q := tree.Query{Reference: []float64{40 * r.NormFloat64(), 0}, Direction: []float64{1, 1}}
			got, err := pieces.Minimize(t.Context(), q, 0)
			want, wantErr := pairs.Minimize(t.Context(), q, 0)
			if !errors.Is(err, wantErr) || err == nil && math.Abs(got.Value-want.Value) > 1e-7 {
				t.Errorf("seed %d, reference %v: α is %g (%v), and by branching on pairs %g (%v)", seed, q.Reference, got.Value, err, want.Value, wantErr)
			}
			if err == nil {
				compared++
			}
		}
	}
	if compared < 200 {
		t.Errorf("only %d optima were compared", compared)
	}
}

func newTree(d *block.Decomposition, handlers ...tree.Handler) *tree.Tree {
	setup := tree.Setup{Program: d.Program, Handlers: handlers, Resolution: float64(envelope.Ordinary), Memory: 1 << 24, Meter: new(tree.Meter)}
	for _, gain := range d.Gains {
		setup.Criteria = append(setup.Criteria, tree.Criterion{Linear: gain})
	}
	return tree.NewRelaxation(setup).NewTree()
}
