package presolve

import (
	"math"
	"math/rand/v2"
	"testing"

	"paretowalk/engine/internal/rational"
)

func TestDecimalArithmeticIsExactOrRefused(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	number := func() float64 {
		return float64((1+r.Int64N(int64(math.Pow10(1+r.IntN(9)))))*int64(1-2*r.IntN(2))) / math.Pow10(r.IntN(10))
	}
	for name, op := range map[string]struct {
		decimal func(a, b float64) float64
		exact   func(a, b rational.Number) rational.Number
	}{"plus": {plus, rational.Number.Plus}, "times": {times, rational.Number.Times}, "over": {over, rational.Number.Over}} {
		answered := 0
		for range 5000 {
			a, b := number(), number()
			got := op.decimal(a, b)
			if inexact(got) {
				continue
			}
			answered++
			if rational.Decimal(got).Cmp(op.exact(rational.Decimal(a), rational.Decimal(b)).Rat) != 0 {
				t.Fatalf("%s(%v, %v) = %v", name, a, b, got)
			}
		}
		if answered < 200 {
			t.Errorf("%s gave only %d results", name, answered)
		}
	}
}
