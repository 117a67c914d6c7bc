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
	for _, chooser := range m.Choosers() {
		if chooser == models.Leader {
			leader++
		}
	}
	return Phrases(objectives, fmt.Sprintf("leader %d, follower %d", leader, len(m.Variables)-leader))
}

// Count writes a number with its noun, as in "2 rows".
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

// Percent writes a share as a percentage.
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

// Best writes an objective's ideal value.
func (s *Scale) Best(j int) string { return s.Number(j, s.Payoff.Ideal[j], s.Payoff.Worst[j]) }

// Worst writes the worst value that is known of an objective.
func (s *Scale) Worst(j int) string { return s.Number(j, s.Nadir[j], s.Payoff.Ideal[j]) }

// WorstLabel owns up that a payoff table finds the worst values only of two objectives.
func (s *Scale) WorstLabel() string {
	if s.Objectives() > 2 && !s.TrueNadir {
		return "est. worst"
	}
	return "worst"
}

// DigitsLabel names the keys of the objectives.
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

// DescribeLimits puts limits into words, as in "cost at most 5".
func (s *Scale) DescribeLimits(limits []engine.Limit) string {
	parts := make([]string, len(limits))
	for i, l := range limits {
		parts[i] = s.Name(l.Objective) + " " + s.Bound(l.Objective) + " " + report.Number(l.Value)
	}
	return Enumerate(parts)
}

// DescribePins names the first few pins, as in "tax at 5 and cap at 0".
func (s *Scale) DescribePins(pins []engine.Fix) string {
	const most = 3
	var parts []string
	for _, pin := range pins[:min(len(pins), most)] {
		parts = append(parts, Abridge(s.Model().Variables[pin.Variable].Name, LongestName)+" at "+report.Setting(pin.Value))
	}
	if len(pins) > most {
		parts = append(parts, Count(len(pins)-most, "more pin"))
	}
	return cmp.Or(Enumerate(parts), "no pins")
}

// DescribeMove tells how an entry of the history was reached.
func (s *Scale) DescribeMove(e study.Entry) string {
	switch {
	case e.CrossedGap && !s.OnlyPoints:
		return "crossed a gap"
	case e.Move.Kind == study.Stepped:
		return "step " + s.Name(e.Move.Objective)
	case e.Origin != nil:
		return "from before the edit"
	case e.Move.Kind == study.Tried:
		return "your decision"
	case e.Move.Kind == study.Unproved:
		return "unproved"
	case e.Move.Kind == study.Picked:
		return "payoff row"
	case e.Reference != nil:
		return "reference"
	case e.From < 0:
		return "start"
	default:
		return "jump"
	}
}

// LongestName keeps a long name from pushing a sentence's numbers off its line.
const LongestName = 20
