package models_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"paretowalk/models"
	"paretowalk/models/examples"
	"paretowalk/models/format"
)

func parse(t *testing.T, text string) *models.Model {
	t.Helper()
	loaded, err := format.Read(strings.NewReader(text), "m", format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return loaded.Model
}

func example(t *testing.T, name string) *models.Model {
	t.Helper()
	e, _ := examples.Find(name)
	return parse(t, e.Text)
}

// Section 6 of the paper counts the parts of example 3's program (6), and gives its M.
func TestProgram6HasThePapersSize(t *testing.T) {
	m := example(t, "example3")
	m.Rows[0].Upper = 50 // the largest that the recipe draws
	if got := models.DefaultBigM(m); got != 5000 {
		t.Errorf("M is %g, want 5000", got)
	}
	program := models.BigMProgram(m, 5000).Model
	binaries := 0
	for _, v := range program.Variables {
		if v.Integer {
			binaries++
		}
	}
	if continuous := len(program.Variables) - binaries; continuous != 60 || binaries != 30 || len(program.Rows) != 100 {
		t.Errorf("%d continuous variables, %d binaries and %d rows, want 60, 30 and 100", continuous, binaries, len(program.Rows))
	}
}

func TestReformulationsKeepTheOriginalInFront(t *testing.T) {
	const text = "max\n z: dual_c + loose_c\nfollower min y\nfollower st\n c: 1 <= y + dual_c <= 3\n c: y <= 9\nfollower variables y\nbounds\n y <= 4"
	m := parse(t, text)
	for _, r := range []models.Reformulation{models.KKT(m), models.BigMProgram(m, 100)} {
		if err := r.Model.Validate(); err != nil || r.Model.Follower != nil {
			t.Fatalf("not a valid model of one level: %v", err)
		}
		for j, v := range m.Variables {
			if r.Model.Variables[j].Name != v.Name {
				t.Errorf("variable %d is %s, want %s", j, r.Model.Variables[j].Name, v.Name)
			}
		}
		var names []string
		for _, p := range r.Pairs {
			names = append(names, p.Name)
		}
		want := []string{"the lower side of row c", "the upper side of row c", "row c", "the lower bound of y", "the upper bound of y"}
		if !slices.Equal(names, want) {
			t.Errorf("the pairs are %q", names)
		}
	}
	if !reflect.DeepEqual(m, parse(t, text)) {
		t.Error("the original was changed")
	}
}

// randomFollower has two follower variables, with every kind of bound and row. A box of
// rows keeps its region bounded.
func randomFollower(rng *rand.Rand) *models.Model {
	small := func() float64 { return float64(rng.IntN(7) - 3) }
	terms := func() []models.Term { return []models.Term{{Var: 0, Coef: small()}, {Var: 1, Coef: small()}} }
	interval := func() (float64, float64) {
		lower, upper := float64(-rng.IntN(3)), float64(rng.IntN(3))
		return []float64{lower, math.Inf(-1)}[rng.IntN(2)], []float64{upper, math.Inf(1)}[rng.IntN(2)]
	}
	m := &models.Model{
		Objectives: []models.Objective{{Name: "z", Sense: models.Maximize, Terms: terms()}},
		Follower:   &models.Objective{Sense: models.Sense(rng.IntN(2)), Terms: terms()},
	}
	for j, name := range []string{"a", "b"} {
		v, r := models.Variable{Name: name, Owner: models.Follower}, models.Row{Terms: terms(), Owner: models.Follower}
		v.Lower, v.Upper = interval()
		r.Lower, r.Upper = interval()
		box := models.Row{Terms: []models.Term{{Var: j, Coef: 1}}, Lower: -4, Upper: 4, Owner: models.Follower}
		m.Variables, m.Rows = append(m.Variables, v), append(m.Rows, r, box)
	}
	return m
}

// A point that meets the follower's rows must extend to a solution of (5) and of (6) exactly
// when it is a best response.
func TestTheConditionsAdmitExactlyTheBestAnswers(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	seen := map[bool]int{}
	for range 60 {
		m := randomFollower(rng)
		points := vertices(m)
		gain := func(point []float64) float64 { return m.Follower.Sense.Sign() * m.Follower.Value(point) }
		for _, point := range points {
			best := !slices.ContainsFunc(points, func(other []float64) bool { return gain(other) > gain(point)+tolerance })
			seen[best]++
			kkt, bigM := models.KKT(m), models.BigMProgram(m, 1000)
			if got := extends(kkt, point); got != best {
				t.Fatalf("(5) admits %v: %v, want %v, for %+v with %+v", point, got, best, m, m.Follower)
			}
			if got := extends(bigM, point); got != best {
				t.Fatalf("(6) admits %v: %v, want %v, for %+v with %+v", point, got, best, m, m.Follower)
			}
		}
	}
	if seen[true] < 50 || seen[false] < 50 {
		t.Errorf("too few points of one kind: %v", seen)
	}
}

func TestTable2IsParetoOptimalInProgram4(t *testing.T) {
	molp, err := models.MOLP(example(t, "example2"))
	if err != nil {
		t.Fatal(err)
	}
	for _, point := range [][]float64{ // x1, x2, y1, y2
		{0, 0, 20, 0}, {15, 0, 0, 0}, {0, 20, 0, 0}, {0, 60.0 / 7, 120.0 / 7, 0}, {7.5, 0, 15, 0},
	} {
		if !feasible(molp, point) || isDominated(molp, point) {
			t.Errorf("%v is not Pareto optimal", point)
		}
	}
	optimal := slices.DeleteFunc(vertices(molp), func(v []float64) bool { return isDominated(molp, v) })
	if len(molp.Objectives) != 4 || len(optimal) != 5 {
		t.Errorf("%d objectives and %d Pareto optimal vertices, want 4 and 5", len(molp.Objectives), len(optimal))
	}
}

// isDominated looks among the points that are no worse in any objective for one that is better.
func isDominated(m *models.Model, point []float64) bool {
	noWorse := *m
	noWorse.Rows = slices.Clone(m.Rows)
	for _, o := range m.Objectives { // all are maximized
		noWorse.Rows = append(noWorse.Rows, models.Row{Terms: o.Terms, Lower: o.Value(point), Upper: math.Inf(1)})
	}
	return slices.ContainsFunc(vertices(&noWorse), func(other []float64) bool {
		return slices.ContainsFunc(m.Objectives, func(o models.Objective) bool { return o.Value(other) > o.Value(point)+1e-6 })
	})
}

func TestProgram4IsRefusedWhereItDoesNotHold(t *testing.T) {
	for text, want := range map[string]string{
		"max x": "needs a follower",
		"max x\nst\n joint: x + y <= 1\nfollower min y\nfollower variables y": "the leader's row joint",
	} {
		if _, err := models.MOLP(parse(t, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
