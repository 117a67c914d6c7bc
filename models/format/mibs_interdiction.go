package format

import (
	"math"
	"slices"

	"paretowalk/models"
	"paretowalk/models/internal/names"
)

// interdiction is what the keywords IC and IB give.
type interdiction struct{ costs, budgets []float64 }

// interdict turns a model, which is the follower's problem alone, into the one that MibS builds from it, and
// that the indices of the auxiliary file refer to. A binary for each variable comes before the variables, the
// budget before the rows, and a row that lets each binary shut its variable after them.
func (a *auxFile) interdict(d *draft) error {
	m, n := &d.model, len(d.model.Variables)
	switch {
	case len(a.budgets) != 1:
		return a.errorf("interdiction needs one budget (IB), but there are %d", len(a.budgets))
	case m.HasConditions():
		return a.errorf("the model to be interdicted is the follower's problem, and so cannot have logical or piecewise-linear conditions")
	case len(a.costs) != n:
		return a.errorf("each variable of the model needs one cost of interdiction (IC), but there are %d for %d", len(a.costs), n)
	}
	taken := names.Set{}
	for _, name := range append(variableNames(m), rowNames(m)...) {
		taken.Add(name)
	}
	for k, o := range m.Objectives { // the leader wants the opposite of what the file's objective says
		taken.Add(o.Name)
		m.Objectives[k] = opposite(o)
		m.Objectives[k].Sense = o.Sense
		shift(m.Objectives[k].Terms, m.Objectives[k].Products, n)
	}
	for _, r := range m.Rows {
		shift(r.Terms, r.Products, n)
	}
	budget := models.Row{Name: taken.Claim("budget"), Lower: math.Inf(-1), Upper: limit(a.budgets[0])}
	blocks := make([]models.Variable, n)
	for j, v := range m.Variables {
		if math.IsInf(v.Upper, 0) {
			return a.errorf("%s has no upper bound, which interdiction needs", quote(v.Name))
		}
		blocks[j] = models.Variable{Name: taken.Claim("block_" + v.Name), Upper: 1, Integer: true}
		budget.Terms = append(budget.Terms, models.Term{Var: j, Coef: a.costs[j]})
		m.Rows = append(m.Rows, models.Row{
			Name: taken.Claim("open_" + v.Name), Terms: tidy([]models.Term{{Var: j, Coef: v.Upper}, {Var: n + j, Coef: 1}}),
			Lower: math.Inf(-1), Upper: v.Upper,
		})
		d.columns[blocks[j].Name], d.columns[v.Name] = j, n+j
	}
	budget.Terms = tidy(budget.Terms)
	m.Variables, m.Rows = slices.Concat(blocks, m.Variables), slices.Insert(m.Rows, 0, budget)
	a.notef("interdiction: the leader has a binary block_NAME for each variable, and the opposite objective; "+
		"to weigh effort against damage, add --minimize %s and name that objective too", budget.Name)
	return nil
}

func shift(terms []models.Term, products []models.Product, by int) {
	for i := range terms {
		terms[i].Var += by
	}
	for i := range products {
		products[i].A, products[i].B = products[i].A+by, products[i].B+by
	}
}
