package report

import (
	"slices"
	"strconv"
	"strings"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
)

// These are the words for a study's entries, which its exports, its pictures and its briefing share.

func entryNumber(i int) string { return "#" + strconv.Itoa(i+1) }

// role says whether entry i is the final choice or the baseline.
func role(r *study.Record, i int) string {
	switch {
	case i == r.Final() && i == r.Baseline():
		return "final choice and baseline"
	case i == r.Final():
		return "final choice"
	case i == r.Baseline():
		return "baseline"
	}
	return ""
}

// move says how an entry was reached.
func move(m *models.Model, e study.Entry) string {
	switch {
	case e.Origin != nil:
		return "carried over from an earlier version of the model"
	case e.Move.Kind == study.Tried:
		return "your decision"
	case e.Move.Kind != study.Stepped:
		return e.Move.Kind.String()
	case e.CrossedGap:
		return "step in " + m.Objectives[e.Move.Objective].Name + ", across a gap"
	}
	return "step in " + m.Objectives[e.Move.Objective].Name
}

// heededLimits returns the limits under which an entry was found. A decision of the user's own heeds none.
func heededLimits(e study.Entry) []engine.Limit {
	if e.Move.Kind == study.Tried {
		return nil
	}
	return e.Preferences.Limits
}

func entryConditions(m *models.Model, e study.Entry) string {
	return conditions(m, e.Pins, heededLimits(e))
}

// conditions lists pins and limits, as in "quota pinned at 4 Mt, cost at most 40 euros".
func conditions(m *models.Model, pins []engine.Fix, limits []engine.Limit) string {
	var parts []string
	for _, pin := range pins {
		v := m.Variables[pin.Variable]
		parts = append(parts, joinSome(" ", v.Name, "pinned at", Setting(pin.Value), v.Unit))
	}
	for _, limit := range limits {
		o, relation := m.Objectives[limit.Objective], "at least"
		if o.Sense == models.Minimize {
			relation = "at most"
		}
		parts = append(parts, joinSome(" ", o.Name, relation, Number(limit.Value), o.Unit))
	}
	return strings.Join(parts, ", ")
}

// distances lists an amount for each objective, as in "2.5 euros in cost". A proved distance is never rounded down.
func distances(m *models.Model, within []float64) string {
	const digits, halfLastDigit = 3, 0.005
	parts := make([]string, len(within))
	for i, amount := range within {
		text := Round(amount, digits)
		if shown, _ := strconv.ParseFloat(text, 64); shown < amount {
			text = Round(amount*(1+halfLastDigit), digits)
		}
		parts[i] = joinSome(" ", text, m.Objectives[i].Unit, "in", m.Objectives[i].Name)
	}
	return strings.Join(parts, ", ")
}

// joinSome joins those of the parts that are not empty.
func joinSome(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return part == "" }), separator)
}
