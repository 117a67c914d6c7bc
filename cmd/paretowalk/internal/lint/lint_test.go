package lint

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"paretowalk/models/examples"
	"paretowalk/models/format"
)

func warningsOf(t *testing.T, text string) []string {
	t.Helper()
	loaded, err := format.Read(strings.NewReader(text), "m.lp", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return Warnings(loaded.Model)
}

func TestEachSlipGetsOneWarning(t *testing.T) {
	const follower = "max\n x + y\nfollower min\n y\nfollower st\n x + y >= 1\n"
	for text, want := range map[string]string{
		"max\n steel\nst\n steel <= 4\n stele >= 1":                                   "stele appears only once and is spelled like steel",
		"max\n widgets\nst\n widget <= 4":                                             "widget appears only once and is spelled like widgets",
		"max\n x\nst\n x <= 4\nbounds\n z <= 1":                                       "variables in no row or objective: z",
		"max\n x\nst\n x <= 4\n empty: x - x <= 1":                                    "rows without variables: empty",
		"max\n x\nst\n c: x <= 4\n c: x >= 1\n c: x >= 0":                             "duplicate names of rows or objectives: c",
		"max\n x + y\nst\n c: 1e-6 x + 1e6 y <= 4":                                    "from 1e-06 (x in c) to 1e+06 (y in c)",
		"max\n 1e12 x\nst\n 1e12 x <= 4":                                              "extreme scaling",
		follower + "st\n z <= 3\nfollower variables\n y z":                            "follower variables in no follower row, so that only their bounds hold them: z",
		follower + " own: x <= 3\nfollower variables\n y":                             "bind only the leader: own",
		"max\n y\nfollower min\n y + x\nfollower st\n y >= x\nfollower variables\n y": "where they are constants: x",
	} {
		if got := warningsOf(t, text); len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("%q: got %q, want one warning with %q", text, got, want)
		}
	}
}

func TestSlipsAreToldFromFamilies(t *testing.T) {
	for _, c := range []struct {
		meant, typed string
		slip         bool
	}{
		{"production", "prodution", true},
		{"production", "producttion", true},
		{"production", "prodcution", true},
		{"production", "producsion", true},
		{"coal_day", "coalday", true},
		{"x1", "X1", true},
		{"x1", "xl", true},
		{"größe", "gröse", true},
		{"x1", "x2", false},
		{"x1", "x11", false},
		{"x1", "y1", false},
		{"flow_a", "flow_b", false},
		{"make[10]", "make[1]", false},
		{"coal", "cost", false},
	} {
		text := fmt.Sprintf("max\n %s\nst\n %[1]s <= 4\n %s >= 1", c.meant, c.typed)
		want := fmt.Sprintf("%s appears only once and is spelled like %s", c.typed, c.meant)
		if got := slices.Contains(warningsOf(t, text), want); got != c.slip {
			t.Errorf("%s for %s: reported %v, want %v", c.typed, c.meant, got, c.slip)
		}
	}
}

func TestAMisspelledDeclarationIsFound(t *testing.T) {
	got := warningsOf(t, "max\n trucks\nst\n 2 trucks <= 5\ngeneral\n truks")
	if !slices.Contains(got, "truks appears only once and is spelled like trucks") {
		t.Errorf("got %q", got)
	}
}

func TestAConditionUsesItsVariables(t *testing.T) {
	got := warningsOf(t, "max\n x\nst\n c: open = 0 -> x <= 0\nbounds\n x <= 4\n z <= 1\nbinary\n open\nsos\n s: S1:: x:1 z:2")
	if got != nil {
		t.Errorf("got %q", got)
	}
}

func TestTheExamplesAreClean(t *testing.T) {
	for _, e := range examples.All() {
		if got := warningsOf(t, e.Text); got != nil {
			t.Errorf("%s: %q", e.Name, got)
		}
	}
}
