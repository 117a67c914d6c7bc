package presolve_test

import (
	"testing"
)

func TestSingletonRows(t *testing.T) {
	checkExamples(t,
		example{"becomes a bound",
			"max; x + 2 y; min; 3 x + y; st; a: -0.4 x >= -1; bounds; x <= 4; y <= 4", "x y"},
		example{"a third is no decimal",
			"max; x + 2 y; min; 3 x + y; st; a: 3 x <= 1; bounds; x <= 4; y <= 4", "x y a"},
		example{"but can be rounded for an integer",
			"max; x + 2 y; min; 3 x + y; st; a: 3 x <= 7; bounds; x <= 4; y <= 4; general; x", "x y"},
		example{"the leader's row does not bound the follower",
			"max; x - y; min; x + y; st; a: y <= 2; follower max; y; follower st; b: y - x <= 1; follower variables; y; bounds; x <= 4; y <= 4", "x y a b"},
	)
	checkPlanted(t, func(g *generator) {
		g.row(g.player(), float64(g.IntN(3)), float64(g.IntN(2)), g.IntN(3))
	})
}
