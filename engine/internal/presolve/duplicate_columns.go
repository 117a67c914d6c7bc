package presolve

import (
	"iter"
	"math"
)

// mergeDuplicateColumns looks for continuous variables, unseen by the follower, whose columns are multiples of each
// other: Aⱼ = ratio·Aₖ. The rows then know only xₖ + ratio·xⱼ. If the objectives do too, that sum becomes one variable.
// If they all prefer the same one, and it can grow without end, the other is dominated.
func (a *matrix) mergeDuplicateColumns() {
	seen := newDirections(a.constraints, len(a.rows))
	for j := range a.columns {
		c := &a.columns[j]
		if c.frozen || c.integer || c.size == 0 || c.lower == c.upper || !a.isPrivate(j) {
			continue
		}
		k, ratio := seen.match(j)
		if inexact(ratio) {
			continue
		}
		// Consider raising xⱼ by one, and lowering xₖ by the ratio.
		switch neverLoses, neverGains := a.compareCosts(j, k, ratio); {
		case neverLoses && neverGains:
			a.mergeColumns(j, k, ratio)
		case neverLoses:
			a.exchange(j, 1, k, -ratio)
		case neverGains:
			a.exchange(j, -1, k, ratio)
		}
	}
}

// constraints yields column j without its costs.
func (a *matrix) constraints(j int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for i, value := range a.column(j) {
			if !a.isObjective(i) && !yield(i, value) {
				return
			}
		}
	}
}

// compareCosts reports whether cⱼ − ratio·cₖ is a loss in none of the leader's objectives, and whether a gain in none.
func (a *matrix) compareCosts(j, k int, ratio float64) (neverLoses, neverGains bool) {
	neverLoses, neverGains = true, true
	for _, column := range [2]int{j, k} {
		for i := range a.column(column) {
			if a.isObjective(i) {
				gain := a.gain(i, a.at(i, j)-times(ratio, a.at(i, k)))
				neverLoses, neverGains = neverLoses && gain >= 0, neverGains && gain <= 0
			}
		}
	}
	return neverLoses, neverGains
}

// exchange moves xⱼ and xₖ together, at rates that harm nothing. If only one has a bound in its way, it ends there.
func (a *matrix) exchange(j int, rateJ float64, k int, rateK float64) {
	endJ, endK := a.columns[j].bound(rateJ), a.columns[k].bound(rateK)
	switch {
	case math.IsInf(endJ, 0):
		a.fix(k, endK)
	case math.IsInf(endK, 0):
		a.fix(j, endJ)
	}
}

// mergeColumns lets xₖ stand for xₖ + ratio·xⱼ.
func (a *matrix) mergeColumns(j, k int, ratio float64) {
	c, kept := &a.columns[j], &a.columns[k]
	lower, upper := plus(kept.lower, times(ratio, c.bound(-ratio))), plus(kept.upper, times(ratio, c.bound(ratio)))
	if inexact(lower) || inexact(upper) || max(math.Abs(ratio), 1/math.Abs(ratio)) > maxMultiplier {
		return
	}
	a.steps = append(a.steps, &merger{k, j, ratio, kept.lower, kept.upper, c.lower, c.upper})
	a.setBounds(k, lower, upper)
	a.removeColumn(j, 0)
}
