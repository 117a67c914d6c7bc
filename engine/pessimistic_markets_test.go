package engine_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"paretowalk/engine"
)

// taxedMarket meets a demand in each hour from three taxed plants, or else at a penalty under a loose bound.
type taxedMarket struct {
	hours   int
	penalty float64
	// priced puts the consumers' payments into the leader's bills, which otherwise hold the penalties.
	priced bool
	// wind lets the leader build a capacity. Otherwise the revenue of the tax lowers the bills.
	wind bool
}

func (k taxedMarket) text(r *rand.Rand) string {
	var bills, emissions, cost, rows, own, prices, bounds strings.Builder
	for h := range k.hours {
		supply, demand := fmt.Sprint("short", h), 400.5+float64(r.IntN(400))
		for plant := range 3 {
			g, emits := fmt.Sprintf("g%d_%d", h, plant), float64(1+r.IntN(90))/100
			if plant == 0 && !k.priced { // a clean plant, so that too high a tax loses revenue
				emits = 0
			}
			supply += " + " + g
			fmt.Fprintf(&emissions, " + %g %s", emits, g)
			fmt.Fprintf(&cost, " + %.2f %s + %g tax * %s", 40+50*r.Float64(), g, emits, g)
			fmt.Fprintf(&bounds, " %s <= %d\n", g, 300+r.IntN(300))
			if !k.wind {
				fmt.Fprintf(&bills, " - %g tax * %s", emits, g)
			}
		}
		if k.wind {
			supply += fmt.Sprint(" + wind", h)
			fmt.Fprintf(&rows, " wind%d - 0.%d size <= 0\n", h, 1+r.IntN(9))
			fmt.Fprint(&bills, " + 10 size")
		}
		fmt.Fprintf(&rows, " demand%d: %s = %g\n", h, supply, demand)
		fmt.Fprintf(&own, " %s\n", strings.ReplaceAll(supply, "+ ", ""))
		fmt.Fprintf(&cost, " + %g short%d", k.penalty, h)
		fmt.Fprintf(&bounds, " short%d <= 1e6\n", h)
		if k.priced {
			fmt.Fprintf(&bills, " + %g p%d", demand, h)
			fmt.Fprintf(&prices, "follower prices\n p%d: demand%d\n", h, h)
			fmt.Fprintf(&bounds, " p%d free\n", h)
		} else {
			fmt.Fprintf(&bills, " + %g short%d", k.penalty, h)
		}
	}
	if k.wind {
		bounds.WriteString(" size <= 200\n")
	}
	return fmt.Sprintf("min\n bills: %s\n emissions: %s\nfollower min\n %s\nfollower st\n%sfollower variables\n%s%sbounds\n tax <= 200\n%send",
		&bills, &emissions, &cost, &rows, &own, &prices, &bounds)
}

// The frontier must keep its promises, and its two ends must match the worst case of every sampled decision.
func TestPessimisticMarketsBeatSampledDecisions(t *testing.T) {
	t.Parallel()
	for kind, seeds := range map[taxedMarket]uint64{
		{hours: 4, penalty: 1000, priced: true, wind: true}: 2,
		{hours: 1, penalty: 1000, priced: true}:             30,
		{hours: 4, penalty: 1e7}:                            6,
	} {
		for seed := range seeds {
			if err := checkTaxedMarket(t, kind, rand.New(rand.NewPCG(seed, 24))); err != nil {
				t.Errorf("%+v, seed %d: %v", kind, seed, err)
			}
		}
	}
}

func checkTaxedMarket(t *testing.T, kind taxedMarket, r *rand.Rand) error {
	ctx, m := t.Context(), parse(t, kind.text(r))
	pieces, err := collect(mustSolver(m, engine.Options{Pessimistic: true}).Frontier(ctx))
	if err != nil {
		return err
	}
	best := []float64{math.Inf(1), math.Inf(1)}
	for _, piece := range pieces {
		for _, end := range piece.Points {
			worst, err := engine.WorstCase(ctx, m, end.Solution)
			if err != nil || !same(worst, end.Objectives) {
				return fmt.Errorf("%v guarantees %v: %w", end.Objectives, worst, err)
			}
			best = []float64{min(best[0], worst[0]), min(best[1], worst[1])}
		}
	}
	for range 10 {
		var decision []engine.Fix
		for j, v := range m.Variables {
			if slices.Contains([]string{"tax", "size"}, v.Name) {
				decision = append(decision, engine.Fix{Variable: j, Value: v.Upper * r.Float64()})
			}
		}
		held, err := engine.WithFixes(m, decision)
		if err != nil {
			return err
		}
		response, err := mustSolver(held, engine.Options{}).Project(ctx, nil, engine.Preferences{})
		if err != nil {
			return err
		}
		worst, err := engine.WorstCase(ctx, m, response)
		if err != nil || worst[0] < best[0]-1e-4*math.Abs(best[0]) || worst[1] < best[1]-1e-4*best[1] {
			return fmt.Errorf("%v guarantees %v, which beats %v: %w", decision, worst, best, err)
		}
	}
	return nil
}
