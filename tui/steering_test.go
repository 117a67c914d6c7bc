package tui

import (
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/session"
	"paretowalk/tui/internal/words"
)

// line has the frontier gain = 2 harm, from 0 to 100 harm.
const line = `Maximize
 gain: 2 x
Minimize
 harm: x
Bounds
 x <= 100
End`

func TestEnterLeadsToABalancedSolution(t *testing.T) {
	visitText(t, line).keys("enter").isAt(100, 50).sees("Here raising gain by 1 raises harm by 0.5.").misses("met", "+ reference", "normalized")
	visit(t, "tolls").keys("enter").isAt(75, 3)
}

func TestDigitsAndSpaceStep(t *testing.T) {
	u := visitText(t, line).keys("2").isAt(0, 0)
	u.keys("space").sees("First choose the objective").hasVisited(1)
	u.keys("1").isAt(1, 0.5).keys("space").isAt(2, 1).sees("+1", "+0.5")
	u.keys("2").isAt(1, 0.5).sees("Here lowering harm by 1 lowers gain by 2.")
	u.keys("7").sees("There is no objective 7")
}

func TestPlusAndMinusChangeTheStep(t *testing.T) {
	u := visitText(t, line).keys("2 + +").sees("step 2%").keys("1").isAt(4, 2)
	u.keys("- - - space").isAt(4.4, 2.2)
	u.keys(strings.Repeat("+", 30)).sees("step 50%").keys(strings.Repeat("-", 30)).sees("step 0.001%")
}

func TestArrowsMoveThatWayOnThePlot(t *testing.T) {
	for _, example := range []string{"example1", "quotas"} { // the first objective is maximized, then minimized
		u := visit(t, example).keys("enter")
		x := func() float64 { return u.Current().Objectives[0] }
		start := x()
		u.keys("left left")
		if x() >= start {
			t.Errorf("%s: left went from %g to %g", example, start, x())
		}
		start = x()
		u.keys("right")
		if x() <= start {
			t.Errorf("%s: right went from %g to %g", example, start, x())
		}
	}
	visit(t, "irrigation").keys("enter left").sees("choices")
}

func TestAHeldDirectionGoesOnUntilEsc(t *testing.T) {
	u := visitText(t, line).keys("2 1 g").beats(3).hasVisited(6).sees("until esc")
	u.keys("+ v").beats(1).isAt(7, 3.5)
	u.keys("esc").misses("until esc").send(session.BeatMsg(u.Beat)).settle().hasVisited(7)
}

func TestTheReferenceFormIsPrefilledAndTypingReplaces(t *testing.T) {
	u := visitText(t, line).keys("enter r").sees("reference now worst best", "gain 100 100 0 200", "harm 50 50 100 0")
	u.keys("5e1 tab 30,5 enter").isAt(161.0/3, 161.0/6).sees("✓ met")
	u.keys("r tab −10 enter").isAt(80.0/3, 40.0/3)
	u.keys("r 7 esc").hasVisited(3).misses("Reference point:")
	u.keys("r enter").hasVisited(3).sees("the same solution")
	u.keys("r tab 1,000 shift+tab enter").sees("could mean 1000 or 1.000").keys("25 enter").isAt(50, 25)
}

func TestParseNumber(t *testing.T) {
	for typed, want := range map[string]float64{
		"1e6": 1e6, "−2.5": -2.5, "3,5": 3.5, "0,125": 0.125, "1234,567": 1234.567, "+.5": 0.5, "1,5E−3": 0.0015,
	} {
		if got, err := words.ParseNumber(typed); err != nil || got != want {
			t.Errorf("%q: got %g, %v; want %g", typed, got, err, want)
		}
	}
	for typed, why := range map[string]string{
		"": "type a number", "-36,773": "could mean -36773 or -36.773", "1.000,5": "thousands", "1 000": "spaces",
		"1,2,3": "one decimal mark", "NaN": "not a number", "inf": "not a number", "0x10": "not a number",
		"40 kg": "without units", "1e999": "too large", "--1": "not a number",
	} {
		if _, err := words.ParseNumber(typed); err == nil || !strings.Contains(err.Error(), why) {
			t.Errorf("%q: got %v, want %q", typed, err, why)
		}
	}
}

func FuzzParseNumber(f *testing.F) {
	for _, seed := range []string{"1e6", "−2,5", "1,000", "1e999"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		if value, err := words.ParseNumber(typed); err == nil && !(value >= -words.LargestTyped && value <= words.LargestTyped) {
			t.Errorf("%q was read as %g", typed, value)
		}
	})
}

func TestLimits(t *testing.T) {
	u := visitText(t, line).keys("enter l").sees("gain at least", "harm at most")
	u.keys("tab 40 enter").isAt(80, 40).sees("≤ 40", "┆ limit")
	u.keys("1").sees("gain is at its best within the limits.").isAt(80, 40)
	u.keys("l 90 enter").sees("No solution has gain at least 90 and harm at most 40.").isAt(80, 40).misses("≥ 90")
	u.keys("u").sees("≤ 40 broken")
	u.keys("l tab backspace enter").sees("no limits").misses("≤ 40")
}

func TestLimitsFromTheCommandLine(t *testing.T) {
	newDesk(t)
	config := configFor(writeFile(t, "line.lp", line))
	config.Preferences = func(*models.Model) (engine.Preferences, error) {
		return engine.Preferences{Limits: []engine.Limit{{Objective: 0, Value: 500}}}, nil
	}
	u := launch(t, config).sees("limited to gain at least 500").keys("enter").sees("Press l to loosen")
	u.keys("l 150 enter enter").isAt(150, 75)
}

func TestAFrontierOfPointsHasNoGaps(t *testing.T) {
	u := visitText(t, strings.Replace(line, "End", "General\n x\nEnd", 1)).keys("2")
	u.keys("1").isAt(2, 1).sees("To the next solution, raising gain by 2 raises harm by 1.").misses("gap").keys("h").misses("gap")
	visitText(t, sites).keys("enter 1").hasVisited(2).misses("gap")
}

func TestAClickSetsTheReferencePoint(t *testing.T) {
	u := visitText(t, line).keys("2")
	click := tea.MouseMsg{X: 20, Y: 10, Button: tea.MouseButtonLeft, Action: tea.MouseActionPress}
	u.send(click).settle().hasVisited(2)
	if cell := []rune(strings.Split(u.screen(), "\n")[click.Y])[click.X]; cell != '+' {
		t.Errorf("the clicked cell shows %q:\n%s", cell, u.screen())
	}
	click.X = 70
	u.send(click).settle().hasVisited(2)
	u.send(tea.MouseMsg{X: 20, Y: 10, Button: tea.MouseButtonWheelUp, Action: tea.MouseActionPress}).sees("zoom 2x")
	u.keys("m").sees("The mouse now selects text").keys("m").sees("A click on the plot")
}

func TestFastTypingDoesWhatSlowTypingDoes(t *testing.T) {
	const keys = "enter 2 space space space b quick space note enter + 1 r 7 esc u r -30 tab 20 enter h up enter 2"
	slow := visit(t, "example1").keys(keys)
	fast := visit(t, "example1").hurry(keys).settle().hasVisited(8)
	if fast.screen() != slow.screen() {
		t.Errorf("fast:\n%s\nslow:\n%s", fast.screen(), slow.screen())
	}
}

func TestKeysThatArriveTogetherAreTakenApart(t *testing.T) {
	u := visitText(t, line).keys("2111").hasVisited(4).keys("h")
	u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("1"), Alt: true}).settle().hasVisited(5)
	u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("1"), Paste: true}).settle().hasVisited(5)
}

func TestKeysThatLookAnswerDuringSlowWork(t *testing.T) {
	u := visitText(t, line).keys("2")
	release := u.slowly()
	u.hurry("1 space ?").misses("Improving", "Steer").loseTime().sees("Improving gain", "node", "Steer", "esc close").misses("esc stops")
	u.hurry("esc v").sees("Steps 1 to 1", "Improving gain", "esc stops").hurry("b hq enter").misses("History")
	release()
	u.settle().hasVisited(3).sees("hq")
}

func TestTheListSaysWhatEscWillDo(t *testing.T) {
	u := visitText(t, line).keys("enter")
	u.Frontier = frontier.Trace{}
	release := u.slowly()
	u.hurry("F").loseTime().sees("Shortlist", "esc stops").misses("esc close")
	u.hurry("down").sees("esc close").misses("esc stops").hurry("esc").misses("Shortlist").sees("esc stops")
	release()
	u.settle()
}

func TestEscStopsWorkAndForgetsWaitingKeys(t *testing.T) {
	u := visit(t, "example3").keys("1")
	u.Frontier = frontier.Trace{}
	release := u.slowly()
	u.hurry("f 2 space").loseTime().sees("Tracing the frontier").hurry("esc").sees("Stopping")
	release()
	u.settle().sees("Stopped. The frontier is partial").hasVisited(1)
	u.keys("f").sees("The whole frontier").misses("partial")
}

func TestAPartialFrontierIsKeptAndMarked(t *testing.T) {
	u := visit(t, "example3").keys("f")
	proved := slices.Clone(u.Frontier.Pieces[:2])
	u.Frontier = frontier.Trace{}
	u.Frontier.Add(proved)
	release := u.slowly()
	u.hurry("f esc")
	release()
	u.settle().sees("Frontier · partial", "proved so far: 2 segments")
	u.keys("e f f.json enter")
	if text := readFile(t, "f.json"); !strings.Contains(text, `"partial"`) {
		t.Errorf("the export does not say that it is partial: %.200s", text)
	}
}

func TestAStoppedPayoffTableCanGoOn(t *testing.T) {
	newDesk(t)
	u := launchUnsettled(t, configFor("example3"))
	release := u.slowly()
	u.run(u.Init())
	u.loseTime().sees("Finding each objective's best").hurry("esc")
	release()
	u.settle().sees("The table is partial").keys("f").sees("needs each objective's range").keys("enter").sees("ideal").keys("enter").hasVisited(1)
}

func TestAStoppedPayoffTableOffersWhatIsKnown(t *testing.T) {
	newDesk(t)
	u := launchUnsettled(t, configFor(writeFile(t, "model.lp", strings.Replace(line, "Bounds", "Subject To\n most: x <= 90\nBounds", 1))))
	release := u.slowly()
	u.run(u.Init())
	u.loseTime().hurry("esc")
	release()
	u.settle().keys("r 10 tab 10 enter").sees("closest found 0 0 unproved")
	u.keys("w 30 enter").sees("your decision 60 30 another may beat it", "x 30").misses("closest found")
	u.keys("w 95 enter").sees("breaks a row", "most").keys("esc").hasVisited(0)
	u.Known = session.Known{}
	u.keys("r").sees("No solution has been found yet").keys("enter").sees("ideal").misses("your decision")
}

func TestQuit(t *testing.T) {
	for _, keys := range []string{"q", "enter q", "enter ? q", "enter h q", "enter r ctrl+c"} {
		u := visitText(t, line).keys(keys)
		for !u.quitted {
			u.receive()
		}
	}
}

func TestStepsAreJudgedByTheReferencePointThatTheUserSet(t *testing.T) {
	u := visitText(t, line).keys("r 100 tab 50 enter")
	u.keys("1 1").isAt(102, 51).sees("100 ✓ met", "50 not met")
	u.keys("2 2 2").isAt(99, 49.5).sees("100 not met", "50 ✓ met").keys("r").sees("gain 103", "harm 45.5").keys("esc")
	u.keys("r 20 tab 10 enter u").sees("100 not met")
	visitText(t, line).keys("2 1").sees("+ reference").misses("met")
}

func TestChangingTheWeightsAfterStepsKeepsTheSolution(t *testing.T) {
	for _, example := range []string{"quotas", "dispatch", "irrigation"} {
		u := visit(t, example).keys("enter 2 2 2")
		reached := u.Current().Objectives
		u.keys("n").sees(" weights: ").isAt(reached...).keys("n").isAt(reached...)
	}
}

func TestAJumpDuringASlowStepStands(t *testing.T) {
	u := visitText(t, line).keys("2 1 1")
	release := u.slowly()
	u.hurry("1").loseTime().hurry("h home enter")
	release()
	u.settle().isAt(0, 0).hasVisited(3)
}
