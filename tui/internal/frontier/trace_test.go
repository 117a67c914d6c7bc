package frontier

import (
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/study"
)

func points(n int, complete bool) Trace {
	kept := study.Frontier{Complete: complete}
	for i := range n {
		kept.Pieces = append(kept.Pieces, engine.Piece{Points: make([]engine.End, 1)})
		kept.Pieces[i].Points[0].Objectives = []float64{float64(i), float64(-i)}
	}
	return Kept(kept)
}

func TestATraceNeverLosesWhatIsProved(t *testing.T) {
	for name, c := range map[string]struct {
		old, newer Trace
		taken      bool
	}{
		"a new search that is behind":     {points(3, false), points(2, false), false},
		"a new search that has caught up": {points(3, false), points(3, false), true},
		"a partial trace after the whole": {points(3, true), points(3, false), false},
		"the whole, traced again":         {points(3, true), points(3, true), true},
	} {
		want := c.old
		if c.taken {
			want = c.newer
		}
		taken := c.old.Advance(c.newer)
		if taken != c.taken || &c.old.Pieces[0] != &want.Pieces[0] || c.old.Complete != want.Complete {
			t.Errorf("%s: taken %v, leaving %s", name, taken, c.old.Summary())
		}
	}
}
