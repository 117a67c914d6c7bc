package tree

import "slices"

// Fork returns a sweep like w on a tree of its own, which another goroutine may use. It starts with
// w's leaves and basis, with what w's rules have learned, and with no solution.
func (w *Sweep) Fork() *Sweep {
	old := w.tree
	r := NewRelaxation(old.setup)
	r.handlers = fork(old.handlers)
	r.resume(Domain{Local: old.local}, &start{shape: old.shape, basis: old.lp.Basis()})
	t := *old
	t.Relaxation, t.leaves = r, nil
	if old.kept == keepAll {
		for _, l := range old.leaves {
			t.leaves = append(t.leaves, &leaf{domain: l.domain, start: l.start.detached(), bound: l.bound})
		}
	}
	forked := t.NewSweep(w.query, w.criterion)
	forked.Resolution, forked.LossSlack, forked.GainSlack, forked.recent = w.Resolution, w.LossSlack, w.GainSlack, slices.Clone(w.recent)
	return forked
}

// Work measures the effort spent on the sweep's relaxation.
func (w *Sweep) Work() int64 { return w.tree.Work() }
