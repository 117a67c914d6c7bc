package lint

import (
	"fmt"
	"strings"

	"paretowalk/engine"
	"paretowalk/models"
)

// Summary says what a valid model holds, and who owns what.
func Summary(m *models.Model, structure engine.Structure) string {
	nonzeros := 0
	for _, r := range m.Rows {
		nonzeros += len(r.Terms) + len(r.Products)
	}
	var text strings.Builder
	fmt.Fprintf(&text, "%s: %s, %s, %s, %s\n", m.Name, count(len(m.Objectives), "objective"),
		count(len(m.Variables), "variable"), count(len(m.Rows), "row"), count(nonzeros, "nonzero"))
	text.WriteString("\nLeader\n" + holdings(m, models.Leader, m.Objectives))
	if m.Follower == nil {
		text.WriteString("There is no follower.\n")
	} else {
		text.WriteString("Follower\n" + holdings(m, models.Follower, []models.Objective{*m.Follower}) + blocks(m, structure))
	}
	return text.String()
}

// Strategy names a solver's strategy, and says why a faster one is not used.
func Strategy(s engine.Strategy) string {
	switch {
	case s.Name == "":
		return ""
	case s.Reason == "":
		return "Strategy\n  " + s.Name + "\n"
	}
	return "Strategy\n  " + s.Name + ",\n  since " + s.Reason + "\n"
}

func holdings(m *models.Model, owner models.Player, objectives []models.Objective) string {
	var goals, variables, integers, prices, rows, conditions []string
	for _, o := range objectives {
		goals = append(goals, o.Sense.String()+" "+o.Name)
	}
	for j, chooser := range m.Choosers() {
		switch v := m.Variables[j]; {
		case chooser != owner:
		case v.Owner != owner:
			prices = append(prices, v.Name)
		case v.Integer:
			integers = append(integers, v.Name)
		default:
			variables = append(variables, v.Name)
		}
	}
	for _, r := range m.Rows {
		if r.Owner == owner {
			rows = append(rows, r.Name)
		}
	}
	for _, c := range m.Conditions {
		if owner == models.Leader {
			conditions = append(conditions, strings.TrimSpace(c.Kind.String()+" "+c.Name))
		}
	}
	return entry("objective", goals) + entry("continuous variable", variables) +
		entry("integer variable", integers) + entry("row", rows) + entry("condition", conditions) + entry("price", prices)
}

// blocks says into how many independent parts the follower falls, and through what the leader reaches them.
func blocks(m *models.Model, structure engine.Structure) string {
	if structure.Blocks == 0 {
		return ""
	}
	links := make([]string, len(structure.Links))
	for k, j := range structure.Links {
		links[k] = m.Variables[j].Name
	}
	text := "  " + count(structure.Blocks, "independent block")
	if len(links) == 0 {
		return text + ", which no variable of the leader reaches\n"
	}
	return text + ", reached by the leader through\n" + entry("linking variable", links)
}

// entry lists names beside their count, wrapped to 80 columns and cut off after four lines.
func entry(noun string, names []string) string {
	const margin, width, lines = 28, 52, 4
	if len(names) == 0 {
		return ""
	}
	wrapped := []string{names[0]}
	for i, name := range names[1:] {
		last := &wrapped[len(wrapped)-1]
		if len(*last)+len(name)+len(", ,") <= width {
			*last += ", " + name
			continue
		}
		if len(wrapped) == lines {
			wrapped = append(wrapped, fmt.Sprintf("and %d more", len(names)-1-i))
			break
		}
		wrapped = append(wrapped, name)
	}
	return fmt.Sprintf("  %-*s %s\n", margin-3, count(len(names), noun), strings.Join(wrapped, ",\n"+strings.Repeat(" ", margin)))
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
