package presolve_test

import (
	"math"
	"testing"

	"paretowalk/engine/internal/presolve"
)

func TestSaturationIsWhereALinkStopsMattering(t *testing.T) {
	never := math.Inf(1)
	for _, c := range []struct {
		why, gain, leader, follower string
		want                        float64
	}{
		{"the row is redundant from 2·10 / 4 on", "y - x", "x >= 0", "y <= 10", 5},
		{"an objective gains from it", "y + x", "x >= 0", "y <= 10", never},
		{"a row of the leader asks for more", "y", "x - 3 y >= 0", "y <= 10", 30},
		{"a row of the leader does not bound the follower", "y", "y <= 1", "y <= 10", 5},
		{"it also tightens a row of the follower", "y", "x >= 0", "y + x <= 10", never},
		{"the follower always has a use for more", "y", "y <= 1", "y >= 0", never},
	} {
		text := "max\n a: " + c.gain + "\nst\n own: " + c.leader + "\nfollower max\n y\nfollower st\n link: 2 y - 4 x <= 0\n other: " +
			c.follower + "\nfollower variables\n y\nend"
		p := presolve.Tighten(parse(t, text))
		_, upper := presolve.Saturation(p)
		if got := upper[1] * p.Unit[1]; p.Model.Variables[1].Name != "x" || got < c.want || got > c.want+1e-3 {
			t.Errorf("%s, so x saturates at %g, not %g", c.why, c.want, got)
		}
	}
}
