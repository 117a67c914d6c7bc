package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// awkward has what exports get wrong: a constant, a range, an equality, a free variable, an
// upper bound of the follower, an integer, and a name that other solvers cannot read.
const awkward = `\ paretowalk: variable n "2 shifts"
Minimize
  cost: 2 x - 3 y + n + 10
Maximize
  output: y + z - x
Subject To
  both: 1 <= x + n <= 7
Follower Minimize
  f: 2 y + z
Follower Subject To
  balance: y + z - x = 1
  band: -2 <= z - n <= 1.5
Follower Variables
  y z
Bounds
  z free
  y <= 4
General
  n
End
`

func TestConvertLosesNothing(t *testing.T) {
	for _, model := range []string{"dispatch", "irrigation", scratchFile(t, "awkward.lp", awkward)} {
		want := call(t, "convert", model).expect(t, exitComplete).out
		for _, name := range []string{"out.lp", "out.mps", "out.MOP", "out.lp.gz", "out.mps.gz"} {
			path := filepath.Join(t.TempDir(), name)
			call(t, "convert", model, "-o", path).expect(t, exitComplete)
			if got := call(t, "convert", path).expect(t, exitComplete).out; got != want {
				t.Errorf("%s through %s became\n%s\nwant\n%s", model, name, got, want)
			}
		}
	}
}

func TestProgram6OfExample1HasTheSamePayoffTable(t *testing.T) {
	program := call(t, "convert", "example1", "--as", "big-m", "--big-m", "150").expect(t, exitComplete, "M = 150", "Binary")
	rows := ask(t, "payoff", scratchFile(t, "6.lp", program.out)).Rows
	wantPoint(t, rows[0].Objectives, 0, 10)
	wantPoint(t, rows[1].Objectives, -34.909, 37.091)
}

// At example 1's best F1, the slack of l4 is 112.
func TestATooSmallMIsReported(t *testing.T) {
	call(t, "payoff", "example1", "--big-m", "100").expect(t, exitComplete, "l4 has reached M = 100")
	if enough := call(t, "payoff", "example1", "--big-m", "150"); strings.Contains(enough.err, "reached") {
		t.Errorf("M = 150 is enough, yet: %s", enough.err)
	}
}

func TestProgram4OfExample2HasThePapersObjectives(t *testing.T) {
	program := call(t, "convert", "example2", "--as", "molp").expect(t, exitComplete)
	var ideal []float64
	for i, row := range ask(t, "payoff", scratchFile(t, "4.lp", program.out)).Rows {
		ideal = append(ideal, row.Objectives[i])
	}
	wantPoint(t, ideal, 60, 15, 20, 0) // the best f, x1, x2 and −x1 − x2 in table 2
}

func TestConvertKeepsOneObjective(t *testing.T) {
	one := call(t, "convert", "quotas", "--objective", "emissions").expect(t, exitComplete)
	wantPoint(t, ask(t, "payoff", scratchFile(t, "one.lp", one.out)).Rows[0].Objectives, 86.5)
}

func TestConvertExplainsWhatItRefuses(t *testing.T) {
	call(t, "convert", "quotas", "--as", "dual").expect(t, exitUsage, "big-m, kkt and molp")
	call(t, "convert", "quotas", "--big-m", "5").expect(t, exitUsage, "belongs to --as big-m")
	call(t, "convert", "quotas", "--objective", "jobs").expect(t, exitUsage, "cost, emissions")
	call(t, "convert", "quotas", "-o", filepath.Join(t.TempDir(), "q.aux")).expect(t, exitUsage, "name the .mps file")
	call(t, "convert", "quotas", "-o", filepath.Join(t.TempDir(), "none", "q.lp")).expect(t, exitFailed, "cannot write")
	call(t, "convert", scratchFile(t, "m.lp", tradeOff), "--as", "molp").expect(t, exitFailed, "needs a follower")
}

func TestConvertOverwritesOnlyWhatItMay(t *testing.T) {
	holds := func(path, want string) {
		t.Helper()
		if data, err := os.ReadFile(path); err != nil || !strings.Contains(string(data), want) {
			t.Errorf("%s holds %q, %v; want %q", path, data, err, want)
		}
	}
	input := scratchFile(t, "m.lp", "\\ mine\n"+tradeOff)
	call(t, "convert", input, "-o", input).expect(t, exitUsage, "is an input")
	holds(input, "mine")

	aux := scratchFile(t, "m.aux", "mine")
	call(t, "convert", "quotas", "-o", strings.TrimSuffix(aux, "aux")+"mps").expect(t, exitUsage, "belongs to another model")
	holds(aux, "mine")

	person := console{in: strings.NewReader("n\n"), inTerminal: true, errTerminal: true}
	callWith(t.Context(), person, "convert", "quotas", "-o", input).expect(t, exitUsage, "Overwrite")
	holds(input, "mine")

	call(t, "convert", "quotas", "-o", input).expect(t, exitComplete)
	holds(input, "coal_quota")
}

func TestConvertReplacesNoFileThatItRead(t *testing.T) {
	t.Chdir(t.TempDir())
	call(t, "convert", "quotas", "-o", "m.mps").expect(t, exitComplete)
	model, _ := os.ReadFile("m.mps")
	aux, _ := os.ReadFile("m.aux")
	if err := errors.Join(os.WriteFile("other.aux", aux, 0o600), os.Link("m.mps", "link.mps"), os.Link("m.aux", "aux.lp")); err != nil {
		t.Fatal(err)
	}
	for _, line := range []string{
		"other.aux --as kkt -o m.mps", "other.aux -o link.mps", "other.aux -o other.mps",
		"m.mps -o m.mop", "m.mps -o aux.lp", "link.mps --aux other.aux -o other.mps.gz",
	} {
		call(t, strings.Fields("convert "+line)...).expect(t, exitUsage, "is an input")
	}
	stdin, err := os.Open("m.mps")
	if err != nil {
		t.Fatal(err)
	}
	defer stdin.Close()
	callWith(t.Context(), console{in: stdin}, "convert", "-", "-o", "m.mps").expect(t, exitUsage, "is an input")
	for path, want := range map[string][]byte{"m.mps": model, "m.aux": aux, "other.aux": aux} {
		if got, _ := os.ReadFile(path); len(got) == 0 || string(got) != string(want) {
			t.Errorf("%s now holds %q", path, got)
		}
	}
	call(t, "convert", "dispatch", "-o", "m.mps").expect(t, exitComplete) // its own earlier output
}

func TestConvertWarnsOrElseWritesForOtherSolvers(t *testing.T) {
	model := scratchFile(t, "m.lp", "max\n gain: x[1] + 5\nst\n c: 1 <= x[1] <= 2\n")
	call(t, "convert", model).expect(t, exitComplete, "1 <= x[1] <= 2", "has a constant", "two sides", "--as big-m")
	call(t, "convert", model, "-o", model+".mps").expect(t, exitComplete, "OBJSENSE MAX", "has a constant")
	call(t, "convert", model, "--as", "big-m").expect(t, exitComplete, "x(1) + 5 Constant", "c_upper: x(1) <= 2")
	call(t, "convert", model, "--as", "big-m", "-o", model+".mps").expect(t, exitComplete, "change the sign")
	wantPoint(t, ask(t, "payoff", model+".mps").Rows[0].Objectives, 7)
}

func TestCBCAgreesOnTheExports(t *testing.T) {
	cbc, err := exec.LookPath("cbc")
	if err != nil {
		t.Skip("cbc is not installed")
	}
	random := scratchFile(t, "random.lp", call(t, "generate", "--variables", "20").out)
	for _, model := range []string{"example1", "example2", "quotas", "dispatch", random, scratchFile(t, "awkward.lp", awkward)} {
		payoff := ask(t, "payoff", model)
		for i, o := range payoff.Objectives {
			for _, export := range []string{"big-m.lp", "big-m.mps", "kkt.lp", "kkt.mps"} {
				t.Run(fmt.Sprint(filepath.Base(model), "/", o.Name, "/", export), func(t *testing.T) {
					path := filepath.Join(t.TempDir(), export)
					program, _, _ := strings.Cut(export, ".")
					call(t, "convert", model, "--as", program, "--objective", o.Name, "-o", path).expect(t, exitComplete)
					got, want := optimumByCBC(t, cbc, path), payoff.Rows[i].Objectives[i]
					if filepath.Ext(path) == ".mps" && o.Sense == "max" {
						want = -want
					}
					if math.Abs(got-want) > 1e-6*(1+math.Abs(want)) {
						t.Errorf("CBC finds %g, and we find %g", got, want)
					}
				})
			}
		}
	}
}

func optimumByCBC(t *testing.T, cbc, path string) float64 {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), cbc, path, "preprocess", "off", "solve").CombinedOutput()
	found := regexp.MustCompile(`Objective value:\s+(\S+)`).FindSubmatch(out)
	if err != nil || found == nil {
		t.Fatalf("%v:\n%s", err, out)
	}
	value, err := strconv.ParseFloat(string(found[1]), 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func TestPricesSurviveConversionOrAreRefused(t *testing.T) {
	for _, model := range []string{"tolls", "carbon"} {
		want := ask(t, "payoff", model).Rows
		for _, flags := range [][]string{nil, {"--as", "big-m", "--big-m", "1000"}} {
			written := call(t, append([]string{"convert", model}, flags...)...).expect(t, exitComplete).out
			if strings.Contains(written, " * ") != (flags == nil) {
				t.Errorf("%s with %v is written as\n%s", model, flags, written)
			}
			for i, row := range ask(t, "payoff", scratchFile(t, "m.lp", written)).Rows {
				wantPoint(t, row.Objectives, want[i].Objectives...)
			}
		}
		call(t, "convert", model, "-o", filepath.Join(t.TempDir(), "m.mps")).expect(t, exitFailed, "MPS cannot hold products")
		call(t, "convert", model, "--as", "molp").expect(t, exitFailed, "products")
	}
}
