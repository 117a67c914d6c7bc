package engine

import (
	"errors"
	"fmt"

	"paretowalk/engine/internal/biobjective"
	"paretowalk/engine/internal/cover"
	"paretowalk/engine/internal/problem"
)

var (
	// ErrInfeasible matches every error that says the model, or the model with the given
	// limits, has no solution.
	ErrInfeasible = errors.New("the model has no solution")
	// ErrNoBestAnswer says that the follower's objective improves without end whatever the
	// leader decides. Such an error also matches ErrInfeasible.
	ErrNoBestAnswer = errors.New("the follower has no best response")
	// ErrLimits says that the model has solutions but none meets the limits. Such an error
	// also matches ErrInfeasible.
	ErrLimits = errors.New("no solution meets the limits")
	// ErrUnbounded says that an objective of the leader improves without end.
	ErrUnbounded = errors.New("an objective is unbounded")
	// ErrAtOptimum says that a step cannot improve its objective any further.
	ErrAtOptimum = biobjective.ErrAtOptimum
	// ErrNumerical says that rounding error kept the solver from proving an answer. An error that
	// matches it names a row, an objective or a variable.
	ErrNumerical = problem.ErrCheck
	// ErrCoverMemory says that a cover has outgrown Options.CoverMemory. It is the cause of a *PartialError.
	ErrCoverMemory = cover.ErrMemory
)

// NoSolutionError explains in plain words why there is nothing to choose from. Use
// errors.Is with ErrInfeasible, ErrNoBestAnswer, ErrLimits or ErrUnbounded to tell the
// causes apart.
type NoSolutionError struct {
	// Rows names a small set of rows that cannot be met together, if there is one.
	Rows []string
	// Objective names the unbounded objective.
	Objective string
	// Variables names the variables that run away, or those whose bounds conflict.
	Variables []string

	message string
	kinds   []error
}

func (e *NoSolutionError) Error() string { return e.message }

// Unwrap returns the sentinel errors that e matches.
func (e *NoSolutionError) Unwrap() []error { return e.kinds }

// PartialError ends a computation whose context was cancelled or ran out of time, or a cover that
// ran out of memory. What the computation returned or yielded before it is proved; what it holds here is not.
type PartialError struct {
	// Candidates are checked solutions, none dominating another, that are not proved to be
	// Pareto optimal.
	Candidates []Solution
	// Bounds holds, for each objective, a value that no solution beats. It is infinite
	// where none is known.
	Bounds []float64
	// Best is the best solution that a stopped Project has found, or nil. Gap then bounds by how much
	// another could have a smaller shortfall, as a share of the ranges; it is infinite if that is not known.
	Best *Solution
	Gap  float64
	// Within is what Solver.Within returns after a stopped Frontier or Cover.
	Within []float64

	cause error
}

func (e *PartialError) Error() string { return "stopped early: " + e.cause.Error() }

// Unwrap returns the context's error, or ErrCoverMemory.
func (e *PartialError) Unwrap() error { return e.cause }

// PanicError ends a computation in which one of the engine's own goroutines panicked. That is a bug in the
// engine, and the Solver should not be used again.
type PanicError struct {
	Value any    // what was passed to panic
	Stack []byte // of the goroutine, as debug.Stack gives it
}

func (e *PanicError) Error() string { return fmt.Sprintf("internal error in the solver: %v", e.Value) }
