// Package region is the geometry of what some points leave undominated, where more is better.
//
// That region is a union of zones, each all that lies strictly above a corner. A new point replaces the
// corners below it by some of their projections (Klamroth, Lacour and Vanderpooten).
package region

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// LocalBound is the low end of a zone. It is never changed.
type LocalBound struct {
	Low []float64
	// walls holds, for each axis, the point that keeps the corner from sinking along it, or nil.
	walls [][]float64
}

// Everything returns the corner of all space.
func Everything(axes int) LocalBound {
	return LocalBound{slices.Repeat([]float64{math.Inf(-1)}, axes), make([][]float64, axes)}
}

// Holds reports whether a point lies in the zone.
func (c LocalBound) Holds(z []float64) bool {
	for i, low := range c.Low {
		if z[i] <= low {
			return false
		}
	}
	return true
}

// Split returns what takes the place of a corner that holds z. It leaves out the parts that the zones of
// other corners hold as well, which are those that would lose a wall. It keeps z.
func (c LocalBound) Split(z []float64) (parts []LocalBound) {
	for i, v := range z {
		walled := true
		for other, wall := range c.walls {
			walled = walled && (other == i || wall == nil || wall[i] >= v)
		}
		if walled {
			part := LocalBound{slices.Clone(c.Low), slices.Clone(c.walls)}
			part.Low[i], part.walls[i] = v, z
			parts = append(parts, part)
		}
	}
	return parts
}

// Covers reports whether a is at least b on every axis.
func Covers(a, b []float64) bool {
	for i, v := range b {
		if a[i] < v {
			return false
		}
	}
	return true
}

// Clusters sorts some things into groups of at most size whose corners lie close together, by halving them
// again and again across their widest axis. Its only error is the context's.
func Clusters[T any](ctx context.Context, things []T, size int, low func(T) []float64) ([][]T, error) {
	if len(things) <= size {
		return [][]T{things}, nil
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	widest, most := 0, -1.0
	for i := range low(things[0]) {
		least, greatest := math.Inf(1), math.Inf(-1)
		for _, t := range things {
			least, greatest = min(least, low(t)[i]), max(greatest, low(t)[i])
		}
		if width := greatest - least; width > most {
			widest, most = i, width
		}
	}
	sortByKey(things, func(t T) float64 { return low(t)[widest] })
	half := len(things) / 2
	if endless := slices.IndexFunc(things, func(t T) bool { return !math.IsInf(low(t)[widest], -1) }); endless > 0 {
		half = endless // a bound for one of these says nothing about the others
	}
	first, err := Clusters(ctx, things[:half:half], size, low)
	if err != nil {
		return nil, err
	}
	second, err := Clusters(ctx, things[half:], size, low)
	return append(first, second...), err
}

// sortByKey is a stable sort in O(n log n) that asks for each key once. Nothing interrupts it, and
// slices.SortStableFunc moves O(n log² n) elements.
func sortByKey[T any](things []T, key func(T) float64) {
	type keyed struct {
		key   float64
		place int
		thing T
	}
	all := make([]keyed, len(things))
	for i, t := range things {
		all[i] = keyed{key(t), i, t}
	}
	slices.SortFunc(all, func(a, b keyed) int { return cmp.Or(cmp.Compare(a.key, b.key), a.place-b.place) })
	for i, k := range all {
		things[i] = k.thing
	}
}
