package tui

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/study"
)

// wander fills the history with solutions strewn between the payoff rows.
func (u *user) wander(solutions int) *user {
	random := rand.New(rand.NewPCG(3, 3))
	for range solutions {
		s := u.Current().Solution
		s.Objectives = make([]float64, u.Scale.Objectives())
		for j := range s.Objectives {
			s.Objectives[j] = u.Scale.Payoff.Worst[j] + random.Float64()*(u.Scale.Payoff.Ideal[j]-u.Scale.Payoff.Worst[j])
		}
		if err := u.Study.Add(s, study.Move{}); err != nil {
			u.Fatal(err)
		}
	}
	return u
}

// BenchmarkFrame draws a 140x40 window in colour, with 10,000 solutions in the history.
func BenchmarkFrame(b *testing.B) {
	two := visit(b, "example3").keys("f").wander(10_000).resize(140, 40)
	three := visit(b, "irrigation").keys("enter").wander(10_000).resize(140, 40)
	for _, c := range []struct {
		name string
		user *user
		keys string
	}{
		{"frontier", two, ""}, {"steps", two, "v"}, {"history", two, "h"},
		{"paths", three, ""}, {"scatter", three, "v"},
	} {
		c.user.keys(c.keys)
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				c.user.View()
			}
		})
	}
}

// BenchmarkFrameWithManyPieces draws a frontier of 50,000 segments.
func BenchmarkFrameWithManyPieces(b *testing.B) {
	const n = 50_000
	u := visitText(b, line).keys("enter").resize(140, 40)
	end := func(i int) engine.End {
		return engine.End{Solution: engine.Solution{Objectives: []float64{200 * float64(i) / n, 100 * float64(i) / n}}}
	}
	for i := range n {
		u.Frontier.Add([]engine.Piece{{Points: []engine.End{end(i), end(i + 1)}}})
	}
	for b.Loop() {
		u.View()
	}
}

// BenchmarkStep takes a step by its key, with the engine's work and the saving of the study.
func BenchmarkStep(b *testing.B) {
	for _, solutions := range []int{0, 10_000} {
		b.Run(fmt.Sprint("history=", solutions), func(b *testing.B) {
			u := visit(b, "example3").keys("enter").wander(solutions).keys("h home enter")
			for b.Loop() {
				u.hurry("2").settle().hurry("u").settle()
			}
		})
	}
}
