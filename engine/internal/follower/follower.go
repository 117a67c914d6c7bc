// Package follower makes the follower's answer a best one, as rules for a tree, and checks answers.
//
// The follower falls into independent blocks (block.go). An answer of a block is best exactly when it
// makes tight the constraints that have a positive multiplier. What links the blocks to the leader
// decides how a search gets there:
//
//   - a few continuous variables: their space is split into cells (cells.go);
//   - bounded integers: they are fixed (linking.go), and binaries also give cuts (better.go);
//   - anything else: the search branches on complementarity pairs (pairs.go).
//
// [Checker] relies on none of this. It solves the blocks' own LPs.
package follower

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// Way is a way of enforcing a best answer.
type Way int8

// The ways. Each but Pairs suits only some models.
const (
	Pairs Way = iota
	Cells
	Linking
	BetterAnswers
)

// Follower is the structure of a program's follower. Goroutines may share it.
type Follower struct {
	program *program.Program
	blocks  []*block
	// Links are the leader's variables that the follower sees, in order.
	Links []int
	Way   Way
	// Rules say that integers are whole and that the follower's answer is a best one.
	Rules []tree.Rule
}

// New finds the blocks of a program's follower, and the way that should be fastest. With exact, it keeps
// to the ways that are Exact.
func New(p *program.Program, exact bool) *Follower {
	f := &Follower{program: p, blocks: findBlocks(p)}
	for _, b := range f.blocks {
		f.Links = append(f.Links, b.links...)
	}
	slices.Sort(f.Links)
	f.Links = slices.Compact(f.Links)
	if !f.Use(f.choose(exact)) {
		f.Use(Pairs)
	}
	return f
}

// Blocks is the number of independent parts of the follower.
func (f *Follower) Blocks() int { return len(f.blocks) }

// Lasting reports whether the way's splits serve every query alike: see tree.Setup.
func (f *Follower) Lasting() bool { return f.Way == Cells || f.Way == Linking }

// Exact reports whether the way adds no rows to the LP. Those would have rounding errors of their own.
func (f *Follower) Exact() bool { return f.Way == Pairs || f.Way == Linking }

// choose weighs the cases that pairs would go through against those of the links.
func (f *Follower) choose(exact bool) Way {
	const (
		pairsPerBit    = 4
		fewBits        = 8  // so few decisions are sooner gone through than cut off
		fewestPairs    = 24 // below this, any way takes a moment
		pairsPerCorner = 2
		fewPairs       = 64 // up to here, a careful search can afford an exact way
	)
	p, pairs, bits := f.program, 0, 0.0
	for _, b := range f.blocks {
		pairs += b.countSides()
	}
	for _, j := range f.Links {
		bits += math.Log2(1 + (p.Upper[j]-p.Lower[j])*p.Unit[j])
	}
	switch exact = exact || p.Careful && pairs <= fewPairs; {
	case !f.linksAreIntegers():
		if !exact && pairs >= fewestPairs && float64(pairs) >= pairsPerCorner*math.Exp2(float64(f.widestGroup())) {
			return Cells
		}
	case !exact && bits > fewBits && f.linksAreBinaries() && !slices.ContainsFunc(f.blocks, (*block).hasTwoWayLink):
		return BetterAnswers
	case bits*pairsPerBit <= float64(pairs):
		return Linking
	}
	return Pairs
}

// Use sets the way, unless it does not suit the program.
func (f *Follower) Use(way Way) bool {
	whole := tree.Integrality(f.program)
	switch {
	case way == Pairs:
		f.Rules = []tree.Rule{whole, newPairs(f.program)}
	case way == Linking && f.linksAreIntegers():
		f.Rules = []tree.Rule{whole, newLinking(f)}
	case way == BetterAnswers && f.linksAreBinaries():
		f.Rules = []tree.Rule{newBetterAnswers(f), whole, newLinking(f)}
	case way == Cells && f.widestGroup() <= mostDimensions && !slices.ContainsFunc(f.Links, f.isWide):
		f.Rules = []tree.Rule{newCells(f), whole}
	default:
		return false
	}
	f.Way = way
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

// Pattern returns the solutions in which the links have their values in x, but for integrality. It
// reports false if the follower has no best answer there.
func (f *Follower) Pattern(ctx context.Context, x []float64) (pattern tree.Place, ok bool) {
	for _, j := range f.Links {
		pattern = pattern.Fix(j, x[j])
	}
	return newResponder(f.blocks).hold(ctx, x, pattern)
}

// HasBestAnswer reports whether the follower's objective is bounded wherever it has an answer. In
// doubt it is.
func HasBestAnswer(ctx context.Context, p *program.Program) bool {
	d := newDual(newConditions(wholeFollower(p)))
	_, status := d.cheapestMultipliers(ctx, make([]float64, len(d.pairs)))
	return status != simplex.Infeasible
}
