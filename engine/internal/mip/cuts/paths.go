package cuts

import (
	"context"
	"math"

	"paretowalk/engine/internal/simplex"
)

// paths separates flow path inequalities (Van Roy and Wolsey, 1987), which include the (l, S) inequalities of lot
// sizing. Each equation starts a path in either direction.
func (s *separation) paths(ctx context.Context) {
	if !s.hasSwitches {
		return
	}
	p := path{seen: make([]int, len(s.all))}
	for r := s.Columns; r < len(s.variables) && ctx.Err() == nil; r++ {
		if s.all[r].lower == s.all[r].upper {
			s.followPath(&p, r, 1)
			s.followPath(&p, r, -1)
		}
	}
}

// path sums up a chain of aggregations Σⱼ aᵢⱼ tⱼ ≥ bᵢ, where each tⱼ ≥ 0 is a variable's distance from a bound. With
// Aⱼ = max(0, maxᵢ aᵢⱼ) and B = maxᵢ bᵢ, and for any set S of flows that are zero unless their switch yⱼ is on,
//
//	Σ_{j∉S} Aⱼ tⱼ + Σ_{j∈S} (B − βⱼ) yⱼ ≥ B,
//
// where βⱼ is what B was before flow j entered the chain. For if j is the first of S to be on, the aggregations before
// it show that the first sum is at least βⱼ.
type path struct {
	inflows []inflow
	seen    []int   // for each variable, one more than its place in inflows, or zero
	demand  float64 // B
}

type inflow struct {
	variable       int
	weight, before float64 // Aⱼ and βⱼ
}

// followPath starts from sign·(row r), and adds the row that cancels the largest outflow until there is none.
func (s *separation) followPath(p *path, r int, sign float64) {
	defer func() {
		s.base.reset()
		for _, in := range p.inflows {
			p.seen[in.variable] = 0
		}
		p.inflows, p.demand = p.inflows[:0], 0
	}()
	s.addRow(&s.base, r, sign)
	for range longestPath {
		before := p.demand
		if !s.extend(p) {
			return
		}
		if p.demand > before {
			s.offerPath(p)
		}
		j, row := s.nextOutflow()
		if j < 0 {
			return
		}
		s.eliminate(&s.base, j, row)
	}
}

// extend adds s.base to a path, with every variable measured from its lower bound. It fails if one has none.
func (s *separation) extend(p *path) bool {
	demand, size := 0.0, s.base.size
	for _, j := range s.base.indices {
		c, v := s.base.value[j], &s.all[j]
		if c == 0 {
			continue
		}
		if math.IsInf(v.lower, 0) {
			return false
		}
		demand, size = demand-c*v.lower, size+math.Abs(c*v.lower)
		if c < 0 || v.lower == v.upper {
			continue
		}
		if p.seen[j] == 0 {
			p.inflows = append(p.inflows, inflow{variable: j, before: p.demand})
			p.seen[j] = len(p.inflows)
		}
		in := &p.inflows[p.seen[j]-1]
		in.weight = max(in.weight, c)
	}
	p.demand = max(p.demand, demand-rounding*size)
	return true
}

// nextOutflow returns the continuous column with a negative coefficient that carries most at x*, and an equation that
// cancels it. The column is −1 if there is none.
func (s *separation) nextOutflow() (column int, with simplex.Entry) {
	column, most := -1, slack
	for _, j := range s.base.indices {
		flow := -s.base.value[j] * (s.point[j] - s.all[j].lower)
		if j >= s.Columns || !(flow > most) {
			continue
		}
		for _, row := range s.rowsOf[j] {
			v := &s.all[row.Index]
			if v.lower == v.upper && !s.base.listed[row.Index] {
				column, with, most = j, row, flow
			}
		}
	}
	return column, with
}

// offerPath offers the inequality of a path, for the set S that x* violates most.
func (s *separation) offerPath(p *path) {
	side, violation := -p.demand, p.demand
	for _, in := range p.inflows {
		j, c := in.variable, in.weight
		if j < s.Columns && s.switches[j] >= 0 {
			y := s.switches[j]
			charge := (p.demand - in.before) / s.all[y].step
			if charge*s.point[y] < c*s.point[j] {
				j, c = y, charge
			}
		}
		s.cut.add(j, -c)
		side -= c * s.all[j].lower
		violation -= c * (s.point[j] - s.all[j].lower)
	}
	if violation > slack {
		s.finish(side, baseTerms+s.Columns/columnsPerTerm)
	}
	s.cut.reset()
}

// findSwitches records for each continuous x ≥ 0 an integer y ≥ 0 whose variable bound says x ≤ 0 at y = 0.
func (st *structure) findSwitches() {
	st.switches = make([]int, st.Columns)
	for j := range st.switches {
		st.switches[j] = -1
		for _, row := range st.variableBounds[j] {
			v := &st.variables[row.Index]
			y := v.entries[0].Index + v.entries[1].Index - j
			if st.variables[j].lower == 0 && st.variables[y].lower == 0 && (row.Value > 0 && v.upper == 0 || row.Value < 0 && v.lower == 0) {
				st.switches[j], st.hasSwitches = y, true
			}
		}
	}
}
