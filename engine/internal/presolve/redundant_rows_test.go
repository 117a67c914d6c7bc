package presolve_test

import (
	"math"
	"testing"
)

func TestRedundantRows(t *testing.T) {
	checkExamples(t,
		example{"implied by the bounds",
			"max; x + 2 y; min; 3 x + y; st; a: x + y <= 9; b: x + y <= 5; bounds; x <= 4; y <= 4", "x y b"},
		example{"just implied, in decimals",
			"max; x + 2 y; min; 3 x + y; st; a: 0.1 x + 0.2 y <= 1.2; bounds; x <= 4; y <= 4", "x y"},
		example{"nearly implied",
			"max; x + 2 y; min; 3 x + y; st; a: 0.1 x + 0.2 y <= 1.1999999999; bounds; x <= 4; y <= 4", "x y a"},
	)
	checkPlanted(t, func(g *generator) {
		g.row(g.player(), math.Inf(1), float64(g.IntN(12)), 0, 2)
	})
}
