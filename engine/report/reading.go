package report

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"paretowalk/models"
)

// Reading returns "pessimistic" or "optimistic": how the follower's ties are counted.
func Reading(pessimistic bool) string {
	if pessimistic {
		return "pessimistic"
	}
	return "optimistic"
}

const guaranteed = "Pessimistic reading: each objective is guaranteed, whichever of its best responses the follower picks."

// Setting writes a pin, or a value of a pessimistic decision. Either may stand just back from a threshold: six digits could round
// it onto that, or past it. It takes as many as keep it within 1e-7 of its size, which is less than the solver's margin
// where the value is of the size of the follower's costs. And a value beside a round number never looks like that number.
func Setting(v float64) string {
	const closeEnough, roundingError = 1e-7, 1e-11
	for digits := usualDigits; ; digits++ {
		text := Round(v, digits)
		shown, _ := strconv.ParseFloat(text, 64)
		off := math.Abs(shown-v) / math.Abs(v)
		mantissa, _, _ := strings.Cut(text, "e")
		looksRound := len(strings.Trim(strings.ReplaceAll(mantissa, ".", ""), "-0")) < digits-1
		if digits == maxDigits || shown == v || off <= roundingError || off <= closeEnough && !looksRound {
			return text
		}
	}
}

// IsDecision reports whether the leader sets variable j: it is neither the follower's nor a market price.
func IsDecision(m *models.Model, j int) bool {
	return m.Variables[j].Owner == models.Leader && !slices.ContainsFunc(m.Prices, func(p models.Price) bool { return p.Variable == j })
}

// decisionNumbers is Numbers for a variable of the leader, in either reading.
func decisionNumbers(values []float64, pessimistic bool) []string {
	texts := Numbers(values)
	for i, text := range texts {
		if pessimistic && text != "0" {
			texts[i] = Setting(values[i])
		}
	}
	return texts
}

// decisionNumber is decisionNumbers for one value.
func decisionNumber(v float64, pessimistic bool) string {
	return decisionNumbers([]float64{v}, pessimistic)[0]
}
