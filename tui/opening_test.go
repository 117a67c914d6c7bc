package tui

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/models/examples"
)

func TestTheStartScreenOpensEachExample(t *testing.T) {
	for i, example := range examples.All() {
		u := visit(t, "").sees(example.Name + " " + example.About)
		u.keys(strings.Repeat("down ", i)+"enter").sees("paretowalk · "+example.Name, "Payoff table")
		u.keys("enter").sees("Solution 1", "its best")
	}
}

func TestTheFilePicker(t *testing.T) {
	newDesk(t)
	if err := os.Mkdir("plans", 0o700); err != nil {
		t.Fatal(err)
	}
	writeFile(t, "plans/broken.lp", "Maximize\n a: 2 * * x\nEnd")
	writeFile(t, "plans/mine.lp", line)
	writeFile(t, "plans/notes.txt", "")
	u := launch(t, configFor("")).keys("end up enter").sees("broken.lp", "mine.lp").misses("notes.txt")
	u.keys("a").sees("notes.txt").keys("backspace").misses("mine.lp").keys("enter")
	u.keys("enter").sees("cannot be opened", "broken.lp:2", "^").keys("esc down enter").sees("best gain 200 100")
	u.keys("enter o").sees("Examples").keys("esc").sees("Solution 1").keys("o enter").sees("quotas", "Payoff table")
}

func TestReload(t *testing.T) {
	u := visitText(t, line).keys("enter b mine enter R").sees("The model has not changed.")

	writeFile(t, "model.lp", strings.Replace(line, "x <= 100", "x <= <= 100", 1))
	u.keys("R").sees("was not reloaded", "model.lp:6", "x <= <= 100").keys("esc").sees("mine").hasVisited(1)

	writeFile(t, "model.lp", strings.Replace(line, "x <= 100", "x >= 0", 1))
	u.keys("R").sees("was not reloaded", "gain").keys("esc 2").hasVisited(2)

	writeFile(t, "model.lp", strings.Replace(line, "100", "10", 1))
	u.keys("R").sees("Reloaded", "no solution · ★ mine").keys("esc").isAt(20, 10).hasVisited(1)

	writeFile(t, "model.lp", line)
	u.keys("R").hasVisited(2).keys("B").sees("★ mine").misses("no solution")
}

func TestAModelWithoutSolutionsCanBeMended(t *testing.T) {
	u := visitText(t, strings.Replace(line, "Bounds", "Subject To\n enough: x >= 200\nBounds", 1)).sees("enough", "press R")
	writeFile(t, "model.lp", line)
	u.keys("enter r f R").sees("best gain 200 100")
}

func TestStandardInputIsNotReadTwice(t *testing.T) {
	newDesk(t)
	config := configFor("example1")
	config.Load = func(source study.Source) (*models.Model, study.Source, []string, error) {
		m, _, _, err := load(source)
		return m, study.Source{}, []string{"a note from the reader"}, err
	}
	launch(t, config).sees("a note from the reader").keys("R").sees("cannot be read again")
}

func TestTooManyObjectivesAreRefused(t *testing.T) {
	newDesk(t)
	text := "Maximize\n"
	for i := range 10 {
		text += fmt.Sprintf(" f%d: x%d\n", i, i)
	}
	err := Run(t.Context(), configFor(writeFile(t, "ten.lp", text+"End")))
	if err == nil || !strings.Contains(err.Error(), "at most 9 objectives") {
		t.Errorf("got %v", err)
	}
}

func TestAnEarlierStudyIsOffered(t *testing.T) {
	first := visitText(t, line).misses("Press c").keys("2 + 1 1 b mine enter u")
	if farewell := first.leave(); !strings.Contains(farewell, "--study "+os.Getenv("XDG_STATE_HOME")) {
		t.Errorf("the farewell is %q", farewell)
	}
	second := launch(t, first.config).sees("3 solutions, 1 bookmark", "Press c")
	second.keys("c").sees("Resumed at solution 2 of 3", "improving gain · step 1%").keys("space").isAt(4, 2).leave()

	launch(t, first.config).keys("enter").hasVisited(1).keys("p c").hasVisited(4)
}

func TestAStudyReopensWithoutItsModel(t *testing.T) {
	newDesk(t)
	config := configFor(writeFile(t, "gone.lp", line))
	config.Study = "kept.json"
	launch(t, config).keys("2 1 1 l tab 2 enter")
	// A copy taken while the app runs is what a killed app leaves.
	killed := writeFile(t, "killed.json", readFile(t, "kept.json"))
	if err := os.Remove("gone.lp"); err != nil {
		t.Fatal(err)
	}
	u := launch(t, Config{Study: killed, Load: load}).isAt(2, 1).sees("≤ 2").keys("space").isAt(3, 1.5)
	u.keys("R").sees("was not reloaded", "gone.lp")
}

func TestADamagedStudyIsRefusedAndLeftAlone(t *testing.T) {
	newDesk(t)
	for _, model := range []string{"", "example1"} {
		config := configFor(model)
		config.Study = writeFile(t, "damaged.json", `{"half": `)
		if err := Run(t.Context(), config); !errors.Is(err, study.ErrDamaged) || readFile(t, config.Study) != `{"half": ` {
			t.Errorf("got %v, and the file holds %q", err, readFile(t, config.Study))
		}
	}
}

func TestTheAppGoesOnWhenItCannotSave(t *testing.T) {
	newDesk(t)
	blocker := writeFile(t, "blocker", "")
	t.Setenv("XDG_STATE_HOME", blocker)
	u := launch(t, configFor("example1")).keys("enter 2").sees("The study is not saved", "Solution 2")
	if err := os.Remove(blocker); err != nil {
		t.Fatal(err)
	}
	u.keys("space").misses("not saved").leave()
	launch(t, u.config).sees("3 solutions")
}

func TestTwoAppsKeepTheirWorkApart(t *testing.T) {
	newDesk(t)
	config := configFor(writeFile(t, "line.lp", line))
	config.Study = "shared.json"
	first := launch(t, config).keys("2 1")
	second := launch(t, config).sees("Another app is using this study").keys("1 1 1")
	first.keys("2").leave()
	copied := second.Study.Path()
	second.leave()
	launch(t, config).hasVisited(3)
	launch(t, Config{Study: copied, Load: load}).hasVisited(5)
}

func TestScreensOfTheOldModelCloseWhenAReloadEnds(t *testing.T) {
	for _, look := range []string{"h", "B", "c", "d"} {
		u := visitText(t, line).keys("2 1 1 b enter")
		writeFile(t, "model.lp", strings.ReplaceAll(line, "2 x", "2 x - y"))
		release := u.slowly()
		u.hurry("R " + look).loseTime().misses("Solution 1")
		release()
		u.settle().sees("Reloaded", "[Bookmarks]").keys("esc").sees("Solution 1")
	}
}

// exported is a model as a modelling language writes it.
const exported = "min\n effort: x\nst\n gain: 2 x >= 0\n most: x <= 100\nend"

func TestAStudyRemembersTheRolesOfAnExport(t *testing.T) {
	newDesk(t)
	config := configFor(writeFile(t, "model.lp", exported))
	config.Study, config.Source.Roles = "a.json", study.Roles{Objectives: "max gain\nmin effort"}
	leave := func(u *user) {
		if _, err := u.ShutDown(); err != nil {
			t.Fatal(err)
		}
	}
	leave(launch(t, config).sees("best gain 200 100").keys("1"))

	writeFile(t, "model.lp", strings.Replace(exported, "100", "10", 1))
	leave(launch(t, Config{Study: "a.json", Load: load}).isAt(200, 100).keys("R").sees("Reloaded").isAt(20, 10))

	config.Source.Roles = study.Roles{}
	launch(t, config).sees("read with --maximize 'gain' --minimize 'effort'")
}

func TestAStudyRemembersAPriceThatAFlagNamed(t *testing.T) {
	const market = "min\n fuel: 2 cheap + 5 dear\nst\n cost: 3 cap >= 0\n demand: cheap + dear = 10\n limit: cheap - cap <= 0\nbounds\n cap <= 12\nend"
	newDesk(t)
	config := configFor(writeFile(t, "model.lp", market))
	config.Study, config.Source.Roles = "a.json", study.Roles{
		Objectives: "min cost\nmin spot", FollowerObjective: "min fuel", FollowerVariables: "cheap,dear", FollowerRows: "demand,limit",
		FollowerPrices: "spot=demand",
	}
	launch(t, config).keys("2").isAt(30, 2).leave()

	writeFile(t, "model.lp", strings.Replace(market, "5 dear", "7 dear", 1))
	u := launch(t, Config{Study: "a.json", Load: load}).isAt(30, 2).keys("1").isAt(0, 5)
	u.keys("R").sees("Reloaded").keys("p 1").isAt(0, 7)
}

func TestOddObjectivesPointToTheFlags(t *testing.T) {
	visitText(t, exported).sees("the file has one objective", "--maximize")
	visitText(t, "max 0\nst\n x <= 1\nend").sees("is constant", "--maximize")
	visitText(t, "ROWS\n N cost\n N report\nCOLUMNS\n x cost 1 report -1\nENDATA").sees("if report is not meant", "--maximize")
}

func TestAPriceAtTheMarginIsExplained(t *testing.T) {
	visit(t, "tolls").keys("1").sees("Other responses suit the follower as well: revenue could fall to 0").misses("hair")
	visit(t, "carbon").keys("enter P").sees("› tax").misses("› price_")
}
