package parametric

import (
	"context"
	"sync"

	"paretowalk/engine/internal/bilevel/polytope"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// root is the first local LPs of a handler, which all its forks share. Whichever needs them first builds them,
// with a cache of the root's own, so that the result does not depend on which fork that is.
type root[L tree.LocalLP] struct {
	space *Space
	build func(context.Context, *cache) ([]L, error)

	mutex sync.Mutex
	cache *cache // nil until built
	parts []L    // empty if no decision has a response
}

// explorer is what the handlers of both kinds keep: the shared root, and a cache that is nil until start.
type explorer[L tree.LocalLP] struct {
	root  *root[L]
	cache *cache
}

// start builds the root unless a fork has, and gives the explorer its cache. After an error it may be called again.
func (e *explorer[L]) start(ctx context.Context) error {
	if e.cache != nil {
		return nil
	}
	r := e.root
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.cache == nil {
		c := newCache(r.space, findStakes(r.space.Decomposition))
		parts, err := r.build(ctx, c)
		if err != nil {
			return err
		}
		r.cache, r.parts = c.fork(), parts
	}
	e.cache = r.cache.fork()
	return nil
}

func (e *explorer[L]) fork() explorer[L] {
	if e.cache == nil {
		return *e
	}
	return explorer[L]{e.root, e.cache.fork()}
}

// Work counts what the explorer's own LPs have done.
func (e *explorer[L]) Work() simplex.Work {
	if e.cache == nil {
		return simplex.Work{}
	}
	return e.cache.Work()
}

// feasibleSet returns the decisions in a group's box that meet the rows over its links and to which each block has
// a response, or nil if there are none. That set is convex, so it is found once every vertex is in it.
func (c *cache) feasibleSet(ctx context.Context, g *group) (*polytope.Polytope, error) {
	shape := polytope.Box(g.lower, g.upper)
	for _, h := range g.halfspaces(c.space.Program) {
		shape = g.clip(shape, &h)
		if shape == nil {
			return nil, nil
		}
	}
	visited := map[uint16]bool{}
	for v := 0; shape != nil && v < shape.Len(); v++ {
		if visited[shape.Name(v)] {
			continue
		}
		visited[shape.Name(v)] = true
		cut, err := c.deepestCut(ctx, g, shape.Vertex(v))
		if err != nil {
			return nil, err
		}
		if cut != nil {
			shape, v = g.clip(shape, cut), -1
		}
	}
	return shape, nil
}

// deepestCut returns the blocks' feasibility cut that a decision violates most, or nil. A deep cut makes many
// others redundant.
func (c *cache) deepestCut(ctx context.Context, g *group, x []float64) (deepest *polytope.Plane, err error) {
	for _, b := range g.blocks {
		_, cut, err := c.locate(ctx, g, b, x, nil)
		if err != nil {
			return nil, err
		}
		if cut != nil && (deepest == nil || cut.At(x) < deepest.At(x)) {
			deepest = cut
		}
	}
	return deepest, nil
}

// clip returns the part of a polytope in a halfspace, or nil. A polytope that misses it by no more than the
// feasibility tolerance keeps its nearest face, as a node's LP would.
func (g *group) clip(shape *polytope.Polytope, h *polytope.Plane) *polytope.Polytope {
	inside, _ := shape.Split(h, onPlane*g.size)
	if inside == nil {
		inside, _ = shape.Split(h, simplex.Feasibility)
	}
	return inside
}
