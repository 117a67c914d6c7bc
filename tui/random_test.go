package tui

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/screens/explore"
	"paretowalk/tui/internal/widgets"
)

const wideNames = `Maximize
 年間の総利益と税引前の収入の合計額: 1e7 生産量 + 3e6 y
Minimize
 émissions_de_dioxyde_de_carbone_par_année: 0.0002 生産量 + 0.00001 y
Follower Maximize
 追随者の目的関数: y
Follower Subject To
 とても長い名前の制約条件その一: y - 0.5 生産量 <= 3
Follower Variables
 y
Bounds
 生産量 <= 10
End`

func nineObjectives() string {
	var objectives, sum strings.Builder
	for i := range 9 {
		fmt.Fprintf(&objectives, " objective_%d: %d x%d\n", i, i*i*i+1, i)
		fmt.Fprintf(&sum, " + x%d", i)
	}
	return "Maximize\n" + objectives.String() + "Subject To\n" + sum.String() + " <= 1\nEnd"
}

func randomEvent(random *rand.Rand) tea.Msg {
	// There is no q, and no / that could lead an export out of the test's directory.
	keys := strings.Fields(`enter enter enter enter esc esc esc esc space space tab shift+tab backspace delete
		up down left right pgup pgdown home end shift+up 1 1 2 2 3 9 0 + - , . r f u U g l n b B h c e s v x y z Z
		H J K L d p m R ? a w w P P k F t`)
	switch n := random.IntN(40); n {
	case 0:
		return tea.WindowSizeMsg{Width: 1 + random.IntN(200), Height: 1 + random.IntN(60)}
	case 1, 2:
		return tea.WindowSizeMsg{Width: leastWidth + random.IntN(30), Height: leastHeight + random.IntN(12)}
	case 3, 4:
		return tea.MouseMsg{X: random.IntN(70), Y: random.IntN(25), Button: tea.MouseButton(random.IntN(6))}
	default:
		return keyNamed(keys[random.IntN(len(keys))])
	}
}

func TestRandomKeysAndResizes(t *testing.T) {
	openers := []func() *user{
		func() *user { return visit(t, "example1") },
		func() *user { return visit(t, "irrigation") },
		func() *user { return visit(t, "dispatch") },
		func() *user { return visitText(t, wideNames) },
		func() *user { return visitText(t, nineObjectives()) },
		func() *user { return visitText(t, "Maximize\n a: x\n b: 2 x\nBounds\n x <= 0\nEnd") },
		func() *user { return visitText(t, "Minimize\n alone: x\nEnd") },
		func() *user { return visit(t, "").keys("enter") },
	}
	for seed := range 2 * len(openers) {
		random := rand.New(rand.NewPCG(uint64(seed), 7))
		u := openers[seed/2%len(openers)]()
		*u.Theme = *colourTheme(true, seed%2 == 1)
		for event := range 400 {
			u.send(randomEvent(random))
			if _, exploring := u.top().(*explore.Screen); exploring && random.IntN(50) == 0 {
				u.hurry("/")
			}
			switch random.IntN(6) {
			case 0: // the next event comes first
			case 1:
				if u.Jobs.Awaited() != nil {
					u.loseTime()
				}
			default:
				u.settle().beats(1)
			}
			u.fitsItsWindow(fmt.Sprintf("seed %d, event %d", seed, event))
		}
		u.settle()
	}
}

func (u *user) fitsItsWindow(when string) {
	u.Helper()
	lines := strings.Split(u.screen(), "\n")
	if len(lines) != u.height {
		u.Fatalf("%s: %d lines in a window of %d", when, len(lines), u.height)
	}
	onlyASCII := u.Theme.ASCII && len(u.Scale.Name(0)) == widgets.WidthOf(u.Scale.Name(0))
	foreign := func(r rune) bool { return r > unicode.MaxASCII && !strings.ContainsRune(u.Model().Description, r) } // the model's own words stay
	for _, line := range lines {
		if widgets.WidthOf(line) > u.width || (onlyASCII && strings.ContainsFunc(line, foreign)) {
			u.Fatalf("%s: %q does not suit a window %d wide:\n%s", when, line, u.width, u.screen())
		}
	}
}
