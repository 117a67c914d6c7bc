package presolve

import (
	"context"
	"slices"

	"paretowalk/models"
)

// Reduction is a model with fewer rows and columns, and the way back. At corresponding points the objectives are equal
// and the follower has the same best responses, and for each solution of the original it has one that is as good in
// every objective. It is never changed.
type Reduction struct {
	Model *models.Model

	original *models.Model
	columns  []int // the original index of each variable of Model
	steps    []step
}

// Reduce removes rows and columns from a valid model, in time linear in its nonzeros. It returns nil if it finds the
// model infeasible: the search is the one to say so, with its certificate and its allowance for rounded data.
func Reduce(ctx context.Context, m *models.Model) (*Reduction, error) {
	a := newMatrix(m)
	for j := range a.columns {
		a.touch(&a.columns[j], j)
	}
	for i := range a.rows {
		a.touch(&a.rows[i], ^i)
	}
	budget := workPerNonzero * (len(a.nonzeros) + len(a.rows) + len(a.columns))
	a.settle(ctx, budget)
	for round := 0; round < maxDuplicateRounds && a.goesOn(ctx, budget); round++ {
		a.mergeDuplicateRows()
		a.mergeDuplicateColumns()
		if !a.settle(ctx, budget) {
			break
		}
	}
	if ctx.Err() != nil || a.infeasible {
		return nil, ctx.Err()
	}
	return a.reduction(), nil
}

func (a *matrix) goesOn(ctx context.Context, budget int) bool {
	return !a.infeasible && a.work < budget && ctx.Err() == nil
}

// settle examines the lines that have changed until none is left, and reports whether there were any.
func (a *matrix) settle(ctx context.Context, budget int) (examined bool) {
	for {
		queue := &a.pending[0]
		if len(*queue) == 0 {
			queue = &a.pending[1]
		}
		batch := *queue
		if len(batch) == 0 {
			return examined
		}
		*queue, examined = nil, true
		for _, id := range batch {
			if !a.goesOn(ctx, budget) {
				return examined
			}
			if id < 0 {
				a.examineRow(^id)
			} else {
				a.examineColumn(id)
			}
		}
	}
}

// examineRow makes the first reduction that applies to row i.
func (a *matrix) examineRow(i int) bool {
	r := &a.rows[i]
	r.pending = false
	return !r.removed && (a.removeRedundantRow(i) || a.removeSingletonRow(i) || a.fixByForcingRow(i) || a.substituteDoubleton(i))
}

// examineColumn makes the first reduction that applies to column j.
func (a *matrix) examineColumn(j int) bool {
	c := &a.columns[j]
	c.pending = false
	return !c.frozen && (a.removeFixedColumn(j) || a.fixDominatedColumn(j) || a.removeSlackColumn(j) || a.substituteImpliedFree(j))
}

// reduction writes out what is left, in the original order.
func (a *matrix) reduction() *Reduction {
	original, m := a.model, *a.model
	r := &Reduction{Model: &m, original: original, steps: a.steps}
	m.Variables, m.Rows, m.Prices = make([]models.Variable, 0, len(a.columns)), make([]models.Row, 0, len(a.rows)), nil
	column, row := make([]int, len(a.columns)), make([]int, len(original.Rows))
	for j, v := range original.Variables {
		c := &a.columns[j]
		if !c.removed {
			v.Lower, v.Upper, v.Owner = c.lower, c.upper, c.owner
			column[j], m.Variables, r.columns = len(m.Variables), append(m.Variables, v), append(r.columns, j)
		}
	}
	for i, kept := range original.Rows {
		l := &a.rows[i]
		if !l.removed {
			kept.Lower, kept.Upper, kept.Terms, kept.Products = l.lower, l.upper, a.terms(i, column), renumbered(kept.Products, column)
			row[i], m.Rows = len(m.Rows), append(m.Rows, kept)
		}
	}
	objective := func(o models.Objective, k int) models.Objective {
		o.Terms, o.Products = a.terms(len(original.Rows)+k, column), renumbered(o.Products, column)
		return o
	}
	m.Objectives = make([]models.Objective, len(original.Objectives))
	for k, o := range original.Objectives {
		m.Objectives[k] = objective(o, k)
	}
	if original.Follower != nil {
		m.Follower = new(objective(*original.Follower, len(m.Objectives)))
		isConstant := func(t models.Term) bool { return m.Variables[t.Var].Owner == models.Leader }
		m.Follower.Terms = slices.DeleteFunc(m.Follower.Terms, isConstant)
	}
	for _, p := range original.Prices {
		m.Prices = append(m.Prices, models.Price{Variable: column[p.Variable], Row: row[p.Row]})
	}
	return r
}

// terms returns row i, with column j numbered as column[j].
func (a *matrix) terms(i int, column []int) []models.Term {
	terms := make([]models.Term, 0, a.rows[i].size)
	for j, value := range a.row(i) {
		terms = append(terms, models.Term{Var: column[j], Coef: value})
	}
	return terms
}

func renumbered(products []models.Product, column []int) []models.Product {
	products = slices.Clone(products)
	for k, p := range products {
		products[k].A, products[k].B = column[p.A], column[p.B]
	}
	return products
}
