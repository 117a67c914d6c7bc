package simplex

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// master is the master problem of bendersStart. It minimizes the convex f(u) by cutting planes (Kelley, 1960) within a
// trust region around the best u so far (Linderoth and Wright, 2003), since a long move costs many pivots.
type master struct {
	lower, upper []float64 // the columns' own bounds
	at           []float64 // u
	radius       []float64 // of the trust region
	last         []float64 // the last move, as a share of the radius
	free         bool      // the trust region has not held the last move back
	cuts         []bendersCut
	best         *bendersCut // at the feasible u with the least f
}

type cutKind int8

const (
	optimalityCut  cutKind = iota // is at most f(u)
	feasibilityCut                // is at most zero wherever the LP has a point
)

// bendersCut is the function value + slope·(u − at).
type bendersCut struct {
	kind      cutKind
	value     float64
	at, slope []float64
}

func (m *master) addColumn(lower, upper, value float64) {
	value = min(max(value, lower), upper)
	m.lower, m.upper = append(m.lower, lower), append(m.upper, upper)
	m.at, m.radius = append(m.at, value), append(m.radius, max(leastRadius, firstRadius*math.Abs(value)))
}

func (m *master) addCut(kind cutKind, value float64, slope []float64) {
	m.cuts = append(m.cuts, bendersCut{kind, value, slices.Clone(m.at), slope})
}

// move goes to the best u that the cuts allow, or reports false if they promise no gain.
func (m *master) move(ctx context.Context) bool {
	const mostDoublings = 40
	m.judgeLastMove()
	lp := m.program()
	status := lp.Solve(ctx, math.Inf(1))
	for doublings := 0; status == Infeasible && doublings < mostDoublings; doublings++ {
		floats.Scale(2, m.radius)
		lp = m.program()
		status = lp.Solve(ctx, math.Inf(1))
	}
	if status != Optimal || m.best != nil && lp.Objective() > -Feasibility {
		return false
	}
	m.last, m.free = make([]float64, len(m.at)), true
	lp.Point(m.last)
	for k, t := range m.last {
		m.at[k] = min(max(m.at[k]+t*m.radius[k], m.lower[k]), m.upper[k])
		m.free = m.free && (math.Abs(t) < 1 || lp.ReducedCost(k) == 0)
	}
	return true
}

// judgeLastMove takes back a move that has not improved on the best u, and shrinks the trust region along it. Otherwise
// it doubles each radius that the move has used up.
func (m *master) judgeLastMove() {
	cut := m.cuts[len(m.cuts)-1]
	if m.best != nil && (cut.kind == feasibilityCut || cut.value > m.best.value) {
		copy(m.at, m.best.at)
		for k, t := range m.last {
			m.radius[k] *= 1 - shrinkage*math.Abs(t)
		}
		return
	}
	if cut.kind == optimalityCut {
		m.best = &cut
	}
	for k, t := range m.last {
		if math.Abs(t) == 1 {
			m.radius[k] *= 2
		}
	}
}

// program states the master problem with numbers near one. Its variables are the moves t = (u − at)/radius, and then
// θ, the change of f in units of the greatest slope of the cut that is highest at t = 0.
func (m *master) program() *Solver {
	theta := len(m.at)
	var lower, upper []float64
	for k, at := range m.at {
		lower, upper = append(lower, max(-1, (m.lower[k]-at)/m.radius[k])), append(upper, min(1, (m.upper[k]-at)/m.radius[k]))
	}
	lower, upper = append(lower, math.Inf(-1)), append(upper, math.Inf(1))

	slopes, values := make([][]float64, len(m.cuts)), make([]float64, len(m.cuts))
	origin, unit := math.Inf(-1), 1.0
	for i, cut := range m.cuts {
		slopes[i] = floats.MulTo(make([]float64, theta), cut.slope, m.radius)
		values[i] = cut.value + floats.Dot(cut.slope, floats.SubTo(make([]float64, theta), m.at, cut.at))
		if cut.kind == optimalityCut && values[i] > origin {
			origin, unit = values[i], max(largest(slopes[i]), Feasibility)
		}
	}
	rows := make([][]Entry, len(m.cuts))
	for i, cut := range m.cuts {
		if cut.kind == optimalityCut {
			slopes[i], values[i] = append(slopes[i], -unit), values[i]-origin
		}
		size := max(largest(slopes[i]), Feasibility)
		floats.Scale(1/size, slopes[i])
		rows[i], lower, upper = Sparse(slopes[i]), append(lower, math.Inf(-1)), append(upper, -values[i]/size)
	}
	lp := New(theta+1, rows, lower, upper)
	lp.SetCosts(append(make([]float64, theta), 1))
	return lp
}
