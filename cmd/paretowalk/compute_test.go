package main

import (
	"context"
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"paretowalk/engine"
)

// everyCommand returns the four command lines that compute something for a model.
func everyCommand(model string, flags ...string) [][]string {
	var lines [][]string
	for _, command := range [][]string{{"payoff"}, {"solve"}, {"walk", "--improve", "2"}, {"frontier"}} {
		lines = append(lines, slices.Concat(command, []string{model}, flags))
	}
	return lines
}

func TestEveryCommandWritesEveryFormat(t *testing.T) {
	stats := regexp.MustCompile(`^nodes [1-9]\d*, LP solves [1-9]\d*, pivots [1-9]\d*, seconds \d+\.\d+\nstrategy: complementarity branching, since .*\n$`)
	for _, args := range everyCommand("example1") {
		if o := call(t, args...).expect(t, exitComplete, "of example1", "F1 (max)"); o.err != "" {
			t.Errorf("%v also wrote %q", args, o.err)
		}
		if a := ask(t, args...); a.Status != "complete" || a.Objectives[1].Name != "F2" || a.Objectives[1].Sense != "max" {
			t.Errorf("%v gave %+v", args, a)
		}
		o := call(t, append(args, "--csv", "--stats")...).expect(t, exitComplete)
		rows, err := csv.NewReader(strings.NewReader(o.out)).ReadAll()
		if err != nil || len(rows) < 2 || !slices.Contains(rows[0], "y") || !stats.MatchString(o.err) {
			t.Errorf("%v gave %+v (%v)", args, o, err)
		}
	}
}

func TestStatsNameTheStrategyInJSON(t *testing.T) {
	call(t, "payoff", "farms", "--json", "--stats").expect(t, exitComplete, `"stats":{"nodes":`, `"strategy":"critical regions"}`)
	call(t, "payoff", "example1", "--json", "--stats").expect(t, exitComplete, `"strategyReason":"the follower is too small`)
	if o := call(t, "payoff", "farms", "--json"); strings.Contains(o.out, `"stats"`) {
		t.Errorf("the statistics were not asked for: %s", o.out)
	}
}

func TestModelsWithoutAnAnswerExitWith3(t *testing.T) {
	infeasible := scratchFile(t, "infeasible.lp", strings.Replace(tradeOff, "End", "  order: x >= 11\nEnd", 1))
	for _, args := range everyCommand(infeasible) {
		call(t, args...).expect(t, exitNoSolution, "infeasible", "capacity", "order")
		a := call(t, append(args, "--json")...).expect(t, exitNoSolution).answer(t)
		if slices.Sort(a.Cause.Rows); a.Status != "infeasible" || a.Message == "" || !slices.Equal(a.Cause.Rows, []string{"capacity", "order"}) {
			t.Errorf("%v gave %+v", args, a)
		}
	}
	unbounded := scratchFile(t, "unbounded.lp", strings.Replace(tradeOff, "<=", ">=", 1))
	for _, args := range everyCommand(unbounded, "--json") {
		if a := call(t, args...).expect(t, exitNoSolution).answer(t); a.Status != "unbounded" || a.Cause.Objective != "profit" {
			t.Errorf("%v gave %+v", args, a)
		}
	}
}

func TestStoppingEarlyExitsWith4(t *testing.T) {
	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	for _, args := range everyCommand("example3") {
		callWith(interrupted, console{}, args...).expect(t, exitPartial, "interrupted", "Nothing is proved")
		a := call(t, append(args, "--time-limit", "1ns", "--json")...).expect(t, exitPartial, "time limit").answer(t)
		if a.Status != "partial" || len(a.Bounds) != 2 || a.Solution != nil || len(a.Rows)+len(a.Solutions)+len(a.Pieces) > 0 {
			t.Errorf("%v gave %+v", args, a)
		}
	}
}

func TestBigMWarnsAndAgreesWhenMIsLargeEnough(t *testing.T) {
	for _, flags := range [][]string{{"--method", "big-m", "--big-m", "150"}, {"--big-m", "150"}} {
		a := call(t, append([]string{"payoff", "example1", "--json"}, flags...)...).expect(t, exitComplete, "paretowalk: warning:", "M = 150").answer(t)
		wantPoint(t, a.Rows[1].Objectives, -34.909, 37.091)
		if len(a.Warnings) == 0 || len(a.Rows[1].Variables) != 2 {
			t.Errorf("%v gave %+v", flags, a)
		}
	}
}

func TestThreadsDoNotChangeTheOutput(t *testing.T) {
	one := call(t, "frontier", "example3", "--json", "--threads", "1", "--tree-memory", "32MB").expect(t, exitComplete)
	if four := call(t, "frontier", "example3", "--json", "--threads", "4"); four != one {
		t.Errorf("one thread gave\n%s\nand four\n%s", one.out, four.out)
	}
}

type brokenPipe struct{}

func (brokenPipe) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestAResultThatCannotBeWrittenIsAFailure(t *testing.T) {
	var messages strings.Builder
	code := run(t.Context(), []string{"payoff", "example1"}, &console{out: brokenPipe{}, err: &messages})
	outcome{err: messages.String(), code: code}.expect(t, exitFailed, "cannot write the result")
}

func TestProgressShowsOnATerminalAndMakesWayForTheResult(t *testing.T) {
	screenAfter := func(work time.Duration, c console) (shown string) {
		synctest.Test(t, func(*testing.T) {
			var screen strings.Builder
			c.out, c.err = &screen, &screen
			line := showProgress(&c, func() engine.Progress { return engine.Progress{Done: 0.375, Nodes: 12, Gap: 0.021} })
			time.Sleep(work)
			_, _ = io.WriteString(line, "result")
			time.Sleep(time.Second)
			line.stop()
			shown = screen.String()
		})
		return shown
	}
	const text = "0s, 37% done, 12 nodes, gap 2.1% (ctrl+c stops)"
	terminal := console{outTerminal: true, errTerminal: true}
	if got, want := screenAfter(300*time.Millisecond, terminal), "\r"+text+"\r"+strings.Repeat(" ", len(text)+2)+"\rresult"; got != want {
		t.Errorf("long work showed %q, want %q", got, want)
	}
	if quick, piped := screenAfter(time.Millisecond, terminal), screenAfter(time.Minute, console{}); quick != "result" || piped != "result" {
		t.Errorf("quick work showed %q, and work in a script %q", quick, piped)
	}
}

func TestSizesAndTimes(t *testing.T) {
	for text, want := range map[string]int64{"512MB": 512 << 20, "2GiB": 2 << 30, "1.5 g": 3 << 29, "64k": 64 << 10, "1e15T": 1 << 60, "5B": 0, "MB": 0, "1MG": 0, "-1G": 0, "1ſ": 0} {
		if got, err := parseBytes(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%s is %d bytes (%v), want %d", text, got, err, want)
		}
	}
	for text, want := range map[string]time.Duration{"30": 30 * time.Second, "0.5": time.Second / 2, "1h30m": 90 * time.Minute} {
		if got, err := parseDuration(text); got != want {
			t.Errorf("%s is %v (%v), want %v", text, got, err, want)
		}
	}
}
