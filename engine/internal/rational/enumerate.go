package rational

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"paretowalk/models"
)

// Polytope is a convex set of solutions, given by the objective vectors of its vertices, signed so that more
// is better. Dominated vertices are left out.
type Polytope []Vector

// Solutions is the feasible set of a model in objective space, as a union of polytopes.
type Solutions []Polytope

// halfspace is normal·point ≤ level.
type halfspace struct {
	normal   Vector
	level    Number
	follower bool
}

func dense(m *models.Model, terms []models.Term, sign float64) Vector {
	v := slices.Repeat(Vector{zero}, len(m.Variables))
	for _, t := range terms {
		v[t.Var] = Decimal(sign * t.Coef)
	}
	return v
}

func halfspaces(m *models.Model) (all []halfspace) {
	add := func(terms []models.Term, lower, upper float64, owner models.Player) {
		for _, side := range [][2]float64{{1, upper}, {-1, -lower}} {
			if !math.IsInf(side[1], 0) {
				all = append(all, halfspace{dense(m, terms, side[0]), Decimal(side[1]), owner == models.Follower})
			}
		}
	}
	for j, v := range m.Variables {
		if !v.Integer {
			add([]models.Term{{Var: j, Coef: 1}}, v.Lower, v.Upper, v.Owner)
		}
	}
	for _, r := range m.Rows {
		add(r.Terms, r.Lower, r.Upper, r.Owner)
	}
	return all
}

// basis is a choice of n halfspaces whose normals, restricted to the last n variables, form a regular matrix,
// with the inverse of that matrix.
type basis struct {
	chosen  []int
	inverse []Vector
}

func bases(all []halfspace, size int) (found []basis) {
	if size > len(all) {
		return nil
	}
	for _, chosen := range combin.Combinations(len(all), size) {
		rows := make([]Vector, size)
		for i, h := range chosen {
			rows[i] = slices.Concat(all[h].normal[len(all[h].normal)-size:], slices.Repeat(Vector{zero}, size))
			rows[i][size+i] = one
		}
		if invert(rows) {
			found = append(found, basis{chosen, rows})
		}
	}
	return found
}

func invert(rows []Vector) bool {
	for j := range rows {
		i := slices.IndexFunc(rows[j:], func(row Vector) bool { return row[j].Sign() != 0 })
		if i < 0 {
			return false
		}
		rows[j], rows[j+i] = rows[j+i], rows[j]
		eliminate(rows, j, j)
	}
	for i := range rows {
		rows[i] = rows[i][len(rows):]
	}
	return true
}

// supports lists, for each vertex of the follower's dual, the halfspaces with positive multipliers.
func supports(m *models.Model, all []halfspace) (found []uint64) {
	if m.Follower == nil {
		return []uint64{0}
	}
	first := slices.IndexFunc(m.Variables, func(v models.Variable) bool { return v.Owner == models.Follower })
	gain := dense(m, m.Follower.Terms, m.Follower.Sense.Sign())[first:]
	for _, b := range bases(all, len(gain)) {
		support, feasible := uint64(0), true
		for i, h := range b.chosen {
			multiplier := zero
			for j, g := range gain {
				multiplier = multiplier.Plus(g.Times(b.inverse[j][i]))
			}
			feasible = feasible && all[h].follower && multiplier.Sign() >= 0
			if multiplier.Sign() > 0 {
				support |= 1 << h
			}
		}
		if feasible && !slices.Contains(found, support) {
			found = append(found, support)
		}
	}
	return found
}

// assignments lists every vector of values of the integer variables.
func assignments(m *models.Model) []Vector {
	points := []Vector{nil}
	for _, v := range m.Variables {
		if !v.Integer {
			break
		}
		var longer []Vector
		for _, p := range points {
			for value := v.Lower; value <= v.Upper; value++ {
				longer = append(longer, append(slices.Clip(p), Binary(value)))
			}
		}
		points = longer
	}
	return points
}

// vertex returns the point at which a basis is tight, and all the halfspaces that are. It reports false
// if the point is outside one.
func (b basis) vertex(all []halfspace, integers, levels Vector) (point Vector, tight uint64, inside bool) {
	sides := make(Vector, len(b.chosen))
	for i, h := range b.chosen {
		sides[i] = levels[h]
	}
	point = slices.Clip(integers)
	for _, row := range b.inverse {
		point = append(point, row.Dot(sides))
	}
	for h := range all {
		switch all[h].normal.Dot(point).Cmp(all[h].level.Rat) {
		case 1:
			return nil, 0, false
		case 0:
			tight |= 1 << h
		}
	}
	return point, tight, true
}

// Enumerate returns the solutions of a bounded model whose integers come first and whose follower's
// variables come last.
func Enumerate(m *models.Model) (solutions Solutions) {
	all, choices := halfspaces(m), assignments(m)
	supports, primalBases := supports(m, all), bases(all, len(m.Variables)-len(choices[0]))
	for _, integers := range choices {
		levels, polytopes := make(Vector, len(all)), make([]Polytope, len(supports))
		for h := range all {
			levels[h] = all[h].level.Minus(integers.Dot(all[h].normal))
		}
		for _, b := range primalBases {
			point, tight, inside := b.vertex(all, integers, levels)
			for s, support := range supports {
				if inside && tight&support == support {
					polytopes[s] = polytopes[s].with(criteria(m, point))
				}
			}
		}
		solutions = append(solutions, slices.DeleteFunc(polytopes, func(p Polytope) bool { return p == nil })...)
	}
	return solutions
}

func criteria(m *models.Model, point Vector) (z Vector) {
	for _, o := range m.Objectives {
		z = append(z, dense(m, o.Terms, o.Sense.Sign()).Dot(point).Plus(Decimal(o.Sense.Sign()*o.Constant)))
	}
	return z
}

func (p Polytope) with(z Vector) Polytope {
	if slices.ContainsFunc(p, func(v Vector) bool { return v.covers(z) }) {
		return p
	}
	return append(slices.DeleteFunc(p, z.covers), z)
}
