package presolve

import (
	"iter"
	"math"

	"paretowalk/engine/internal/program"
	"paretowalk/models"
)

// matrix is a model while it is being reduced. Its rows are the model's, then the leader's objectives, and then the
// follower's, so that a substitution treats them all alike.
type matrix struct {
	model         *models.Model
	nonzeros      []nonzero
	rows, columns []line
	steps         []step
	// pending holds the lines that have changed since they were examined, column j as j and row i as ^i. The long ones
	// come second, and wait until the short ones have settled.
	pending    [2][]int
	work       int // the nonzeros that have been visited
	infeasible bool
}

// nonzero is a coefficient. One that is deleted has the value zero.
type nonzero struct {
	row, column int32
	value       float64
}

// line is a row with its sides, or a column with its bounds.
type line struct {
	lower, upper float64
	entries      []int32 // in nonzeros; some may be deleted
	size         int     // the nonzeros that are left, apart from a column's costs
	owner        models.Player
	integer      bool
	// frozen marks what products and prices refer to, and the rows of such columns. A frozen line stays, keeps its
	// bounds if it is a column, and is never the reason for a reduction.
	frozen           bool
	removed, pending bool
}

func (l *line) isEquation() bool { return l.lower == l.upper }

// bound returns the upper bound for a positive direction, and else the lower.
func (l *line) bound(direction float64) float64 {
	if direction > 0 {
		return l.upper
	}
	return l.lower
}

func newMatrix(m *models.Model) *matrix {
	a := &matrix{model: m, columns: make([]line, len(m.Variables))}
	terms := make([][]models.Term, 0, len(m.Rows)+len(m.Objectives)+1)
	a.rows = make([]line, 0, cap(terms))
	for j, v := range m.Variables {
		lower, upper := program.Bounds(v)
		a.columns[j] = line{lower: lower, upper: upper, owner: v.Owner, integer: v.Integer}
		a.infeasible = a.infeasible || lower > upper
	}
	for _, r := range m.Rows {
		lower, upper := program.Sides(m, r)
		a.rows, terms = append(a.rows, line{lower: lower, upper: upper, owner: r.Owner, frozen: len(r.Products) > 0}), append(terms, r.Terms)
		a.infeasible = a.infeasible || lower > upper
		a.freeze(r.Products)
	}
	for _, o := range m.Objectives {
		a.rows, terms = append(a.rows, line{frozen: true}), append(terms, o.Terms)
		a.freeze(o.Products)
	}
	if m.Follower != nil {
		a.rows, terms = append(a.rows, line{frozen: true, owner: models.Follower}), append(terms, m.Follower.Terms)
		a.freeze(m.Follower.Products)
	}
	for _, p := range m.Prices {
		a.columns[p.Variable].frozen, a.rows[p.Row].frozen = true, true
	}
	a.load(terms)
	return a
}

func (a *matrix) freeze(products []models.Product) {
	for _, p := range products {
		a.columns[p.A].frozen, a.columns[p.B].frozen = true, true
	}
}

// load enters the terms of each row. The lines' lists are cut from one allocation.
func (a *matrix) load(terms [][]models.Term) {
	counts, total := make([]int, len(a.columns)), 0
	for _, row := range terms {
		total += len(row)
		for _, t := range row {
			counts[t.Var]++
		}
	}
	a.nonzeros = make([]nonzero, 0, total)
	space := make([]int32, 2*total)
	for j, count := range counts {
		a.columns[j].entries, space = space[:0:count], space[count:]
	}
	for i, row := range terms {
		a.rows[i].entries, space = space[:0:len(row)], space[len(row):]
		for _, t := range row {
			if t.Coef != 0 {
				a.insert(i, t.Var, t.Coef)
				a.rows[i].frozen = a.rows[i].frozen || a.columns[t.Var].frozen
			}
		}
	}
}

func (a *matrix) isObjective(i int) bool { return i >= len(a.model.Rows) }

// row yields the columns and coefficients of row i.
func (a *matrix) row(i int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for _, k := range a.rows[i].entries {
			a.work++
			e := a.nonzeros[k]
			if e.value != 0 && !yield(int(e.column), e.value) {
				return
			}
		}
	}
}

// column yields the rows and coefficients of column j, with its costs.
func (a *matrix) column(j int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for _, k := range a.columns[j].entries {
			a.work++
			e := a.nonzeros[k]
			if e.value != 0 && !yield(int(e.row), e.value) {
				return
			}
		}
	}
}

// find returns the place of aᵢⱼ in nonzeros, or −1. It searches the shorter of the two lines.
func (a *matrix) find(i, j int) int32 {
	entries := a.rows[i].entries
	if len(a.columns[j].entries) < len(entries) {
		entries = a.columns[j].entries
	}
	a.work += len(entries)
	for _, k := range entries {
		e := a.nonzeros[k]
		if int(e.row) == i && int(e.column) == j && e.value != 0 {
			return k
		}
	}
	return -1
}

func (a *matrix) at(i, j int) float64 {
	k := a.find(i, j)
	if k < 0 {
		return 0
	}
	return a.nonzeros[k].value
}

func (a *matrix) set(i, j int, value float64) {
	switch k := a.find(i, j); {
	case k >= 0 && value == 0:
		a.erase(k)
	case k >= 0:
		a.nonzeros[k].value = value
		a.count(i, j, 0)
	case value != 0:
		a.insert(i, j, value)
	}
}

func (a *matrix) insert(i, j int, value float64) {
	k := int32(len(a.nonzeros))
	a.nonzeros = append(a.nonzeros, nonzero{int32(i), int32(j), value})
	a.rows[i].entries, a.columns[j].entries = append(a.rows[i].entries, k), append(a.columns[j].entries, k)
	a.count(i, j, 1)
}

func (a *matrix) erase(k int32) {
	e := &a.nonzeros[k]
	if e.value != 0 {
		e.value = 0
		a.count(int(e.row), int(e.column), -1)
	}
}

// count notes a change of aᵢⱼ that adds some nonzeros.
func (a *matrix) count(i, j, added int) {
	a.rows[i].size += added
	if !a.isObjective(i) {
		a.columns[j].size += added
	}
	a.touch(&a.rows[i], ^i)
	a.touch(&a.columns[j], j)
}

// touch has a line examined again.
func (a *matrix) touch(l *line, id int) {
	if l.pending || l.removed || l.frozen {
		return
	}
	queue := &a.pending[0]
	if l.size > longLine {
		queue = &a.pending[1]
	}
	l.pending, *queue = true, append(*queue, id)
}

func (a *matrix) removeRow(i int) {
	a.rows[i].removed = true
	for _, k := range a.rows[i].entries {
		a.erase(k)
	}
}

// removeColumn takes column j out of the rows. If that leaves a constant cⱼ·value in an objective of the leader, the
// column stays behind as a fixed one that holds it. So gains, and the sizes of their terms, are those of the user's model.
func (a *matrix) removeColumn(j int, value float64) {
	c := &a.columns[j]
	c.lower, c.upper, c.owner, c.frozen, c.removed = value, value, models.Leader, true, true
	for _, k := range c.entries {
		e := a.nonzeros[k]
		if value != 0 && e.value != 0 && a.isObjective(int(e.row)) && a.rows[e.row].owner == models.Leader {
			c.removed = false
		} else {
			a.erase(k)
		}
	}
}

// setBounds changes the bounds of column j.
func (a *matrix) setBounds(j int, lower, upper float64) {
	c := &a.columns[j]
	if lower == c.lower && upper == c.upper {
		return
	}
	c.lower, c.upper, a.infeasible = lower, upper, a.infeasible || lower > upper
	a.touch(c, j)
	for i := range a.column(j) {
		a.touch(&a.rows[i], ^i)
	}
}

// setSides changes the sides of row i.
func (a *matrix) setSides(i int, lower, upper float64) {
	r := &a.rows[i]
	locksChange := math.IsInf(lower, 0) != math.IsInf(r.lower, 0) || math.IsInf(upper, 0) != math.IsInf(r.upper, 0)
	r.lower, r.upper, a.infeasible = lower, upper, a.infeasible || lower > upper
	a.touch(r, ^i)
	if locksChange {
		for j := range a.row(i) {
			a.touch(&a.columns[j], j)
		}
	}
}

// hasColumnOf reports whether row i has a variable of a player.
func (a *matrix) hasColumnOf(i int, player models.Player) bool {
	for j := range a.row(i) {
		if a.columns[j].owner == player {
			return true
		}
	}
	return false
}

// mayRestrict reports whether what row i implies may become a bound of column j. The follower ignores the leader's
// rows, so a bound from one of them would change its responses.
func (a *matrix) mayRestrict(i, j int) bool {
	return a.rows[i].owner == models.Follower || a.columns[j].owner == models.Leader
}

// isPrivate reports whether column j is a variable of the leader that the follower does not see.
func (a *matrix) isPrivate(j int) bool {
	if a.columns[j].owner == models.Follower {
		return false
	}
	for i := range a.column(j) {
		if a.rows[i].owner == models.Follower && !a.isObjective(i) {
			return false
		}
	}
	return true
}

// gain turns a coefficient in the leader's objective i into one of which more is better.
func (a *matrix) gain(i int, cost float64) float64 {
	if a.rows[i].owner == models.Follower {
		return 0
	}
	return a.model.Objectives[i-len(a.model.Rows)].Sense.Sign() * cost
}
