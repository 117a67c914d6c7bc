package engine

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// archive keeps the nondominated ones of all solutions that any search has met, and bounds on the
// objectives. They are what a computation that is stopped early has to show. Nothing in it feeds
// back into a search, so its order of arrival cannot change a result.
type archive struct {
	gains []program.Linear

	mutex     sync.Mutex
	entries   []archived
	bounds    []float64
	favourite favourite
}

type archived struct{ x, z []float64 }

// An archive keeps at least archiveSize solutions, unless they have more than archiveValues in all.
const archiveSize, archiveValues = 64, 1 << 22

// reset empties the archive, for solutions in other units.
func (a *archive) reset(gains []program.Linear) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.gains, a.entries, a.bounds, a.favourite = gains, nil, slices.Repeat([]float64{math.Inf(1)}, len(gains)), favourite{}
}

// favourite is the best solution so far of a projection.
type favourite struct {
	archived
	shortfall func(z []float64) float64 // nil unless a projection runs; +∞ for gains that break a limit
	values    func(z []float64) []float64
}

func (f *favourite) consider(e archived) {
	if f.shortfall != nil && !math.IsInf(f.shortfall(e.z), 1) && (f.x == nil || f.shortfall(e.z) < f.shortfall(f.z)) {
		f.archived = e
	}
}

// watch starts to keep a favourite.
func (a *archive) watch(f favourite) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.favourite = f
	for _, e := range a.entries {
		a.favourite.consider(e)
	}
}

func (a *archive) best() favourite {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return a.favourite
}

// limit records that objective i's gain cannot exceed a bound.
func (a *archive) limit(i int, bound float64) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.bounds[i] = min(a.bounds[i], bound)
}

func (a *archive) add(x []float64) {
	z := make([]float64, len(a.gains))
	for i, gain := range a.gains {
		z[i] = simplex.Dot(gain, x)
	}
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.favourite.consider(archived{x, z}); slices.ContainsFunc(a.entries, func(e archived) bool { return covers(e.z, z) }) {
		return
	}
	a.entries = append(slices.DeleteFunc(a.entries, func(e archived) bool { return covers(z, e.z) }), archived{x, z})
	if size := min(archiveSize, 1+archiveValues/(1+len(x))); len(a.entries) > 2*size {
		a.entries = spread(a.entries, size)
	}
}

// covers reports whether a is as good as b in every objective, but for rounding error.
func covers(a, b []float64) bool {
	for i := range a {
		if a[i] < b[i]-sameValue*math.Abs(b[i]) {
			return false
		}
	}
	return true
}

// contents returns a spread of the solutions, the most telling first, and the bounds.
func (a *archive) contents() ([]archived, []float64) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return spread(a.entries, archiveSize), slices.Clone(a.bounds)
}

// points returns the variables of those solutions.
func (a *archive) points() (points [][]float64) {
	entries, _ := a.contents()
	for _, e := range entries {
		points = append(points, e.x)
	}
	return points
}

// spread picks up to count entries: the best in each objective, then each time the one farthest
// from those picked.
func spread(entries []archived, count int) []archived {
	if len(entries) == 0 {
		return nil
	}
	distance := slices.Repeat([]float64{math.Inf(1)}, len(entries))
	var picked []archived
	span := make([]float64, len(entries[0].z))
	pick := func(chosen archived) {
		picked = append(picked, chosen)
		for e, entry := range entries {
			sum := 0.0
			for i, z := range entry.z {
				sum += math.Abs(z-chosen.z[i]) / cmp.Or(span[i], 1)
			}
			distance[e] = min(distance[e], sum)
		}
	}
	best := make([]int, len(span))
	column := make([]float64, len(entries))
	for i := range span {
		for e, entry := range entries {
			column[e] = entry.z[i]
		}
		best[i], span[i] = floats.MaxIdx(column), floats.Max(column)-floats.Min(column)
	}
	for _, e := range best {
		if distance[e] > 0 && len(picked) < count {
			pick(entries[e])
		}
	}
	for e := floats.MaxIdx(distance); distance[e] > 0 && len(picked) < count; e = floats.MaxIdx(distance) {
		pick(entries[e])
	}
	return picked
}

// hasSolution reports whether a solution has been met.
func (a *archive) hasSolution() bool {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return len(a.entries) > 0
}
