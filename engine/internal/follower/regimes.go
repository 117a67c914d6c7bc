package follower

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"paretowalk/engine/internal/polytope"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// regimes is the rule of cells for blocks with couples. Their answers jump where a basis changes: at the price
// at which the follower is indifferent, it has the answers from both sides and every mix. So a regime stands
// for the inside of its polytope alone, and a split has the dividing plane as a third child.
//
// It only splits. What it lets pass is left to the coupling.
type regimes struct {
	*atlas
	*group
	first *firstRegimes
}

// firstRegimes are the faces of the decisions that have an answer. Whichever fork needs them first works them out.
type firstRegimes struct {
	mutex sync.Mutex
	known bool
	all   []*regime
}

// mostRegimeDimensions bounds the links, since a box has three to that power of faces.
const mostRegimeDimensions = 4

func newRegimes(f *Follower) *regimes {
	a := &atlas{newResponder(f.blocks), findStakes(f), make([][]*region, len(f.blocks)), make([]float64, f.program.Columns)}
	return &regimes{a, f.newGroup(f.Links, f.blocks), new(firstRegimes)}
}

func (rs *regimes) Fork() tree.Rule { return &regimes{rs.fork(), rs.group, rs.first} }

func (*regimes) Guess(_ context.Context, _ *tree.Node, pattern tree.Place) (tree.Place, bool) {
	return withoutEstimates(pattern), true
}

// withoutEstimates drops a regime's planes on the duality gaps. Within a pattern they are implied, and often
// tight, which would only make its bases ill-conditioned.
func withoutEstimates(pattern tree.Place) tree.Place {
	if r, ok := pattern.Frame.(*regime); ok && r.doubted != nil {
		return pattern.In(&regime{group: r.group, Polytope: r.Polytope, folded: r.folded})
	}
	return pattern
}

func (rs *regimes) firstOnes(ctx context.Context) ([]*regime, error) {
	rs.first.mutex.Lock()
	defer rs.first.mutex.Unlock()
	if rs.first.known {
		return rs.first.all, nil
	}
	// A fork of its own keeps this work from changing what rs does next.
	own := &regimes{&atlas{newResponder(rs.group.blocks), rs.stakes, make([][]*region, len(rs.known)), slices.Clone(rs.x)}, rs.group, nil}
	shape, err := own.firstShape(ctx, rs.group)
	if err != nil {
		return nil, err
	}
	var all []*regime
	whole := &regime{group: rs.group}
	for _, b := range rs.group.blocks {
		whole.doubted = append(whole.doubted, basis{block: b})
	}
	if shape != nil {
		if all, err = own.parts(ctx, whole, shape.Faces()...); err != nil {
			return nil, err
		}
	}
	rs.first.all, rs.first.known = all, true
	return all, nil
}

func (rs *regimes) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	var parts []*regime
	var err error
	if r, ok := n.Place.Frame.(*regime); !ok {
		parts, err = rs.firstOnes(ctx)
	} else if plane := r.bestPlane(n); plane == nil {
		return tree.Accept(withoutEstimates(n.Pattern)), nil
	} else {
		inside, outside := r.Split(plane, onPlane*r.size)
		parts, err = rs.parts(ctx, r, inside, outside, r.Section(plane, onPlane*r.size))
	}
	children := make([]tree.Child, len(parts))
	for i, part := range parts {
		children[i].Place = part.held.tighten(n.Place.In(part))
	}
	return tree.Split(children...), err
}

// bestPlane returns a plane on which a basis changes, of a block whose couples the point breaks. It takes the
// one that divides the regime most evenly, or nil if there is none.
func (r *regime) bestPlane(n *tree.Node) (best *polytope.Plane) {
	most, tight := 0.0, n.Allows(looseSlack)
	for _, doubt := range r.doubted {
		if !slices.ContainsFunc(doubt.couples, func(c couple) bool { return min(c[0].slackAt(n), c[1].slackAt(n)) > tight }) {
			continue
		}
		for i := range doubt.dividers {
			if low, high := r.heights(&doubt.dividers[i]); min(-low, high) > most {
				best, most = &doubt.dividers[i], min(-low, high)
			}
		}
	}
	return best
}

func (r *regime) heights(h *polytope.Plane) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for v := range r.Len() {
		height := h.At(r.Vertex(v))
		low, high = min(low, height), max(high, height)
	}
	return low, high
}

// parts returns some parts of a regime.
func (rs *regimes) parts(ctx context.Context, r *regime, shapes ...*polytope.Polytope) (parts []*regime, err error) {
	for _, shape := range shapes {
		part := &regime{group: r.group, Polytope: shape, folded: &folds{earlier: r.folded}}
		centre := shape.Mix(nil)
		for k, j := range r.links {
			rs.x[j] = centre[k]
		}
		for _, doubt := range r.doubted {
			if _, status := rs.answer(ctx, doubt.block, rs.x); status != simplex.Optimal {
				return nil, cmp.Or(tree.Failure(ctx, status), tree.ErrNumerical)
			}
			rs.file(part, doubt.block, centre)
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// file settles a block, whose LP is solved at the centre of a regime that is being made, or leaves it in doubt.
func (rs *regimes) file(r *regime, b *block, centre []float64) {
	lp := rs.lp(b)
	values := b.parametrize(lp, r.group, centre)
	doubt := basis{block: b, dividers: slices.DeleteFunc(b.facets(lp, r.group, values), func(h polytope.Plane) bool {
		low, _ := r.heights(&h)
		return low >= -inRegion*r.size
	})}
	if len(doubt.dividers) > 0 {
		doubt.rows = r.estimates(b, lp, centre)
		r.doubted = append(r.doubted, doubt)
		return
	}
	// The basis holds throughout. So what is positive at the centre is so all over the inside, and its
	// partner is zero at every solution there.
	var held support
	for _, pair := range b.couples {
		if slacks := b.slacks(lp, pair); max(slacks[0], slacks[1]) > indifferent {
			held = append(held, pair[tighter(slacks)])
		}
	}
	isHeld := func(k int) bool {
		return slices.ContainsFunc(held, func(s side) bool { return s.variable == b.variables[k] })
	}
	if rs.stakes[b.number].hasTies(lp, make([]float64, len(b.variables)), isHeld) {
		r.held = append(r.held, held...)
	} else {
		r.folded.latest = append(r.folded.latest, b.fold(r.group, values))
	}
}
