package tui

import (
	"encoding/csv"
	"math"
	"strings"
	"testing"

	"paretowalk/models"
	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/session"
)

func TestAStepAmongTheFollowersTiesSaysSo(t *testing.T) {
	const remark = "This step changed no decision, only the follower's choice among ties."
	u := visit(t, "carbon").keys("enter")
	said := 0
	for range 6 {
		tax := func() float64 { return u.Current().Variables[u.RankedVariables(models.Leader)[0]] }
		before := tax()
		if u.keys("2"); math.Abs(tax()-before) < 1e-9 {
			u.sees(remark)
			said++
		} else {
			u.misses(remark)
		}
	}
	if said == 0 {
		t.Error("every step changed the tax")
	}
}

func TestNoGapIsSeenFromOffTheFrontier(t *testing.T) {
	visit(t, "quotas").keys("enter l tab 140 enter u").sees("does not have emissions at most 140").misses("gap").keys("2").misses("gap")
	visitText(t, levers).keys("enter w 1 tab 3 enter 1").misses("gap")
	visitText(t, levers).keys("enter P 1 enter u 1").misses("gap")
}

func TestOnlyATypedReferenceIsShown(t *testing.T) {
	for _, keys := range []string{"l tab 3 enter", "P 2 enter", "n", "R"} {
		for start, typed := range map[string]bool{"enter 1 1": false, "r 13 tab 2.5 enter": true, "r 13 tab 2.5 enter 1 1": true} {
			u := visitText(t, levers).keys(start)
			writeFile(t, "model.lp", strings.Replace(levers, "<= 12", "<= 11", 1))
			shown := session.Aspiration(u.keys(keys).Study)
			if shown != nil && (!typed || shown[0] != 13 || shown[1] != 2.5) || shown == nil && typed && keys != "R" {
				t.Errorf("after %s %s the reference is %v", start, keys, shown)
			}
		}
	}
}

func TestUnpinningReturnsToWhereThePinWasSet(t *testing.T) {
	u := visitText(t, levers).keys("r 9 tab 3 enter P 2 enter 1 1")
	pinned := u.Current().Objectives
	u.keys("P tab 1 enter P tab space enter").isAt(pinned...).keys("P space enter").isAt(9, 3).sees("back at solution 1")
	u.keys("P 2 enter l tab 2.5 enter P space enter").misses("back at", "broken")
}

func TestAStepIsAShareOfTheBar(t *testing.T) {
	u := visit(t, "irrigation").keys("r 300 tab 70 tab 450 enter")
	for _, c := range []struct {
		keys string
		step float64
	}{{"3", 0.005}, {"+ + + + + 3", 0.2}} {
		place := func() float64 { return u.Scale.Place(2, u.Current().Objectives[2]) }
		before := place()
		u.keys(c.keys)
		if moved := place() - before; math.Abs(moved-c.step) > 0.02*c.step {
			t.Errorf("a step of %g moved nitrate by %g of its bar", c.step, moved)
		}
	}
}

func TestACoverShowsProgressStopsAndIsKept(t *testing.T) {
	newDesk(t)
	config := configFor("irrigation")
	config.Study = "study.json"
	u := launchUnsettled(t, config)
	u.run(u.Init())
	for u.hurry("enter"); !u.HasSolution() || len(u.Cover.Points) == 0; {
		u.receive()
	}
	if u.Jobs.Running(session.Covering) { // else it has outrun the projection
		for range jobs.Patience {
			u.send(jobs.TickMsg{Job: u.Jobs.In(session.Covering)})
		}
		share := u.Cover.Share
		u.sees("Finding choices within", "esc stops").keys("esc").sees("stopped; f takes it up")
		if u.Cover.Share != share {
			t.Errorf("the cover went on from %g to %g", share, u.Cover.Share)
		}
	}
	choices := len(u.keys("f").sees("more than 2% better").Cover.Points)
	u.leave()

	again := launchUnsettled(t, config)
	again.run(again.Init())
	if len(again.Cover.Points) != choices || again.Jobs.Running(session.Covering) {
		t.Fatalf("%d of %d choices came back", len(again.Cover.Points), choices)
	}
	again.settle().keys("e f f.json enter")
	if text := readFile(t, "f.json"); !strings.Contains(text, "water_right") || !strings.Contains(text, `"within"`) {
		t.Errorf("the export lacks the decisions or the distance: %.400s", text)
	}
}

func TestASlowFrontierIsSketchedFirst(t *testing.T) {
	newDesk(t)
	u := launchUnsettled(t, configFor(writeFile(t, "model.lp", line)))
	u.run(u.Init())
	u.settle().keys("enter")
	u.Frontier.Complete, u.Frontier.Pieces = false, nil
	release := u.slowly()
	u.hurry("f")
	for u.Sketch.Share != 0.01 {
		u.send(jobs.TickMsg{Job: u.Jobs.Awaited()})
		if u.Jobs.Running(session.Sketching) {
			u.receive()
		}
	}
	u.sees("within 1%", "approximate")
	u.hurry("F").sees("From an approximation within 1%", "[ ] 200 100 [ ]", "[ ] 0 0 From")
	release()
	u.settle().misses("within 1%").sees("a spread between them", "[ ] 200 100 100 [ ]").keys("esc").misses("within 1%", "approximate")
}

func TestAFormLeavesTheChartItsSize(t *testing.T) {
	for _, example := range []string{"quotas", "irrigation"} {
		u := visit(t, example).keys("enter")
		lines := func() (n int) {
			for line := range strings.Lines(u.screen()) {
				if strings.Contains(line, "│") {
					n++
				}
			}
			return n
		}
		full := lines()
		for _, key := range []string{"r", "l", "w", "P", "b", "e"} {
			if u.keys(key); lines() < full-2 {
				t.Errorf("%s leaves %d of %d lines:\n%s", key, lines(), full, u.screen())
			}
			u.keys("esc")
		}
	}
}

func TestTheSidePaneSpendsNoRoomOnZeros(t *testing.T) {
	u := visit(t, "example3").keys("enter")
	for line := range strings.Lines(u.screen()) {
		if cells := strings.Fields(line[strings.LastIndex(line, "│")+1:]); len(cells) > 1 && cells[len(cells)-1] == "0" && cells[len(cells)-2] != "at" {
			t.Errorf("a zero has a line:\n%s", u.screen())
		}
	}
}

func TestHelpExplainsMarksAndTerms(t *testing.T) {
	visit(t, "example1").resize(100, 100).keys("enter ?").sees("○ open end An end of", "▲ your decision", "pin A variable of yours", "shadow price")
}

func TestAFrontierThatIsStillBeingTracedIsNotExportedAsWhole(t *testing.T) {
	u := visit(t, "example1").keys("enter")
	first := u.Frontier.Pieces[:1]
	u.Frontier = frontier.Trace{}
	u.Frontier.Add(first)
	u.keys("e").sees("traced first").keys("f f.csv enter")
	if text := readFile(t, "f.csv"); !strings.Contains(text, "37.09") {
		t.Errorf("the export lacks the far end:\n%s", text)
	}
}

func TestExportsOwnUpToPinsAndToYourDecision(t *testing.T) {
	visitText(t, levers).keys("enter P 2 enter w 3 enter e f f.md enter e f f.json enter e f f.csv enter e p p.svg enter")
	for file, want := range map[string]string{"f.md": "pin cheap = 2", "f.json": "pin cheap = 2", "p.svg": "your decision"} {
		if text := readFile(t, file); !strings.Contains(text, want) {
			t.Errorf("%s does not say %q:\n%.400s", file, want, text)
		}
	}
	lines, err := csv.NewReader(strings.NewReader(readFile(t, "f.csv"))).ReadAll()
	if err != nil || len(lines) < 2 {
		t.Fatalf("the CSV has %d lines: %v", len(lines), err)
	}
	for i, fields := range lines {
		if last := fields[len(fields)-1]; (last == "pins and limits") != (i == 0) || strings.Contains(last, "pin cheap = 2") != (i > 0) {
			t.Errorf("line %d of the CSV ends with %q", i+1, last)
		}
	}
}

func TestUnitsAndTheDescriptionAreShown(t *testing.T) {
	u := visitText(t, "\\ A mill and its river.\n\\ @unit gain: euros\n\\ @unit x: tonnes\n"+line).sees("A mill and its river.", "gain (euros)")
	u.keys("enter").sees("gain 100 euros", "gain (euros) → better")
	for key, want := range map[string]string{"r": "200 euros", "w": "0 to 100 tonnes", "d": "x 50 tonnes"} {
		u.keys(key).sees(want).keys("esc")
	}
	u.keys("? end").sees("A mill and its river.")
}

func TestShadowPricesHaveBothSidesAtADegenerateSolution(t *testing.T) {
	// A coal quota of 85 and the 15 of scrap just meet the demand. One more unit takes imports, and one fewer saves scrap.
	visit(t, "quotas").keys("enter w 85 tab 0 enter d").sees("shadow price 480 up, 450 down", "coal_limit 0 shadow price -50 up, -80 down")
}
