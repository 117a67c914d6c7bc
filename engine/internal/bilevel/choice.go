package bilevel

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/interdiction"
	"paretowalk/engine/internal/bilevel/parametric"
	"paretowalk/engine/internal/bilevel/valuefunction"
)

const tooSmall = "the follower is too small to gain from "

// choose returns the strategy that should be fastest. Unless that is the best one for the kind of links, it also
// says what stands in the way of the best. With exact, it keeps to the strategies that are Exact.
func (f *Follower) choose(exact bool) (strategy Strategy, obstacle string) {
	d, pairs := f.parts, 0
	for _, b := range d.Blocks {
		pairs += b.CountPairs()
	}
	// inexact is the reason, if there is one, not to use a strategy whose LPs have derived rows.
	inexact := func(s Strategy) string {
		switch {
		case exact:
			return "rounding error ruled out " + s.String()
		case d.Program.Refined && pairs <= fewPairs:
			return tooSmall + s.String()
		}
		return ""
	}
	if !d.PrimalDual && d.LinksAreIntegers() {
		return f.chooseForIntegers(pairs, inexact(ValueFunctionCuts))
	}
	strategy, fallback := CriticalRegions, ProjectedKKT
	if d.PrimalDual {
		strategy, fallback = PrimalDualRegions, ExplicitKKT
	}
	obstacle = cmp.Or(f.regionsDoNotPay(pairs), f.space.Obstacle(), inexact(strategy))
	switch {
	case obstacle == "":
		return strategy, ""
	case inexact(RouteBranching) == "" && f.routes() != nil:
		return RouteBranching, ""
	}
	return fallback, obstacle
}

// chooseForIntegers weighs the number of pairs against the number of values of links that are bounded integers.
func (f *Follower) chooseForIntegers(pairs int, againstCuts string) (strategy Strategy, obstacle string) {
	p, bits := f.parts.Program, 0.0
	for _, j := range f.Links {
		bits += math.Log2(1 + (p.Upper[j]-p.Lower[j])*p.Unit[j])
	}
	switch {
	case bits <= fewBits:
	case !f.parts.LinksAreBinaries():
		obstacle = "value-function cuts need linking variables that are binary"
	case againstCuts == "" && f.takesFew():
		return InterdictionBranching, ""
	case slices.ContainsFunc(f.parts.Blocks, valuefunction.HasTwoWayLink):
		obstacle = "value-function cuts need binaries that only tighten or only relax rows"
	case againstCuts != "":
		obstacle = againstCuts
	default:
		return ValueFunctionCuts, ""
	}
	if bits*pairsPerBit <= float64(pairs) {
		return LinkingBranching, obstacle
	}
	return ProjectedKKT, cmp.Or(obstacle, tooSmall+LinkingBranching.String())
}

// takesFew reports whether the leader's rows leave few of the decisions on binary links, and value-function cuts would
// be weak: for want of a bound on some multiplier, or of blocks that are cut one by one.
func (f *Follower) takesFew() bool {
	bits := interdiction.NewBudget(f.parts).Bits
	return bits <= min(budgetBits, budgetShare*float64(len(f.Links))) &&
		(slices.ContainsFunc(f.parts.Blocks, valuefunction.HasTwoWayLink) || valuefunction.HasWeakCuts(f.parts))
}

// regionsDoNotPay says why critical regions would be slower than branching on complementarity, or is empty.
func (f *Follower) regionsDoNotPay(pairs int) string {
	if f.parts.PrimalDual {
		if f.Blocks() <= fewBlocks && !f.space.HasPieces() {
			return fmt.Sprintf("with prices, critical regions need more than %d independent blocks", fewBlocks)
		}
		return ""
	}
	dimension := f.space.Dimension()
	if pairs < fewestPairs || dimension <= parametric.MaxDimension && pairs < pairsPerVertex<<dimension {
		return tooSmall + CriticalRegions.String()
	}
	return ""
}
