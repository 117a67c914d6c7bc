package bilevel

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"paretowalk/engine/internal/bilevel/polytope"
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
	bases [][]*basis // the latest of each block, which regimes share
}

// firstRegimes are the faces of the decisions that have an answer. Whichever fork needs them first works them out.
type firstRegimes struct {
	mutex sync.Mutex
	known bool
	all   []part
}

// mostRegimeDimensions bounds the links, since a box has three to that power of faces.
const mostRegimeDimensions = 4

func newRegimes(f *Follower) *regimes {
	a := newAtlas(f.blocks, findStakes(f), f.program.Columns)
	return &regimes{a, f.newGroup(f.Links, f.blocks), new(firstRegimes), make([][]*basis, len(f.blocks))}
}

func (rs *regimes) Fork() tree.Handler {
	return &regimes{rs.fork(), rs.group, rs.first, make([][]*basis, len(rs.bases))}
}

func (*regimes) Round(_ context.Context, _ *tree.Node, pattern tree.Domain) (tree.Domain, bool) {
	return withoutEstimates(pattern), true
}

// withoutEstimates drops a regime's planes on the duality gaps. Within a pattern they are implied, and often
// tight, which would only make its bases ill-conditioned.
func withoutEstimates(pattern tree.Domain) tree.Domain {
	if r, ok := pattern.Local.(*regime); ok && r.doubted != nil {
		return pattern.In(&regime{group: r.group, Polytope: r.Polytope, folded: r.folded})
	}
	return pattern
}

func (rs *regimes) firstOnes(ctx context.Context) ([]part, error) {
	rs.first.mutex.Lock()
	defer rs.first.mutex.Unlock()
	if rs.first.known {
		return rs.first.all, nil
	}
	// A fork of its own keeps this work from changing what rs does next.
	own := &regimes{newAtlas(rs.blocks, rs.stakes, len(rs.x)), rs.group, nil, make([][]*basis, len(rs.bases))}
	shape, err := own.firstShape(ctx, rs.group)
	if shape != nil {
		whole := &regime{group: rs.group}
		for _, b := range rs.blocks {
			whole.doubted = append(whole.doubted, &basis{block: b})
		}
		rs.first.all, err = own.parts(ctx, whole, shape.Faces()...)
	}
	rs.first.known = err == nil
	return rs.first.all, err
}

func (rs *regimes) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	var parts []part
	var err error
	if r, ok := n.Domain.Local.(*regime); !ok {
		parts, err = rs.firstOnes(ctx)
	} else if plane := r.bestPlane(n); plane == nil {
		return tree.Accept(withoutEstimates(n.Face)), nil
	} else {
		inside, outside := r.Split(plane, onPlane*r.size)
		parts, err = rs.parts(ctx, r, inside, outside, r.Section(plane, onPlane*r.size))
	}
	children := make([]tree.Child, len(parts))
	for i, part := range parts {
		children[i].Domain = part.held.tighten(n.Domain.In(part.regime))
	}
	return tree.Branch(children...), err
}

// bestPlane returns a plane on which a basis changes, of a block whose couples the point breaks. It takes the
// one that divides the regime most evenly, or nil if there is none.
func (r *regime) bestPlane(n *tree.Node) (best *polytope.Plane) {
	most, tight := 0.0, n.Tolerance(looseSlack)
	for _, doubt := range r.doubted {
		if !slices.ContainsFunc(doubt.couples, func(c couple) bool { return min(c[0].slackAt(n), c[1].slackAt(n)) > tight }) {
			continue
		}
		for i := range doubt.facets {
			if depth, leaves := r.reach(&doubt.facets[i]); leaves && depth > most {
				best, most = &doubt.facets[i], depth
			}
		}
	}
	return best
}

// part is a new regime, with the sides that hold in the blocks that it is the first to settle, and cannot fold.
type part struct {
	*regime
	held support
}

// parts returns some parts of a regime.
//
// Where a basis holds throughout, what is positive at the centre is so all over the inside, and its partner is
// zero at every solution there.
func (rs *regimes) parts(ctx context.Context, r *regime, shapes ...*polytope.Polytope) (parts []part, err error) {
	for _, shape := range shapes {
		p, centre := part{regime: &regime{group: r.group, Polytope: shape, folded: &folds{earlier: r.folded}}}, shape.Mix(nil)
		for _, doubt := range r.doubted {
			b, err := rs.basisAt(ctx, doubt, centre)
			switch {
			case err != nil:
				return nil, err
			case slices.ContainsFunc(b.facets, p.leaves):
				p.doubted = append(p.doubted, b)
			case b.fold != nil:
				p.folded.latest = append(p.folded.latest, b.fold)
			default:
				p.held = append(p.held, b.held...)
			}
		}
		parts = append(parts, p)
	}
	return parts, nil
}

// basisAt returns a block's basis at a decision, preferably the one given.
func (rs *regimes) basisAt(ctx context.Context, likely *basis, x []float64) (*basis, error) {
	const remembered = 48
	b, known := likely.block, rs.bases[likely.number]
	if likely.values != nil && likely.describes(x, onPlane*rs.size) {
		return likely, nil
	}
	for _, other := range slices.Backward(known) {
		if other.describes(x, onPlane*rs.size) {
			return other, nil
		}
	}
	for k, j := range rs.links {
		rs.x[j] = x[k]
	}
	lp := rs.lp(b)
	lp.Refactor()
	if _, status := rs.answer(ctx, b, rs.x); status != simplex.Optimal {
		return nil, cmp.Or(tree.Failure(ctx, status), tree.ErrNumerical)
	}
	found := &basis{block: b, values: b.parametrize(lp, rs.group, x)}
	found.facets = b.facets(lp, rs.group, found.values)
	for _, pair := range b.couples {
		if slacks := b.slacks(lp, pair); max(slacks[0], slacks[1]) > indifferent {
			found.held = append(found.held, pair[tighter(slacks)])
		}
	}
	isHeld := func(k int) bool {
		return slices.ContainsFunc(found.held, func(s side) bool { return s.variable == b.variables[k] })
	}
	if !rs.stakes[b.number].hasTies(lp, make([]float64, len(b.variables)), isHeld) {
		found.fold = b.fold(rs.group, found.values)
	}
	rs.bases[b.number] = append(known[max(0, len(known)-remembered):], found)
	return found, nil
}
