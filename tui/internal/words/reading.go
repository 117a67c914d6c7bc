package words

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"paretowalk/engine/report"
	"paretowalk/engine/study"
	"paretowalk/models"
)

// DecisionText is VariableText for a variable that may be part of a pessimistic decision, whose last digits matter.
func DecisionText(value, neighbour float64, pessimistic bool) string {
	if pessimistic {
		return report.Setting(Tidy(value))
	}
	return VariableText(value, neighbour)
}

// ReadingCaveat is for a solution that belongs to the other reading than that now set.
func ReadingCaveat(now study.Entry) string {
	return "This solution is " + report.Reading(now.Pessimistic) + "; the next will be " + report.Reading(!now.Pessimistic) + ". S switches."
}

// DescribeGuarantee says what to set, coming from an optimistic solution to a pessimistic one, and what that guarantees.
func (s *Scale) DescribeGuarantee(from, safe study.Entry) string {
	const mostVariables, mostObjectives = 2, 3
	m := s.Model()
	changed := slices.DeleteFunc(Ranked(m, models.Leader, from.Solution, safe.Solution), func(i int) bool { return Shift(from.Variables[i], safe.Variables[i]) == 0 })
	slices.SortStableFunc(changed, func(i, j int) int {
		return cmp.Compare(math.Abs(safe.Variables[j]-from.Variables[j]), math.Abs(safe.Variables[i]-from.Variables[i]))
	})
	var settings, values []string
	named := len(changed)
	if named > mostVariables+1 { // a single further one takes no more room than its count
		named = mostVariables
	}
	for _, i := range changed[:named] {
		settings = append(settings, Abridge(m.Variables[i].Name, LongestName)+" to "+report.Setting(Tidy(safe.Variables[i])))
	}
	if rest := len(changed) - named; rest > 0 {
		settings = append(settings, fmt.Sprintf("%d more (press d)", rest))
	}
	for j, value := range safe.Objectives {
		values = append(values, Abridge(s.Name(j), LongestName)+" "+s.Number(j, value, from.Objectives[j]))
	}
	if len(values) > mostObjectives || len(settings) > mostVariables {
		values = []string{"the values above"}
	}
	if settings == nil {
		return "The same decision guarantees " + Enumerate(values) + "."
	}
	return "Set " + Enumerate(settings) + ": that guarantees " + Enumerate(values) + "."
}
