package tui

import (
	"bytes"
	"math"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/exp/teatest"
)

// Section 6 of Alves, Dempe and Júdice: from the optimum of F1, across the gap, to the
// optimum of F2 in steps of 0.5%.
func TestSection6OfThePaper(t *testing.T) {
	u := visit(t, "example1")
	u.sees("best F1 0 10", "best F2 -34.9091 37.0909", "ideal 0 37.0909", "Each row is the solution")

	u.keys("r 0 tab 10 enter").isAt(0, 10).sees("F1 is at its best", "A gap lies ahead: raising F2 at all lowers F1 by 26.7.", "step 0.5%")
	u.keys("2").sees("Crossed a gap", "improving F2")
	if z := u.Current().Objectives; z[1] <= 10 || z[1] > 10.136 || math.Abs(z[0]+(4*z[1]+40)/3) > 1e-6 {
		t.Fatalf("the gap was crossed to %v, which is not within a step of C on the frontier", z)
	}

	u.keys("r 0 tab 36.773 enter").isAt(-26.727, 10.046)
	u.keys("space").isAt(-26.908, 10.181).keys("r").sees("37.089").keys("esc")
	u.keys("space").isAt(-27.0886, 10.3164).sees("Here raising F2 by 1 lowers F1 by 1.33.", "x 13.544")
	u.keys("r").sees("37.405").keys("esc d").sees("doing better l1").keys("esc")

	u.keys("g").beats(300).isAt(-34.9091, 37.0909).sees("F2 is at its best. It cannot be improved further.")
	if n := len(u.Study.History()) - 1; n < 200 || n > 204 {
		t.Errorf("the search gave %d solutions; the paper's gave 202", n)
	}
	u.keys("f").sees("The whole frontier: 2 segments, 1 isolated point and 1 open end.")
}

// The other tests stand in for Bubble Tea; this one runs it, with its real timers.
func TestHoldingADirectionUnderBubbleTea(t *testing.T) {
	newDesk(t)
	u := launchUnsettled(t, configFor("example1"))
	program := teatest.NewTestModel(t, u.app, teatest.WithInitialTermSize(80, 24))
	program.Type("1+++++2g")
	teatest.WaitFor(t, program.Output(), func(output []byte) bool {
		return bytes.Contains(output, []byte("cannot be improved further"))
	}, teatest.WithDuration(time.Minute), teatest.WithCheckInterval(10*time.Millisecond))
	program.Send(tea.KeyMsg{Type: tea.KeyCtrlC})
	program.WaitFinished(t, teatest.WithFinalTimeout(time.Minute))
	u.isAt(-34.9091, 37.0909)
}
