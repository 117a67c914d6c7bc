package tree

import (
	"context"
	"errors"
	"math"

	"paretowalk/engine/internal/simplex"
)

// ErrInfeasible says that no solution meets the query's hard reference levels and the limits.
var ErrInfeasible = errors.New("infeasible")

// UnboundedError says that the query's objective falls without end.
type UnboundedError struct {
	Ray []float64 // a direction in which it does, over the program's columns
}

func (*UnboundedError) Error() string { return "unbounded" }

// Solution is a point that meets every condition.
type Solution struct {
	X    []float64 // over the program's columns
	face *Domain   // the face in which a search found it, if one did
}

// Face returns the face in which a search found the solution, if one did.
func (s Solution) Face() (face Domain, ok bool) {
	if s.face == nil {
		return Domain{}, false
	}
	return *s.face, true
}

// Result is the outcome of Minimize.
type Result struct {
	Solution // the best found; X is nil if there is none
	// Value is the solution's objective, and Bound is proved not to exceed the optimum.
	Value, Bound float64
	// ErrorBound is how much of Value may be due to the rounding error in the data, in a refined program.
	ErrorBound float64
}

// Minimize solves a query, starting from known solutions. A positive limit bounds its Work.
func (t *Tree) Minimize(ctx context.Context, q Query, limit int64, known ...Solution) (Result, error) {
	return t.MinimizeBelow(ctx, q, math.Inf(1), limit, known...)
}

// MinimizeBelow is Minimize over the solutions whose objective is below a cutoff.
func (t *Tree) MinimizeBelow(ctx context.Context, q Query, cutoff float64, limit int64, known ...Solution) (Result, error) {
	t.Prepare(q)
	g := &minimum{Relaxation: t.Relaxation, best: Result{Value: cutoff, Bound: math.Inf(-1)}}
	for _, s := range known {
		g.consider(s)
	}
	err := g.polish(ctx)
	if err == nil {
		g.best.Bound, err = Search(ctx, t, g, Options{WorkLimit: limit, RaiseBound: true, ReportGap: true})
	}
	t.last, t.optimum = t.query, g.best.Value
	if err == nil && g.best.X == nil {
		err = ErrInfeasible
	}
	return g.best, err
}

// Polish returns the best solution to a query within the face of s. A solution without a face stays as it is.
func (r *Relaxation) Polish(ctx context.Context, q Query, s Solution) (Result, error) {
	r.load(q)
	g := &minimum{Relaxation: r, best: Result{Solution: s, Value: r.value(r.Criteria(s.X))}}
	err := g.polish(ctx)
	return g.best, err
}

// SolveFace returns the best solution to a query within a face: a domain in which every point of the LP
// satisfies the handlers. It has no X if there is none.
func (r *Relaxation) SolveFace(ctx context.Context, q Query, face Domain) (Solution, error) {
	r.load(q)
	g := &minimum{Relaxation: r, best: Result{Value: math.Inf(1)}}
	err := g.SearchFace(ctx, face)
	return g.best.Solution, err
}

// minimum is the Goal of Minimize. A leaf's Key is its Bound at the one query, and it needs no state.
type minimum struct {
	*Relaxation
	best Result
}

func (g *minimum) consider(s Solution) {
	value := g.value(g.Criteria(s.X))
	if value < g.best.Value {
		g.best.Solution, g.best.Value, g.best.ErrorBound = s, value, simplex.Rounding*math.Abs(value)
	}
}

func (g *minimum) Adopt(x []float64) { g.consider(Solution{X: x}) }

// polish optimizes over the incumbent's face. Hard reference levels that were taken from the incumbent are tight
// there, so rounding error can make the LP infeasible; they are then relaxed in growing steps, up to maxRelaxation.
// A refined LP allows for that by itself.
func (g *minimum) polish(ctx context.Context) error {
	if g.best.face == nil {
		return nil
	}
	for relaxation := simplex.Feasibility; ; relaxation *= 4 {
		feasible, err := g.solveFace(ctx, *g.best.face, math.Inf(1))
		if feasible || err != nil || g.isRefined() {
			return err
		}
		if relaxation > maxRelaxation {
			return ErrNumerical
		}
		for i, level := range g.query.Reference {
			g.SetReference(i, level-scaled(level, relaxation))
		}
	}
}

func (g *minimum) SearchFace(ctx context.Context, face Domain) error {
	_, err := g.solveFace(ctx, face, g.best.Value)
	return err
}

func (g *minimum) solveFace(ctx context.Context, face Domain, cutoff float64) (feasible bool, err error) {
	lp := g.EnterFace(face)
	status, err := lp.Solve(ctx, cutoff)
	switch {
	case status == simplex.Optimal && lp.Objective() < g.best.Value-g.slack()/100:
		g.best = Result{lp.Solution(), lp.Objective(), g.best.Bound, g.errorBound()}
		g.Announce(g.best.X)
	case status == simplex.Optimal:
		g.best.ErrorBound = max(g.best.ErrorBound, g.errorBound())
	}
	return status != simplex.Infeasible, err
}

// slack is the least improvement on the incumbent that counts.
func (g *minimum) slack() float64 {
	switch {
	case g.query.Spacing > 0:
		return g.query.Spacing / 2
	case g.setup.Program.Refined:
		return g.best.ErrorBound
	}
	return scaled(g.best.Value, pruningGap)
}

// PruningKey is the incumbent's value less the slack, or less nearly a full step if the values are spaced.
func (g *minimum) PruningKey() float64 {
	step := g.query.Spacing
	if step > 0 && g.best.X != nil {
		return max(g.best.Value-stepShare*step, math.Nextafter(g.best.Value-step, g.best.Value))
	}
	return g.best.Value - g.slack()
}

func (*minimum) Admit(*Leaf[struct{}])  {}
func (*minimum) Update(*Leaf[struct{}]) {}

func (g *minimum) Rank(l *Leaf[struct{}]) bool {
	l.Key = l.Bound.At(g.query)
	return l.Key < g.PruningKey()
}

// Select returns a cutoff a little above the PruningKey, so that a leaf that is cut off stays pruned when its
// Bound is evaluated again.
func (g *minimum) Select(*Leaf[struct{}]) float64 {
	if g.query.Spacing > 0 {
		return g.PruningKey()
	}
	return g.PruningKey() + g.slack()/2
}

func (g *minimum) Headroom(l *Leaf[struct{}]) float64 {
	return g.best.Value + scaled(g.best.Value, tieGap) - l.Bound.At(g.query)
}

func (g *minimum) Tied(l *Leaf[struct{}]) bool { return g.Headroom(l) >= 0 }

func (g *minimum) Split(l *Leaf[struct{}]) int {
	g.Rank(l)
	return 0
}
