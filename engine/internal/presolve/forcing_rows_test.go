package presolve_test

import (
	"math"
	"testing"
)

func TestForcingRows(t *testing.T) {
	checkExamples(t,
		example{"fixes its variables",
			"max; x + 2 y; min; 3 x + y; st; a: x + y + p + q <= 5; b: p + 3 q <= 0; c: x - p - q <= 3; bounds; x <= 4; y <= 4", "x y a"},
		example{"the leader's row does not fix the follower",
			"max; x - y; min; x + y; st; a: x + y <= 0; follower max; y; follower st; b: y - x <= 1; follower variables; y; bounds; x <= 4; y <= 4", "x y a b"},
	)
	checkPlanted(t, func(g *generator) {
		r := g.row(g.player(), math.Inf(1), 0, g.IntN(2), 2)
		r.Upper = 0
		for _, term := range r.Terms {
			v := g.Variables[term.Var]
			r.Upper = tidy(r.Upper + min(term.Coef*v.Lower, term.Coef*v.Upper))
		}
		g.Rows[0].Lower, g.Rows[0].Upper = -4, 5
	})
}
