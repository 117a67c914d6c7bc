package examples_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"paretowalk/models"
	"paretowalk/models/examples"
	"paretowalk/models/format"
)

func read(t *testing.T, name string) *models.Model {
	t.Helper()
	e, ok := examples.Find(name)
	loaded, err := format.Read(strings.NewReader(e.Text), e.Name, format.Options{})
	if !ok || err != nil || loaded.Notes != nil {
		t.Fatalf("%s: found %v, error %v, notes %q", name, ok, err, loaded.Notes)
	}
	return loaded.Model
}

func generate(t *testing.T, variables, objectives int, seed uint64) *models.Model {
	t.Helper()
	m, err := examples.Generate(variables, objectives, seed)
	if err == nil {
		err = m.Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestEveryExampleIsABilevelModelWithSeveralObjectives(t *testing.T) {
	for _, e := range examples.All() {
		if m := read(t, e.Name); m.Name != e.Name || m.Follower == nil || len(m.Objectives) < 2 {
			t.Errorf("%s is read as %+v", e.Name, m)
		}
	}
	if _, ok := examples.Find("nothing"); ok {
		t.Error("found an example that does not exist")
	}
}

// The paper's models measure nothing, and a yes or no has no unit.
func TestEveryExampleSaysWhatItIsAboutAndWhatItMeasures(t *testing.T) {
	for _, e := range examples.All() {
		m := read(t, e.Name)
		if m.Description == "" {
			t.Errorf("%s has no description", e.Name)
		}
		if strings.HasPrefix(e.Name, "example") {
			continue
		}
		for _, o := range append(m.Objectives, *m.Follower) {
			if o.Unit == "" {
				t.Errorf("%s: %s has no unit", e.Name, o.Name)
			}
		}
		for _, v := range m.Variables {
			if v.Unit == "" && !v.Integer {
				t.Errorf("%s: %s has no unit", e.Name, v.Name)
			}
		}
	}
}

// This also holds the generator to the same output in every release.
func TestExample3IsWhatItsCommentSays(t *testing.T) {
	want := generate(t, 50, 2, 1)
	want.Name = "example3"
	got := read(t, "example3")
	want.Description = got.Description
	if !reflect.DeepEqual(got, want) {
		t.Error("example3 differs from the generated model")
	}
	if reflect.DeepEqual(generate(t, 50, 2, 2).Rows, want.Rows) {
		t.Error("the seed has no effect")
	}
}

// If a player's rows add up to one with a positive coefficient for each of its variables,
// and these are nonnegative, then they are bounded.
func TestGeneratedModelsAreFeasibleAndBoundedAtEverySize(t *testing.T) {
	for size := 2; size <= 200; size++ {
		m := generate(t, size, 1+size%3, uint64(size))
		sums := make([]float64, size)
		for _, r := range m.Rows {
			if r.Upper < 0 || !math.IsInf(r.Lower, -1) {
				t.Fatalf("size %d: zero does not meet %+v", size, r)
			}
			for _, term := range r.Terms {
				if m.Variables[term.Var].Owner == r.Owner {
					sums[term.Var] += term.Coef
				} else if r.Owner == models.Leader {
					t.Fatalf("size %d: the leader's row %s mentions the follower", size, r.Name)
				}
			}
		}
		for j, v := range m.Variables {
			if sums[j] <= 0 || v.Lower != 0 {
				t.Fatalf("size %d: nothing bounds %s", size, v.Name)
			}
		}
	}
}

func TestGenerateRefusesSizesOutOfRange(t *testing.T) {
	for _, size := range [][2]int{{1, 2}, {5001, 2}, {10, 0}, {10, 101}} {
		if _, err := examples.Generate(size[0], size[1], 1); err == nil {
			t.Errorf("%d variables and %d objectives were accepted", size[0], size[1])
		}
	}
}
