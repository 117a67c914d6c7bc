package region

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// Clusters partitions items into groups of at most size whose bounds lie close together, as a k-d tree does: by
// splitting at the median of the widest axis. It reorders the items. Its only error is the context's.
func Clusters[T any](ctx context.Context, items []T, size int, low func(T) []float64) ([][]T, error) {
	if len(items) <= size {
		return [][]T{items}, nil
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	widest, most := 0, -1.0
	for i := range low(items[0]) {
		least, greatest := math.Inf(1), math.Inf(-1)
		for _, t := range items {
			least, greatest = min(least, low(t)[i]), max(greatest, low(t)[i])
		}
		if width := greatest - least; width > most {
			widest, most = i, width
		}
	}
	sortByKey(items, func(t T) float64 { return low(t)[widest] })
	half := len(items) / 2
	unbounded := slices.IndexFunc(items, func(t T) bool { return !math.IsInf(low(t)[widest], -1) })
	if unbounded > 0 {
		half = unbounded // a dual bound that uses this axis says nothing about the zones that are at −∞ on it
	}
	first, err := Clusters(ctx, items[:half:half], size, low)
	if err != nil {
		return nil, err
	}
	second, err := Clusters(ctx, items[half:], size, low)
	return append(first, second...), err
}

// sortByKey is a stable sort in O(n log n) that asks for each key once. Nothing interrupts it, and
// slices.SortStableFunc moves O(n log² n) elements.
func sortByKey[T any](items []T, key func(T) float64) {
	type keyed struct {
		key   float64
		index int
		item  T
	}
	all := make([]keyed, len(items))
	for i, t := range items {
		all[i] = keyed{key(t), i, t}
	}
	slices.SortFunc(all, func(a, b keyed) int { return cmp.Or(cmp.Compare(a.key, b.key), a.index-b.index) })
	for i, k := range all {
		items[i] = k.item
	}
}
