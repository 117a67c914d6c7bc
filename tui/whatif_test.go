package tui

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/tui/internal/widgets"
)

// indifferent has a follower to whom product and waste are all one.
const indifferent = `Maximize
 yield: product
Minimize
 effort: feed
Follower Maximize
 growth: product + waste
Follower Subject To
 uptake: product + waste <= 2 feed
Follower Variables
 product waste
Bounds
 feed <= 10
End`

// levers has a frontier from (0, 0) over (12, 4) to (16, 8); dear is of use only once cheap runs out.
const levers = `Maximize
 output: made
Minimize
 spending: cheap + dear
Subject To
 budget: cheap + 2 dear <= 12
 storage: made <= 16
Follower Maximize
 sales: made
Follower Subject To
 supply: made <= 3 cheap + dear
Follower Variables
 made
Bounds
 cheap <= 4
End`

func TestAWorstCaseIsSaidMarkedComparedAndExported(t *testing.T) {
	u := visitText(t, indifferent).keys("r 10 tab 5 enter").isAt(10, 5)
	u.sees("yield could fall to 0.", "▒▒▒", "▽ worst case", "one of its best")
	if n := strings.Count(u.screen(), "▽"); n != 2 {
		t.Errorf("%d marks of a worst case, with the legend's:\n%s", n, u.screen())
	}
	u.keys("r 0 tab 0 enter").misses("could fall", "▒", "▽").sees("✓ its best")
	u.keys("c").sees("Worst case 1 max yield 0 the same")
	u.keys("esc e h tab enter")
	if text := readFile(t, "model-history.csv"); !strings.Contains(text, "worst case yield") {
		t.Errorf("the export is\n%s", text)
	}
}

func TestAWorstCaseMayHaveNoLimit(t *testing.T) {
	model := strings.NewReplacer("yield: product", "yield: product - idle", " product waste\n", " product waste idle\n").Replace(indifferent)
	u := visitText(t, model).keys("enter 1").sees("yield could fall without limit.")
	u.keys("v").keys("v c").sees("no limit")
}

func TestSolutionsPassedInAHurryGetTheirWorstCases(t *testing.T) {
	u := visitText(t, indifferent).keys("enter").hurry("1 " + strings.Repeat("space ", 40)).settle().hasVisited(42)
	for i, entry := range u.Study.History() {
		if len(entry.WorstCase) != 2 || entry.WorstCase[0] != 0 {
			t.Errorf("solution %d has the worst case %v", i+1, entry.WorstCase)
		}
	}
}

func TestShadowPricesStandBesideTheirRows(t *testing.T) {
	visitText(t, levers).keys("enter").misses("supply").keys("d").sees("supply", "shadow price 1")
}

func TestATriedDecisionIsAnsweredAndBeaten(t *testing.T) {
	u := visitText(t, levers).keys("enter w").sees("0 to 4").keys("1 tab 3 enter").isAt(6, 4)
	u.sees("Yours can be beaten: another decision raises output by 1.5 and lowers spending by 1.5.", "enter go to the better one")
	u.keys("enter").isAt(7.5, 2.5).sees("▲ your decision")
	if strings.Count(u.screen(), "▲") != 2 {
		t.Errorf("the decision is not on the plot:\n%s", u.screen())
	}
	u.keys("c").sees("baseline").keys("esc w enter").isAt(7.5, 2.5).sees("No decision beats yours").keys("enter").hasVisited(4)
	u.keys("w 4 tab backspace enter").sees("No decision beats yours")
}

func TestAStepFromABeatenDecisionReachesTheFrontier(t *testing.T) {
	for _, key := range []string{"1", "2", "left", "right"} {
		u := visitText(t, levers).keys("enter w 1 tab 3 enter " + key).hasVisited(3)
		if z := u.Current().Objectives; math.Abs(z[0]-min(3*z[1], z[1]+8)) > 1e-6 {
			t.Errorf("%s leads to %v", key, z)
		}
	}
}

func TestADecisionWithoutASolutionIsExplainedAndCanBeMended(t *testing.T) {
	u := visitText(t, levers).keys("enter w 5 enter").sees("cheap cannot be 5: it is at most 4.")
	u.keys("4 tab 9 enter").sees("The decision breaks a row", "budget", "What if").hasVisited(1)
	u.keys("1 enter").isAt(13, 5)

	u = visitText(t, strings.Replace(levers, " cheap <= 4", " cheap <= 4\n made >= 3", 1))
	u.keys("enter w 0 tab 0 enter").sees("The follower has no response to this decision", "supply")
}

func TestASearchNarrowsTheDecisionToEdit(t *testing.T) {
	u := visitText(t, levers).keys("r 12 tab 4 enter / dea enter w").misses("0 to 4")
	u.keys("2 enter").isAt(14, 6).sees("No decision beats yours")
}

func TestAPinNarrowsTheFrontierBesideTheWholeOne(t *testing.T) {
	u := visitText(t, levers).keys("r 6 tab 2 enter P space enter").isAt(6, 2)
	u.sees("only solutions with cheap at 2", "cheap 2 pinned", "1 pin", "Frontier with pins", "without pins")
	u.keys("r 99 tab 99 enter").isAt(11, 7)
	if len(u.Frontier.Segments) != 1 || len(u.Unpinned.Segments) != 2 {
		t.Errorf("with the pin: %s; without: %s", u.Frontier.Summary(), u.Unpinned.Summary())
	}
	u.keys("P tab 6 enter").sees("budget", "The pins stay as they were.").isAt(11, 7)
	u.keys("P space enter").sees("Nothing is pinned now.").misses("without pins").isAt(6, 2)
	u.keys("u").sees("This solution was found with cheap at 2.")
}

func TestPinsOfTheCommandLineLastUntilTheUserLiftsThem(t *testing.T) {
	newDesk(t)
	config := configFor(writeFile(t, "model.lp", levers))
	config.Study = "study.json"
	pinned := config
	pinned.Pins = func(m *models.Model) ([]engine.Fix, error) {
		return []engine.Fix{{Variable: slices.IndexFunc(m.Variables, func(v models.Variable) bool { return v.Name == "cheap" }), Value: 2}}, nil
	}
	launch(t, pinned).keys("1").isAt(11, 7).sees("without pins").keys("w 1 enter").isAt(7, 3).leave()

	u := launch(t, config).sees("1 pin", "With these pins, no decision beats yours.", "without pins")
	writeFile(t, "model.lp", strings.Replace(levers, "<= 12", "<= 10", 1))
	u.keys("R r 99 tab 99 enter").isAt(10, 6).leave()

	u = launch(t, pinned).keys("P space enter")
	writeFile(t, "model.lp", strings.Replace(levers, "<= 12", "<= 8", 1))
	u.keys("R r 99 tab 99 enter").isAt(14, 6).misses("1 pin")
}

func TestAPinThatTheModelRefusesStopsTheApp(t *testing.T) {
	newDesk(t)
	config := configFor("example1")
	config.Pins = func(*models.Model) ([]engine.Fix, error) { return []engine.Fix{{Variable: 99}}, nil }
	if _, err := newApp(t.Context(), config, colourTheme(true, false)); err == nil {
		t.Error("the app opens")
	}
}

func TestAFrontierFromAStudyIsExportedWithItsVariables(t *testing.T) {
	u := visitText(t, levers).keys("enter P space enter P space enter e").sees("traced again")
	u.keys("f tab enter")
	if text := readFile(t, "model-frontier.csv"); !strings.Contains(text, "16,8,4,4") && !strings.Contains(text, "16,8,16,4,4") {
		t.Errorf("the export is\n%s", text)
	}
}

func TestAKeptObjectiveLosesNothingWhileOthersImprove(t *testing.T) {
	u := visitText(t, triangle).keys("r 60 tab 110 tab 70 enter 1 k").sees("Keeping profit at least")
	kept, spending := u.Current().Objectives[0], u.Current().Objectives[2]
	u.keys("3 space space space").sees("Within the limits,", "spending can reach", "··")
	if z := u.Current().Objectives; z[0] < kept-1e-6 || z[2] >= spending {
		t.Errorf("profit went from %g to %g, and spending from %g to %g", kept, z[0], spending, z[2])
	}
	u.keys("k").sees("Keeping spending at most").keys("k").sees("spending has no limit now.")
	visitText(t, triangle).keys("enter k").sees("Keep which").keys("2").sees("Keeping habitat")
}

func TestLimitsLeaveARangeOnEachBar(t *testing.T) {
	u := visitText(t, levers).keys("enter l 6 tab 6 enter")
	for j, want := range [][2]float64{{6, 14}, {6, 2}} {
		if worst, best, _ := u.Choices().Reach(j, u.Reach.Table, u.Current().Objectives); math.Abs(worst-want[0])+math.Abs(best-want[1]) > 1e-6 {
			t.Errorf("%s reaches from %g to %g, want %v", u.Model().Objectives[j].Name, worst, best, want)
		}
	}
}

func TestGaugesFillTheirWidthAndShowEveryRisk(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	share := func() float64 { return math.Round(random.Float64()*30-5) / 20 }
	for n := range 2000 {
		g, width := widgets.Gauge{Value: share(), Sure: share(), From: share(), To: share()}, 4+random.IntN(30)
		bar := colourTheme(true, n%2 == 0).Gauge(g, width)
		if widgets.WidthOf(bar) != width || strings.Contains(bar, "▒") != (g.Sure < g.Value) {
			t.Fatalf("%+v in %d columns: %s", g, width, bar)
		}
	}
}
