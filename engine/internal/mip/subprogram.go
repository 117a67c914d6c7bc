package mip

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/mip/propagation"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// subprogram is a node's question over a neighbourhood, without the fixed columns and the rows that are then redundant.
// It is built with no care for rounding error, since its solutions are only proposals.
type subprogram struct {
	setup  tree.Setup
	query  tree.Query
	offset float64   // the node's objective less that of query
	index  []int     // of each of the whole program's columns, or −1 if it is fixed
	values []float64 // of those that are fixed
}

// restrict returns the subprogram within a propagator's bounds. It keeps the units, and takes the node's cuts as rows.
func restrict(whole *program.Program, g *propagation.Propagator, n *tree.Node) *subprogram {
	p := &program.Program{Model: new(models.Model)}
	s := &subprogram{index: make([]int, whole.Columns), values: make([]float64, whole.Columns)}
	add := func(lower, upper, unit float64) {
		p.Lower, p.Upper, p.Unit = append(p.Lower, lower), append(p.Upper, upper), append(p.Unit, unit)
	}
	for j, v := range whole.Model.Variables {
		lower, upper := g.Lower[j], g.Upper[j]
		if !v.Integer {
			lower, upper = whole.Lower[j], whole.Upper[j]
		}
		if lower == upper || !v.Integer && min(g.Upper[j]-lower, upper-g.Lower[j]) <= fixedWidth {
			s.index[j], s.values[j] = -1, lower
			if g.Upper[j]-lower > fixedWidth {
				s.values[j] = upper
			}
			continue
		}
		if v.Integer {
			p.Integers = append(p.Integers, p.Columns)
		}
		s.index[j], p.Model.Variables = p.Columns, append(p.Model.Variables, v)
		p.Columns++
		add(lower, upper, whole.Unit[j])
	}
	addRow := func(entries []simplex.Entry, lower, upper float64) {
		row, constant := s.substitute(entries)
		if len(row) > 0 && !isRedundant(p, row, lower-constant, upper-constant) {
			p.Rows, p.Integral = append(p.Rows, row), append(p.Integral, false)
			add(lower-constant, upper-constant, 1)
		}
	}
	for i, row := range whole.Rows {
		addRow(row, whole.Lower[whole.Columns+i], whole.Upper[whole.Columns+i])
	}
	for _, cut := range n.Cuts() {
		addRow(cut.Entries, cut.Lower, cut.Upper)
	}
	p.Least, p.Most = p.Lower, p.Upper
	s.setup = tree.Setup{
		Program: p, Handlers: []tree.Handler{newIntegrality(p, newPortfolio(dives, 0))}, Resolution: subResolution, Memory: subMemory, Meter: new(tree.Meter),
		Unchecked: true,
	}
	s.restate(n)
	return s
}

// isRedundant reports whether the bounds of the columns keep a row within its sides.
func isRedundant(p *program.Program, row []simplex.Entry, lower, upper float64) bool {
	least, most := 0.0, 0.0
	for _, e := range row {
		a, b := e.Value*p.Lower[e.Index], e.Value*p.Upper[e.Index]
		least, most = least+min(a, b), most+max(a, b)
	}
	return least >= lower && most <= upper
}

// substitute splits a linear function into its terms over the subprogram's columns, and a constant.
func (s *subprogram) substitute(entries []simplex.Entry) (kept []simplex.Entry, constant float64) {
	for _, e := range entries {
		if s.index[e.Index] < 0 {
			constant += e.Value * s.values[e.Index]
		} else {
			kept = append(kept, simplex.Entry{Index: s.index[e.Index], Value: e.Value})
		}
	}
	return kept, constant
}

// restate gives the subprogram the node's criteria, limits and query, with their constants moved into the levels.
func (s *subprogram) restate(n *tree.Node) {
	criteria, limits, query := n.Question()
	s.query = query
	s.query.Reference = slices.Clone(query.Reference)
	constants := make([]float64, len(criteria))
	for i, c := range criteria {
		c.Linear, constants[i] = s.substitute(c.Linear)
		s.query.Reference[i] -= constants[i]
		s.setup.Criteria = append(s.setup.Criteria, c)
	}
	s.offset = -query.AugmentationAt(constants)
	for _, limit := range limits {
		kept, constant := s.substitute(limit.Linear)
		limit.Linear, limit.Level = kept, limit.Level-constant
		s.setup.Limits = append(s.setup.Limits, limit)
	}
}

// search returns the best point below a cutoff that some work finds, over the whole program's columns, or nil.
func (s *subprogram) search(ctx context.Context, cutoff float64, work int64) ([]float64, simplex.Work, error) {
	if s.setup.Program.Columns == 0 {
		return nil, simplex.Work{}, nil
	}
	if !math.IsInf(cutoff, 0) {
		cutoff += s.query.Spacing/2 - s.offset // the search asks for half a step less
	}
	r := tree.NewRelaxation(s.setup)
	best, err := r.NewTreeWithin(tree.Domain{}).MinimizeBelow(ctx, s.query, cutoff, work)
	if best.X == nil {
		return nil, r.LPWork(), err
	}
	for j, at := range s.index {
		if at >= 0 {
			s.values[j] = best.X[at]
		}
	}
	return s.values, r.LPWork(), err
}
