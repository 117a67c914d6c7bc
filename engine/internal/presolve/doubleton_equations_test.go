package presolve_test

import (
	"testing"
)

func TestDoubletonEquations(t *testing.T) {
	checkExamples(t,
		example{"substituted",
			"max; x + 2 y; min; 3 x + y; st; a: x + y + p <= 5; b: p - 0.58 x = 0; bounds; x <= 4; y <= 4", "x y a"},
		example{"neither quotient is a decimal",
			"max; x + 2 y; min; 3 x + y; st; a: x + y + p <= 5; b: 3 p - 7 x = 0; bounds; x <= 4; y <= 4", "x y p a b"},
		example{"the leader's row does not define the follower",
			"max; x - y; min; x + y; st; a: y - 2 x = 0; follower max; y; follower st; b: y - x <= 1; follower variables; y; bounds; x <= 4; y <= 4", "x y a b"},
	)
	checkPlanted(t, func(g *generator) {
		j := g.variable(g.player(), true)
		g.enter(1, j)
		g.row(g.player(), 0, 0, g.IntN(3), j)
	})
}
