package envelope

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomSegment has whole coordinates, so that ends meet and lines coincide.
func randomSegment(r *rand.Rand, size int) Segment {
	from := Point{Loss: float64(r.IntN(size))}
	from.Gain = from.Loss + float64(r.IntN(4))
	return Segment{from, Point{Loss: from.Loss + float64(r.IntN(4)), Gain: from.Gain + float64(r.IntN(4))}}
}

// achievement is the least of max(Loss, θ − Gain) over segments, from the definition.
func achievement(segments []Segment, theta float64) float64 {
	least := math.Inf(1)
	for _, s := range segments {
		// The two terms are equal at this share of the way, if anywhere.
		for _, t := range []float64{0, 1, (theta - s.From.Position()) / (s.To.Position() - s.From.Position())} {
			if t >= 0 && t <= 1 {
				p := Mix(s.From, s.To, t)
				least = min(least, max(p.Loss, theta-p.Gain))
			}
		}
	}
	return least
}

func TestEnvelopeAndTrimMatchTheDefinition(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 1))
		e := Envelope{Resolution: Ordinary}
		var segments []Segment
		for range 1 + r.IntN(12) {
			segments = append(segments, randomSegment(r, 12))
			e.Add(segments[len(segments)-1])
		}
		first, second := Line{0, 4 * r.Float64(), r.Float64() / 2}, Line{15, 8 * r.Float64(), r.Float64()}
		open, deepest := e.Trim(nil, Raise(nil, []Span{{-3, 33, first}}, second), 1e-9)
		for theta := -2.95; theta < 33; theta += 0.1 {
			want := achievement(segments, theta)
			depth := want - max(first.At(theta), second.At(theta))
			isOpen := slices.ContainsFunc(open, func(s Span) bool { return s.From <= theta && theta <= s.To })
			if math.Abs(e.At(theta)-want) > 1e-9 || isOpen != (depth > 0) || depth > deepest.Depth+1e-9 {
				t.Fatalf("seed %d at %g: envelope %g, want %g; open is %v at depth %g", seed, theta, e.At(theta), want, isOpen, depth)
			}
		}
	}
}

func TestForgetKeepsWhatLiesAhead(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	e := Envelope{Resolution: Ordinary}
	var segments []Segment
	for range 2000 {
		segments = append(segments, randomSegment(r, 1000))
		e.Add(segments[len(segments)-1])
	}
	if before := len(e.arcs); !e.Forget(1500) || len(e.arcs) > before/2 {
		t.Fatalf("%d of %d arcs remain", len(e.arcs), before)
	}
	for theta := 1500.0; theta < 2010; theta += 0.7 {
		if want := achievement(segments, theta); math.Abs(e.At(theta)-want) > 1e-9 {
			t.Fatalf("at %g: %g, want %g", theta, e.At(theta), want)
		}
	}
}
