package tui

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"strings"
	"testing"
)

func TestUndoRedoAndJumps(t *testing.T) {
	u := visitText(t, line).keys("2 u").sees("no earlier solution").keys("1 1 1")
	u.keys("u u").isAt(1, 0.5).sees("Solution 2 of 4").keys("U").isAt(2, 1).keys("U U").sees("nothing to redo")
	u.keys("h").sees("History", "1 0 0 0 payoff row", "◆ 4 3 1.5 1.5 step gain")
	u.keys("home down enter").isAt(1, 0.5).keys("u").isAt(3, 1.5)
	u.keys("U + 1").isAt(3, 1.5).hasVisited(5).sees("+2")
}

func TestALongHistoryScrolls(t *testing.T) {
	u := visitText(t, line).keys("2 1 g").beats(60).keys("h").sees("of 63", "63 62 31").misses("payoff row")
	u.keys("pgup pgup pgup pgup").sees("payoff row").keys("end enter").isAt(62, 31)
}

func TestBookmarks(t *testing.T) {
	u := visitText(t, line).keys("2 B").sees("no bookmarks yet")
	u.keys("b nothing enter 1 1 b some enter 1").sees("★ bookmark")
	u.keys("B").sees("1 0 0 0 ★ nothing", "3 2 1 1 ★ some").misses("step gain")
	u.keys("down b thing enter").sees("★ something").keys("enter").isAt(2, 1).sees("Solution 3 of 4 ★", "something")
	u.keys("B home x").sees("Its note was: nothing").misses("★ nothing").keys("x").sees("no bookmarks yet")
}

func TestSideBySide(t *testing.T) {
	u := visit(t, "quotas").keys("1 c").sees("Comparing takes two")
	u.keys("b cheap enter p 2 c").sees("Solution 1 › Solution 2", "★ cheap current")
	u.sees("cost ✓ 40000 58250 +18250", "emissions 200 ✓ 86.5 -113.5", "industry_cost 40000 58250", "hydrogen (Mt a year) 0 45")
	u.keys("left enter").isAt(40000, 200)
	u.keys("2 2 h space up space home space c").sees("Solution 1 Solution 3 › Solution 4")
	u.keys("esc esc 2 2 h home space down space down space down space down space c").sees("3 of 5 in sight")
	u.keys("right right right right").sees("Solution 1 Solution 4 › Solution 5")
}

func TestExportsOfData(t *testing.T) {
	u := visitText(t, line).keys("2 1 b first enter 1")
	u.keys("e s").sees("model-solution-3.md").keys("enter").sees("Wrote model-solution-3.md")
	u.keys("e b enter")
	if text := readFile(t, "model-bookmarks.md"); !strings.Contains(text, "first") {
		t.Errorf("the bookmarks lack their note:\n%s", text)
	}

	u.keys("e h tab enter")
	rows, err := csv.NewReader(strings.NewReader(readFile(t, "model-history.csv"))).ReadAll()
	if err != nil || len(rows) != 4 {
		t.Errorf("the history has the rows %v, %v", rows, err)
	}

	u.keys("e f tab tab enter")
	var frontier struct {
		Status string
		Pieces []json.RawMessage
	}
	if err := json.Unmarshal([]byte(readFile(t, "model-frontier.json")), &frontier); err != nil ||
		frontier.Status != "complete" || len(frontier.Pieces) != 1 {
		t.Errorf("the frontier is %+v, %v", frontier, err)
	}
}

func TestExportsOfPictures(t *testing.T) {
	u := visit(t, "irrigation").keys("enter e").sees("the frontier, as").keys("p enter e p tab enter v e p tab tab enter")
	for name, signature := range map[string]string{"svg": "<svg", "png": "\x89PNG", "pdf": "%PDF"} {
		if !strings.Contains(readFile(u, "irrigation-plot."+name), signature) {
			t.Errorf("the %s file lacks its signature", name)
		}
	}
}

func TestAnExportAsksBeforeOverwriting(t *testing.T) {
	u := visitText(t, line).keys("enter")
	writeFile(t, "mine.csv", "precious")
	for _, refusal := range []string{"esc", "n esc", "enter esc"} {
		u.keys("e s mine.csv enter").sees("mine.csv exists already").keys(refusal)
		if readFile(t, "mine.csv") != "precious" {
			t.Fatalf("overwritten after %q", refusal)
		}
	}
	u.keys("e s mine.csv enter y").sees("Wrote mine.csv")
	if !strings.Contains(readFile(t, "mine.csv"), "gain") {
		t.Error("not overwritten after y")
	}
}

func TestAnExportExplainsABadName(t *testing.T) {
	newDesk(t)
	config := configFor("example1")
	config.Study = "kept.json"
	u := launch(t, config).keys("enter")
	u.keys("e s out.png enter").sees("End the name with one of .md .csv .json").keys("esc")
	u.keys("e s nowhere/out.csv enter").sees("There is no folder nowhere").keys("esc")
	u.keys("e s kept.json enter").sees("the study itself")
	if _, err := os.Stat("out.png"); err == nil {
		t.Error("a refused export left a file")
	}
}

func TestAnExportedPlotShowsTheLimits(t *testing.T) {
	visitText(t, line).keys("enter l tab 40 enter e p enter")
	if !strings.Contains(readFile(t, "model-plot.svg"), ">limit<") {
		t.Error("the plot has no limit")
	}
}
