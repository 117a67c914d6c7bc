package format

import (
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"paretowalk/models"
)

func mustRead(t *testing.T, text string) Loaded {
	t.Helper()
	loaded, err := Read(strings.NewReader(text), "m", Options{})
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, text)
	}
	return loaded
}

func fixture(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// folder writes files, given as name and text in turn, and returns a way to name them.
func folder(t *testing.T, files ...string) func(string) string {
	t.Helper()
	dir := t.TempDir()
	for file := range slices.Chunk(files, 2) {
		if err := os.WriteFile(filepath.Join(dir, file[0]), []byte(file[1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return func(name string) string { return filepath.Join(dir, name) }
}

// describe states a model on one line, without the help of the writers under test:
// objectives, rows, and the variables that differ from the default. A * marks the follower's.
func describe(m *models.Model) string {
	number := func(v float64) string { return strings.TrimPrefix(strconv.FormatFloat(v+0, 'g', -1, 64), "+") }
	interval := func(lower, upper float64) string { return " [" + number(lower) + "," + number(upper) + "]" }
	star := func(p models.Player) string { return choose(p == models.Follower, "*", "") }
	sum := func(terms []models.Term, products []models.Product) (text string) {
		for _, t := range terms {
			text += " " + number(t.Coef) + "·" + m.Variables[t.Var].Name
		}
		for _, p := range products {
			text += " " + number(p.Coef) + "·" + m.Variables[p.A].Name + "·" + m.Variables[p.B].Name
		}
		return text
	}
	objective := func(o models.Objective) string {
		return o.Sense.String() + " " + o.Name + ":" + sum(o.Terms, o.Products) + choose(o.Constant != 0, " "+number(o.Constant), "")
	}
	var parts []string
	for _, o := range m.Objectives {
		parts = append(parts, objective(o))
	}
	if m.Follower != nil {
		parts = append(parts, "*"+objective(*m.Follower))
	}
	for _, r := range m.Rows {
		parts = append(parts, star(r.Owner)+r.Name+":"+sum(r.Terms, r.Products)+interval(r.Lower, r.Upper))
	}
	for _, v := range m.Variables {
		if v != (models.Variable{Name: v.Name, Upper: math.Inf(1)}) {
			parts = append(parts, star(v.Owner)+v.Name+choose(v.Integer, " int", "")+interval(v.Lower, v.Upper))
		}
	}
	for _, p := range m.Prices {
		parts = append(parts, m.Variables[p.Variable].Name+" of "+m.Rows[p.Row].Name)
	}
	return strings.Join(parts, "; ")
}

func checkModel(t *testing.T, m *models.Model, want string) {
	t.Helper()
	if got := describe(m); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func checkError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with %q", err, want)
	}
}

func checkNote(t *testing.T, loaded Loaded, want string) {
	t.Helper()
	if got := strings.Join(loaded.Notes, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
		t.Errorf("got the notes %q, want %q", got, want)
	}
}

func checkRefusals(t *testing.T, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		t.Run(want, func(t *testing.T) {
			_, err := Read(strings.NewReader(text), "m", Options{})
			checkError(t, err, want)
		})
	}
}

func same(a, b *models.Model) bool { return reflect.DeepEqual(a, b) }
