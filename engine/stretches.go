package engine

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"sync"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/tree"
)

// window is a part of the frontier that has been proved, or the error that prevented it.
type window struct {
	segments []envelope.Segment
	from, to float64
	err      error
}

// stretch is a part of the frontier for one goroutine to prove, window by window.
type stretch struct {
	sweep    *tree.Sweep // nil for a new one
	from, to float64
	width    float64 // of the next window, at most
}

// stretches shares the frontier out among goroutines. A stretch with much work ahead hands its
// second half on. That depends on counted work alone, never on who is idle, so the stretches and
// their results are the same for any number of threads.
type stretches struct {
	*Solver
	length float64

	mutex   sync.Mutex
	changed sync.Cond
	waiting []stretch // in order
	proved  []window  // in order, with holes
	stopped bool
	panic   error // of a goroutine, whose windows will never come
}

// sweepInStretches yields the windows from one position to another, in order.
func (s *Solver) sweepInStretches(ctx context.Context, from, to float64) iter.Seq[window] {
	return func(yield func(window) bool) {
		const firstWindows = 8
		middle, width := (from+to)/2, (to-from)/firstWindows
		all := &stretches{Solver: s, length: to - from, waiting: []stretch{{nil, from, middle, width}, {nil, middle, to, width}}}
		all.changed.L = &all.mutex
		ctx, cancel := context.WithCancel(ctx)
		threads := min(s.threads(), 2*mostStretches)
		wait := inParallel(threads, threads, func(int) { all.work(ctx) })
		defer func() {
			cancel()
			all.update(func() { all.stopped = true })
			_ = wait() // work passes its panics on as windows
		}()
		for from < to {
			w := all.await(from)
			if !yield(w) || w.err != nil {
				return
			}
			from = w.to
		}
	}
}

func (all *stretches) update(change func()) {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	change()
	slices.SortFunc(all.waiting, func(a, b stretch) int { return cmp.Compare(a.from, b.from) })
	slices.SortFunc(all.proved, func(a, b window) int { return cmp.Compare(a.from, b.from) })
	all.changed.Broadcast()
}

// await returns the window that starts at a position.
func (all *stretches) await(from float64) window {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	for len(all.proved) == 0 || all.proved[0].from != from {
		if all.panic != nil {
			return window{err: all.panic}
		}
		all.changed.Wait()
	}
	w := all.proved[0]
	all.proved = slices.Delete(all.proved, 0, 1)
	return w
}

// take returns the first waiting stretch, or false when no more are wanted.
func (all *stretches) take() (stretch, bool) {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	for !all.stopped && len(all.waiting) == 0 {
		all.changed.Wait()
	}
	if all.stopped {
		return stretch{}, false
	}
	st := all.waiting[0]
	all.waiting = slices.Delete(all.waiting, 0, 1)
	return st, true
}

func (all *stretches) work(ctx context.Context) {
	for st, ok := all.take(); ok; st, ok = all.take() {
		err := catchPanic(func() error {
			all.prove(ctx, st)
			return nil
		})
		if err != nil {
			all.update(func() { all.panic = err })
			return
		}
	}
}

const (
	// mostStretches keeps stretches long enough to be worth starting.
	mostStretches = 16
	// windowArcs is the number of straight parts of the envelope that one tree proves.
	windowArcs = 20
)

func (all *stretches) prove(ctx context.Context, st stretch) {
	if st.sweep == nil {
		st.sweep = all.relax(all.table.criteria, nil).NewSweepTree().NewSweep(tree.Query{Reference: []float64{0, 0}, Direction: []float64{1, 1}}, 1)
		all.describe(&st.sweep.Envelope, 1)
	}
	for _, optimum := range all.optima {
		st.sweep.Seed(optimum)
	}
	for st.from < st.to {
		most, before := st.from+st.width, st.sweep.Work()
		if most+st.width/2 > st.to {
			most = st.to
		}
		to, err := st.sweep.Prove(ctx, tree.Window{From: st.from, Least: min(st.from+st.sweep.Clear(), most), Most: most, Arcs: windowArcs})
		w := window{st.sweep.Segments(st.from, to), st.from, to, err}
		if all.update(func() { all.proved = append(all.proved, w) }); err != nil {
			return
		}
		all.gauge.advance((to - st.from) / all.length)
		st.sweep.Forget(to)
		st.from, st.width = to, 2*(to-st.from)
		all.handOn(&st, float64(st.sweep.Work()-before)/(w.to-w.from))
	}
}

// handOn gives away the second half of a stretch, if it promises enough work at the given rate.
func (all *stretches) handOn(st *stretch, workPerLength float64) {
	const leastWork = 4000
	rest := st.to - st.from
	if rest > st.width && rest > 2*all.length/mostStretches && rest*workPerLength > leastWork {
		other := stretch{st.sweep.Fork(), st.from + rest/2, st.to, st.width}
		st.to = other.from
		all.update(func() { all.waiting = append(all.waiting, other) })
	}
}
