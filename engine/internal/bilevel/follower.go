// Package bilevel makes the follower's answer a best one, as rules for a tree, and checks answers.
//
// The follower falls into independent blocks (block.go). An answer of a block is best exactly when it
// makes tight the constraints that have a positive multiplier. What links the blocks to the leader
// decides how a search gets there:
//
//   - a few continuous variables: their space is split into cells (cells.go);
//   - bounded integers: they are fixed (linking.go), and binaries also give cuts (better.go);
//   - prices, which bring the multipliers into the LP: the search splits on couples (couples.go), with
//     cuts on the duality gap (gaps.go) or, for few links, within regimes (regimes.go);
//   - a follower with integer variables: see package rival;
//   - anything else: the search branches on complementarity pairs (pairs.go).
//
// [Checker] relies on none of this. It solves the blocks' own LPs.
package bilevel

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/integer"
	"paretowalk/engine/internal/mip"
	"paretowalk/engine/internal/presolve"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// Strategy is a way of enforcing a best answer.
type Strategy int8

// The ways. Each but Pairs suits only some models.
const (
	Pairs Strategy = iota
	Cells
	Linking
	BetterAnswers
	// These are for a follower that holds its own multipliers, and the only ones for it.
	Couples
	Regimes
	// Rivals is the only way for a follower with integer variables.
	Rivals
)

// Follower is the structure of a program's follower. Goroutines may share it.
type Follower struct {
	program *program.Program
	blocks  []*block
	coupled bool
	enough  struct{ lower, upper []float64 } // see program.Saturation
	// Links are the leader's variables that the follower sees, in order.
	Links    []int
	Strategy Strategy
	// Obstacle says why a faster way is not used. It is empty if there is none for such links.
	Obstacle string
	// Handlers say that integers are whole and that the follower's answer is a best one.
	Handlers []tree.Handler
}

// New finds the blocks of a program's follower, and the way that should be fastest. With exact, it keeps
// to the ways that are Exact. The conditions are nil, or those of models.Linearize, which the program states.
func New(p *program.Program, conditions *models.Reformulation, exact bool) *Follower {
	f := &Follower{program: p, coupled: conditions != nil}
	if f.coupled {
		f.findCoupledBlocks(findCouples(p, conditions.Pairs))
	} else {
		f.blocks = findBlocks(p)
	}
	for _, b := range f.blocks {
		f.Links = append(f.Links, b.links...)
	}
	slices.Sort(f.Links)
	f.Links = slices.Compact(f.Links)
	f.enough.lower, f.enough.upper = presolve.Saturation(p)
	way, obstacle := f.choose(exact)
	f.Use(way)
	f.Obstacle = obstacle
	return f
}

// NewInteger is New for a program that states a follower with integer variables.
func NewInteger(p *program.Program, s *integer.Statement) *Follower {
	return &Follower{program: p, blocks: findBlocks(p), Links: s.Links, Strategy: Rivals, Handlers: []tree.Handler{s.Handler(p)}}
}

func (f *Follower) findCoupledBlocks(couples []couple) {
	f.blocks = findBlocks(f.program, couples...)
	home := make([]*block, f.program.Columns)
	for _, b := range f.blocks {
		for _, j := range b.own {
			home[j] = b
		}
	}
	for _, c := range couples {
		home[c[0].variable].couples = append(home[c[0].variable].couples, c)
	}
}

// Blocks is the number of independent parts of the follower.
func (f *Follower) Blocks() int { return len(f.blocks) }

// StableBranching reports whether the way's splits serve every query alike: see tree.Setup.
func (f *Follower) StableBranching() bool {
	return f.Strategy == Cells || f.Strategy == Linking || f.Strategy == Regimes
}

// Exact reports whether a solution's own LP has only the model's rows. Others have rounding errors of their own.
func (f *Follower) Exact() bool {
	return f.Strategy == Pairs || f.Strategy == Linking || f.Strategy == Couples || f.Strategy == Rivals
}

// Use sets the way, unless it does not suit the program.
func (f *Follower) Use(way Strategy) bool {
	whole := mip.Integrality(f.program)
	switch {
	case f.coupled != (way == Couples || way == Regimes):
		return false
	case way == Couples:
		f.Handlers = []tree.Handler{newGaps(f), whole, newCoupling(f, true)}
	case way == Regimes && f.regionsDoNotFit() == "":
		f.Handlers = []tree.Handler{newRegimes(f), whole, newCoupling(f, false)}
	case way == Pairs:
		f.Handlers = []tree.Handler{whole, newPairs(f.program)}
	case way == Linking && f.linksAreIntegers():
		f.Handlers = []tree.Handler{whole, newLinking(f)}
	case way == BetterAnswers && f.linksAreBinaries():
		f.Handlers = []tree.Handler{newBetterAnswers(f), whole, newLinking(f)}
	case way == Cells && f.regionsDoNotFit() == "":
		f.Handlers = []tree.Handler{newCells(f), whole}
	default:
		return false
	}
	f.Strategy, f.Obstacle = way, ""
	return true
}

func (f *Follower) linksAreIntegers() bool {
	p := f.program
	return !slices.ContainsFunc(f.Links, func(j int) bool {
		return !p.Model.Variables[j].Integer || math.IsInf(p.Upper[j]-p.Lower[j], 0)
	})
}

func (f *Follower) linksAreBinaries() bool {
	p := f.program
	return f.linksAreIntegers() && !slices.ContainsFunc(f.Links, func(j int) bool {
		return p.Lower[j] != 0 || p.Upper[j]*p.Unit[j] != 1
	})
}

// Face returns the solutions in which the links have their values in x, but for integrality. It
// reports false if the follower has no best answer there.
func (f *Follower) Face(ctx context.Context, x []float64) (pattern tree.Domain, ok bool) {
	if f.Strategy == Rivals {
		return integer.Face(ctx, f.Handlers[0], x)
	}
	for _, j := range f.Links {
		pattern = pattern.Fix(j, x[j])
	}
	r := newResponder(f.blocks)
	if !f.coupled {
		return r.hold(ctx, x, pattern)
	}
	for _, b := range f.blocks {
		if _, status := r.answer(ctx, b, x); status != simplex.Optimal {
			return pattern, false
		}
		pattern = b.complete(r.lp(b), pattern, func(side) float64 { return 0 })
	}
	return pattern, true
}

// HasBestAnswer reports whether the follower's objective is bounded wherever it has an answer. In
// doubt it is.
func HasBestAnswer(ctx context.Context, p *program.Program) bool {
	if len(p.Model.Follower.Products) > 0 {
		return true
	}
	d := newDual(newConditions(wholeFollower(p)))
	_, status := d.cheapestMultipliers(ctx, make([]float64, len(d.pairs)))
	return status != simplex.Infeasible
}
