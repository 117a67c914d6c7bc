// Package lint summarizes a model, and finds what is legal in it but probably a slip.
package lint

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"paretowalk/models"
)

// Warnings returns a sentence for each likely slip in a valid model.
func Warnings(m *models.Model) []string {
	uses := countUses(m)
	return slices.Concat(misspellings(m, uses), unused(m, uses), ownership(m), duplicates(m), scaling(m))
}

// Names lists the first few of many names.
func Names(names []string) string {
	const shown = 8
	if len(names) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)
	}
	return strings.Join(names, ", ")
}

// warn returns one warning for all the names, or none if there are none.
func warn(what string, names []string) []string {
	if len(names) == 0 {
		return nil
	}
	return []string{what + ": " + Names(names)}
}

func objectives(m *models.Model) []models.Objective {
	if m.Follower == nil {
		return m.Objectives
	}
	return append(slices.Clip(m.Objectives), *m.Follower)
}

// countUses counts, for each variable, the rows, conditions and objectives that mention it.
func countUses(m *models.Model) []int {
	uses := make([]int, len(m.Variables))
	meet := func(terms []models.Term, products []models.Product) {
		for _, t := range terms {
			uses[t.Var]++
		}
		for _, p := range products {
			uses[p.A]++
			uses[p.B]++
		}
	}
	for _, o := range objectives(m) {
		meet(o.Terms, o.Products)
	}
	for _, r := range m.Rows {
		meet(r.Terms, r.Products)
		if r.When != nil {
			uses[r.When.Variable]++
		}
	}
	for _, c := range m.Conditions {
		for _, j := range c.Variables {
			uses[j]++
		}
	}
	for _, p := range m.Prices {
		uses[p.Variable]++
	}
	return uses
}

func unused(m *models.Model, uses []int) []string {
	var variables, rows []string
	for j, v := range m.Variables {
		if uses[j] == 0 {
			variables = append(variables, v.Name)
		}
	}
	for _, r := range m.Rows {
		if len(r.Terms)+len(r.Products) == 0 {
			rows = append(rows, r.Name)
		}
	}
	return slices.Concat(warn("variables in no row or objective", variables), warn("rows without variables", rows))
}

// ownership looks for the traces of a variable or row that was given to the wrong player.
func ownership(m *models.Model) []string {
	if m.Follower == nil {
		return nil
	}
	var unheld, leadersRows, constants []string
	held := make([]bool, len(m.Variables))
	for _, r := range m.Rows {
		if r.Owner != models.Follower {
			continue
		}
		binds := false
		for _, t := range r.Terms {
			held[t.Var], binds = true, binds || m.Variables[t.Var].Owner == models.Follower
		}
		if !binds && len(r.Terms) > 0 {
			leadersRows = append(leadersRows, r.Name)
		}
	}
	for j, v := range m.Variables {
		if v.Owner == models.Follower && !held[j] {
			unheld = append(unheld, v.Name)
		}
	}
	for _, t := range m.Follower.Terms {
		if v := m.Variables[t.Var]; v.Owner == models.Leader {
			constants = append(constants, v.Name)
		}
	}
	return slices.Concat(
		warn("follower variables in no follower row, so that only their bounds hold them", unheld),
		warn("follower rows with no follower variable, so that they bind only the leader", leadersRows),
		warn("leader variables in the follower's objective, where they are constants", constants),
	)
}

func duplicates(m *models.Model) []string {
	var names []string
	count := make(map[string]int, len(m.Rows))
	meet := func(name string) {
		if count[name]++; count[name] == 2 {
			names = append(names, name)
		}
	}
	for _, o := range m.Objectives {
		meet(o.Name)
	}
	for _, r := range m.Rows {
		meet(r.Name)
	}
	return warn("duplicate names of rows or objectives", names)
}

// coefficient is the size of a term, and where it stands.
type coefficient struct {
	size          float64
	variable, row string
}

func (c coefficient) String() string { return fmt.Sprintf("%g (%s in %s)", c.size, c.variable, c.row) }

// scaling warns where the coefficients use up most of the digits that a solver's tolerances
// leave: when they span, or lie away from 1 by, nine orders of magnitude.
func scaling(m *models.Model) []string {
	const extreme = 1e9
	least, most := coefficient{size: math.Inf(1)}, coefficient{}
	meet := func(row string, terms []models.Term) {
		for _, t := range terms {
			c := coefficient{math.Abs(t.Coef), m.Variables[t.Var].Name, row}
			if c.size > most.size {
				most = c
			}
			if c.size > 0 && c.size < least.size {
				least = c
			}
		}
	}
	for _, o := range objectives(m) {
		meet(o.Name, o.Terms)
	}
	for _, r := range m.Rows {
		meet(r.Name, r.Terms)
	}
	if max(most.size, 1) < extreme*min(least.size, 1) {
		return nil
	}
	return []string{fmt.Sprintf("extreme scaling: coefficients range from %v to %v; other units would be safer", least, most)}
}
