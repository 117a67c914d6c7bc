package polytope_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/combin"

	"paretowalk/engine/internal/bilevel/polytope"
)

const dimension = 3

// corners finds the vertices inside some planes by trying every three of them.
func corners(planes []polytope.Plane) (found [][]float64) {
	for _, chosen := range combin.Combinations(len(planes), dimension) {
		a, b := mat.NewDense(dimension, dimension, nil), mat.NewVecDense(dimension, nil)
		for i, k := range chosen {
			a.SetRow(i, planes[k].Normal)
			b.SetVec(i, -planes[k].Constant)
		}
		if math.Abs(mat.Det(a)) < 0.5 || b.SolveVec(a, b) != nil {
			continue
		}
		x := b.RawVector().Data
		if !slices.ContainsFunc(planes, func(h polytope.Plane) bool { return h.At(x) < -1e-9 }) && !holds(found, x) {
			found = append(found, x)
		}
	}
	return found
}

func holds(points [][]float64, x []float64) bool {
	return slices.ContainsFunc(points, func(y []float64) bool { return floats.EqualApprox(x, y, 1e-9) })
}

// Small whole numbers make planes that pass through vertices, and polytopes that are flat.
func TestSplitsKeepExactlyTheVertices(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 1))
		shape := polytope.Box([]float64{0, 0, 0}, []float64{2, 2, 2})
		var planes []polytope.Plane
		for j := range dimension {
			normal := make([]float64, dimension)
			normal[j] = 1
			planes = append(planes, polytope.Plane{Normal: normal}, polytope.Plane{Constant: 2, Normal: floats.ScaleTo(make([]float64, dimension), -1, normal)})
		}
		for cuts := 0; cuts < 6 && shape != nil; cuts++ {
			small := func() float64 { return float64(r.IntN(5) - 2) }
			h := polytope.Plane{Constant: small() + 1, Normal: []float64{small(), small(), small()}}
			shape, _ = shape.Split(&h, 1e-12)
			planes = append(planes, h)
			want := corners(planes)
			if shape == nil && want != nil || shape != nil && shape.Len() != len(want) {
				t.Fatalf("seed %d: the vertices are %v, but the polytope is %+v", seed, want, shape)
			}
			for v := range want {
				if !holds(want, shape.Vertex(v)) {
					t.Fatalf("seed %d: %v is not among %v", seed, shape.Vertex(v), want)
				}
			}
		}
	}
}

func TestAPolygonMayHaveMorePlanesThanAWordHasBits(t *testing.T) {
	const sides = 150
	shape := polytope.Box([]float64{-2, -2}, []float64{2, 2})
	for k := range sides {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / sides)
		shape, _ = shape.Split(&polytope.Plane{Constant: 1, Normal: []float64{sin, cos}}, 1e-12)
	}
	if centre := shape.Mix(nil); shape.Len() != sides || floats.Norm(centre, 2) > 1e-9 {
		t.Errorf("there are %d vertices around %v", shape.Len(), centre)
	}
}
