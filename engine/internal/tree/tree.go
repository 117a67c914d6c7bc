package tree

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
)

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
	roots        []subproblem
	within       Domain // of NewTreeWithin
	leaves       []subproblem
	policy       retention
	kept         retention // what leaves holds now; less than the policy when memory ran short
	augmentation []float64 // of the query under which the leaves' bounds hold

	// The work of the first search after a restart, and of the searches since.
	buildWork, reuseWork int64

	rowBytes float64 // the moving average of a new leaf's local LP, cuts and state

	// last is the query of the last Minimize, and optimum its value.
	last    Query
	optimum float64
}

// NewTree returns a tree that is kept from one search to the next.
func (r *Relaxation) NewTree() *Tree {
	return &Tree{Relaxation: r, roots: []subproblem{{domain: r.root()}}, policy: keepAll}
}

// NewScratchTree returns a tree that starts each search from its root. It saves the memory and
// the upkeep of leaves where they would not be used again.
func (r *Relaxation) NewScratchTree() *Tree {
	return &Tree{Relaxation: r, roots: []subproblem{{domain: r.root()}}, policy: keepTies}
}

// NewTreeWithin returns a scratch tree over a part of the solutions. The handlers' faces must keep to it, as
// they do if it bounds only integers.
func (r *Relaxation) NewTreeWithin(p Domain) *Tree {
	return &Tree{Relaxation: r, roots: []subproblem{{domain: p}}, within: p, policy: keepNone}
}

// NewSweepTree returns a tree for queries that move in one direction and never return. Its leaves are kept only
// if the branching is stable.
func (r *Relaxation) NewSweepTree() *Tree {
	if r.setup.StableBranching {
		return r.NewTree()
	}
	return r.NewScratchTree()
}

// Fork returns a copy of the tree that another goroutine may use. It has a relaxation of its own, which starts
// from the same basis and with what the handlers have learned.
func (t *Tree) Fork() *Tree {
	forked := *t
	forked.Relaxation, forked.leaves = NewRelaxation(t.setup), nil
	forked.forkHandlers(t.handlers)
	forked.resume(Domain{Local: t.local}, &warmStart{shape: t.shape, basis: t.lp.Basis()})
	if t.kept == keepAll {
		for _, l := range t.leaves {
			l.start = l.start.detached()
			forked.leaves = append(forked.leaves, l)
		}
	}
	return &forked
}

// Ties returns a scratch tree over the leaves that may hold an optimum of the tree's last search, which must be a
// Minimize. The next stage of a lexicographic problem need look nowhere else.
func (t *Tree) Ties() *Tree {
	ties := &Tree{Relaxation: t.Relaxation, policy: keepTies}
	if t.kept == keepNone {
		ties.roots = t.roots
		return ties
	}
	for _, l := range t.leaves {
		if l.Bound.At(t.last) <= t.optimum+scaled(t.optimum, tieGap) {
			ties.roots = append(ties.roots, subproblem{domain: l.domain, start: l.start})
		}
	}
	return ties
}

// OptimalFace is Ties for a program that needs no handler. By complementary slackness, every optimum leaves the variables
// with a nonzero reduced cost at their bounds. Fixing them spares the next stage the pivots that its floor on the last
// objective would cost, each of them dense.
func (t *Tree) OptimalFace(ctx context.Context) (*Tree, error) {
	t.enter(Domain{})
	status, err := t.solve(ctx, math.Inf(1))
	if status != simplex.Optimal {
		return t.Ties(), err
	}
	var face Domain
	t.lp.Point(t.values)
	for k, j := range t.variable {
		if j >= 0 && math.Abs(t.lp.SignificantReducedCost(k)) > tieGap {
			face = face.Fix(int(j), t.values[k])
		}
	}
	return t.NewTreeWithin(face), nil
}

// Prepare puts a query into the LP for a [Search]. It restarts the tree from its roots if leaves were dropped, if
// their bounds are for another augmentation, or if the tree has outlived its lifetime: branchings made for a
// distant reference point stay at the top of the tree and multiply the work below.
func (t *Tree) Prepare(q Query) {
	t.load(q)
	if t.kept != keepAll || !slices.Equal(q.Augmentation, t.augmentation) || float64(t.reuseWork) > lifetime*float64(t.buildWork) {
		t.restart()
	}
	t.augmentation = q.Augmentation
}

func (t *Tree) restart() {
	t.leaves = slices.Clone(t.roots)
	t.kept, t.buildWork, t.reuseWork = t.policy, 0, 0
}

// needsRestart reports whether a search on old leaves has cost so much that it should start again from the roots.
func (t *Tree) needsRestart(work int64) bool {
	return t.buildWork > 0 && !t.setup.StableBranching && float64(t.reuseWork+work) > restartLifetime*float64(t.buildWork)+restartAllowance
}

// charge accounts for the work of a finished search.
func (t *Tree) charge(work int64) {
	if t.buildWork == 0 {
		t.buildWork = work + searchOverhead
	} else if !t.setup.StableBranching {
		t.reuseWork += work
	}
}

// capacity is the number of leaves that fit into the tree's memory.
func (t *Tree) capacity() int {
	return int(t.setup.Memory / int64(leafBytes+len(t.lower)/4+int(t.rowBytes)))
}

// weigh records the memory of a new leaf: its local LP, and the bytes of its state and of its parent's new cuts.
// There are about as many parents as leaves.
func (t *Tree) weigh(local LocalLP, bytes int) {
	if local != nil {
		bytes += local.Bytes()
	}
	t.rowBytes += leafWeight * (float64(bytes) - t.rowBytes)
}
