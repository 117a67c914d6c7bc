package tree

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
)

// ErrInfeasible says that no solution meets the query's binding floors and the limits.
var ErrInfeasible = errors.New("infeasible")

// UnboundedError says that the query's objective falls without end.
type UnboundedError struct {
	Ray []float64 // a direction in which it does, over the program's columns
}

func (*UnboundedError) Error() string { return "unbounded" }

// Solution is a point that meets every condition.
type Solution struct {
	X    []float64 // over the program's columns
	face *Domain   // the polyhedron of solutions in which a search found it, if one did
}

// Result is the outcome of Minimize.
type Result struct {
	Solution // the best found; X is nil if there is none
	// Value is the solution's objective, and Bound is proved not to exceed the optimum.
	Value, Bound float64
	// ErrorBound is how much of Value may be due to the rounding error in the data, in a careful search.
	ErrorBound float64
}

// Minimize solves a query, starting from known solutions. A positive limit bounds its Work.
func (t *Tree) Minimize(ctx context.Context, q Query, limit int64, known ...Solution) (Result, error) {
	t.prepare(q)
	g := &minimum{Relaxation: t.Relaxation, best: Result{Value: math.Inf(1), Bound: math.Inf(-1)}}
	for _, s := range known {
		g.consider(s)
	}
	err := g.polish(ctx)
	if err == nil {
		g.best.Bound, err = t.run(ctx, g, limit)
	}
	t.last, t.optimum = t.query, g.best.Value
	if err == nil && g.best.X == nil {
		err = ErrInfeasible
	}
	return g.best, err
}

// Polish returns the best solution to a query among those that follow the same pattern as s. A solution
// that no search has found has no pattern, and stays as it is.
func (r *Relaxation) Polish(ctx context.Context, q Query, s Solution) (Result, error) {
	r.ask(q)
	g := &minimum{Relaxation: r, best: Result{Solution: s, Value: r.value(r.Criteria(s.X))}}
	err := g.polish(ctx)
	return g.best, err
}

// SolveFace returns the best solution to a query within a pattern, in which every point of the LP must
// meet the rules. It has no X if there is none.
func (r *Relaxation) SolveFace(ctx context.Context, q Query, face Domain) (Solution, error) {
	r.ask(q)
	g := &minimum{Relaxation: r, best: Result{Value: math.Inf(1)}}
	err := g.harvest(ctx, face)
	return g.best.Solution, err
}

// minimum is the goal of Minimize.
type minimum struct {
	*Relaxation
	best Result
}

func (g *minimum) consider(s Solution) {
	if value := g.value(g.Criteria(s.X)); value < g.best.Value {
		g.best.Solution, g.best.Value, g.best.ErrorBound = s, value, simplex.Rounding*math.Abs(value)
	}
}

func (g *minimum) adopt(x []float64) { g.consider(Solution{X: x}) }

// polish makes the most of the known solution's pattern. Floors that were taken from that solution
// leave it no room, so rounding error can make them look out of reach; they then give way a little.
// An exact LP allows for that by itself.
func (g *minimum) polish(ctx context.Context) error {
	if g.best.face == nil {
		return nil
	}
	for given := simplex.Feasibility; ; given *= 4 {
		feasible, err := g.solvePattern(ctx, *g.best.face, math.Inf(1))
		if feasible || err != nil || g.isExact() {
			return err
		}
		if given > mostGiven {
			return ErrNumerical
		}
		for i, floor := range g.query.Reference {
			g.setFloor(i, floor-beside(floor, given))
		}
	}
}

func (g *minimum) harvest(ctx context.Context, face Domain) error {
	_, err := g.solvePattern(ctx, face, g.best.Value)
	return err
}

func (g *minimum) solvePattern(ctx context.Context, face Domain, cutoff float64) (feasible bool, err error) {
	g.enterPattern(face)
	status, err := g.solveConfirmed(ctx, cutoff)
	switch {
	case status == simplex.Unbounded:
		return true, g.unbounded()
	case status == simplex.Optimal && g.lp.Objective() < g.best.Value-g.slack()/100:
		x := g.solution()
		g.best = Result{Solution{x, new(face)}, g.lp.Objective(), g.best.Bound, g.doubt()}
		g.announce(x)
	case status == simplex.Optimal:
		g.best.ErrorBound = max(g.best.ErrorBound, g.doubt())
	}
	return status != simplex.Infeasible, err
}

// solveConfirmed is solve for an LP whose optimum will be a result.
func (r *Relaxation) solveConfirmed(ctx context.Context, cutoff float64) (simplex.Status, error) {
	status, err := r.solve(ctx, cutoff)
	if status == simplex.Optimal {
		status = r.lp.Confirm(ctx)
		err = Failure(ctx, status)
	}
	return status, err
}

func (r *Relaxation) announce(x []float64) {
	if r.setup.Found != nil {
		r.setup.Found(slices.Clip(x))
	}
}

// slack is the least improvement on the incumbent that counts.
func (g *minimum) slack() float64 {
	switch {
	case g.query.Spacing > 0:
		return g.query.Spacing / 2
	case g.setup.Program.Refined:
		return g.best.ErrorBound
	}
	return beside(g.best.Value, gap)
}

func (g *minimum) horizon() float64 {
	if step := g.query.Spacing; step > 0 && g.best.X != nil {
		return max(g.best.Value-almost*step, math.Nextafter(g.best.Value-step, g.best.Value))
	}
	return g.best.Value - g.slack()
}

func (*minimum) admit(*leaf) {}
func (*minimum) learn(*leaf) {}

func (g *minimum) rate(l *leaf) bool {
	l.key = l.bound.at(g.query)
	return l.key < g.horizon()
}

// aim asks for a little more than the horizon, so that a leaf that is cut off stays so when its
// bound is computed again.
func (g *minimum) aim(*leaf) float64 {
	if g.query.Spacing > 0 {
		return g.horizon()
	}
	return g.horizon() + g.slack()/2
}

func (g *minimum) reach(l *leaf) float64 {
	return g.best.Value + beside(g.best.Value, tieGap) - l.bound.at(g.query)
}

func (g *minimum) tied(l *leaf) bool { return g.reach(l) >= 0 }
