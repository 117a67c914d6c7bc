package anytime

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// Archive keeps the nondominated ones of all solutions that any search has met, and bounds on the gains. It is a
// problem.Recorder, and goroutines may share it.
type Archive struct {
	mutex   sync.Mutex
	gains   []program.Linear
	entries []Entry
	bounds  []float64

	merit     func(gains []float64) float64 // nil unless a projection runs
	incumbent Entry
}

// Entry is a solution over the program's columns, with its gains.
type Entry struct{ X, Gains []float64 }

// NewArchive returns an archive that knows nothing of some objectives.
func NewArchive(objectives int) *Archive {
	a := new(Archive)
	a.Reset(make([]program.Linear, objectives))
	return a
}

// Reset empties the archive, for the solutions of a problem with the given gains. No search may be running.
func (a *Archive) Reset(gains []program.Linear) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.gains, a.entries, a.bounds = gains, nil, slices.Repeat([]float64{math.Inf(1)}, len(gains))
	a.merit, a.incumbent = nil, Entry{}
}

// Bounded records that objective i's gain cannot exceed a bound.
func (a *Archive) Bounded(i int, gain float64) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.bounds[i] = min(a.bounds[i], gain)
}

// Bounds returns the least known bound on each gain, or +∞.
func (a *Archive) Bounds() []float64 {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return slices.Clone(a.bounds)
}

// Found takes in a solution.
func (a *Archive) Found(x []float64) {
	found := Entry{x, make([]float64, len(a.gains))}
	for i, gain := range a.gains {
		found.Gains[i] = simplex.Dot(gain, x)
	}
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.consider(found)
	if slices.ContainsFunc(a.entries, func(e Entry) bool { return WeaklyDominates(e.Gains, found.Gains) }) {
		return
	}
	a.entries = append(slices.DeleteFunc(a.entries, func(e Entry) bool { return WeaklyDominates(found.Gains, e.Gains) }), found)
	size := min(archiveSize, 1+archiveValues/(1+len(x)))
	if len(a.entries) > 2*size {
		a.entries = spread(a.entries, size)
	}
}

// WeaklyDominates reports whether gains a are as good as b in every objective, but for rounding error.
func WeaklyDominates(a, b []float64) bool {
	for i := range a {
		if a[i] < b[i]-sameValue*math.Abs(b[i]) {
			return false
		}
	}
	return true
}

// Track starts to keep the solution with the least merit, of those whose merit is finite. A nil merit ends that.
func (a *Archive) Track(merit func(gains []float64) float64) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.merit, a.incumbent = merit, Entry{}
	for _, e := range a.entries {
		a.consider(e)
	}
}

func (a *Archive) consider(e Entry) {
	if a.merit == nil {
		return
	}
	merit := a.merit(e.Gains)
	if !math.IsInf(merit, 1) && (a.incumbent.X == nil || merit < a.merit(a.incumbent.Gains)) {
		a.incumbent = e
	}
}

// Incumbent returns the solution that Track has kept. It has no X if there is none.
func (a *Archive) Incumbent() Entry {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return a.incumbent
}

// IsEmpty reports whether no solution has been met.
func (a *Archive) IsEmpty() bool {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return len(a.entries) == 0
}

// sample returns a spread of the solutions, the most telling first.
func (a *Archive) sample() []Entry {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return spread(a.entries, archiveSize)
}

// Points returns a spread of the solutions.
func (a *Archive) Points() (points [][]float64) {
	for _, e := range a.sample() {
		points = append(points, e.X)
	}
	return points
}

// spread picks up to count entries by farthest-point sampling: the best in each objective, and then each time the one
// farthest from those picked, in the 1-norm of the gains over their ranges.
func spread(entries []Entry, count int) (picked []Entry) {
	if len(entries) == 0 {
		return nil
	}
	distance := slices.Repeat([]float64{math.Inf(1)}, len(entries))
	span := make([]float64, len(entries[0].Gains))
	pick := func(chosen Entry) {
		picked = append(picked, chosen)
		for e, entry := range entries {
			sum := 0.0
			for i, z := range entry.Gains {
				sum += math.Abs(z-chosen.Gains[i]) / cmp.Or(span[i], 1)
			}
			distance[e] = min(distance[e], sum)
		}
	}
	best, column := make([]int, len(span)), make([]float64, len(entries))
	for i := range span {
		for e, entry := range entries {
			column[e] = entry.Gains[i]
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
