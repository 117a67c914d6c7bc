// Package words turns numbers and results into sentences, and typed text into numbers.
package words

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strings"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/tui/internal/plot"
)

// Abridge is cut for a name.
func Abridge(name string, width int) string { return plot.Abridge(name, max(1, width), "…") }

// Phrases joins the parts that are not empty.
func Phrases(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

// Reason leaves out the operation and the path of a file error, which crowd out its cause.
func Reason(err error) string {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err.Error()
	}
	return err.Error()
}

// Outline gives a model's size.
func Outline(m *models.Model) string {
	objectives := Count(len(m.Objectives), "objective")
	if m.Follower == nil {
		return Phrases(objectives, Count(len(m.Variables), "variable"))
	}
	leader := 0
	for _, v := range m.Variables {
		if v.Owner == models.Leader {
			leader++
		}
	}
	return Phrases(objectives, fmt.Sprintf("leader %d, follower %d", leader, len(m.Variables)-leader))
}

func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Enumerate joins words as in "a, b and c".
func Enumerate(words []string) string {
	if n := len(words); n > 1 {
		return strings.Join(words[:n-1], ", ") + " and " + words[n-1]
	}
	return strings.Join(words, "")
}

func Percent(share float64) string { return report.Number(100*share) + "%" }

// A change is shown to fewer digits than a value, and a rate to fewer still.
const (
	ChangeDigits = 4
	RateDigits   = 3
)

// Signed writes a change with its sign, and no change as nothing.
func Signed(change float64) string {
	switch {
	case change == 0:
		return ""
	case change > 0:
		return "+" + report.Round(change, ChangeDigits)
	default:
		return report.Round(change, ChangeDigits)
	}
}

// Number writes a value of an objective so that it differs from its neighbours, and
// rounding error beside zero as 0.
func (s *Scale) Number(j int, value float64, neighbours ...float64) string {
	if s.HasPayoff() && math.Abs(value) <= 1e-3*noise*s.Span(j) {
		return "0"
	}
	digits := report.Digits()
	for _, neighbour := range neighbours {
		if !s.HasPayoff() || s.Difference(j, neighbour, value) != 0 {
			digits = max(digits, report.Digits(neighbour, value))
		}
	}
	return report.Round(value, digits)
}

func (s *Scale) Best(j int) string { return s.Number(j, s.Payoff.Ideal[j], s.Payoff.Worst[j]) }

func (s *Scale) Worst(j int) string { return s.Number(j, s.Nadir[j], s.Payoff.Ideal[j]) }

// WorstLabel owns up that a payoff table finds the worst values only of two objectives.
func (s *Scale) WorstLabel() string {
	if s.Objectives() > 2 {
		return "worst (estimate)"
	}
	return "worst"
}

func (s *Scale) DigitsLabel() string {
	return []string{"1", "1 2", "1 2 3", fmt.Sprintf("1-%d", s.Objectives())}[min(s.Objectives(), 4)-1]
}

// Bound says how a limit on an objective reads.
func (s *Scale) Bound(j int) string {
	if s.Sign(j) > 0 {
		return "at least"
	}
	return "at most"
}

func (s *Scale) DescribeLimits(limits []engine.Limit) string {
	parts := make([]string, len(limits))
	for i, l := range limits {
		parts[i] = s.Name(l.Objective) + " " + s.Bound(l.Objective) + " " + report.Number(l.Value)
	}
	return Enumerate(parts)
}

// DescribeMove tells how an entry of the history was reached.
func (s *Scale) DescribeMove(e study.Entry) string {
	switch {
	case e.CrossedGap:
		return "crossed a gap"
	case e.Move.Kind == study.Stepped:
		return "step " + s.Name(e.Move.Objective)
	case e.Move.Kind == study.Picked:
		return "payoff row"
	case e.Reference != nil && s.Alike(e.Reference, s.Payoff.Ideal):
		return "near the ideal"
	default:
		return "reference point"
	}
}

// LongestName keeps a long name from pushing a sentence's numbers off its line.
const LongestName = 20

// Exchange puts a move that improves objective j into words, as in "2 more revenue costs 9
// more emissions", with every change multiplied by scale.
func (s *Scale) Exchange(j int, from, to []float64, scale float64, digits int) string {
	size := func(i int) string { return report.Round(math.Abs(to[i]-from[i])*scale, digits) }
	return s.ExchangeInSizes(j, from, to, size)
}

// ExchangeInSizes is exchange with the size of each objective's change given as a word.
func (s *Scale) ExchangeInSizes(j int, from, to []float64, size func(objective int) string) string {
	verb, loss := " costs ", " of "
	if slices.ContainsFunc(s.Model().Objectives, func(o models.Objective) bool { return strings.Contains(strings.ToLower(o.Name), "cost") }) {
		verb, loss = " means ", " less " // "less cost costs more" stumbles
	}
	amount := func(i int, less string) string {
		if to[i] > from[i] {
			return size(i) + " more " + Abridge(s.Name(i), LongestName)
		}
		return size(i) + less + Abridge(s.Name(i), LongestName)
	}
	var costs, gains []int
	for i := range from {
		if s.Better(i, from[i], to[i]) {
			costs = append(costs, i)
		} else if i != j && s.Better(i, to[i], from[i]) {
			gains = append(gains, i)
		}
	}
	amounts := func(objectives []int, less, others string) string {
		var parts []string
		if len(costs)+len(gains) > mostNamed && len(objectives) > 2 {
			parts = []string{amount(s.mostChanged(objectives, from, to), less), fmt.Sprintf(others, len(objectives)-1)}
		} else {
			for _, i := range objectives {
				parts = append(parts, amount(i, less))
			}
		}
		return Enumerate(parts)
	}
	text := amount(j, " less ") + verb + cmp.Or(amounts(costs, loss, "losses in %d others"), "next to nothing")
	if gains != nil {
		text += ", and brings " + amounts(gains, " less ", "gains in %d others")
	}
	return text + "."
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
