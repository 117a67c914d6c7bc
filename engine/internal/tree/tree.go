package tree

import "slices"

// retention says which leaves a tree keeps after a search.
type retention int8

const (
	keepNone retention = iota
	keepTies           // those that may hold another optimum
	keepAll
)

// Tree is a set of leaves that covers the solutions below its roots.
type Tree struct {
	*Relaxation
	roots  []leaf
	leaves []*leaf
	policy retention
	kept   retention // what leaves holds now; less than the policy when memory ran short
	reward []float64 // of the query under which the leaves' bounds hold

	// The work of the first search after planting, and of those since.
	planting, reuse int64

	rowBytes float64 // of frames and cuts: the recent mean over new leaves

	// last is the last query that Minimize answered, and optimum its value.
	last    Query
	optimum float64
}

// NewTree returns a tree that is kept from one search to the next.
func (r *Relaxation) NewTree() *Tree { return &Tree{Relaxation: r, roots: []leaf{{}}, policy: keepAll} }

// NewScratchTree returns a tree that starts each search from its root. It saves the memory and
// the upkeep of leaves where they would not be used again.
func (r *Relaxation) NewScratchTree() *Tree {
	return &Tree{Relaxation: r, roots: []leaf{{}}, policy: keepTies}
}

// NewTreeWithin returns a scratch tree over a part of the solutions.
func (r *Relaxation) NewTreeWithin(p Domain) *Tree {
	return &Tree{Relaxation: r, roots: []leaf{{domain: p}}, policy: keepNone}
}

// NewSweepTree returns a tree for a sweep that never turns back.
func (r *Relaxation) NewSweepTree() *Tree {
	if r.setup.StableBranching {
		return r.NewTree()
	}
	return r.NewScratchTree()
}

// Ties returns a scratch tree over the leaves that may hold an optimum of the last Minimize. The
// next stage of a lexicographic problem need look nowhere else.
func (t *Tree) Ties() *Tree {
	ties := &Tree{Relaxation: t.Relaxation, policy: keepTies}
	if t.kept == keepNone {
		ties.roots = t.roots
		return ties
	}
	for _, l := range t.leaves {
		if l.bound.at(t.last) <= t.optimum+beside(t.optimum, tieGap) {
			ties.roots = append(ties.roots, leaf{domain: l.domain, start: l.start})
		}
	}
	return ties
}

// lifetime is the work that a tree may be reused for, in multiples of the work of planting it.
const lifetime = 1.5

// prepare puts a query into the LP, and replants the tree if it does not serve.
//
// Branches made for a distant reference point stay at the top of the tree and multiply the work
// below. So a tree is replanted once its reuse has cost more than its planting did: neither the
// planting nor the waste is then ever much more than half of the work.
func (t *Tree) prepare(q Query) {
	t.ask(q)
	if t.kept != keepAll || !slices.Equal(q.Augmentation, t.reward) || float64(t.reuse) > lifetime*float64(t.planting) {
		t.replant()
	}
	t.reward = q.Augmentation
}

func (t *Tree) replant() {
	t.leaves = nil
	for _, root := range t.roots {
		t.leaves = append(t.leaves, &root)
	}
	t.kept, t.planting, t.reuse = t.policy, 0, 0
}

// overgrown reports whether a search on old leaves has cost so much that it should start again
// on new ones.
func (t *Tree) overgrown(work int64) bool {
	const small = 1000
	return t.planting > 0 && !t.setup.StableBranching && float64(t.reuse+work) > 3*lifetime*float64(t.planting)+small
}

// charge accounts for the work of a finished search.
func (t *Tree) charge(work int64) {
	const least = 20 // what setting out costs, even when no pivot follows
	if t.planting == 0 {
		t.planting = work + least
	} else if !t.setup.StableBranching {
		t.reuse += work
	}
}

// capacity is the number of leaves that fit into the tree's memory.
func (t *Tree) capacity() int {
	const leafBytes = 400 // a leaf with its share of decisions, bounds and spans
	return int(t.setup.Memory / int64(leafBytes+len(t.lower)/4+int(t.rowBytes)))
}

// weigh notes the memory of a new leaf's frame, and of the cuts that its parent has added. There are about as many
// parents as leaves.
func (t *Tree) weigh(local LocalLP, cutBytes int) {
	const share = 0.01
	bytes := cutBytes
	if local != nil {
		bytes += local.Bytes()
	}
	t.rowBytes += share * (float64(bytes) - t.rowBytes)
}
