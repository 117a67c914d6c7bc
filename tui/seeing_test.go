package tui

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/widgets"
)

func TestChartsOfTwoObjectives(t *testing.T) {
	u := visit(t, "quotas").keys("enter").sees("emissions (Mt of CO2 a year) ↓ better", "cost (million euros a year) ← better", "◇")
	faint, text := u.View(), u.screen()
	if u.keys("f esc").screen() != text || u.View() == faint {
		t.Error("f should only bring the frontier forward")
	}
	u.keys("f").sees("Frontier", "○ open end", "⠢ frontier")
	u.keys("2 2 v").sees("Steps 1 to 3", "cost ↓ better").keys("v v").sees("Frontier")
	u.keys("x").sees("no other objective")
}

func TestChartsOfThreeObjectives(t *testing.T) {
	u := visit(t, "irrigation").sees("est. worst").keys("enter").sees("est. worst", "river_flow", "↑", "jobs", "→")
	u.keys("v").sees("Value paths").keys("z").sees("v changes the chart").keys("v v v")
	u.keys("y").sees("nitrate ↓ better").keys("x").sees("river_flow (million m3 a year) → better")
	u.keys("v v").sees("Steps 1 to 1")
}

func TestAVisitBelowTheEstimatedWorstLowersIt(t *testing.T) {
	u := visit(t, "irrigation").keys("1")
	if u.Scale.Nadir[2] <= u.Scale.Payoff.Worst[2] {
		t.Errorf("the cover leaves the worst nitrate at %g", u.Scale.Nadir[2])
	}
	copy(u.Scale.Nadir, u.Scale.Payoff.Worst) // as before the cover is there
	worse := u.keys("v").sees("worst 246.429 13 180").keys("r 300 tab 70 tab 999 enter").Current().Objectives[2]
	if worse < 181 {
		t.Fatalf("nitrate is %g, which is not below the estimate", worse)
	}
	u.keys("u").sees("worst 246.429 13 " + report.Number(worse)).keys("p").sees("est. worst 246.429 13 " + report.Number(worse))
}

func TestOneObjective(t *testing.T) {
	u := visitText(t, "Maximize\n gain: x\nBounds\n x <= 4\nEnd").sees("this is its optimum").keys("enter").isAt(4)
	u.sees("Decision x 4", "nothing to trade off", "d details").misses("Steps", "step", "improve")
	u.keys("v").sees("nothing to chart").keys("f").sees("no frontier").keys("1").sees("gain is at its best")
}

func TestZoomAndPan(t *testing.T) {
	u := visitText(t, line).keys("r 100 tab 50 enter L").sees("z zooms in")
	u.keys("z z z z").sees("zoom 16x", "52 ┤", "105").misses("100 ┤")
	inSight := func() bool { return strings.Count(u.screen(), "◆") == 2 } // one is the legend's
	u.keys("L L shift+right")
	if inSight() {
		t.Errorf("panning kept the solution in sight:\n%s", u.screen())
	}
	u.keys("2")
	if !inSight() {
		t.Errorf("a step left the solution out of sight:\n%s", u.screen())
	}
	u.keys("Z").sees("zoom 8x").keys("0").misses("zoom")
}

func TestDetailsPutChangedAndNonzeroVariablesFirst(t *testing.T) {
	u := visit(t, "quotas").keys("r 40250 tab 192 enter 2 d")
	order := regexp.MustCompile(`(?s)Decision.*coal_quota.*Response.*coal .*scrap .*imports +0.*industry_cost.*keep the follower.*demand .*coal \+ scrap`)
	if !order.MatchString(u.screen()) {
		t.Errorf("out of order:\n%s", u.screen())
	}
	u.keys("/ GAS").sees("gas_quota").misses("coal_quota").keys("q").sees("No name contains that")
	u.keys("backspace enter").sees("gas_quota").keys("esc").sees("coal_quota").keys("esc").sees("Frontier")
}

func TestManyVariablesScroll(t *testing.T) {
	u := visit(t, "example3").keys("enter").sees("at 0").keys("d").sees("rows 1 to").misses("keep the follower")
	u.keys("end").sees("keep the follower").misses("Decision")
}

func TestNeighboursGetMoreDigits(t *testing.T) {
	u := visitText(t, strings.Replace(line, "2 x", "0.002 x + 1000", 1)).keys("2 1 1").sees("1000.002")
	u.keys("h").sees("1000.001", "1000.002")
}

func TestHelpListsEveryKey(t *testing.T) {
	for _, way := range []string{"", "enter", "enter h", "enter 2 c", "enter d", "enter e", "o"} {
		u := visit(t, "example1").resize(140, 60).keys(way)
		bindings := u.top().Bindings()
		u.keys("?")
		for _, b := range bindings {
			if b.Help == "" && !strings.Contains("drshbfp", b.Label) { // a menu shows its own keys
				t.Errorf("after %q, %q has no help", way, b.Label)
			}
			u.sees(strings.TrimSpace(widgets.HintIf(b.Help != "", b.Label+" "+b.Help)))
		}
	}
	visit(t, "example1").keys("enter ?").sees("Steer", "q quit; the study is saved", "m mouse off").keys("end").sees("Study: ")
}

func TestASmallWindowSaysSo(t *testing.T) {
	u := visit(t, "example1").keys("enter").resize(30, 8).sees("The window is too small: 30x8", "at least 60x16")
	u.resize(60, 16).sees("Solution 1")
}

func TestLightAndDarkTerminalsGetTheirOwnColours(t *testing.T) {
	u := visit(t, "example1").keys("f")
	dark, text := u.View(), u.screen()
	*u.Theme = *colourTheme(false, false)
	if u.View() == dark || u.screen() != text {
		t.Error("a light terminal should get the same text in other colours")
	}
}

func TestNoColor(t *testing.T) {
	u := visit(t, "example1").keys("f 2")
	renderer := lipgloss.DefaultRenderer()
	defer renderer.SetColorProfile(renderer.ColorProfile())
	renderer.SetColorProfile(termenv.ANSI256)
	colour := regexp.MustCompile(`\x1b\[[0-9;]*[349][0-9]`)
	for value, coloured := range map[string]bool{"": true, "1": false} {
		t.Setenv("NO_COLOR", value)
		*u.Theme = *widgets.TerminalTheme(false)
		if view := u.keys("r").View(); colour.MatchString(view) != coloured || !strings.Contains(view, "\x1b[7m") {
			t.Errorf("NO_COLOR=%q: %q", value, view)
		}
		u.keys("esc")
	}
}

func TestOutsideTextCannotDriveTheTerminal(t *testing.T) {
	const attack = "\x1b]0;title\a\u009b2J"
	newDesk(t)
	if err := os.WriteFile(attack+".lp", []byte(line), 0o600); err != nil {
		t.Skip("this file system refuses such a name")
	}
	u := launch(t, configFor(""))
	for _, keys := range []string{"end up", "enter", "enter", "b " + attack, "enter", "h", "esc 2 c", "esc / " + attack, "esc esc e s"} {
		if view := u.keys(keys).View(); strings.Contains(view, "\x1b]") || strings.ContainsAny(view, "\a\u009b") {
			t.Fatalf("after %q: %q", keys, view)
		}
	}
}

func TestProgressTellsShareNodesAndGap(t *testing.T) {
	u := visit(t, "example1").keys("enter")
	defer u.slowly()()
	u.hurry("2").Jobs.Awaited().Progress = func() engine.Progress { return engine.Progress{Done: 0.42, Nodes: 1234, Gap: 0.031} }
	u.loseTime().sees("42% · 1234 nodes · gap 3.1%")
	u.Jobs.Awaited().Title, u.Jobs.Awaited().Ticks = session.PayoffTitle, 9999
	for width := leastWidth; width < 110; width++ {
		u.resize(width, 24).sees("42%", "esc stops")
	}
	u.Jobs.Awaited().Title, u.Jobs.Awaited().Ticks = "Tracing the frontier", jobs.Patience
	u.Jobs.Awaited().Progress = func() engine.Progress { return engine.Progress{Gap: 1e6} }
	u.sees("gap over 100%")
	u.Jobs.Awaited().Progress = func() engine.Progress { return engine.Progress{Done: -1, Nodes: 1, Gap: -1} }
	u.sees("Tracing the frontier · 1 node · esc stops")
}

func ExampleDrawFrontier() {
	m, _, _, _ := load(configFor("example1").Source)
	end := func(x, y float64, open bool) engine.End {
		return engine.End{Solution: engine.Solution{Objectives: []float64{x, y}}, Open: open}
	}
	pieces := []engine.Piece{
		{Points: []engine.End{end(0, 10, false)}},
		{Points: []engine.End{end(-26.67, 10, true), end(-29.33, 12, false)}},
		{Points: []engine.End{end(-29.33, 12, false), end(-34.91, 37.09, false)}},
	}
	fmt.Println(strings.Join(DrawFrontier(m, pieces, 44, 11, true), "\n"))
	// Output:
	// F2 ^ better
	//    |-.
	// 30 + '.
	//    |  '.
	// 20 +   '-.
	//    |     '.
	// 10 +      '--o                             #
	//    +------+----------+----------+----------+
	//          -30        -20        -10         0
	//                                  F1 > better
	// - frontier  # isolated  o open end
}
