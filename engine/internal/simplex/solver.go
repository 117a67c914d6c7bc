package simplex

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"paretowalk/engine/internal/simplex/lu"
)

// Status is the outcome of a solve.
type Status int8

const (
	// Optimal means that the point is feasible and no point is better.
	Optimal Status = iota
	// Infeasible means that no point exists; Certificate proves it.
	Infeasible
	// Unbounded means that the point is feasible and improves without end along Ray.
	Unbounded
	// CutOff means that Objective, a lower bound on the optimum, has reached the cutoff.
	CutOff
	// Stopped means that the pivots ran out or the context ended. Objective is an estimate.
	Stopped
	// Failed means that rounding error prevented a result, even from a new start.
	Failed
)

// Work counts what solvers have done.
type Work struct{ Solves, Pivots int64 }

// Plus returns the sum of two counts.
func (w Work) Plus(other Work) Work { return Work{w.Solves + other.Solves, w.Pivots + other.Pivots} }

// Solver holds a linear program and a basis of it.
type Solver struct {
	// Lower and Upper are the bounds of all variables. Change them freely between solves.
	Lower, Upper []float64
	// Precision is how closely the bounds are met where a sound pivot can achieve it. It starts at
	// Feasibility, which is all that a point must meet, and may be lowered.
	Precision float64
	// CostPrecision is the same for the signs of the reduced costs. It starts at Optimality.
	CostPrecision float64
	// RowError is the error in the data of a row beyond Rounding, as a share of 1 + Σ|aᵢⱼ·xⱼ|. Refine accepts
	// a violation that it explains. It starts at Computed.
	RowError float64
	// Origins are those of the first rows. The rest are Derived.
	Origins []Origin
	// Decomposes allows a Benders start. It pays in a lone LP, and not in the nodes of a tree, most of which are cut off.
	Decomposes bool
	Work

	alwaysRefine bool
	extended     *precise // nil until needed

	a           *matrix
	cost        []float64
	coldTouched int64 // touched, at the end of the last cold start
	dense       bool  // the factor is the explicit inverse
	state

	// These live for one solve.
	lowerAt, upperAt   []float64 // the bounds of the basic variables, by position
	shift              []float64 // what has been added to the costs
	shifted            bool
	free               []int32   // variables without bounds that were not basic at the start
	boxLower, boxUpper []float64 // the bounds of the dual phase 1
	candidates         pricing
	tauSize            float64 // a moving average of the nonzeros of τ: see updateWeights
	touched            int64   // the nonzeros of the pivots' rows and columns
	patience           patience
	pivotLimit         int64
	rayVariable        int
	unproved           bool    // the certificate of infeasibility has failed its check
	unprovedVariable   int     // the basic variable in whose row it lies
	refined            bool    // the result is that of Refine
	errorBound         float64 // of the objective, if refined

	// These live for one iteration.
	row, column lu.Vector // of the tableau: the row over all variables, the column by position
	inverseRow  lu.Vector // the row of B⁻¹ that makes row
	rhs, aux    lu.Vector
	breakpoints []breakpoint
	wanted      []bool
	weightOf    []float64

	random rand.PCG
}

// New returns a solver for the given rows over n columns, with zero costs. It keeps lower and
// upper, which list the columns' bounds and then the rows'.
func New(n int, rows [][]Entry, lower, upper []float64) *Solver {
	s := &Solver{Precision: Feasibility, CostPrecision: Optimality, RowError: Computed, a: new(matrix)}
	s.a.Singular, s.a.Dropped, s.a.Negligible = singular, dropped, dropped
	s.Replace(n, rows, lower, upper)
	return s
}

// Replace gives the solver another problem, as New does, in the memory of the last one. The
// precisions and the count of work stay; snapshots become invalid.
func (s *Solver) Replace(n int, rows [][]Entry, lower, upper []float64) {
	s.a.fill(n, rows)
	s.Lower, s.Upper, s.free = lower, upper, s.free[:0]
	s.resize(0, 0)
	s.chooseFactor(s.a.suitsInverse())
	s.Reset()
}

// resize fits the solver's arrays to the matrix. It keeps the entries of the first variables and positions.
func (s *Solver) resize(variables, positions int) {
	m, total := s.a.M, s.a.N+s.a.M
	for _, v := range []*[]float64{&s.cost, &s.value, &s.reduced, &s.move, &s.shift, &s.weightOf} {
		*v = extended((*v)[:variables], total)
	}
	for _, v := range []*[]float64{&s.basic, &s.weight, &s.lowerAt, &s.upperAt} {
		*v = extended((*v)[:positions], m)
	}
	s.head, s.position, s.wanted = extended(s.head[:positions], m), extended(s.position[:variables], total), zeroed(s.wanted, total)
}

// chooseFactor readies the explicit inverse, whose vectors are all dense, or else the sparse factorization.
func (s *Solver) chooseFactor(dense bool) {
	s.dense = dense
	if dense {
		s.factor = newInverse(s.a, s.factor)
	} else {
		s.factor = newSparseFactor(s.a, s.factor)
	}
	s.row.Resize(s.a.N+s.a.M, dense)
	for _, v := range []*lu.Vector{&s.column, &s.inverseRow, &s.rhs, &s.aux} {
		v.Resize(s.a.M, dense)
	}
}

// AlwaysRefine makes every Solve end with iterative refinement, and sets RowError to zero.
func (s *Solver) AlwaysRefine() {
	s.alwaysRefine, s.RowError, s.factorStale = true, 0, true
	s.a.Singular, s.a.Dropped = refinedSingular, refinedDropped
}

// zeroed returns a slice of zeros, in the memory of v if that is large enough.
func zeroed[T bool | int32 | int64 | float64 | Sum](v []T, size int) []T {
	return extended(v[:0], size)
}

// extended pads v with zeros to a size.
func extended[T bool | int32 | int64 | float64 | Sum](v []T, size int) []T {
	old := len(v)
	v = slices.Grow(v, size-old)[:size]
	clear(v[old:])
	return v
}

// SetCosts sets the costs of the first len(costs) variables.
func (s *Solver) SetCosts(costs []float64) {
	copy(s.cost, costs)
	s.dualStale = true
}

// SetCoefficient changes an entry of A that was given to New, even if as a zero.
func (s *Solver) SetCoefficient(row, column int, value float64) {
	s.a.set(row, column, value)
	s.factorStale = true
}

// Refactor makes the next solve start from a fresh factorization.
func (s *Solver) Refactor() { s.factorStale = true }

// Solve optimizes from the current basis. It gives up once the optimum is known to be at
// least cutoff. Each verdict rests on a proof that has been checked.
func (s *Solver) Solve(ctx context.Context, cutoff float64) Status {
	s.Solves++
	budget := 10_000 + 50*len(s.cost)
	if s.alwaysRefine {
		budget = 100 + 20*len(s.cost) // in units that may suit it badly, it is not worth waiting for
	}
	status := s.SolveWithin(ctx, cutoff, budget)
	if (status == Failed || status == Stopped) && ctx.Err() == nil {
		s.Reset()
		status = s.SolveWithin(ctx, cutoff, budget)
	}
	certified := !s.alwaysRefine && s.certified(status)
	if !certified && !s.alwaysRefine && status == Optimal {
		status = s.solveForCertificate(ctx, cutoff, budget)
		certified = s.certified(status)
	}
	if certified {
		return status
	}
	allowed := 0.0
	if !s.alwaysRefine && status == Optimal { // the point is as good as any that was certified; only the duals are in doubt
		allowed = s.Precision
	}
	if status = s.refine(ctx, cutoff, allowed); status == Failed {
		s.Reset()
		status = s.Refine(ctx, cutoff)
	}
	return status
}

// SolveWithin is Solve with a limit on the pivots, and with no check or second attempt.
func (s *Solver) SolveWithin(ctx context.Context, cutoff float64, pivots int) Status {
	s.pivotLimit, s.unproved, s.refined, s.errorBound = s.Pivots+int64(pivots), false, false, 0
	links := s.linkingColumns()
	s.tauSize, s.touched = 0, 0
	cold := s.cold && !s.dense
	s.cold, s.patience = false, s.firstPatience(cold, links != nil)
	if cold {
		s.coldStart(ctx)
	}
	status := s.alternate(ctx, cutoff)
	if status == Stopped && !s.interrupted(ctx) { // the patience has run out
		s.touched, s.patience, cold = 0, endless, links == nil
		if cold {
			s.Reset()
			s.coldStart(ctx)
		} else {
			s.bendersStart(ctx, links)
		}
		status = s.alternate(ctx, cutoff)
	}
	if cold {
		s.coldTouched = s.touched
	}
	return status
}

// alternate runs the dual simplex, and the primal if costs had to be shifted, until both are content.
func (s *Solver) alternate(ctx context.Context, cutoff float64) Status {
	for range maxRounds {
		if !s.prepare() {
			s.removeShifts()
			s.row.Clear()
			return Infeasible
		}
		status := s.dual(ctx, cutoff)
		shifted := s.removeShifts()
		switch {
		case status == CutOff && s.moved > longMove:
			s.primalStale = true
		case status != Optimal:
			return status
		case shifted:
			if status = s.primal(ctx); status != Optimal {
				return status
			}
		case s.moved > longMove:
			s.primalStale = true
		default:
			return Optimal
		}
	}
	return Failed
}

// Confirm checks an optimum against the rows themselves and, if it misses them by more than
// rounding explains, solves again from a fresh factorization.
func (s *Solver) Confirm(ctx context.Context) Status {
	if s.refined {
		return Optimal
	}
	s.rhs.Clear()
	for j := range s.value {
		if v := s.Value(j); v != 0 {
			s.a.AddColumn(&s.rhs, j, v)
		}
	}
	for _, residual := range s.rhs.Value {
		if math.Abs(residual) > Feasibility/1000 {
			s.factorStale = true
			return s.Solve(ctx, math.Inf(1))
		}
	}
	return Optimal
}

func (s *Solver) interrupted(ctx context.Context) bool {
	return s.Pivots >= s.pivotLimit || ctx.Err() != nil
}

// jitter returns a random number of the size of perturbation.
func (s *Solver) jitter() float64 {
	return perturbation * (1 + float64(s.random.Uint64()>>11)/(1<<53))
}

// Objective returns c·v at the current basis.
func (s *Solver) Objective() float64 { return s.objective }

// ErrorBound returns how much of Objective may be due to the rounding error in the data. It is zero unless
// the result has been refined.
func (s *Solver) ErrorBound() float64 { return s.errorBound }

// Value returns the value of a variable.
func (s *Solver) Value(j int) float64 {
	if p := s.position[j]; p >= 0 {
		return s.basic[p]
	}
	return s.value[j]
}

// IsBasic reports whether a variable is in the basis.
func (s *Solver) IsBasic(j int) bool { return s.position[j] >= 0 }

// Point writes the values of the first len(out) variables.
func (s *Solver) Point(out []float64) {
	copy(out, s.value)
	for p, j := range s.head {
		if int(j) < len(out) {
			out[j] = s.basic[p]
		}
	}
}

// ReducedCost returns the rate at which the objective rises with a variable that is held at
// a bound, and zero for a basic one.
func (s *Solver) ReducedCost(j int) float64 { return s.reduced[j] }

// Certificate returns the Farkas certificate z of the status Infeasible. It is a combination of the equations, so
// every point has z·v = 0, yet max {z·v : lower ≤ v ≤ upper} < 0. It is zero if the bounds of a variable cross.
// The slice is valid until the solver is next used.
func (s *Solver) Certificate() []float64 { return s.row.Value }

// Ray explains the status Unbounded: it writes a direction over all variables along which
// the point stays feasible and the objective falls.
func (s *Solver) Ray(out []float64) {
	for j, rate := range s.extended.edge.value {
		out[j] = -math.Copysign(1, s.reduced[s.rayVariable]) * rate.Hi
	}
}
