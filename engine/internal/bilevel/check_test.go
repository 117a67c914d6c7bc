package bilevel_test

import (
	"slices"
	"strings"
	"testing"

	"paretowalk/engine/internal/bilevel"
	"paretowalk/engine/internal/program"
	"paretowalk/models/format"
)

// The variables are x, y and n. The follower's best response is y = min(x + 1, 4).
const model = `max
 x + y + n
st
 budget: x + n <= 5
follower max
 y
follower st
 idle: y - x <= 9
 quota: y - x <= 1
follower variables
 y
bounds
 y <= 4
general
 n
end`

func TestCheckerRefusesWhatIsNoSolution(t *testing.T) {
	loaded, err := format.Read(strings.NewReader(model), "test.lp", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	checker := bilevel.NewChecker(program.New(loaded.Model))
	for _, c := range []struct {
		point  []float64
		heldBy []int
		says   string
	}{
		{point: []float64{2, 3, 1}, heldBy: []int{2}},
		{point: []float64{2, 3 + 1e-10, 1}, heldBy: []int{2}},
		{point: []float64{5, 4, 0}},
		{point: []float64{2, 2.9999, 1}, says: "the follower could do better"},
		{point: []float64{2, 3.0001, 1}, says: "row quota"},
		{point: []float64{3, 4, 3}, says: "row budget"},
		{point: []float64{4, 5, 0}, says: "variable y"},
		{point: []float64{2, 3, 0.5}, says: "variable n"},
	} {
		holds, err := checker.Check(t.Context(), c.point)
		var heldBy []int
		for _, h := range holds {
			heldBy = append(heldBy, h.Row)
		}
		if (err == nil) != (c.says == "") || err != nil && !strings.Contains(err.Error(), c.says) || !slices.Equal(heldBy, c.heldBy) {
			t.Errorf("%v: held by %v, %v; want %v, %q", c.point, heldBy, err, c.heldBy, c.says)
		}
	}
}

// The follower leaves the road at a toll of 0.02, whatever the penalty that it does not pay.
func TestAPenaltyElsewhereDoesNotMakeTheFollowerIndifferent(t *testing.T) {
	for _, penalty := range []string{"1", "1e4", "1e7", "1e9"} {
		text := "max toll * road\nfollower min 0.01 road + toll * road + 0.03 lane + " + penalty + " unserved\n" +
			"follower st\n demand: road + lane + unserved = 1\nfollower variables road lane unserved\nbounds\n toll <= 0.1\nend"
		loaded, err := format.Read(strings.NewReader(text), "test.lp", format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		p := program.New(loaded.Model)
		p.Refined = p.NeedsRefinement()
		for toll, best := range map[float64]bool{0.0199: true, 0.02: true, 0.02 + 1e-14: true, 0.02 + 3e-7: false} {
			_, err := bilevel.NewChecker(p).Check(t.Context(), []float64{toll, 1, 0, 0})
			if (err == nil) != best {
				t.Errorf("penalty %s, toll %v: %v", penalty, toll, err)
			}
		}
	}
}
