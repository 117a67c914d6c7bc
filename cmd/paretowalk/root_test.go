package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"paretowalk/engine/study"
)

func TestADoubleClickIsNotRefused(t *testing.T) {
	call(t, "--version").expect(t, exitComplete)
	if cobra.MousetrapHelpText != "" {
		t.Error("Cobra would refuse to start from the Windows Explorer")
	}
}

type brokenReader struct{}

func (brokenReader) Read([]byte) (int, error) { panic("out of order") }

func TestAPanicIsAFailure(t *testing.T) {
	callWith(t.Context(), console{in: brokenReader{}}, "payoff", "-").expect(t, exitFailed, "internal error: out of order", "brokenReader")
}

func TestWithoutATerminalTheAppNamesTheCommands(t *testing.T) {
	o := call(t, "example1").expect(t, exitUsage, "needs a terminal", "paretowalk frontier example1", "paretowalk walk example1 --improve")
	if o.out != "" {
		t.Errorf("standard output has %q", o.out)
	}
}

func TestTheAppRefusesWhatItCannotOpenBeforeItStarts(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	start := func(args ...string) outcome { return callWith(t.Context(), console{outTerminal: true}, args...) }
	start("missing.lp").expect(t, exitFailed, "missing.lp")
	start("--study", scratchFile(t, "study.json", "{")).expect(t, exitFailed, "damaged")
	start("example1", "--limit", "F9>=1").expect(t, exitUsage, `no objective "F9"`)
}

func TestWrongUsageIsExplained(t *testing.T) {
	for line, says := range map[string]string{
		"fronteir example1":                     "did you mean frontier?",
		"example1 example2":                     "only one model",
		"payoff":                                "needs a model",
		"payoff example1 example2":              "takes one model",
		"payoff example1 --bogus":               "--bogus",
		"payoff example1 --json --csv":          "choose one",
		"payoff example1 --time-limit soon":     "such as 500ms",
		"payoff example1 --time-limit -1s":      "greater than 0",
		"payoff example1 --method guess":        "complementarity and big-m",
		"payoff example1 --big-m 0":             "greater than 0",
		"payoff example1 --threads -1":          "whole number",
		"payoff example1 --tree-memory 512":     "with its unit",
		"solve example1 --ref 1":                "each objective (F1, F2), but has 1",
		"solve example1 --ref 0,36,773":         "decimals with a point",
		"solve example1 --ref 1,NaN":            "not a number",
		"solve example1 --ref 1,":               "not a number",
		"solve example1 --ref 1,inf":            "too large",
		"solve example1 --ref 1,1e999":          "too large",
		"solve example1 --rho -1":               "greater than 0",
		"solve example1 --limit F2":             "in quotes",
		"solve example1 --limit F2>=x":          "not a number",
		"solve example1 --limit F2<=20":         "F2 is maximized, and a limit says how bad it may get, not how good: write 'F2>=20'",
		"solve quotas --limit cost>=5":          "write 'cost<=5'",
		"walk example1":                         "--improve with one of the objectives: F1, F2",
		"walk example1 --improve 3":             `no objective "3"`,
		"walk example1 --improve F1 --step 5":   "such as 0.5%",
		"walk example1 --improve F1 --step 0%":  "such as 0.5%",
		"walk example1 --improve F1 --count .5": "whole number",
		"walk example1 --improve F1 --ref 1":    "but has 1",
		"frontier example1 --plot a.jpg":        ".svg, .png or .pdf",
		"frontier example1 --plot none/a.svg":   "no directory none",

		"payoff example1 --method complementarity --big-m 9": "needs no M",
	} {
		t.Run(line, func(t *testing.T) {
			if o := call(t, strings.Fields(line)...).expect(t, exitUsage, says, "--help"); o.out != "" {
				t.Errorf("standard output has %q", o.out)
			}
		})
	}
}

func TestArgumentsCannotDriveTheTerminal(t *testing.T) {
	for _, args := range [][]string{{"payoff", "\x1b[2J"}, {"--\x1b[2J"}, {"\x1b[2J"}, {"solve", "example1", "--limit", "\x1b[2J"}} {
		if o := call(t, args...); o.code == exitComplete || strings.Contains(o.out+o.err, "\x1b") {
			t.Errorf("%q gave %+v", args, o)
		}
	}
}

func TestHelpFitsATerminalAndShowsExamples(t *testing.T) {
	call(t, "--version").expect(t, exitComplete, "paretowalk version ")
	for _, command := range []string{"", "payoff", "solve", "walk", "frontier"} {
		help := call(t, strings.Fields(command+" --help")...).expect(t, exitComplete, "Examples:\n  paretowalk "+command)
		for line := range strings.SplitSeq(help.out, "\n") {
			if len(line) > 80 {
				t.Errorf("%q is too wide", line)
			}
		}
	}
}

func TestEveryFlagIsInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../docs/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, command := range []string{"", "payoff", "solve", "walk", "frontier"} {
		_, flags, _ := strings.Cut(call(t, strings.Fields(command+" --help")...).out, "Flags:")
		for word := range strings.FieldsSeq(flags) {
			if word = strings.Trim(word, `"`); strings.HasPrefix(word, "--") && !strings.Contains(string(manual), "`"+word) {
				t.Errorf("%s %s is not in the manual", command, word)
			}
		}
	}
}

func TestAModelIsAFileStandardInputOrAnExample(t *testing.T) {
	piped := callWith(t.Context(), console{in: strings.NewReader(tradeOff)}, "payoff", "-", "--json")
	wantPoint(t, piped.expect(t, exitComplete).answer(t).Rows[0].Objectives, 10, 20)
	call(t, "payoff", "example9").expect(t, exitFailed, "no example of that name", "example1")

	path := scratchFile(t, "example1", tradeOff)
	t.Chdir(filepath.Dir(path))
	wantPoint(t, ask(t, "payoff", "example1").Rows[0].Objectives, 10, 20)
	for typed, want := range map[string]string{"example1": path, "example2": "example2", "-": ""} {
		_, source, err := readModel(&console{in: strings.NewReader(tradeOff)}, study.Source{Path: typed})
		if err != nil || source.Path != want {
			t.Errorf("%s is read again from %q, want %q (%v)", typed, source.Path, want, err)
		}
	}
}

func TestASyntaxErrorShowsItsLine(t *testing.T) {
	path := scratchFile(t, "slip.lp", strings.Replace(tradeOff, "<= 10", "<= ten +", 1))
	if o := call(t, "payoff", path, "--json").expect(t, exitFailed, "slip.lp:", "^"); o.out != "" {
		t.Errorf("standard output has %q", o.out)
	}
}
