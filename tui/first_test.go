package tui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/tui/internal/session"
)

func TestWeightsStartNormalizedWhereRangesDiffer(t *testing.T) {
	visitText(t, line).misses("normalized").keys("enter").misses("normalized")
	steep := strings.Replace(line, "2 x", "99 x", 1)
	u := visitText(t, steep).sees("The range of gain is 99 times that of harm, so the weights are normalized")
	if _, err := os.Stat(u.Study.Path()); err == nil {
		t.Error("looking at a model left a study behind")
	}
	u.keys("enter").isAt(4950, 50).sees("· normalized").misses("Press n")
	u.keys("r 9900 tab 0 enter n").isAt(9801, 99).keys("z").sees("Press n for normalized weights")
	visitText(t, steep).keys("n").sees("so it outweighs it").keys("enter").isAt(4950, 50).misses("normalized")
	visitText(t, steep).keys("2").sees("· normalized")
}

func TestTheFrontierArrivesUnaskedAndStaysInTheStudy(t *testing.T) {
	newDesk(t)
	config := configFor("example1")
	config.Study = "study.json"
	u := launch(t, config).sees("○ open end", "⠢ frontier").keys("enter").sees("○ open end")
	pieces := len(u.Frontier.Pieces)
	u.leave()

	again := launchUnsettled(t, config)
	again.run(again.Init())
	if !again.Frontier.Complete || len(again.Frontier.Pieces) != pieces || again.Jobs.Running(session.Tracing) {
		t.Fatalf("%d of %d pieces came back; tracing: %v", len(again.Frontier.Pieces), pieces, again.Jobs.Running(session.Tracing))
	}
	again.settle().keys("e f f.json enter")
	if text := readFile(t, "f.json"); !strings.Contains(text, `"x"`) {
		t.Errorf("the export lacks the decisions: %.400s", text)
	}
}

func TestAnArrowMovesAtLeastOneCell(t *testing.T) {
	place := func(u *user) [2]int {
		for row, line := range strings.Split(u.screen(), "\n") {
			if column := slices.Index([]rune(line), '◆'); column >= 0 {
				return [2]int{row, column}
			}
		}
		return [2]int{}
	}
	for _, example := range []string{"example1", "example3", "quotas", "dispatch"} {
		for _, keys := range []string{"enter", "enter z z"} {
			u := visit(t, example).keys(keys)
			for arrow := range strings.FieldsSeq("left left left right right right right right") {
				before, from := place(u), u.Current().Objectives
				to := u.keys(arrow).Current().Objectives
				atAnEnd := !u.Scale.Better(0, u.Scale.Payoff.Ideal[0], to[0]) || !u.Scale.Better(1, u.Scale.Payoff.Ideal[1], to[1])
				recentred := strings.Contains(keys, "z") && !u.Scale.Alike(from, to)
				if place(u) == before && !atAnEnd && !recentred {
					t.Fatalf("%s: %s went from %v to %v, in the same cell:\n%s", example, arrow, from, to, u.screen())
				}
			}
		}
	}
}

func TestLimitsOpenAModelThatIsUnboundedWithoutThem(t *testing.T) {
	newDesk(t)
	config := configFor(writeFile(t, "line.lp", strings.Replace(line, "Bounds\n x <= 100\n", "", 1)))
	config.Study = "study.json"
	config.Preferences = func(*models.Model) (engine.Preferences, error) {
		return engine.Preferences{Limits: []engine.Limit{{Objective: 1, Value: 100}}}, nil
	}
	u := launch(t, config).sees("ideal 200 0", "So is the table").keys("enter").isAt(100, 50)
	u.keys("f").sees("The whole frontier: 1 segment.")
	u.keys("l tab 300 enter p").sees("ideal 600 0").keys("esc l tab backspace enter").sees("unbounded", "≤ 300")
	u.keys("R").sees("has not changed").leave()
	launch(t, Config{Study: "study.json", Load: load}).sees("≤ 300").keys("p").sees("ideal 600 0")
}

func TestPinsCanBeChangedBeforeTheFirstSolution(t *testing.T) {
	u := visitText(t, levers).keys("P 2 enter").sees("This is with cheap at 2.", "ideal 11 2")
	u.keys("P space enter").sees("ideal 16 0")
}

func TestAResumedStudyHasItsOwnPins(t *testing.T) {
	visitText(t, levers).keys("enter").leave()
	path, _ := filepath.Abs("model.lp")
	launch(t, configFor(path)).keys("P 2 enter c r 99 tab 99 enter").isAt(16, 8)
}

func TestAModelThatOnlyItsPinsBoundCanBeReloaded(t *testing.T) {
	const text = "Maximize\n gain: 2 x + y\nMinimize\n harm: y\nBounds\n y <= 1\nEnd"
	u := visitText(t, text).sees("unbounded").keys("P 5 enter").sees("ideal 11 0").keys("1")
	writeFile(t, "model.lp", strings.Replace(text, "2 x", "3 x", 1))
	u.keys("R p").sees("ideal 16 0")
}
