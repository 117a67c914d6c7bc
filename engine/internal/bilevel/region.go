package bilevel

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/bilevel/polytope"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// region is the decisions at which one basis of a block is optimal: a critical region of parametric
// programming. Decisions are over the links of the block's group. It is never changed.
type region struct {
	held   support
	facets []polytope.Plane
	// cost is the block's best cost within the region, and a lower bound on it elsewhere.
	cost polytope.Plane
	// fold gives the block's answer. It is nil if the block has other best answers that the leader
	// might prefer.
	fold *tree.Fold
}

func (r *region) contains(x []float64, tolerance float64) bool {
	return isWithin(r.facets, x, tolerance)
}

func isWithin(facets []polytope.Plane, x []float64, tolerance float64) bool {
	for i := range facets {
		if facets[i].At(x) < -tolerance {
			return false
		}
	}
	return true
}

// atlas finds the regions of the blocks, and remembers the latest.
type atlas struct {
	*responder
	stakes []stakes    // by block
	known  [][]*region // by block, the latest last
	x      []float64
}

func newAtlas(blocks []*block, stakes []stakes, columns int) *atlas {
	a := &atlas{newResponder(blocks), stakes, make([][]*region, len(blocks)), make([]float64, columns)}
	a.computed = true
	return a
}

func (a *atlas) fork() *atlas {
	forked := newAtlas(a.blocks, a.stakes, len(a.x))
	for i, regions := range a.known {
		forked.known[i] = slices.Clone(regions)
	}
	return forked
}

// locate returns a region of a block that holds a decision, preferably one of those given. If the block
// has no answer there, it returns a plane that has every decision with an answer on its inside.
func (a *atlas) locate(ctx context.Context, g *group, b *block, x []float64, likely []*region) (*region, *polytope.Plane, error) {
	const remembered = 48
	for _, regions := range [2][]*region{likely, a.known[b.number]} {
		for _, r := range slices.Backward(regions) {
			if r.contains(x, inRegion*g.size) {
				return r, nil, nil
			}
		}
	}
	for k, j := range g.links {
		a.x[j] = x[k]
	}
	lp := a.lp(b)
	lp.Refactor()
	switch held, status := a.answer(ctx, b, a.x); status {
	case simplex.Optimal:
		r := a.survey(g, b, held, x)
		known := a.known[b.number]
		a.known[b.number] = append(known[max(0, len(known)-remembered):], r)
		return r, nil, nil
	case simplex.Infeasible:
		return nil, g.barrier(b, lp), nil
	case simplex.Unbounded: // then it has no best answer anywhere
		return nil, &polytope.Plane{Constant: -1}, nil
	default:
		return nil, nil, tree.Failure(ctx, status)
	}
}

// barrier turns the proof that a block has no answer into a plane.
func (g *group) barrier(b *block, lp *simplex.Solver) *polytope.Plane {
	h := polytope.Plane{Normal: make([]float64, len(g.links))}
	for k, c := range lp.Certificate() {
		switch link := k - len(b.own); {
		case link >= 0 && link < len(b.links):
			h.Normal[g.axis(b.links[link])] = c
		case c > 0:
			h.Constant += c * lp.Upper[k]
		case c < 0:
			h.Constant += c * lp.Lower[k]
		}
	}
	return new(normalized(h))
}

// normalized scales a plane so that its function measures distance, roughly.
func normalized(h polytope.Plane) polytope.Plane {
	size := floats.Norm(h.Normal, math.Inf(1))
	if size == 0 {
		return h
	}
	return polytope.Plane{Constant: h.Constant / size, Normal: floats.ScaleTo(make([]float64, len(h.Normal)), 1/size, h.Normal)}
}

// survey describes the region of the basis that a block's LP has at a decision.
func (a *atlas) survey(g *group, b *block, held support, x []float64) *region {
	lp := a.lp(b)
	values := b.parametrize(lp, g, x)
	r := &region{held: held, facets: b.facets(lp, g, values), cost: polytope.Plane{Normal: make([]float64, len(g.links))}}
	for k, cost := range b.cost {
		r.cost.Constant += cost * values[k].Constant
		floats.AddScaled(r.cost.Normal, cost, values[k].Normal)
	}
	if !a.stakes[b.number].hasTies(lp, make([]float64, len(b.variables)), func(k int) bool { return lp.SignificantReducedCost(k) != 0 }) {
		r.fold = b.fold(g, values)
	}
	return r
}

// parametrize returns each variable of a block's LP, which is solved at a decision, as a function of the decision.
func (b *block) parametrize(lp *simplex.Solver, g *group, x []float64) []polytope.Plane {
	d := len(g.links)
	values, slopes, edge := make([]polytope.Plane, len(b.variables)), make([]float64, d*len(b.variables)), make([]float64, len(b.variables))
	for link, j := range b.links {
		lp.Edge(len(b.own)+link, edge)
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
func (b *block) facets(lp *simplex.Solver, g *group, values []polytope.Plane) (facets []polytope.Plane) {
	for k, value := range values {
		if !lp.IsBasic(k) || floats.Norm(value.Normal, 1) == 0 {
			continue
		}
		for _, s := range [2]side{{bound: lp.Lower[k], sign: 1}, {bound: lp.Upper[k], sign: -1}} {
			least := s.sign * (value.Constant - s.bound)
			for axis, slope := range value.Normal {
				least += min(s.sign*slope*g.lower[axis], s.sign*slope*g.upper[axis])
			}
			if least < 0 {
				normal := floats.ScaleTo(make([]float64, len(value.Normal)), s.sign, value.Normal)
				facets = append(facets, normalized(polytope.Plane{Constant: s.sign * (value.Constant - s.bound), Normal: normal}))
			}
		}
	}
	return facets
}

func (b *block) fold(g *group, values []polytope.Plane) *tree.Fold {
	fold := &tree.Fold{Columns: b.own, Rows: b.rows, Values: make([]tree.Affine, len(b.own))}
	for k := range b.own {
		fold.Values[k] = tree.Affine{Constant: values[k].Constant, Terms: g.terms(values[k].Normal, 1)}
	}
	return fold
}

// stakes are what the leader has at stake in a block: functions of the block's own columns, any rise
// of which might serve the leader. They are its gains, and its rows' distances from their sides.
type stakes [][]simplex.Entry

func findStakes(f *Follower) []stakes {
	p, all := f.program, make([]stakes, len(f.blocks))
	home, place := make([]*block, p.Columns), make([]int, p.Columns)
	for _, b := range f.blocks {
		for k, j := range b.own {
			home[j], place[j] = b, k
		}
	}
	add := func(entries []simplex.Entry, sign float64) {
		parts := map[*block][]simplex.Entry{}
		for _, e := range entries {
			if b := home[e.Index]; b != nil {
				parts[b] = append(parts[b], simplex.Entry{Index: place[e.Index], Value: sign * e.Value})
			}
		}
		for b, part := range parts {
			all[b.number] = append(all[b.number], part)
		}
	}
	for _, o := range p.Model.Objectives {
		add(p.Gain(o), 1)
	}
	for i, r := range p.Model.Rows {
		if r.Owner == models.Leader && !math.IsInf(r.Lower, 0) {
			add(p.Rows[i], 1)
		}
		if r.Owner == models.Leader && !math.IsInf(r.Upper, 0) {
			add(p.Rows[i], -1)
		}
	}
	return all
}

// hasTies reports whether a stake rises along an edge from the LP's basis whose variable is not held.
// It uses edge as scratch.
func (s stakes) hasTies(lp *simplex.Solver, edge []float64, isHeld func(k int) bool) bool {
	for k := range edge {
		if lp.IsBasic(k) || lp.Lower[k] >= lp.Upper[k] || isHeld(k) {
			continue
		}
		lp.Edge(k, edge)
		for _, stake := range s {
			rise, size := 0.0, 0.0
			for _, e := range stake {
				rise, size = rise+e.Value*edge[e.Index], size+math.Abs(e.Value*edge[e.Index])
			}
			if rise > tieNoise*size && lp.Value(k) < lp.Upper[k] || rise < -tieNoise*size && lp.Value(k) > lp.Lower[k] {
				return true
			}
		}
	}
	return false
}
