package benchmarks

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"paretowalk/models"
	"paretowalk/models/format"
)

// writer collects the sections of an LP file with two objectives to minimize, from seeded data.
type writer struct {
	*rand.Rand
	first, second, rows, follower, followerRows, followerVariables, prices, bounds, binaries section
}

type section struct{ strings.Builder }

func (s *section) add(format string, values ...any) { fmt.Fprintf(s, " "+format+"\n", values...) }

func (w *writer) between(low, high float64) float64 { return low + (high-low)*w.Float64() }

// generator writes a model of some size.
type generator func(w *writer, size int)

func (g generator) model(tb testing.TB, size int) *models.Model {
	w := &writer{Rand: rand.New(rand.NewPCG(1, uint64(size)))}
	g(w, size)
	var text strings.Builder
	for _, s := range []struct {
		heading string
		*section
	}{
		{"Minimize\n first:", &w.first}, {"Minimize\n second:", &w.second}, {"Subject To", &w.rows},
		{"Follower Minimize\n own:", &w.follower}, {"Follower Subject To", &w.followerRows}, {"Follower Variables", &w.followerVariables},
		{"Follower Prices", &w.prices}, {"Bounds", &w.bounds}, {"Binary", &w.binaries},
	} {
		if s.Len() > 0 {
			text.WriteString(s.heading + "\n" + s.String())
		}
	}
	loaded, err := format.Read(strings.NewReader(text.String()+"End\n"), "generated.lp", format.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return loaded.Model
}
