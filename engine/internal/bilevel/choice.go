package bilevel

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// String returns the name that the literature has for a way.
func (w Strategy) String() string {
	switch w {
	case Cells, Regimes:
		return "critical regions"
	case Linking:
		return "branching on linking variables"
	case BetterAnswers:
		return "value-function cuts"
	case Rivals:
		return "value-function branching"
	default:
		return "complementarity branching"
	}
}

const (
	pairsPerBit    = 4
	fewBits        = 8  // so few decisions are sooner gone through than cut off
	fewestPairs    = 24 // below this, any way takes a moment
	pairsPerCorner = 2
	fewBlocks      = 3
	fewPairs       = 64 // up to here, a careful search can afford an exact way

	tooSmall = "the follower is too small to gain from "
)

// choose returns the way that should be fastest. Unless that is the best for the kind of links, it also says what
// stands in the way of the best. With inDoubt, it keeps to the ways that are Exact.
func (f *Follower) choose(inDoubt bool) (way Strategy, obstacle string) {
	pairs := 0
	for _, b := range f.blocks {
		pairs += b.countSides()
	}
	// inexact is the reason, if there is one, not to use a way whose LPs have derived rows.
	inexact := func(way Strategy) string {
		switch {
		case inDoubt:
			return "rounding error ruled out " + way.String()
		case f.program.Refined && pairs <= fewPairs:
			return tooSmall + way.String()
		}
		return ""
	}
	if !f.coupled && f.linksAreIntegers() {
		return f.chooseForIntegers(pairs, inexact(BetterAnswers))
	}
	way, fallback := Cells, Pairs
	if f.coupled {
		way, fallback = Regimes, Couples
	}
	if obstacle = cmp.Or(f.regionsDoNotPay(pairs), f.regionsDoNotFit(), inexact(way)); obstacle != "" {
		return fallback, obstacle
	}
	return way, ""
}

// chooseForIntegers weighs the cases that pairs would go through against the values of bounded integer links.
func (f *Follower) chooseForIntegers(pairs int, againstCuts string) (way Strategy, obstacle string) {
	p, bits := f.program, 0.0
	for _, j := range f.Links {
		bits += math.Log2(1 + (p.Upper[j]-p.Lower[j])*p.Unit[j])
	}
	switch {
	case bits <= fewBits:
	case !f.linksAreBinaries():
		obstacle = "value-function cuts need linking variables that are binary"
	case slices.ContainsFunc(f.blocks, (*block).hasTwoWayLink):
		obstacle = "value-function cuts need binaries that only tighten or only relax rows"
	case againstCuts != "":
		obstacle = againstCuts
	default:
		return BetterAnswers, ""
	}
	if bits*pairsPerBit <= float64(pairs) {
		return Linking, obstacle
	}
	return Pairs, cmp.Or(obstacle, tooSmall+Linking.String())
}

// regionsDoNotPay says why critical regions would be slower than branching on complementarity, or is empty.
func (f *Follower) regionsDoNotPay(pairs int) string {
	switch {
	case f.coupled && len(f.blocks) <= fewBlocks:
		return fmt.Sprintf("with prices, critical regions need more than %d independent blocks", fewBlocks)
	case f.coupled:
	case pairs < fewestPairs:
		return tooSmall + Cells.String()
	case f.widestGroup() <= mostDimensions && float64(pairs) < pairsPerCorner*math.Exp2(float64(f.widestGroup())):
		return tooSmall + Cells.String()
	}
	return ""
}

// regionsDoNotFit says why critical regions cannot be used, or is empty.
func (f *Follower) regionsDoNotFit() string {
	links, most := len(f.Links), mostRegimeDimensions
	if !f.coupled {
		links, most = f.widestGroup(), mostDimensions
	}
	if links > most {
		return fmt.Sprintf("critical regions take up to %d linking variables, not %d", most, links)
	}
	if k := slices.IndexFunc(f.Links, f.isWide); k >= 0 {
		return "critical regions need tighter bounds on " + f.program.Model.Variables[f.Links[k]].Name
	}
	return ""
}
