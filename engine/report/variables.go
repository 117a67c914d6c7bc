package report

import (
	"slices"
	"strings"

	"paretowalk/engine"
	"paretowalk/models"
)

const (
	// fewColumns is how many columns of numbers fit a terminal beside a label and a remark.
	fewColumns = 6
	// fewRows is how many variables are listed even if they are 0, which is a decision too.
	fewRows = 16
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

// variables adds a table of the nonzero variables, with a column for each solution.
func (p *page) variables(heads []string, solutions []engine.Solution) {
	used := nonzeroVariables(p.model, solutions)
	p.variableTable(heads, solutions, used)
	switch {
	case len(used) == 0:
		p.sayf("Every variable is 0.")
	case len(used) < len(p.model.Variables):
		p.sayf("Not listed: %s at 0.", count(len(p.model.Variables)-len(used), "variable"))
	}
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
	values, choosers := make([]float64, len(solutions)), p.model.Choosers()
	for _, j := range used {
		v := p.model.Variables[j]
		for i, s := range solutions {
			values[i] = s.Variables[j]
		}
		owner := ""
		if choosers[j] != v.Owner {
			owner = "price"
		} else if p.model.Follower != nil {
			owner = v.Owner.String()
		}
		for i, cell := range append([]string{v.Name, owner}, Numbers(values)...) {
			columns[i].cells = append(columns[i].cells, cell)
		}
	}
	p.table(columns...)
}

// follower says what the follower gets, and what keeps it from doing better.
func (p *page) follower(s engine.Solution) {
	f := p.model.Follower
	if f == nil {
		return
	}
	held := ""
	if rows := heldBy(p.model, s); len(rows) > 0 {
		for i, price := range s.ShadowPrices {
			rows[i] += " (" + Number(price) + ")"
		}
		held = " It is held there by " + strings.Join(rows, ", ") + "."
		if s.ShadowPrices != nil {
			held += " In brackets is the shadow price: the change in " + f.Name + " if the row's side rises by 1."
		}
	}
	p.sayf("The follower's best answer has %s at %s.%s", label(*f), Number(f.Value(s.Variables)), held)
}

func heldBy(m *models.Model, s engine.Solution) []string {
	names := make([]string, len(s.HeldBy))
	for i, row := range s.HeldBy {
		names[i] = m.Rows[row].Name
	}
	return names
}
