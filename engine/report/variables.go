package report

import (
	"slices"

	"paretowalk/engine"
	"paretowalk/models"
)

const (
	// fewColumns is how many columns of numbers fit a terminal beside a label and a remark.
	fewColumns = 6
	// fewRows is how many variables are listed even if they are 0, which is a decision too.
	fewRows = 16
	// mostRows is how many variables a summary lists. Of more, it keeps to the leader's.
	mostRows = 30
)

// nonzeroVariables returns the variables that some solution uses, the leader's first. A model
// with only a few has them all listed, and so has a leader.
func nonzeroVariables(m *models.Model, solutions []engine.Solution) []int {
	var used []int
	choosers, fewDecisions := m.Choosers(), len(leaderVariables(m)) <= fewRows
	for _, owner := range []models.Player{models.Leader, models.Follower} {
		for j, chooser := range choosers {
			nonzero := func(s engine.Solution) bool { return s.Variables[j] != 0 }
			if chooser == owner && (len(m.Variables) <= fewRows || owner == models.Leader && fewDecisions || slices.ContainsFunc(solutions, nonzero)) {
				used = append(used, j)
			}
		}
	}
	return used
}

// variables adds a table of the chosen or else the nonzero variables, with a column for each solution.
func (p *page) variables(heads []string, solutions []engine.Solution) {
	if p.chosen != nil {
		p.variableTable(heads, solutions, p.chosen)
		return
	}
	used := nonzeroVariables(p.model, solutions)
	shown, zeros := used, len(p.model.Variables)-len(used)
	if p.summary && len(used) > mostRows {
		choosers := p.model.Choosers()
		shown = slices.DeleteFunc(slices.Clone(used[:mostRows]), func(j int) bool { return choosers[j] != models.Leader })
	}
	p.variableTable(heads, solutions, shown)
	switch {
	case len(used) == 0:
		p.sayf("Every variable is 0.")
	case len(shown) < len(used):
		p.sayf("Not listed: %s, and %d at 0. --csv lists them all, and --variables those that you name.",
			count(len(used)-len(shown), "more variable"), zeros)
	case zeros > 0:
		p.sayf("Not listed: %s at 0.", count(zeros, "variable"))
	}
}

// variableNames returns the names of the chosen variables, or of all for nil.
func variableNames(m *models.Model, chosen []int) (names []string) {
	if chosen == nil {
		chosen = allVariables(m)
	}
	for _, j := range chosen {
		names = append(names, m.Variables[j].Name)
	}
	return names
}

func allVariables(m *models.Model) []int {
	all := make([]int, len(m.Variables))
	for j := range all {
		all[j] = j
	}
	return all
}

// leaderVariables lists the variables of the leader.
func leaderVariables(m *models.Model) (own []int) {
	for j, chooser := range m.Choosers() {
		if chooser == models.Leader {
			own = append(own, j)
		}
	}
	return own
}

func (p *page) variableTable(heads []string, solutions []engine.Solution, used []int) {
	columns := []column{{head: "variable"}, {head: "owner"}}
	for _, head := range heads {
		columns = append(columns, column{head: head, numeric: true})
	}
	units := unitColumn()
	values, choosers := make([]float64, len(solutions)), p.model.Choosers()
	for _, j := range used {
		v := p.model.Variables[j]
		for i, s := range solutions {
			values[i] = s.Variables[j]
		}
		units.cells = append(units.cells, v.Unit)
		owner := ""
		if choosers[j] != v.Owner {
			owner = "price"
		} else if p.model.Follower != nil {
			owner = v.Owner.String()
		}
		for i, cell := range append([]string{v.Name, owner}, decisionNumbers(values, p.pessimistic && choosers[j] == models.Leader)...) {
			columns[i].cells = append(columns[i].cells, cell)
		}
	}
	p.table(append(columns, units)...)
}
