// Package biobjective is the paper's directional search (Alves, Dempe and Júdice, 2012, after Alves and Clímaco, 2000):
// it raises one level qⱼ = θ of the reference point, and follows the optimum of program (7).
//
// Whatever the number of objectives, that is a trade-off between two: the gain zⱼ, and the loss max wᵢ(qᵢ − zᵢ) over
// the others. Package sweep proves the optimum for a window of θ by sensitivity analysis on the tree's leaves, and
// package envelope reads segments, isolated points and open ends off it. This package puts windows together:
//
//	step.go       one step of a walk, and the reference point that projects to its end
//	walker.go     a sweep that is proved only as far as the steps need
//	frontier.go   the exact frontier of two objectives, which is a sweep from one optimum to the other
//	intervals.go  that sweep, shared out among threads
//	parametric.go the exact frontier of a large LP, from one run of the parametric simplex
//	sandwich.go   an approximation of an LP's frontier by a few chords
//	epsilon.go    the ε-constraint method, for integral objectives whose steps are below a sweep's resolution
package biobjective
