package program_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"paretowalk/engine/internal/program"
	"paretowalk/models/format"
)

func parse(t *testing.T, text string) *program.Program {
	t.Helper()
	loaded, err := format.Read(strings.NewReader(text), "test.lp", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return program.New(loaded.Model)
}

func TestSpacing(t *testing.T) {
	for objective, want := range map[string]float64{
		"6 a - 9 b": 3, "0.5 a + 1.25 b": 0.25, "a + 0 x": 1, "a + x": 0, "0.333333333 a + b": 0, "1e16 a + b": 0,
	} {
		p := parse(t, "min\n "+objective+"\nst\n a + b + x <= 9\ngeneral\n a b\nend")
		if got := p.Spacing(p.Model.Objectives[0].Terms); got != want {
			t.Errorf("%s moves in steps of %g, want %g", objective, got, want)
		}
	}
}

func TestScalingBringsNumbersNearOne(t *testing.T) {
	p := parse(t, "min\n x\nst\n 2e6 x + 3e-3 y <= 5e12\n 1e-4 x + 7e-13 y >= 90\n 1e-9 z <= 1e-15\nend")
	for i, row := range p.Rows {
		sizes := []float64{min(math.Abs(p.Lower[p.Columns+i]), math.Abs(p.Upper[p.Columns+i]))}
		for _, e := range row {
			sizes = append(sizes, e.Value)
		}
		if slices.Min(sizes) < 0.1 || slices.Max(sizes) > 10 {
			t.Errorf("row %d has the numbers %v", i, sizes)
		}
	}
}
