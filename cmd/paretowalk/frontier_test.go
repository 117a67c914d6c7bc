package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"
)

func TestFrontierOfExample1(t *testing.T) {
	pieces := ask(t, "frontier", "example1").Pieces
	if len(pieces) != 3 || len(pieces[0].Points) != 1 || !pieces[1].Points[0].Open || pieces[1].Points[1].Open {
		t.Fatalf("got %+v", pieces)
	}
	wantPoint(t, pieces[1].Points[0].Objectives, -26.667, 10)
	wantPoint(t, pieces[2].Points[1].Objectives, -34.909, 37.091)

	call(t, "frontier", "example1").expect(t, exitComplete, "2 segments and 1 isolated point", "┤")
	plain := call(t, "frontier", "example1", "--ascii").expect(t, exitComplete, "better")
	if strings.ContainsFunc(plain.out, func(r rune) bool { return r > unicode.MaxASCII || r == '\x1b' }) {
		t.Errorf("--ascii gave:\n%s", plain.out)
	}
}

func TestFrontierNeedsTwoObjectives(t *testing.T) {
	call(t, "frontier", scratchFile(t, "one.lp", "Minimize\n x\nEnd\n")).expect(t, exitFailed, "payoff")
}

func TestFrontierSaysWhatItProved(t *testing.T) {
	const oneOfThree = "Maximize\n a: x\n b: y\n c: z\nSubject To\n x + y + z = 1\nBinary\n x y z\nEnd"
	path := scratchFile(t, "m.lp", oneOfThree)
	call(t, "frontier", path).expect(t, exitComplete, "3 isolated points", "all the Pareto optimal points")
	call(t, "frontier", path, "--json").expect(t, exitComplete, `"within":[0,0,0]`, `"worst":[0,0,0]`)
	picture := filepath.Join(t.TempDir(), "matrix.svg")
	ask(t, "frontier", path, "--plot", picture)
	if svg, err := os.ReadFile(picture); !strings.Contains(string(svg), "Value paths") || strings.Count(string(svg), "b (max)") != 2 {
		t.Errorf("the picture is no matrix with value paths (%v)", err)
	}
	call(t, "frontier", "example1", "--json").expect(t, exitComplete, `"within":[0,0]`)
	call(t, "frontier", "example1", "--within", "5%").expect(t, exitComplete, "more than 5%")
}

func TestPlotOverwritesOnlyWithConsent(t *testing.T) {
	for name, c := range map[string]struct {
		terminal      bool
		typed, flag   string
		code          int
		says, becomes string
	}{
		"script":   {false, "y\n", "--ascii", exitUsage, "--force", "precious"},
		"forced":   {false, "", "--force", exitComplete, "2 segments", "<svg"},
		"declined": {true, "\n", "--ascii", exitUsage, "[y/N]", "precious"},
		"accepted": {true, "Y\n", "--ascii", exitComplete, "[y/N]", "<svg"},
	} {
		t.Run(name, func(t *testing.T) {
			path := scratchFile(t, "frontier.svg", "precious")
			user := console{in: strings.NewReader(c.typed), inTerminal: c.terminal, errTerminal: c.terminal}
			callWith(t.Context(), user, "frontier", "example1", "--plot", path, c.flag).expect(t, c.code, c.says)
			if text, err := os.ReadFile(path); !strings.Contains(string(text), c.becomes) {
				t.Errorf("the file holds %.40q (%v)", text, err)
			}
		})
	}
}

func TestPlotWritesTheFormatOfItsExtension(t *testing.T) {
	const oneOfTwo = "Maximize\n a: x\n b: y\nSubject To\n x + y = 1\nBinary\n x y\nEnd"
	for name, start := range map[string]string{"a.svg": "<?xml", "a.PNG": "\x89PNG", "a.pdf": "%PDF"} {
		path := filepath.Join(t.TempDir(), name)
		// No simple decision is a solution, so a run that is stopped at once has nothing to draw.
		call(t, "frontier", scratchFile(t, "m.lp", oneOfTwo), "--plot", path, "--time-limit", "1ns").expect(t, exitPartial, "not written")
		ask(t, "frontier", "example1", "--plot", path)
		if text, err := os.ReadFile(path); !strings.HasPrefix(string(text), start) {
			t.Errorf("%s starts with %.8q (%v)", name, text, err)
		}
	}
}
