package frontier

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// ShortlistSize is about as many alternatives as a person can weigh at once.
const ShortlistSize = 7

// Shortlist returns a few well-spread choices within the limits: the best in each objective, and others that each
// stand for their part of the frontier. Those are seeded farthest first (Gonzalez, 1985) and then moved to the
// middle of their parts by Lloyd's iteration, with each objective scaled to its range within the limits.
func (c Choices) Shortlist(d Decisions) []Choice {
	candidates := c.candidates(d)
	if len(candidates) <= ShortlistSize {
		return candidates
	}
	s := spread{candidates: candidates, places: c.places(candidates)}
	for j := range c.Scale.Objectives() {
		// The sum decides among those that are equally good in the objective.
		s.add(s.least(func(i int) float64 { return -s.places[i][j] - 1e-6*floats.Sum(s.places[i]) }))
	}
	extremes := len(s.chosen)
	for range ShortlistSize - extremes {
		s.add(s.least(func(i int) float64 { _, away := s.nearest(i); return -away }))
	}
	const rounds = 24 // a fixed number, since the preference for corners may keep the iteration from settling
	for range rounds {
		s.centre(extremes)
	}
	shortlist := make([]Choice, len(s.chosen))
	for n, i := range s.chosen {
		shortlist[n] = candidates[i]
	}
	return shortlist
}

// candidates returns the corners within the limits, the points at which a limit cuts a segment, and points
// along the segments. An open end is dominated, and so is none.
func (c Choices) candidates(d Decisions) []Choice {
	candidates := slices.DeleteFunc(d.Corners(c.Scale), func(corner Choice) bool { return corner.Open || !c.Allows(corner.Objectives) })
	for _, ends := range d.Pieces {
		if len(ends) < 2 {
			continue
		}
		a, b := ends[0], ends[1]
		from, to, length := c.clip(a.Objectives, b.Objectives)
		if from > to {
			continue
		}
		const perRange = 400
		steps := max(1, math.Ceil(perRange*length*(to-from)))
		for step := range int(steps) + 1 {
			point := mix(a, b, from+(to-from)*float64(step)/steps)
			isNew := !c.Scale.Alike(point.Objectives, a.Objectives) && !c.Scale.Alike(point.Objectives, b.Objectives)
			if isNew && (step == 0 || from < to) {
				candidates = append(candidates, point)
			}
		}
	}
	return candidates
}

// clip returns the t for which a + t (b − a) meets the limits, and the segment's length as a share of the ranges.
func (c Choices) clip(a, b []float64) (from, to, length float64) {
	to = 1
	for _, limit := range c.Limits {
		j := limit.Objective
		failsA, failsB := c.Scale.Better(j, limit.Value, a[j]), c.Scale.Better(j, limit.Value, b[j])
		switch {
		case failsA && failsB:
			return 1, 0, 0
		case failsA:
			from = max(from, min(1, (limit.Value-a[j])/(b[j]-a[j])))
		case failsB:
			to = min(to, max(0, (limit.Value-a[j])/(b[j]-a[j])))
		}
	}
	for j := range a {
		length = max(length, math.Abs(c.Scale.Place(j, a[j])-c.Scale.Place(j, b[j])))
	}
	return from, to, length
}

// places scales each objective so that the worst of some choices has 0 and the best 1.
func (c Choices) places(choices []Choice) [][]float64 {
	places := make([][]float64, len(choices))
	for j := range c.Scale.Objectives() {
		worst, best := math.Inf(1), math.Inf(-1)
		for _, choice := range choices {
			gain := c.Scale.Sign(j) * choice.Objectives[j]
			worst, best = min(worst, gain), max(best, gain)
		}
		for i, choice := range choices {
			place := 0.0
			if c.Scale.Difference(j, worst, best) != 0 {
				place = (c.Scale.Sign(j)*choice.Objectives[j] - worst) / (best - worst)
			}
			places[i] = append(places[i], place)
		}
	}
	return places
}

// spread chooses among candidates by their places.
type spread struct {
	candidates []Choice
	places     [][]float64
	chosen     []int
}

func (s *spread) add(i int) {
	if !slices.Contains(s.chosen, i) {
		s.chosen = append(s.chosen, i)
	}
}

// least returns the first candidate of the least cost. Costs that differ by rounding error count as equal.
func (s *spread) least(cost func(candidate int) float64) (best int) {
	least := math.Inf(1)
	for i := range s.candidates {
		if c := cost(i); c < least-1e-10 {
			best, least = i, c
		}
	}
	return best
}

// nearest returns which of the chosen is nearest to a candidate, and how far that is.
func (s *spread) nearest(i int) (n int, away float64) {
	away = math.Inf(1)
	for at, chosen := range s.chosen {
		if d := floats.Distance(s.places[i], s.places[chosen], 2); d < away-1e-10 {
			n, away = at, d
		}
	}
	return n, away
}

// centre moves each of the chosen but the first few to the mean of the candidates that it is nearest to.
func (s *spread) centre(fixed int) {
	// A corner is where the trade-off changes, so it is preferred to a point inside a segment that is nearer by this much.
	const cornerBonus = 0.08
	part, sizes, sums := make([]int, len(s.places)), make([]float64, len(s.chosen)), make([][]float64, len(s.chosen))
	for n := range sums {
		sums[n] = make([]float64, len(s.places[0]))
	}
	for i, place := range s.places {
		part[i], _ = s.nearest(i)
		sizes[part[i]]++
		floats.Add(sums[part[i]], place)
	}
	for n := fixed; n < len(s.chosen); n++ {
		if sizes[n] == 0 {
			continue
		}
		mean := sums[n]
		floats.Scale(1/sizes[n], mean)
		s.chosen[n] = s.least(func(i int) float64 {
			switch {
			case part[i] != n:
				return math.Inf(1)
			case s.candidates[i].Between:
				return floats.Distance(s.places[i], mean, 2) + cornerBonus
			}
			return floats.Distance(s.places[i], mean, 2)
		})
	}
}
