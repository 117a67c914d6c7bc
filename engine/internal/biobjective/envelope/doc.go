// Package envelope holds the optimum of the paper's program (7) as a function of one reference level, and
// reads the frontier and the steps of a directional search off it.
//
// Let the reference level of objective j be θ, and the others fixed. In weighted units a solution has
//
//	Gain = zⱼ   and   Loss = max over i ≠ j of (qᵢ − zᵢ),
//
// so its Chebyshev achievement is the hinge max(Loss, θ − Gain): constant up to its position
// θ = Loss + Gain, and of slope 1 from there. The optimum of (7) is the lower envelope
//
//	E(θ) = min over all solutions of max(Loss, θ − Gain).
//
// E is piecewise linear and continuous, with slopes from 0 to 1, however broken the frontier is. A slope
// strictly between 0 and 1 is a segment of the frontier, a peak is a gap, and a valley an isolated point. So a
// branch and bound can compare its dual bounds, which are lines in θ, with E under a single tolerance. That takes
// the place of the sensitivity analysis of Alves and Clímaco (2000).
//
// # Files
//
//   - envelope.go: E for the known solutions, which is an upper bound on the true one.
//   - spans.go: a leaf's lower bound as a function of θ, and where that is below E.
//   - pieces.go: the frontier's segments, isolated points and open ends.
//   - step.go: one step of a directional search.
//   - thresholds.go, tolerances.go: the choices that steer, and the resolution.
package envelope
