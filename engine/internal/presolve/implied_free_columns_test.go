package presolve_test

import (
	"math"
	"testing"
)

func TestImpliedFreeColumns(t *testing.T) {
	checkExamples(t,
		example{"a singleton with a cost",
			"max; x + 2 y; min; t; st; a: t - 3 x - y = 0; bounds; x <= 4; y <= 4", "x y"},
		example{"a column of two rows",
			"max; x + 2 y; min; t; st; a: t - 3 x - y = 0; b: t + y <= 9; bounds; x <= 4; y <= 4", "x y b"},
		example{"its bound can bind",
			"max; x + 2 y; min; t; st; a: t - 3 x - y = 0; bounds; x <= 4; y <= 4; t <= 9", "x y t a"},
	)
	checkPlanted(t, func(g *generator) {
		owner := g.player()
		j := g.variable(owner, true)
		g.Variables[j].Lower, g.Variables[j].Upper = -200, math.Inf(1)
		g.row(owner, 0, 0, g.IntN(2), 2, j)
		if g.IntN(2) == 0 {
			g.enter(1, j)
		}
	})
}
