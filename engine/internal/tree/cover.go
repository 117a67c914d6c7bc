package tree

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/cover/region"
	"paretowalk/engine/internal/simplex"
)

// Covering is the outcome of Cover.
type Covering struct {
	Found []Solution
	// Empty lists points that no solution exceeds in every criterion.
	Empty [][]float64
}

// Cover looks for solutions that beat some corners by more than some margins, and goes on with the corners
// that those leave, until there are no more. If it is stopped, what it returns still holds. It also
// returns early, without an error, once it has made many zones or holds many solutions: the caller then shares out
// what is left among new trees.
//
// Each corner is a reference point. The duals of one solve bound a leaf for all of them, so a leaf is solved
// for only a few of its corners before it is split or none is left.
func (t *Tree) Cover(ctx context.Context, corners []region.LocalBound, grid region.Grid, margins []float64) (Covering, error) {
	c := &cover{Relaxation: t.Relaxation, grid: grid, margins: margins}
	for _, from := range corners {
		c.open = append(c.open, c.newZone(from))
	}
	t.prepare(Query{Reference: c.open[0].floor, Direction: slices.Repeat([]float64{1}, len(grid))})
	bound, err := t.run(ctx, c, 0)
	if !math.IsInf(bound, -1) {
		for _, z := range c.open {
			floats.AddConst(-bound, z.floor)
			c.Empty = append(c.Empty, z.floor)
		}
	}
	if errors.Is(err, errFull) {
		err = nil
	}
	return c.Covering, err
}

var errFull = errors.New("the tree has its fill of zones or solutions")

// mostZones bounds the zones that one tree makes, and mostValues the numbers in the solutions that it holds. With
// k criteria, n solutions can leave on the order of n^⌊k/2⌋ zones.
const mostZones, mostValues = 1 << 13, 1 << 20

// prospectBytes is the size of a prospect.
const prospectBytes = 16

// cover is the goal of Cover. A solution is needed where its shortfall from a zone's floor is negative.
type cover struct {
	*Relaxation
	Covering
	grid    region.Grid
	margins []float64
	open    []*zone
	made    int // zones, open or not
	// wanted is the shortfall below which a solution is taken: zero, but for a while in harvest.
	wanted float64
}

type zone struct {
	region.LocalBound
	floor []float64
	split bool
	parts []*zone
}

// prospect is a zone that a leaf might reach, with a bound on its shortfall.
type prospect struct {
	*zone
	bound float64
}

func (c *cover) newZone(from region.LocalBound) *zone {
	c.made++
	return &zone{LocalBound: from, floor: c.grid.Reference(from.Low, c.margins)}
}

func (c *cover) shortfall(b *bound, z *zone) float64 {
	return b.at(Query{Reference: z.floor, Direction: c.query.Direction})
}

// prospects appends the zones that now stand for one, if a leaf with a bound might reach them.
func (c *cover) prospects(dst []prospect, p prospect, b *bound) []prospect {
	if p.bound = max(p.bound, c.shortfall(b, p.zone)); p.bound >= c.wanted {
		return dst
	}
	if !p.split {
		return append(dst, p)
	}
	for _, part := range p.parts {
		dst = c.prospects(dst, prospect{part, p.bound}, b)
	}
	return dst
}

func (c *cover) admit(l *leaf) {
	l.prospects, l.target = nil, nil
	for _, z := range c.open {
		l.prospects = c.prospects(l.prospects, prospect{z, math.Inf(-1)}, l.bound)
	}
}

// learn makes a new list, since siblings share theirs.
func (c *cover) learn(l *leaf) {
	next := make([]prospect, 0, len(l.prospects))
	for _, p := range l.prospects {
		next = c.prospects(next, p, l.bound)
	}
	l.prospects = next
}

func (c *cover) rate(l *leaf) bool {
	const loyalty = 0.3
	if slices.ContainsFunc(l.prospects, func(p prospect) bool { return p.split }) {
		c.learn(l)
	}
	// A child is first solved for its parent's zone, which saves pivots and is what its pseudocost is about.
	var deepest *zone
	present := c.wanted
	l.key = c.wanted
	for _, p := range l.prospects {
		if p.bound < l.key {
			deepest, l.key = p.zone, p.bound
		}
		if p.zone == l.target {
			present = p.bound
		}
	}
	if present == c.wanted || present > loyalty*l.key && !math.IsInf(l.key, 0) {
		l.target, l.pseudocost = deepest, nil
	}
	return deepest != nil
}

func (c *cover) aim(l *leaf) float64 {
	if l.target == nil || l.target.split {
		return math.Inf(-1)
	}
	for i, floor := range l.target.floor {
		c.setFloor(i, floor)
	}
	return c.wanted
}

func (c *cover) reach(l *leaf) (most float64) {
	for _, p := range l.prospects {
		most = max(most, -c.shortfall(l.bound, p.zone))
	}
	return most + gap
}

func (*cover) horizon() float64 { return 0 }
func (*cover) tied(*leaf) bool  { return false }

// harvest takes solutions from a pattern until it reaches no zone. It takes them closer together than the
// margins ask, if they are not then too many: solutions a whole margin apart would leave no slack to the
// proof, which would be as hard as an exact one.
func (c *cover) harvest(ctx context.Context, face Domain) error {
	const denser = 5 // times as many solutions
	c.wanted = slices.Min(c.margins) * (1 - math.Pow(denser, -1/float64(len(c.margins)-1)))
	defer func() { c.wanted = 0 }()
	l := new(leaf)
	c.enterPattern(face)
	c.admit(l)
	if i := slices.IndexFunc(c.open, func(z *zone) bool { return slices.Equal(z.floor, c.query.Reference) }); i >= 0 {
		l.target = c.open[i]
	}
	for c.rate(l) {
		if found := len(c.Found); found > 0 && (c.made > mostZones || found*len(c.Found[0].X) > mostValues) {
			return errFull
		}
		status, err := c.solveConfirmed(ctx, c.aim(l))
		switch {
		case err != nil || status == simplex.Infeasible:
			return err
		case status == simplex.Unbounded:
			return c.unbounded()
		case status == simplex.Optimal && c.lp.Objective() < c.wanted:
			c.take(Solution{c.solution(), new(face)})
		}
		if l.bound = c.bound(); !l.target.split { // it is out of reach, whatever rounding makes of the bound
			l.prospects = slices.DeleteFunc(l.prospects, func(p prospect) bool { return p.zone == l.target })
		}
		c.learn(l)
	}
	return nil
}

func (c *cover) adopt(x []float64) { c.take(Solution{X: x}) }

func (c *cover) take(s Solution) {
	z := c.grid.Snap(c.Criteria(s.X))
	for _, old := range c.open {
		if old.split = old.Holds(z); old.split {
			for _, part := range old.Split(z) {
				old.parts = append(old.parts, c.newZone(part))
			}
			c.open = append(c.open, old.parts...)
		}
	}
	c.open = slices.DeleteFunc(c.open, func(z *zone) bool { return z.split })
	c.Found = append(c.Found, s)
	c.announce(s.X)
}
