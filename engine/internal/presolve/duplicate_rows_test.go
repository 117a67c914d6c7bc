package presolve_test

import (
	"testing"
)

func TestDuplicateRows(t *testing.T) {
	checkExamples(t,
		example{"merged into a range",
			"max; x + 2 y; min; 3 x + y; st; a: x + y <= 5; b: -0.2 y - 0.2 x <= -0.3; bounds; x <= 4; y <= 4", "x y a"},
		example{"not across players",
			"max; x - y; min; x + y; st; a: y - x <= 0.5; follower max; y; follower st; b: y - x <= 1; follower variables; y; bounds; x <= 4; y <= 4", "x y a b"},
	)
	checkPlanted(t, func(g *generator) {
		ratio := g.coefficient()
		r := g.row(g.player(), 0, 0, 0, 1, 2)
		sum := 0.0
		for k, term := range g.Rows[0].Terms {
			r.Terms[k].Coef = tidy(ratio * term.Coef)
			sum += r.Terms[k].Coef
		}
		r.Lower, r.Upper = tidy(sum-1), tidy(sum+0.3)
	})
}
