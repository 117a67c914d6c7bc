// Package region describes the search region of a set N of points: all that no point of N weakly dominates.
// Every objective is maximized.
//
// The search region is the union of the search zones {z : z > l} of its local lower bounds l. A new point z
// replaces each bound l < z by some of its projections (l₁, …, zᵢ, …, lₖ). Each component of a bound has a
// defining point in N, and those tell which projections are redundant without comparing bounds.
//
// The source is Klamroth, Lacour and Vanderpooten, "On the representation of the search region in
// multi-objective optimization", 2015, which minimizes and so has local upper bounds.
//
// # Files
//
//   - bound.go: local bounds and their update.
//   - clusters.go: groups of nearby bounds, which share a search tree.
//   - grid.go: the strict inequality z > l + margin, under rounding error and for objectives with discrete values.
package region
