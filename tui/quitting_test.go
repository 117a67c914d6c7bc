package tui

import (
	"context"
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/tui/internal/jobs"
)

const unsavedQuestion = "Your solutions and notes are not saved"

// visitUnsavable takes a note in a study whose folder cannot be made.
func visitUnsavable(t *testing.T) *user {
	t.Helper()
	newDesk(t)
	t.Setenv("XDG_STATE_HOME", writeFile(t, "blocker", ""))
	return launch(t, configFor("example1")).keys("enter b precious enter")
}

func (u *user) exits(want bool) *user {
	u.Helper()
	if u.exiting != want {
		u.Fatalf("exiting is %v at\n%s", u.exiting, u.screen())
	}
	return u
}

func TestUnsavedWorkCanBeSavedElsewhereBeforeQuitting(t *testing.T) {
	u := visitUnsavable(t).keys("q q").sees(unsavedQuestion).exits(false).keys("esc").misses(unsavedQuestion)
	u.keys("q s blocker enter").sees("already exists").keys("ctrl+u blocker/a.json enter").exits(false)
	if farewell := u.keys("ctrl+u kept.json enter").exits(true).leave(); !strings.Contains(farewell, "kept.json") {
		t.Errorf("the farewell is %q", farewell)
	}
	launch(t, Config{Study: "kept.json", Load: load}).keys("B").sees("★ precious").keys("q").exits(true)
}

func TestUnsavedWorkIsDroppedOnlyOnPurpose(t *testing.T) {
	visitUnsavable(t).keys("q x").exits(true)
	visitUnsavable(t).keys("ctrl+c").exits(false).keys("ctrl+c").exits(true)
	visitUnsavable(t).resize(40, 10).keys("q q").sees("Your work is not saved").exits(false)
	visitUnsavable(t).keys("o").sees(unsavedQuestion).keys("s kept.json enter").sees("Examples").exits(false)

	u := visitUnsavable(t)
	defer u.slowly()()
	u.hurry("2 ctrl+c").sees(unsavedQuestion).hurry("x").exits(true)
}

func TestQuittingTriesToSaveOnceMore(t *testing.T) {
	u := visitUnsavable(t)
	if err := os.Remove("blocker"); err != nil {
		t.Fatal(err)
	}
	u.keys("q").exits(true).leave()
}

func TestAStudyWithoutAFileIsUnsavedToo(t *testing.T) {
	newDesk(t)
	for _, name := range []string{"XDG_STATE_HOME", "HOME", "AppData"} {
		t.Setenv(name, "")
	}
	launch(t, configFor("example1")).keys("q").exits(true)
	if farewell := launch(t, configFor("example1")).keys("enter q").sees(unsavedQuestion).keys("x").leave(); farewell != "" {
		t.Errorf("the farewell is %q", farewell)
	}
}

func TestAPanicInAnyWorkEndsTheAppWithAnErrorAndKeepsTheStudy(t *testing.T) {
	for _, start := range []func(*user){
		func(u *user) {
			u.Jobs.Start(&jobs.Job{Title: "Failing"}, func(context.Context) func() { panic("out of order") })
		},
		func(u *user) { u.Jobs.Later(func() tea.Msg { panic("out of order") }) },
	} {
		fail := func(u *user) *user {
			start(u)
			for u.run(u.catchUp()); u.fault == nil; {
				u.receive()
			}
			if !strings.Contains(u.fault.Error(), "internal error: out of order") {
				t.Errorf("the error is %v", u.fault)
			}
			return u
		}
		u := fail(visit(t, "example1").keys("enter b precious enter")).exits(true)
		u.leave()
		launch(t, u.config).keys("c B").sees("★ precious")

		fail(visitUnsavable(t)).hurry("esc").sees(unsavedQuestion).hurry("s kept.json enter").exits(true).leave()
	}
}
