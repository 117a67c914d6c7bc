// Package cover finds solutions that match every other to within a share of each objective's range: an additive
// ε-approximation of the Pareto set, for any number of objectives. With a share of zero it gives a finite set whole.
//
// What the known points leave undominated is the search region, a union of zones { z : z > l }, one for each local lower
// bound l (Klamroth, Lacour and Vanderpooten, 2015; package region). Raised by the allowed margins, l is a reference
// point. A solution that beats it splits the zone, and if there is none the zone is proved (package search). The width
// of a zone is the share of the ranges by which a solution might still beat l, and the widest zone sets the distance
// that is proved.
//
//	cover.go    the points and zones, and their widths
//	levels.go   the distance falls level by level, so that a stopped run is an even sample
//	workers.go  clusters of zones are searched side by side, and their results merged in a fixed order
//	points.go   a point is passed on once no open zone can hold one that dominates it
package cover
