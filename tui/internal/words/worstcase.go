package words

import (
	"fmt"
	"math"

	"paretowalk/engine"
)

// AtRisk reports whether another best response of the follower would worsen an objective.
func (s *Scale) AtRisk(j int, at engine.Solution) bool {
	return at.WorstCase != nil && (math.IsInf(at.WorstCase[j], 0) || s.Better(j, at.Objectives[j], at.WorstCase[j]))
}

// Risks lists the objectives that are at risk.
func (s *Scale) Risks(at engine.Solution) []int {
	var risks []int
	for j := range at.WorstCase {
		if s.AtRisk(j, at) {
			risks = append(risks, j)
		}
	}
	return risks
}

// WorstNumber writes an objective's worst case.
func (s *Scale) WorstNumber(j int, at engine.Solution) string {
	if math.IsInf(at.WorstCase[j], 0) {
		return "no limit"
	}
	return s.Number(j, at.WorstCase[j], at.Objectives[j])
}

// DescribeWorstCase warns of a solution's risks, if it has any.
func (s *Scale) DescribeWorstCase(at engine.Solution) string {
	risks := s.Risks(at)
	if risks == nil {
		return ""
	}
	var parts []string
	for _, j := range risks[:min(len(risks), mostNamed)] {
		verb, end := " could rise ", "to "+s.WorstNumber(j, at)
		if s.Sign(j) > 0 {
			verb = " could fall "
		}
		if math.IsInf(at.WorstCase[j], 0) {
			end = "without limit"
		}
		parts = append(parts, Abridge(s.Name(j), LongestName)+verb+end)
	}
	if rest := len(risks) - mostNamed; rest > 0 {
		parts = append(parts, fmt.Sprintf("%d more could suffer", rest))
	}
	return "Other responses suit the follower as well: " + Enumerate(parts) + "."
}
