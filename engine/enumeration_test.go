package engine_test

import (
	"flag"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"paretowalk/models"
	"paretowalk/models/format"
)

var seeds = flag.Int("seeds", 1, "multiplies the number of random models in each property test")

// modelsFor returns how many random models a property test takes in place of its usual count.
func modelsFor(count int) int {
	if testing.Short() {
		return (count + 3) / 4
	}
	return count * *seeds
}

// forSeeds runs a property on count seeded random models, and prints the model that fails it.
func forSeeds(t *testing.T, count int, generate func(*rand.Rand) *models.Model, property func(*rand.Rand, *models.Model) error) {
	t.Helper()
	t.Parallel()
	for seed := range uint64(modelsFor(count)) {
		r := rand.New(rand.NewPCG(seed, 7))
		m := generate(r)
		if err := property(r, m); err != nil {
			var text strings.Builder
			_ = format.WriteLP(&text, m)
			t.Fatalf("seed %d: %v\n%s", seed, err, &text)
		}
	}
}

// shape is the size of a random model.
type shape struct{ objectives, integers, leader, follower, rows int }

// random makes a bounded model with small whole numbers, and so with many ties.
func (s shape) random(r *rand.Rand) *models.Model {
	m := &models.Model{}
	var inside []float64
	for j := range s.integers + s.leader + s.follower {
		v := models.Variable{Name: fmt.Sprint("v", j), Lower: float64(r.IntN(3) / 2 * -2), Integer: j < s.integers}
		if v.Upper = v.Lower + float64(1+r.IntN(4)); j >= s.integers+s.leader {
			v.Owner = models.Follower
		}
		m.Variables, inside = append(m.Variables, v), append(inside, v.Lower+float64(r.IntN(int(v.Upper-v.Lower)+1)))
	}
	terms := func(size int) []models.Term {
		var terms []models.Term
		for j := range m.Variables {
			if c := r.IntN(2*size+1) - size; c != 0 {
				terms = append(terms, models.Term{Var: j, Coef: float64(c)})
			}
		}
		return terms
	}
	objective := func(name string, size int) models.Objective {
		return models.Objective{Name: name, Sense: models.Sense(r.IntN(2)), Terms: terms(size), Constant: float64(r.IntN(3))}
	}
	for i := range s.objectives {
		m.Objectives = append(m.Objectives, objective(fmt.Sprint("F", i+1), 2+r.IntN(4)))
	}
	if s.follower > 0 {
		f := objective("f", 2)
		m.Follower = &f
	}
	for i := range s.rows {
		row := models.Row{Name: fmt.Sprint("r", i), Terms: terms(3), Lower: math.Inf(-1), Upper: math.Inf(1)}
		if s.follower > 0 && r.IntN(5) > 0 {
			row.Owner = models.Follower
		}
		switch at, kind := row.Value(inside), r.IntN(12); {
		case kind == 0:
			row.Lower, row.Upper = at, at
		case kind == 1:
			row.Lower, row.Upper = at-float64(r.IntN(4)), at+float64(r.IntN(4))
		case kind < 7:
			row.Lower = at - float64(r.IntN(4))
		default:
			row.Upper = at + float64(r.IntN(4))
		}
		m.Rows = append(m.Rows, row)
	}
	return m
}

// smallModel is small enough to enumerate.
func smallModel(objectives int) func(*rand.Rand) *models.Model {
	return func(r *rand.Rand) *models.Model {
		return shape{objectives, r.IntN(3), r.IntN(2) + r.IntN(2), r.IntN(3), 2 + r.IntN(3)}.atLeastOne().random(r)
	}
}

func (s shape) atLeastOne() shape {
	if s.integers+s.leader == 0 {
		s.integers = 3
	}
	return s
}

// halfspace is normal·point ≤ level.
type halfspace struct {
	normal   []float64
	level    float64
	follower bool
	row      string  // whose side it is, if any
	side     float64 // 1 for the upper, −1 for the lower
}

func halfspaces(m *models.Model) []halfspace {
	var all []halfspace
	add := func(row string, terms []models.Term, lower, upper float64, owner models.Player) {
		for _, side := range [][2]float64{{1, upper}, {-1, -lower}} {
			h := halfspace{make([]float64, len(m.Variables)), side[1], owner == models.Follower, row, side[0]}
			for _, t := range terms {
				h.normal[t.Var] = side[0] * t.Coef
			}
			if !math.IsInf(h.level, 0) {
				all = append(all, h)
			}
		}
	}
	for j, v := range m.Variables {
		add("", []models.Term{{Var: j, Coef: 1}}, v.Lower, v.Upper, v.Owner)
	}
	for _, r := range m.Rows {
		add(r.Name, r.Terms, r.Lower, r.Upper, r.Owner)
	}
	return all
}

// subsets calls visit with each set of size of the halfspaces, as a mask and a list.
func subsets(all []halfspace, size int, visit func(uint, []halfspace)) {
	var extend func(from int, mask uint, chosen []halfspace)
	extend = func(from int, mask uint, chosen []halfspace) {
		if bits.OnesCount(mask) == size {
			visit(mask, chosen)
			return
		}
		for i := from; i < len(all); i++ {
			extend(i+1, mask|1<<i, append(chosen, all[i]))
		}
	}
	extend(0, 0, nil)
}

// inverseOn inverts the halfspaces' normals, restricted to the last len(chosen) variables.
func inverseOn(chosen []halfspace) (*mat.Dense, bool) {
	a := mat.NewDense(len(chosen), len(chosen), nil)
	for i, h := range chosen {
		a.SetRow(i, h.normal[len(h.normal)-len(chosen):])
	}
	return a, math.Abs(mat.Det(a)) > 0.5 && a.Inverse(a) == nil
}

// supports lists, for each vertex of the follower's dual, the halfspaces with positive multipliers.
func supports(m *models.Model, all []halfspace) []uint {
	if m.Follower == nil {
		return []uint{0}
	}
	first := slices.IndexFunc(m.Variables, func(v models.Variable) bool { return v.Owner == models.Follower })
	gain := make([]float64, len(m.Variables))
	for _, t := range m.Follower.Terms {
		gain[t.Var] = m.Follower.Sense.Sign() * t.Coef
	}
	var found []uint
	subsets(all, len(gain)-first, func(mask uint, chosen []halfspace) {
		inverse, ok := inverseOn(chosen)
		if !ok || slices.ContainsFunc(chosen, func(h halfspace) bool { return !h.follower }) {
			return
		}
		support := uint(0)
		for i := range chosen {
			bit := mask & -mask
			mask ^= bit
			if multiplier := floats.Dot(mat.Col(nil, i, inverse), gain[first:]); multiplier < -1e-9 {
				return
			} else if multiplier > 1e-9 {
				support |= bit
			}
		}
		found = append(found, support)
	})
	slices.Sort(found)
	return slices.Compact(found)
}

// assignments lists the points with each choice of the integers, and zero elsewhere.
func assignments(m *models.Model) (points [][]float64, integers int) {
	points = [][]float64{make([]float64, len(m.Variables))}
	for ; integers < len(m.Variables) && m.Variables[integers].Integer; integers++ {
		var longer [][]float64
		for _, p := range points {
			for v := m.Variables[integers].Lower; v <= m.Variables[integers].Upper; v++ {
				p[integers] = v
				longer = append(longer, slices.Clone(p))
			}
		}
		points = longer
	}
	return points, integers
}

// vertices returns, for each choice of the integers, the vertices of the rest by their tight halfspaces.
func vertices(m *models.Model, all []halfspace) []map[uint][]float64 {
	points, integers := assignments(m)
	found := make([]map[uint][]float64, len(points))
	for i := range found {
		found[i] = map[uint][]float64{}
	}
	note := func(i int, point []float64) {
		tight := uint(0)
		for bit, h := range all {
			if excess := floats.Dot(h.normal, point) - h.level; excess > 1e-9 {
				return
			} else if excess > -1e-9 {
				tight |= 1 << bit
			}
		}
		found[i][tight] = point
	}
	subsets(all, len(m.Variables)-integers, func(_ uint, chosen []halfspace) {
		var inverse *mat.Dense
		if ok := len(chosen) == 0; !ok {
			if inverse, ok = inverseOn(chosen); !ok {
				return
			}
		}
		for i, fixed := range points {
			point := slices.Clone(fixed)
			for c, h := range chosen {
				for j := range chosen {
					point[integers+j] += inverse.At(j, c) * (h.level - floats.Dot(h.normal, fixed))
				}
			}
			note(i, point)
		}
	})
	return found
}

// enumerate returns all solutions, as polytopes given by their vertices' gains. It shares nothing
// with the engine.
func enumerate(m *models.Model) (polytopes [][][]float64) {
	if m.HasIntegerFollower() {
		return enumerateWhole(m)
	}
	if m.HasPrices() && m.Follower != nil {
		return enumerateBases(m)
	}
	all := halfspaces(m)
	supports := supports(m, all)
	for _, byTight := range vertices(m, all) {
		for _, support := range supports {
			var polytope [][]float64
			for tight, point := range byTight {
				if tight&support == support {
					polytope = append(polytope, gainsAt(m, point))
				}
			}
			if polytope != nil {
				polytopes = append(polytopes, polytope)
			}
		}
	}
	return polytopes
}

// gains signs values of the objectives so that more is better. It is its own inverse.
func gains(m *models.Model, values []float64) []float64 {
	z := make([]float64, len(values))
	for i, o := range m.Objectives {
		z[i] = o.Sense.Sign() * values[i]
	}
	return z
}

func gainsAt(m *models.Model, point []float64) []float64 {
	values := make([]float64, len(m.Objectives))
	for i, o := range m.Objectives {
		values[i] = o.Value(point)
	}
	return gains(m, values)
}

// chords is a set of line segments in the plane of two gains.
type chords [][2][]float64

// chordsOf joins the vertices of each polytope. Every Pareto optimal point lies on such a chord.
func chordsOf(polytopes [][][]float64) chords {
	var all chords
	for _, polytope := range polytopes {
		for i, a := range polytope {
			for _, b := range polytope[i:] {
				all = append(all, [2][]float64{a, b})
			}
		}
	}
	return all
}

// best returns the greatest gain i while the other is at least level.
func (c chords) best(i int, level float64) float64 {
	best := math.Inf(-1)
	for _, chord := range c {
		a, b := chord[0], chord[1]
		if a[1-i] > b[1-i] {
			a, b = b, a
		}
		switch {
		case a[1-i] >= level:
			best = max(best, a[i], b[i])
		case b[1-i] >= level:
			best = max(best, b[i], a[i]+(b[i]-a[i])*(level-a[1-i])/(b[1-i]-a[1-i]))
		}
	}
	return best
}

func (c chords) dominate(z []float64) bool {
	return c.best(0, z[1]-1e-10) > z[0]+1e-6 || c.best(1, z[0]-1e-10) > z[1]+1e-6
}

// project returns the least largest weighted shortfall from q, and the greatest weighted sum with it.
func (c chords) project(q, w []float64) (shortfall, sum float64) {
	low, high := -1e4, 1e4
	for range 60 {
		if middle := (low + high) / 2; c.best(0, q[1]-middle/w[1]) >= q[0]-middle/w[0] {
			high = middle
		} else {
			low = middle
		}
	}
	z0, z1 := q[0]-(high+1e-11)/w[0], q[1]-(high+1e-11)/w[1]
	return high, max(w[0]*c.best(0, z1)+w[1]*z1, w[0]*z0+w[1]*c.best(1, z0))
}
