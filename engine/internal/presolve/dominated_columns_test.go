package presolve_test

import (
	"testing"

	"paretowalk/models"
)

func TestDominatedColumns(t *testing.T) {
	checkExamples(t,
		example{"all objectives agree",
			"max; x + 2 y - p; min; 3 x + y + p; st; a: x + y + p <= 5; bounds; x <= 4; y <= 4", "x y a"},
		example{"one objective disagrees",
			"max; x + 2 y - p; min; 3 x + y - p; st; a: x + y + 2 p <= 5; b: x - y <= 1; c: x + p <= 4; bounds; x <= 4; y <= 4", "x y p a b c"},
		example{"a link changes the response",
			"max; - y - x; follower max; y; follower st; b: y + 2 x <= 4; follower variables; y; bounds; x <= 4; y <= 4", "y x b"},
	)
	checkPlanted(t, func(g *generator) {
		j := g.variable(g.player(), true)
		g.enter(1, j)
		if g.IntN(2) == 0 {
			g.variable(models.Leader, false)
		}
	})
}
