package program

import (
	"math"
	"slices"

	"paretowalk/models"
)

// hints is what is known about a model's size beyond its own numbers.
type hints struct {
	sizes    []float64 // the greatest size of each variable in some solutions; nil before any search
	computed []bool    // the rows whose sides presolve has set; those say nothing about size
}

// chooseUnits picks a unit for each variable and each row. It works on logarithms: first it
// balances the coefficients, then it brings the solutions near one.
func chooseUnits(m *models.Model, h hints) []float64 {
	units := balance(m, h)
	center(m, units, h)
	for j, exponent := range units {
		units[j] = math.Ldexp(1, int(math.Round(exponent)))
		if j < len(m.Variables) && m.Variables[j].Integer {
			units[j] = min(max(units[j], smallestIntegerUnit), largestIntegerUnit)
		}
	}
	return units
}

// Refit returns the model in units that suit the given solutions, or nil if p's do. Without any,
// it tries the smallest units that could be right.
//
// New must guess the size of the solutions from the right-hand sides. Where most of those are
// huge and mean "no limit", it guesses so high that the real ones are lost in the tolerances.
func (p *Program) Refit(solutions [][]float64) *Program {
	sizes := make([]float64, p.Columns)
	for _, x := range solutions {
		for j, v := range p.Unscale(x) {
			sizes[j] = max(sizes[j], math.Abs(v))
		}
	}
	h := hints{sizes, p.hints.computed}
	for j, unit := range chooseUnits(p.Model, h) {
		if unit*refitBelow <= p.Unit[j] || unit >= refitAbove*p.Unit[j] {
			return p.rescaled(p.Model, h)
		}
	}
	return nil
}

// balance makes the geometric mean of each row and column about one (Curtis and Reid, 1972). A row without sides only
// measures something, as an objective does, and has no say in the units of its variables.
func balance(m *models.Model, h hints) []float64 {
	n := len(m.Variables)
	type entry struct {
		row, column int32
		size        float64
		binds       bool
	}
	var entries []entry
	counts := make([]float64, n+len(m.Rows))
	for i, r := range m.Rows {
		binds := h.computed[i] || !math.IsInf(r.Lower, -1) || !math.IsInf(r.Upper, 1)
		for _, t := range r.Terms {
			if t.Coef != 0 {
				entries = append(entries, entry{int32(n + i), int32(t.Var), math.Log2(math.Abs(t.Coef)), binds})
				counts[n+i]++
				if binds {
					counts[t.Var]++
				}
			}
		}
	}
	units := make([]float64, len(counts))
	for range scalingPasses {
		clear(units[n:])
		for _, e := range entries {
			units[e.row] += (e.size + units[e.column]) / counts[e.row]
		}
		clear(units[:n])
		for _, e := range entries {
			if e.binds {
				units[e.column] += (units[e.row] - e.size) / counts[e.column]
			}
		}
	}
	return units
}

// center shifts the units of each connected part of the model together, which leaves the
// coefficients alone.
func center(m *models.Model, units []float64, h hints) {
	part := connectedParts(m)
	clues := make([]clues, len(units))
	note := func(logs *[]float64, j int, values ...float64) {
		for _, v := range values {
			if v != 0 && !math.IsInf(v, 0) {
				*logs = append(*logs, math.Log2(math.Abs(v))-units[j])
			}
		}
	}
	for j, v := range m.Variables {
		note(&clues[part[j]].bounds, j, v.Lower, v.Upper)
	}
	hasIntegers := slices.ContainsFunc(m.Variables, func(v models.Variable) bool { return v.Integer })
	for i, r := range m.Rows {
		if hasIntegers { // their units stay near one, so rounding error must not shrink the others'
			r.Lower, r.Upper = denoisedSides(r)
		}
		if j := len(m.Variables) + i; !h.computed[i] {
			note(&clues[part[j]].sides, j, r.Lower, r.Upper)
		}
	}
	for j, size := range h.sizes {
		note(&clues[part[j]].values, j, size)
	}
	shifts := make([]float64, len(units))
	for root, c := range clues {
		shifts[root] = c.size(h.sizes != nil)
	}
	for j := range units {
		units[j] += shifts[part[j]]
	}
}

// clues holds the logarithms of what hints at the size of a part's solutions.
type clues struct{ sides, bounds, values []float64 }

// size is the median right-hand side. Bounds count only where every right-hand side is zero,
// since people write huge ones for "none". Once solved, it is no more than the greatest value,
// unless that is less than every side and bound, and so may be rounding error.
func (c clues) size(solved bool) float64 {
	limits := c.sides
	if len(limits) == 0 {
		limits = c.bounds
	}
	if len(limits) == 0 {
		return 0
	}
	slices.Sort(limits)
	median := limits[(len(limits)-1)/2]
	if !solved {
		return median
	}
	least := slices.Min(slices.Concat(c.sides, c.bounds))
	return min(median, slices.Max(append(c.values, least)))
}

// connectedParts labels variables and rows alike when nonzeros link them.
func connectedParts(m *models.Model) []int {
	n := len(m.Variables)
	parts := NewPartition(n + len(m.Rows))
	for i, r := range m.Rows {
		for _, t := range r.Terms {
			if t.Coef != 0 {
				parts.Join(t.Var, n+i)
			}
		}
	}
	for j := range parts {
		parts[j] = parts.Find(j)
	}
	return parts
}
