package report

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"paretowalk/engine"
	"paretowalk/models"
)

// distance adds the sentence that gives a cover's proved distance: by how much, in each objective, another
// solution can beat those listed.
func (p *page) distance(pieces []engine.Piece) {
	if p.within == nil {
		return
	}
	within := p.within()
	switch {
	case len(within) == 0:
	case slices.Max(within) > 0:
		p.sayf("No solution is more than %.6g%% of each objective's range better than one of these: each is matched to within %s.",
			100*p.share, p.amounts(within))
	case len(within) > 2:
		var worst []float64
		for _, piece := range pieces {
			worst = worsen(p.model, worst, piece)
		}
		p.sayf("These are all the Pareto optimal points. The worst values among them are %s.", p.amounts(worst))
	}
}

// provedSoFar says how much better than what a stopped frontier has found another solution can be.
func (p *page) provedSoFar(partial *engine.PartialError) {
	if partial.Within == nil {
		return
	}
	points, share := append(objectivesOf(partial.Candidates), p.listed...), 0.0
	for i, amount := range partial.Within {
		if values := component(points, i); amount > 0 && len(values) > 0 {
			share = max(share, amount/(slices.Max(values)-slices.Min(values)))
		}
	}
	p.sayf("Proved, counting any candidates: no solution is more than %g%% better than one of these. Each is matched to within %s.",
		math.Ceil(1000*share)/10, p.amounts(partial.Within))
}

// standing is the best solution so far for an objective whose optimum is not proved.
type standing struct {
	objective int
	engine.Solution
	gap float64 // from the bound, as a share of the larger of the two; +∞ without a bound
}

// standings returns the incumbent and its gap for each objective that a stopped payoff table has not proved.
func standings(m *models.Model, table engine.Payoff, err error) (all []standing) {
	partial, ok := errors.AsType[*engine.PartialError](err)
	for i := len(table.Rows); ok && len(partial.Candidates) > 0 && i < len(partial.Bounds); i++ {
		sign := m.Objectives[i].Sense.Sign()
		best := slices.MaxFunc(partial.Candidates, func(a, b engine.Solution) int { return cmp.Compare(sign*a.Objectives[i], sign*b.Objectives[i]) })
		gap := max(0, sign*(partial.Bounds[i]-best.Objectives[i]))
		if gap > 0 && !math.IsInf(gap, 0) {
			gap /= max(math.Abs(partial.Bounds[i]), math.Abs(best.Objectives[i]))
		}
		all = append(all, standing{i, best, gap})
	}
	return all
}

func (p *page) standings(all []standing) {
	for _, s := range all {
		gap := "an unknown gap"
		if !math.IsInf(s.gap, 0) {
			gap = fmt.Sprintf("a gap of %.3g%%", 100*s.gap)
		}
		p.sayf("The best %s so far is %s, with %s.", p.model.Objectives[s.objective].Name, Number(s.Objectives[s.objective]), gap)
	}
}

// best adds the best solution of a stopped projection, with its gap.
func (p *page) best(partial *engine.PartialError) {
	if partial.Best == nil {
		return
	}
	if math.IsInf(partial.Gap, 0) {
		p.sayf("The best solution so far; how much closer another could come is not known:")
	} else {
		p.sayf("The best solution so far; no other comes closer by more than %.3g%% of the objectives' ranges:", 100*partial.Gap)
	}
	p.solution(*partial.Best)
}

// worsen returns the worst value of each objective among worst, which may be nil, and the ends of a piece.
func worsen(m *models.Model, worst []float64, piece engine.Piece) []float64 {
	for _, end := range piece.Points {
		if worst == nil {
			worst = slices.Clone(end.Objectives)
		}
		for i, v := range end.Objectives {
			if m.Objectives[i].Sense.Sign()*(v-worst[i]) < 0 {
				worst[i] = v
			}
		}
	}
	return worst
}

// amounts lists a value for each objective, with its name.
func (p *page) amounts(values []float64) string {
	parts := make([]string, len(values))
	for i, v := range values {
		parts[i] = fmt.Sprintf("%.6g in %s", v, Printable(p.model.Objectives[i].Name))
	}
	return strings.Join(parts, ", ")
}
