package biobjective

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"sync"

	"paretowalk/engine/internal/biobjective/envelope"
	"paretowalk/engine/internal/biobjective/sweep"
	"paretowalk/engine/internal/parallel"
	"paretowalk/engine/internal/scalarize"
	"paretowalk/engine/internal/tree"
)

// window is a range of θ over which the envelope has been proved, or the error that prevented it.
type window struct {
	segments []envelope.Segment
	from, to float64
	err      error
}

// size counts the numbers in a window's solutions.
func (w window) size() (size int) {
	for _, s := range w.segments {
		size += len(s.From.X) + len(s.To.X)
	}
	return size
}

// interval is a range of θ for one goroutine to prove, window by window.
type interval struct {
	sweep    *sweep.Sweep // nil for a new one
	from, to float64
	width    float64 // of the next window, at most
}

// schedule shares a frontier out among goroutines. An interval with much work ahead hands its second half on. That
// depends on counted pivots alone, never on who is idle, so the intervals and their results are the same for any number
// of threads.
type schedule struct {
	table  *scalarize.Table
	length float64

	mutex   sync.Mutex
	changed sync.Cond
	waiting []interval // in order
	proved  []window   // in order, with holes
	queued  int        // the size of those
	awaited float64    // where the next window that the reader wants starts
	stopped bool
	panic   error // of a goroutine, whose windows will never come
}

// proveWindows yields the windows from one θ to another, in order.
func proveWindows(ctx context.Context, table *scalarize.Table, from, to float64) iter.Seq[window] {
	return func(yield func(window) bool) {
		middle, width := (from+to)/2, (to-from)/firstWindows
		s := &schedule{table: table, length: to - from, awaited: from, waiting: []interval{{nil, from, middle, width}, {nil, middle, to, width}}}
		s.changed.L = &s.mutex
		ctx, cancel := context.WithCancel(ctx)
		threads := min(table.Problem.Threads, 2*mostIntervals)
		wait := parallel.Start(threads, threads, func(int) { s.work(ctx) })
		defer func() {
			cancel()
			s.update(func() { s.stopped = true })
			_ = wait() // work passes its panics on as windows
		}()
		for from < to {
			w := s.await(from)
			if !yield(w) || w.err != nil {
				return
			}
			from = w.to
		}
	}
}

func (s *schedule) update(change func()) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	change()
	slices.SortFunc(s.waiting, func(a, b interval) int { return cmp.Compare(a.from, b.from) })
	slices.SortFunc(s.proved, func(a, b window) int { return cmp.Compare(a.from, b.from) })
	s.changed.Broadcast()
}

// await returns the window that starts at a θ.
func (s *schedule) await(from float64) window {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for len(s.proved) == 0 || s.proved[0].from != from {
		if s.panic != nil {
			return window{err: s.panic}
		}
		s.changed.Wait()
	}
	w := s.proved[0]
	s.proved, s.queued, s.awaited = slices.Delete(s.proved, 0, 1), s.queued-w.size(), w.to
	s.changed.Broadcast()
	return w
}

// awaitRoom holds a goroutine back while too many windows are queued, unless the reader is waiting for its next one, which
// starts at from. The earliest interval is always being proved, so some goroutine can always go on.
func (s *schedule) awaitRoom(from float64) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for s.queued > mostQueued && from != s.awaited && !s.stopped {
		s.changed.Wait()
	}
}

// take returns the first waiting interval, or false when no more are wanted.
func (s *schedule) take() (interval, bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for !s.stopped && len(s.waiting) == 0 {
		s.changed.Wait()
	}
	if s.stopped {
		return interval{}, false
	}
	first := s.waiting[0]
	s.waiting = slices.Delete(s.waiting, 0, 1)
	return first, true
}

func (s *schedule) work(ctx context.Context) {
	err := parallel.Catch(func() error {
		for in, ok := s.take(); ok; in, ok = s.take() {
			s.prove(ctx, in)
		}
		return nil
	})
	if err != nil {
		s.update(func() { s.panic = err })
	}
}

func (s *schedule) prove(ctx context.Context, in interval) {
	p := s.table.Problem
	if in.sweep == nil {
		t := p.Relax(s.table.Criteria, nil).NewSweepTree()
		in.sweep = sweep.New(t, tree.Query{Reference: []float64{0, 0}, Direction: []float64{1, 1}}, 1)
		describe(&in.sweep.Envelope, s.table, 1)
	}
	for _, optimum := range s.table.Optima {
		in.sweep.Seed(optimum)
	}
	for in.from < in.to {
		s.awaitRoom(in.from)
		most, before := in.from+in.width, in.sweep.Work()
		if most+in.width/2 > in.to {
			most = in.to
		}
		to, err := in.sweep.Prove(ctx, sweep.Window{From: in.from, Least: min(in.from+in.sweep.Clear(), most), Most: most, Arcs: windowArcs})
		w := window{in.sweep.Segments(in.from, to), in.from, to, err}
		s.update(func() { s.proved, s.queued = append(s.proved, w), s.queued+w.size() })
		if err != nil {
			return
		}
		p.Progress.Advance((to - in.from) / s.length)
		in.sweep.Forget(to)
		in.from, in.width = to, 2*(to-in.from)
		s.handOn(&in, float64(in.sweep.Work()-before)/(w.to-w.from))
	}
}

// handOn gives away the second half of an interval, if it promises enough work at the given rate.
func (s *schedule) handOn(in *interval, workPerLength float64) {
	rest := in.to - in.from
	if rest > in.width && rest > 2*s.length/mostIntervals && rest*workPerLength > leastSharedWork {
		other := interval{in.sweep.Fork(), in.from + rest/2, in.to, in.width}
		in.to = other.from
		s.update(func() { s.waiting = append(s.waiting, other) })
	}
}
