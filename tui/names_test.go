package tui

import (
	"strings"
	"testing"

	"paretowalk/tui/internal/widgets"
	"paretowalk/tui/internal/words"
)

// lookalikes has long names that differ only at their ends.
const lookalikes = `Maximize
 households_served_in_the_north: households_connected_to_the_grid_in_1
 households_served_in_the_south: households_connected_to_the_grid_in_2
Subject To
 households_connected_to_the_grid_in_1 + households_connected_to_the_grid_in_2 <= 10
End`

func TestLongNamesStayApart(t *testing.T) {
	u := visitText(t, lookalikes).resize(60, 24).sees("north", "south")
	u.keys("enter 1").sees("north → better", "south ↑ better", "north 5.05", "south 4.95", "n_1 5.05", "n_2 4.95")
	u.keys("d").sees("n_1 5.05", "n_2 4.95")
	u.keys("esc c").sees("north 5", "south ✓ 5", "n_1 5", "n_2 5")
	u.keys("esc h").sees("rth", "uth")
	u.keys("esc l").sees("rth at least", "uth at least")
}

func TestAbridgeFitsEveryWidth(t *testing.T) {
	for _, name := range []string{"households_served", "年間の総利益と税引前の収入", "\x1b[1mbold_and_long_name\x1b[0m"} {
		for width := 1; width < 30; width++ {
			if got := words.Abridge(name, width); widgets.WidthOf(got) > width || (got == name) != (widgets.WidthOf(name) <= width) {
				t.Errorf("%q in %d columns is %q", name, width, got)
			}
		}
	}
}

func TestAMessageKeepsTheCaseOfAName(t *testing.T) {
	visitText(t, "Maximize\n gain: x\nEnd").sees("gain is unbounded")
	visitText(t, "Maximize\n gain: x\nSubject To\n x <= -1\nEnd").sees("The model is infeasible")
}

func TestNineObjectivesCanAllBeRead(t *testing.T) {
	u := visitText(t, nineObjectives()).keys("enter 1 b mine enter v")
	u.sees("1 2 3 4 5 6 7 8 9", "worsens 7 others.")
	u.keys("h").sees("objective_0", "★ mine", "← → more", "esc close").misses("objective_8")
	u.keys(strings.Repeat("right ", 6)).sees("objective_8", "★ mine").keys("left").sees("objective_7")
}

func TestNothingIsSaidToHoldAnIntegerFollower(t *testing.T) {
	visit(t, "customs").keys("enter").sees("its best", "max haul").keys("d").misses("keep the follower")
}
