package tui

import (
	"slices"
	"strings"
	"testing"

	"paretowalk/engine/study"
)

// Whatever the leader does, the follower may as well take y = 1, which breaks the row cap.
const neverSafe = `Maximize
  gain: x + y
Minimize
  effort: x
Subject To
  cap: y <= 0.5
Follower Maximize
  own: z
Follower Subject To
  room: z - x <= 0
Follower Variables
  y z
Bounds
  x <= 1
  y <= 1
End
`

func pessimisticConfig(model string) Config {
	config := configFor(model)
	config.Options.Pessimistic = true
	return config
}

func TestTheNearestSafeDecisionStandsBackFromItsThreshold(t *testing.T) {
	u := visit(t, "tolls").keys("enter").sees("revenue could fall to 50", "s make it safe")
	u.keys("s").isAt(74.997, 3).sees("pessimistic", "Set bypass_toll to 1.9998", "bridge_toll to 2.9999", "guarantees revenue 74.997 and noise 3")
	u.sees("same frontier, but for a margin").misses("make it safe", "worst case")
	u.keys("s").sees("safe already").hasVisited(2)
	u.keys("S").isAt(75, 3).hasVisited(2).misses("same frontier")
}

func TestSwitchingKeepsTheReferencePointAndTheOtherFrontier(t *testing.T) {
	u := visit(t, "carbon").keys("r 500 tab 60000 enter").misses("pessimistic")
	hoped := u.Current().Objectives
	u.keys("S").sees("⠡ optimistic", "Set tax to 66.365").misses("same frontier")
	if got := u.Current().Reference; !slices.Equal(got, []float64{500, 60000}) {
		t.Errorf("the reference point has become %v", got)
	}
	u.keys("u").sees("This solution is optimistic; the next will be pessimistic").keys("U S").isAt(hoped...).sees("⠡ pessimistic")
	u.keys("h").sees("pessimistic")
}

func TestAStudyReopensInItsReadingWithBothFrontiers(t *testing.T) {
	newDesk(t)
	config := pessimisticConfig("carbon")
	config.Study, config.Version = "a.json", "v9.9"
	u := launch(t, config).keys("enter").sees("⠡ optimistic").keys("e r tab enter")
	for _, want := range []string{"pessimistic reading", "--pessimistic", "v9.9"} {
		if text := readFile(t, u.FileStem("report")+".md"); !strings.Contains(text, want) {
			t.Errorf("the report lacks %q:\n%s", want, text)
		}
	}
	u.leave()

	u = launch(t, Config{Study: "a.json", Load: load}).sees("pessimistic", "⠡ optimistic").keys("1").sees("emissions 524.8", "bills 6143")
	safe, hopeful := u.Study.FrontierIn(study.Scope{Pessimistic: true}), u.Study.FrontierIn(study.Scope{})
	if len(safe.Pieces) != 6 || len(hopeful.Pieces) != 5 {
		t.Errorf("%d safe pieces and %d others, want 6 points and 5 segments", len(safe.Pieces), len(hopeful.Pieces))
	}
}

func TestEqualFrontiersAreRemarkedOnOnce(t *testing.T) {
	u := visit(t, "example1").keys("enter S").sees("Both readings have the same frontier.", "The same decision guarantees").misses("⠡ optimistic")
	u.keys("S").misses("same frontier", "⠡ pessimistic")
}

func TestEqualChoicesAreNotDrawnTwice(t *testing.T) {
	text := strings.NewReplacer("x + y", "x", "effort: x", "effort: x\n  load: z", "y <= 0.5", "y <= 5", "End", "Binaries\n  x\nEnd").Replace(neverSafe)
	visitText(t, text).keys("enter S").sees("Both readings have the same choices").misses("⠡ optimistic")
}

func TestWithoutAFollowerThereIsOneReading(t *testing.T) {
	newDesk(t)
	model := writeFile(t, "plain.lp", "Maximize\n gain: x\nMinimize\n effort: x\nSubject To\n cap: x <= 1\nEnd\n")
	launch(t, pessimisticConfig(model)).keys("enter").misses("pessimistic").keys("S").sees("no follower")
}

func TestWithoutASafeDecisionTheReadingStaysOptimistic(t *testing.T) {
	u := visitText(t, neverSafe).keys("enter")
	for _, key := range []string{"s", "S"} {
		u.keys(key).sees("No decision is safe", "row cap", "stays optimistic").hasVisited(1)
	}
	u = launch(t, pessimisticConfig("model.lp")).sees("No decision is safe", "row cap", "stays optimistic")
	if u.keys("enter").Current().Pessimistic {
		t.Error("the solution passes for a guarantee")
	}
}

func TestLimitsThatNoSafeDecisionMeetsKeepTheReading(t *testing.T) {
	visit(t, "tolls").keys("1 l 100 enter s").sees("No pessimistic solution has revenue at least 100", "stays optimistic").isAt(100, 12)
}

func TestBookmarksAreCarriedOverAnEditInTheirOwnReading(t *testing.T) {
	text := strings.Replace(neverSafe, "y <= 0.5", "y <= 5", 1)
	u := visitText(t, text).keys("1 b enter s b enter").isAt(1, 1)
	writeFile(t, "model.lp", strings.Replace(text, "x + y", "x + 2 y", 1))
	history := u.keys("R").Study.History()
	if hopeful, safe := history[0], history[1]; hopeful.Pessimistic || hopeful.Objectives[0] != 3 || !safe.Pessimistic || safe.Objectives[0] != 1 {
		t.Errorf("carried over as %+v and %+v", hopeful, safe)
	}
}

func TestAGuaranteeSaysWhenItsResponseIsOneOfSeveral(t *testing.T) {
	visit(t, "tolls").keys("enter s").sees("✓ its best")
	visit(t, "carbon").keys("enter s w 60 enter").isAt(651.2, 55712).sees("one of its best")
}

func TestACrowdedHeaderKeepsTheModelThePinsAndTheReading(t *testing.T) {
	u := visit(t, "carbon").keys("enter s 1").sees("carbon improving emissions · step 0.5% · normalized · pessimistic")
	u.keys("P 70 enter").resize(60, 16).sees("carbon improving emissions · 1 pin · pessimistic")
}

func TestTheDecisionAtIsolatedPointsIsMarkedAsOnThePlot(t *testing.T) {
	visit(t, "tolls").keys("enter v v").sees("Decision by revenue", "■ isolated").misses("⠢ frontier")
}
