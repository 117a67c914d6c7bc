// Package sweep is the paper's directional search: it solves the reference point program for every level θ of
// one criterion j, with the other levels q and the direction d fixed. The optimum is
//
//	α(θ) = min over solutions of max(Loss, θ − zⱼ),   Loss = max (qᵢ − zᵢ)/dᵢ over i ≠ j.
//
// The incumbents give a piecewise linear upper bound on α(θ), the envelope. Sensitivity analysis does the rest. The
// duals of one LP bound a leaf from below by a line in θ, which prunes it wherever the line is not below the envelope.
// Within a face, ranging on an optimal basis gives a segment of solutions at once. When no leaf is left open
// in a window of θ, the envelope equals α(θ) there.
//
//	sweep.go        the sweep and its windows
//	goal.go         its part in branch and bound: the spans of a leaf, and parametric programming on a face
//	thresholds.go   the numbers that steer it
package sweep
