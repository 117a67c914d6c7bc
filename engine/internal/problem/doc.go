// Package problem turns a user's model into the immutable problem that every algorithm is handed, and the points that
// those find back into checked solutions.
//
// The model is the paper's program (2) (Alves, Dempe and Júdice, 2012):
//
//	max  z(x, y) = (z₁, …, zₖ)
//	s.t. (x, y) meets the leader's rows,
//	     y ∈ argmax { d·y : (x, y) meets the follower's rows }.
//
// A gain is an objective without its constant, and negated if it is minimized, so that more is better. A criterion is
// a gain divided by a scale, so that the differences of interest are near one and absolute tolerances make sense.
//
// The steps from model to problem, and back:
//
//	formulation.go  states products, prices and big-M conditions in linear terms; bigm.go watches M
//	problem.go      scales and presolves, picks the constraint handlers, and builds relaxations
//	pessimistic.go  the guards of a pessimistic leader, and the check of what a decision guarantees
//	criterion.go    objectives as criteria
//	solution.go     the final check, in the model's own numbers
//	conditions.go   its part for logical and piecewise-linear conditions
//	size.go         limits on the size of a model, and the threads that fit in memory
//	progress.go     what a running computation reports
package problem
