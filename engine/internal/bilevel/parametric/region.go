package parametric

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/polytope"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// region is a critical region of a block, over the links of its group. It is never changed.
type region struct {
	*block.Block
	facets []polytope.Plane
	// support is the sides that every solution in the region makes tight. In a primal-dual block, they are those
	// whose partner in a pair is positive.
	support block.Support
	// fold is y(x). It is nil if the block has other best responses that the leader might prefer.
	fold *tree.Fold

	// cost, in a primal region, is c·y(x). It equals φ within the region, and is at most φ elsewhere.
	cost polytope.Plane
	// values, in a primal-dual region, are the variables of the block's LP as functions of x. A linear piece has none.
	values []polytope.Plane
}

// contains reports whether a decision is within a tolerance of the region.
func (r *region) contains(x []float64, tolerance float64) bool {
	for i := range r.facets {
		if r.facets[i].At(x) < -tolerance {
			return false
		}
	}
	return true
}

// parametrize returns each variable of a block's LP, which is solved at x, as an affine function of the decision.
func parametrize(b *block.Block, lp *simplex.Solver, g *group, x []float64) []polytope.Plane {
	d := len(g.links)
	values, slopes, edge := make([]polytope.Plane, len(b.Variables)), make([]float64, d*len(b.Variables)), make([]float64, len(b.Variables))
	for link, j := range b.Links {
		lp.Edge(len(b.Own)+link, edge)
		for k, rate := range edge {
			slopes[k*d+g.axis(j)] = rate
		}
	}
	for k := range values {
		normal := slopes[k*d : (k+1)*d]
		values[k] = polytope.Plane{Constant: lp.Value(k) - floats.Dot(normal, x), Normal: normal}
	}
	return values
}

// facets returns the planes within the group's box on which a basic variable reaches a bound.
func facets(lp *simplex.Solver, g *group, values []polytope.Plane) (facets []polytope.Plane) {
	for k, value := range values {
		if !lp.IsBasic(k) || floats.Norm(value.Normal, 1) == 0 {
			continue
		}
		for _, s := range [2]block.Side{{Bound: lp.Lower[k], Sign: 1}, {Bound: lp.Upper[k], Sign: -1}} {
			least := s.Sign * (value.Constant - s.Bound)
			for axis, slope := range value.Normal {
				least += min(s.Sign*slope*g.lower[axis], s.Sign*slope*g.upper[axis])
			}
			if least < 0 {
				normal := floats.ScaleTo(make([]float64, len(value.Normal)), s.Sign, value.Normal)
				facets = append(facets, normalized(polytope.Plane{Constant: s.Sign * (value.Constant - s.Bound), Normal: normal}))
			}
		}
	}
	return facets
}

// fold returns y(x) over the program's columns.
func fold(b *block.Block, g *group, values []polytope.Plane) *tree.Fold {
	fold := &tree.Fold{Columns: b.Own, Rows: b.Rows, Values: make([]tree.Affine, len(b.Own))}
	for k := range b.Own {
		fold.Values[k] = tree.Affine{Constant: values[k].Constant, Terms: g.terms(values[k].Normal, 1)}
	}
	return fold
}

// feasibilityCut turns the Farkas certificate of a block's infeasible LP into a halfspace that contains every
// decision with a response.
func (g *group) feasibilityCut(b *block.Block, lp *simplex.Solver) *polytope.Plane {
	h := polytope.Plane{Normal: make([]float64, len(g.links))}
	for k, c := range lp.Certificate() {
		link := k - len(b.Own)
		switch {
		case link >= 0 && link < len(b.Links):
			h.Normal[g.axis(b.Links[link])] = c
		case c > 0:
			h.Constant += c * lp.Upper[k]
		case c < 0:
			h.Constant += c * lp.Lower[k]
		}
	}
	return new(normalized(h))
}

// normalized scales a plane to a normal of ∞-norm one, so that its function is roughly a distance.
func normalized(h polytope.Plane) polytope.Plane {
	size := floats.Norm(h.Normal, math.Inf(1))
	if size == 0 {
		return h
	}
	return polytope.Plane{Constant: h.Constant / size, Normal: floats.ScaleTo(make([]float64, len(h.Normal)), 1/size, h.Normal)}
}
