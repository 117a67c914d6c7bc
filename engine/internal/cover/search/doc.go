// Package search explores many zones of a search region in one branch-and-bound tree.
//
// A zone is the set of points above a local bound (Klamroth, Lacour and Vanderpooten, 2015). Its reference point q is
// that bound plus the margins, and the shortfall of criteria z from it is
//
//	α = max (qᵢ − zᵢ) over all criteria i.
//
// A solution with α < 0 is needed for the cover, and splits every zone that holds it. The zones' programs differ only in
// q, so the duals of one LP bound a leaf's shortfall in all of them. A leaf is therefore solved for only a few
// zones before it is branched on, or pruned with α ≥ 0 in each.
//
//	search.go       Run and its result
//	goal.go         the zones, and those that each leaf may still reach
//	thresholds.go   the numbers that steer the search
package search
