package main

import (
	"context"
	"strings"
	"testing"
)

func TestCheckSaysWhoOwnsWhat(t *testing.T) {
	const want = `example1: 2 objectives, 2 variables, 6 rows, 12 nonzeros

Leader
  2 objectives              max F1, max F2
  1 continuous variable     x
Follower
  1 objective               max f
  1 continuous variable     y
  6 rows                    l1, l2, l3, l4, l5, l6
  1 independent block, reached by the leader through
  1 linking variable        x
Strategy
  complementarity branching,
  since the follower is too small to gain from critical regions

No likely slips were found.
The model has solutions. At best: F1 0, F2 37.0909.
`
	if got := call(t, "check", "example1").expect(t, exitComplete).out; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestCheckShortensLongLists(t *testing.T) {
	model := scratchFile(t, "m.lp", call(t, "generate", "--variables", "200").out)
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	o := callWith(stopped, console{}, "check", model).expect(t, exitPartial, "120 continuous variables", "x42,\n", "and 78 more", "not every optimum")
	for line := range strings.Lines(o.out) {
		if len(line) > 81 {
			t.Errorf("wider than 80 columns: %s", line)
		}
	}
}

func TestCheckExplainsABrokenModel(t *testing.T) {
	const follower = "follower min y\nfollower st\n y >= x\nfollower variables y\n"
	for _, c := range []struct {
		model string
		code  int
		texts []string
	}{
		{"max steel\nst\n steel <= 4\n stele <= 1", exitComplete, []string{"warning: stele appears only once and is spelled like steel"}},
		{"max profit: widgets\nst\n widget <= 4", exitNoSolution, []string{"spelled like widgets", "profit is unbounded"}},
		{"max x\nst\n most: x + y <= 1\n least: x + y >= 2", exitNoSolution, []string{"infeasible", "most", "least"}},
		{"max x\nst\n y >= x + 1\n" + follower, exitNoSolution, []string{"not by a best response"}},
		{"max x +", exitFailed, []string{"m.lp:2:1: expected"}},
	} {
		call(t, "check", scratchFile(t, "m.lp", c.model+"\nend")).expect(t, c.code, c.texts...)
	}
}
