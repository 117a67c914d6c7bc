package tui

import (
	"context"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine/study"
	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/session"
)

// clickOn clicks the first cell at which the screen shows a text.
func (u *user) clickOn(text string) *user {
	u.Helper()
	for y, row := range strings.Split(u.screen(), "\n") {
		if before, _, found := strings.Cut(row, text); found {
			return u.send(tea.MouseMsg{X: len([]rune(before)), Y: y, Action: tea.MouseActionPress, Button: tea.MouseButtonLeft}).settle()
		}
	}
	u.Fatalf("%q is not on the screen:\n%s", text, u.screen())
	return u
}

func (u *user) lists(n int) *user {
	u.Helper()
	if got := strings.Count(u.screen(), "[ ]") + strings.Count(u.screen(), "[x]"); got != n {
		u.Fatalf("%d rows, want %d:\n%s", got, n, u.screen())
	}
	return u
}

func TestOneListHasAllTabs(t *testing.T) {
	u := visitText(t, line).keys("2 1 b first enter h").sees("[History]").lists(2)
	u.keys("B").sees("[Bookmarks]").lists(1).keys("F").sees("[Shortlist]").lists(7)
	u.keys("tab").sees("[Corners]", "200 100 100", "0 0 0").lists(2).keys("tab").sees("[History]")
	u.keys("shift+tab enter").isAt(200, 100).misses("History")
}

func TestEqualSolutionsAreListedOnce(t *testing.T) {
	u := visitText(t, line).keys("2 b low enter p 1 p 2 b again enter").hasVisited(3)
	u.keys("h").lists(2).sees("★ low · ★ again", "You were here 2 times")
	u.keys("B").lists(1).keys("x").lists(0).keys("esc p 1 b top enter p 2 c").sees("› Solution 1 Solution 4").misses("Solution 3", "Solution 5")
}

func TestAListTakesClicks(t *testing.T) {
	u := visitText(t, line).keys("2 1 1 h")
	u.clickOn("payoff row").isAt(2, 1).clickOn("payoff row").isAt(0, 0)
	u.keys("h").clickOn("Corners").sees("[Corners]").clickOn("harm").sees("› [ ] ◆ 0 0")
	u.clickOn("[ ]").sees("[x]").clickOn("[ ]").keys("c").sees("› Solution 4")
	u.clickOn("Solution 1").keys("enter").isAt(0, 0)
}

func TestPinsAndLimitsGoWithASolution(t *testing.T) {
	u := visit(t, "quotas").keys("enter b free enter l tab 150 enter P tab 0 enter h")
	u.sees("1 pin · 1 limit", "Found with gas_quota at 0 (pinned), and emissions at most 150.")
	u.keys("F").sees("gas_quota at 0").keys("esc c").sees("pin gas_quota 0", "limit emissions ≤ 150")
}

func TestAShortlistComesBeforeAllChoices(t *testing.T) {
	u := visitText(t, triangle).keys("enter F").lists(7).sees("roads", "reserve")
	u.keys("tab").sees("[All choices]", "within 2%")
	u.keys("F down b mine enter").sees("[Shortlist]", "★ mine").hasVisited(2)
}

func TestAResumedStudyFindsItsDecisionsAgain(t *testing.T) {
	for _, model := range []string{line, triangle} {
		first := visitText(t, model).keys("enter")
		want := first.keys("F").screen()
		first.leave()
		if got := launch(t, first.config).keys("c F").screen(); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestTheDecisionAlongTheFrontier(t *testing.T) {
	visit(t, "quotas").keys("enter v v").sees("Decision by cost", "coal_quota", "gas_quota", "50000").misses("not known")
}

func TestComparisonsShowDifferencesFromTheBaseline(t *testing.T) {
	u := visitText(t, line).keys("1 w 40 enter").sees("now the baseline").keys("w 50 enter").misses("baseline")
	u.keys("c").sees("differences from solution 2", "gain 80 ✓ 100 +20 +25%", "x 40 50 +10")
	u.keys("=").sees("differences from solution 3", "gain ✓ 100 80 -20 -20%")
	if u.keys("=").Study.Baseline() != study.None {
		t.Error("the baseline stays")
	}
}

func TestAFinalChoiceAndItsReport(t *testing.T) {
	u := visitText(t, line).keys("2 b <idle> enter p 1 c left !").sees("model-report.html").isAt(0, 0)
	u.keys("enter").sees("Wrote model-report.html", "final choice")
	if page := readFile(t, "model-report.html"); !strings.Contains(page, "&lt;idle&gt;") || u.Study.Final() != 0 {
		t.Errorf("the final choice is %d, and the report\n%s", u.Study.Final(), page)
	}
	u.keys("e r tab enter")
	if text := readFile(t, "model-report.md"); !strings.Contains(text, "gain") {
		t.Errorf("the report is\n%s", text)
	}
	if u.keys("! x").misses("★ final").Study.Final() != study.None {
		t.Error("the final choice stays")
	}
}

func TestBookmarksAreTriedInAnEditedModel(t *testing.T) {
	u := visitText(t, line).keys("1 b all enter r 40 tab 20 enter b some enter")
	writeFile(t, "model.lp", strings.NewReplacer("2 x", "3 x", "100", "50").Replace(line))
	u.keys("R").sees("[Bookmarks]", "60 +20 20 ★ some", "no solution · ★ all", "1 of your 2 decisions", "gain was 40 (now +50%)")
	u.keys("down").sees("50").keys("enter").sees("before the edit")
	u.keys("esc").sees("⠡ before the edit")

	writeFile(t, "model.lp", strings.Replace(line, "2 x", "4 x", 1))
	u.keys("R").sees("80 +20 20 20 ★ some", "400 +200 100 100 ★ all").misses("no solution")

	writeFile(t, "model.lp", line)
	u.keys("esc R").sees("40 -40 20", "★ all", "★ some").lists(2)
}

func TestAnEditKeepsTheFollowersChoiceAmongTies(t *testing.T) {
	const indifferent = `Maximize
 a: y
 b: 10 - y - x
Bounds
 x <= 1
 y <= 10
Follower Minimize
 cost: z
Follower Subject To
 need: z >= x
Follower Variables
 y z
End`
	u := visitText(t, indifferent).keys("r 2 tab 8 enter b mine enter").isAt(2, 8)
	writeFile(t, "model.lp", strings.Replace(indifferent, "x <= 1", "x <= 2", 1))
	u.keys("R").sees("The edit changed none of its objectives.").misses("beats").keys("enter").isAt(2, 8)
}

func TestAListThatOpensEarlyIsFilledOnceTheFrontierIsTraced(t *testing.T) {
	u := visitText(t, line).keys("enter")
	traced := u.Frontier
	u.Frontier = frontier.Trace{}
	u.Jobs.Start(&jobs.Job{Slot: session.Tracing}, func(context.Context) func() { return func() { u.Frontier = traced } })
	u.hurry("F").sees("No choices are known yet").settle().lists(7)
}
