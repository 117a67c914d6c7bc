package words

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"paretowalk/engine/report"
)

// A name stands only after a verb in these sentences, never after a number, so that it reads
// well whether it is singular, plural or no word at all.

// Exchange puts a move that improves objective j into words, as in "raising revenue by 2
// raises emissions by 9", with every change multiplied by scale.
func (s *Scale) Exchange(j int, from, to []float64, scale float64, digits int) string {
	size := func(i int) string { return "by " + report.Round(math.Abs(to[i]-from[i])*scale, digits) }
	return s.ExchangeInSizes(j, from, to, size)
}

// ExchangeInSizes is Exchange with the size of each objective's change given in words, such as "by 2".
func (s *Scale) ExchangeInSizes(j int, from, to []float64, size func(objective int) string) string {
	var costs, gains []int
	for i := range from {
		if s.Better(i, from[i], to[i]) {
			costs = append(costs, i)
		} else if i != j && s.Better(i, to[i], from[i]) {
			gains = append(gains, i)
		}
	}
	m, brief := move{s, from, to, size}, len(costs)+len(gains) > mostNamed
	text := m.change(j, "raising", "lowering") + " " + cmp.Or(m.changes(costs, brief, "worsens"), "costs next to nothing")
	if gains != nil {
		text += ", but also " + m.changes(gains, brief, "improves")
	}
	return text + "."
}

// Gains says how some objectives beat others, as in "lowers cost by 12 and raises jobs by 3".
func (s *Scale) Gains(from, to []float64) string {
	var gains []int
	for i := range from {
		if s.Better(i, to[i], from[i]) {
			gains = append(gains, i)
		}
	}
	size := func(i int) string { return "by " + report.Round(math.Abs(to[i]-from[i]), RateDigits) }
	return cmp.Or(move{s, from, to, size}.changes(gains, len(gains) > mostNamed, "improves"), "is slightly better")
}

// move is a change of the objectives, to be put into words.
type move struct {
	*Scale
	from, to []float64
	size     func(objective int) string
}

func (m move) change(j int, up, down string) string {
	verb := down
	if m.to[j] > m.from[j] {
		verb = up
	}
	return verb + " " + Abridge(m.Name(j), LongestName) + " " + m.size(j)
}

// changes lists what happens to some objectives or, to be brief, the most of it.
func (m move) changes(objectives []int, brief bool, verb string) string {
	if brief && len(objectives) > 2 {
		most := m.change(m.mostChanged(objectives, m.from, m.to), "raises", "lowers")
		return fmt.Sprintf("%s and %s %d others", most, verb, len(objectives)-1)
	}
	parts := make([]string, len(objectives))
	for n, j := range objectives {
		parts[n] = m.change(j, "raises", "lowers")
	}
	return Enumerate(parts)
}

// mostNamed is how many other objectives a sentence has room for.
const mostNamed = 4

// mostChanged returns which of some objectives changes by the largest share of its range.
func (s *Scale) mostChanged(objectives []int, from, to []float64) int {
	share := func(j int) float64 { return math.Abs(s.Place(j, to[j]) - s.Place(j, from[j])) }
	return slices.MaxFunc(objectives, func(i, j int) int { return cmp.Compare(share(i), share(j)) })
}

// Rate puts the slope between two close solutions into words, per round unit of objective j.
func (s *Scale) Rate(j int, from, to []float64) string {
	unit := 1.0
	if span := s.Span(j); span > 0 && (span < 5 || span > 1e4) {
		unit = math.Pow10(int(math.Floor(math.Log10(span/5))) - 1)
	}
	return "Here " + s.Exchange(j, from, to, unit/math.Abs(to[j]-from[j]), RateDigits)
}
