package presolve_test

import (
	"testing"
)

func TestFixedColumns(t *testing.T) {
	checkExamples(t,
		example{"moved into the side",
			"max; x + 2 y; min; 3 x + y; st; a: x + y + 0.1 f <= 5.3; bounds; x <= 4; y <= 4; f = 3", "x y a"},
		example{"its cost stays behind",
			"max; x + 2 y + f; min; 3 x + y; st; a: x + y + f <= 7; bounds; x <= 4; y <= 4; f = 3", "x y f a"},
		example{"a long decimal stays",
			"max; x + 2 y; min; 3 x + y; st; a: x + y + 0.7 f <= 5; bounds; x <= 4; y <= 4; f = 0.3333333333333333", "x y f a"},
	)
	checkPlanted(t, func(g *generator) {
		j := g.variable(g.player(), true)
		g.Variables[j].Lower, g.Variables[j].Upper = 0.3, 0.3
		g.enter(0, j)
		g.enter(1, j)
		g.Rows[0].Lower = tidy(g.Rows[0].Lower - 1)
	})
}
