package tui

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine/report"
	"paretowalk/engine/study"
	"paretowalk/tui/internal/jobs"
)

// sites has five choices. The last is best in nothing and the worst in wood, so the payoff table misses that.
const sites = `Maximize
 fish: 9 a + 2 b + 1 c + 5 d + 7 e
 game: 2 a + 9 b + 3 c + 5 d + 7 e
 wood: 3 a + 4 b + 9 c + 5 d + 1 e
Subject To
 one: a + b + c + d + e = 1
Binaries
 a b c d e
End`

func TestTheCoverFillsInWhileTheUserSteers(t *testing.T) {
	newDesk(t)
	u := launchUnsettled(t, configFor("irrigation"))
	u.run(u.Init())
	var shares []float64
	for u.hurry("enter 2 f"); u.Jobs.Busy(); u.receive() {
		if share := u.Cover.Share; share > 0 && !slices.Contains(shares, share) {
			shares = append(shares, share)
		}
	}
	if len(shares) < 4 || !slices.Equal(shares[:4], []float64{0.5, 0.2, 0.1, 0.05}) {
		t.Errorf("the covers came at %v", shares)
	}
	u.hasVisited(2).sees("no solution is more than 2% better than one of these", "nitrate ▫□■ best").misses("on their way", "refining")
	visitText(t, nineObjectives()).keys("enter f").sees("no solution is more than 50% better")
}

func TestAFiniteSetGivesTheTrueWorstAndCanBeSorted(t *testing.T) {
	u := visitText(t, sites).sees("worst 1 2 1").misses("estimate").keys("f").sees("The whole frontier: 5 choices")
	u.keys("F").sees("best fish first").keys("3").sees("› [ ] 1 3 9 0 0 1 0 [ ] ◆ 5 5 5 0 0 0 1 [ ] 2 9 4")
	u.keys("3").sees("worst wood first").keys("enter").isAt(7, 7, 1).misses("est. worst")
	u = visitText(t, strings.Replace(sites, " wood: 3 a + 4 b + 9 c + 5 d + 1 e\n", "", 1))
	u.keys("enter F").sees("3 choices").keys("2 enter").isAt(2, 9)
	visit(t, "example1").keys("enter F tab").sees("corners of the frontier", "open end")
}

func TestLimitsDimChoicesAndArrowsSkipThem(t *testing.T) {
	u := visitText(t, sites).keys("enter").isAt(5, 5, 5).keys("right").isAt(7, 7, 1).keys("down").isAt(5, 5, 5)
	u.keys("l tab tab 2 enter").sees("4 of 5 choices", "· excluded").keys("right").isAt(9, 2, 3)
	u.keys("right").sees("No choice lies further").keys("F").misses("7 7 1")
}

func TestArrowsNeverStickOnACover(t *testing.T) {
	u := visit(t, "irrigation").keys("enter")
	for _, key := range []string{"right", "up", "left", "down"} {
		for range 3 {
			before := u.Study.Position()
			if u.keys(key).Study.Position() == before {
				u.sees("No choice lies further")
			}
		}
	}
}

func TestAClickChoosesThePointUnderIt(t *testing.T) {
	u := visitText(t, sites).keys("f")
	for y, line := range strings.Split(u.screen(), "\n") {
		if x := slices.Index([]rune(line), '▫'); x >= 0 && !strings.Contains(line, "best") {
			u.send(tea.MouseMsg{X: x, Y: y, Button: tea.MouseButtonLeft}).settle()
		}
	}
	u.isAt(7, 7, 1)
}

func TestPinsGetACoverOfTheirOwn(t *testing.T) {
	u := visitText(t, sites).keys("f P 0 enter").sees("4 choices")
	if u.Cover.High[0] != u.Scale.Payoff.Ideal[0] {
		t.Errorf("the cover reaches %v, but the ideal is %v", u.Cover.High, u.Scale.Payoff.Ideal)
	}
}

func TestExportsOfTheCover(t *testing.T) {
	u := visit(t, "irrigation").keys("enter e f tab enter e f tab tab enter e m enter")
	var document struct{ Within []float64 }
	if err := json.Unmarshal([]byte(readFile(t, "irrigation-frontier.json")), &document); err != nil || len(document.Within) != 3 {
		t.Errorf("within is %v: %v", document.Within, err)
	}
	if rows := strings.Count(readFile(t, "irrigation-frontier.csv"), "\n") - 1; rows != len(u.Cover.Points) {
		t.Errorf("%d rows for %d choices", rows, len(u.Cover.Points))
	}
	if !strings.Contains(readFile(t, "irrigation-frontier.svg"), "nitrate") {
		t.Error("the picture lacks the third objective")
	}
}

// evenSplit is easy to optimize and hard to balance: a projection has to solve a subset sum problem.
func evenSplit() string {
	random := rand.New(rand.NewPCG(1, 1))
	var sum, names strings.Builder
	for i := range 60 {
		fmt.Fprintf(&sum, " + %.9f x%d", 1+random.Float64(), i)
		fmt.Fprintf(&names, " x%d", i)
	}
	return "Maximize\n mine:" + sum.String() + "\nMinimize\n yours:" + sum.String() + "\nBinaries\n" + names.String() + "\nEnd"
}

func TestTheBestSoFarCanBeAcceptedAndStaysUnproved(t *testing.T) {
	newDesk(t)
	config := configFor(writeFile(t, "model.lp", evenSplit()))
	u := launchUnsettled(t, config)
	idle := func() {
		for u.Jobs.Awaited() != nil {
			u.receive()
		}
	}
	u.run(u.Init())
	idle()
	u.hurry("1 r 45 tab 44 enter")
	u.loseTime().misses("best so far")
	for u.Jobs.Awaited().BestSoFar() == nil {
		u.send(jobs.TickMsg{Job: u.Jobs.Awaited()})
	}
	u.sees("Press a to accept the best so far, unproved: mine").hurry("a")
	idle()
	u.hasVisited(2).sees("Solution 2 unproved", "Unproved: another", "enter prove")
	u.hurry("b good enter h").sees("unproved · ★ good").hurry("esc c").sees("unproved · ★ good")
	for _, format := range []report.Format{report.Markdown, report.CSV, report.JSON} {
		for _, d := range []report.Document{report.Entry(u.Study.Record, 1), report.History(u.Study.Record), report.Bookmarks(u.Study.Record)} {
			var text strings.Builder
			if err := d.Write(&text, format); err != nil || !strings.Contains(text.String(), "unproved") {
				t.Errorf("an export as %v does not own up: %v\n%.150s", format, err, text.String())
			}
		}
	}
	path, gap := u.Study.Path(), u.Current().Gap
	u.leave()
	kept, err := study.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	if e, _ := kept.Current(); e.Move.Kind != study.Unproved || e.Gap != gap {
		t.Errorf("the study has a %v with the gap %g, want %g", e.Move.Kind, e.Gap, gap)
	}
	if err := kept.Close(); err != nil {
		t.Error(err)
	}
}
