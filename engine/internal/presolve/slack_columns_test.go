package presolve_test

import (
	"testing"
)

func TestSlackColumns(t *testing.T) {
	checkExamples(t,
		example{"leaves a range",
			"max; x + 2 y; min; 3 x + y; st; a: x + y + 2 s = 5; bounds; x <= 4; y <= 4; s <= 1", "x y a"},
		example{"an integer is no slack",
			"max; x + 2 y; min; 3 x + y; st; a: x + y + 2 s = 5; bounds; x <= 4; y <= 4; s <= 1; general; s", "x y s a"},
	)
	checkPlanted(t, func(g *generator) {
		owner := g.player()
		g.row(owner, 0, 0, g.IntN(2), 2, g.variable(owner, false))
	})
}
