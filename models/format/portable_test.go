package format

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"paretowalk/models"
)

func written(t failer, d Dialect, m *models.Model) []byte {
	var text bytes.Buffer
	if err := d.Write(&text, models.Reformulation{Model: m}); err != nil {
		t.Fatalf("%v", err)
	}
	return text.Bytes()
}

func TestAPortableFileReadsBackWithItsNamesAndSenses(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, d := drawModel(t), Dialect{MPS: rapid.Bool().Draw(t, "mps"), Portable: true}
		m.Follower = nil
		for j := range m.Variables {
			m.Variables[j].Owner = models.Leader
		}
		for i := range m.Rows {
			m.Rows[i].Owner = models.Leader
		}
		before, want := describe(m), portableModel(m, d.MPS)
		for k, o := range want.Objectives {
			if o.Sense != m.Objectives[k].Sense {
				want.Objectives[k] = opposite(o)
			}
		}
		text := written(t, d, m)
		if back, err := Read(bytes.NewReader(text), "m", Options{}); err != nil || !same(want, back.Model) || describe(m) != before {
			t.Fatalf("wrote %s\nas\n%s\nand read %+v, %v", before, text, back.Model, err)
		}
	})
}

// hardNames returns a model with a variable and a row for each name that some solver trips
// over, and its optimum. Each variable counts, at the upper side of its range.
func hardNames() (*models.Model, float64) {
	all := slices.Concat(reservedElsewhere, strings.Fields(`x[1] x(1) x[a,b] café cafe 产量 inflow Nancy INF 1st e1 E S1 a-b a:b
		a/b a|b x.y x#1 a@b #a %a (a) $a *a + - ' RHS BND Constant always`),
		[]string{"two words", strings.Repeat("n", 99), strings.Repeat("n", 200), strings.Repeat("é", 500)})
	m := &models.Model{Name: strings.Repeat("ü", 300), Objectives: []models.Objective{{Name: "info[é]", Sense: models.Maximize, Constant: 7}}}
	optimum := 7.0
	for j, name := range all {
		m.Variables = append(m.Variables, models.Variable{Name: name, Lower: -0.5, Upper: 1000.5, Integer: j%2 == 0})
		m.Rows = append(m.Rows, models.Row{Name: name, Terms: []models.Term{{Var: j, Coef: 1}}, Lower: -1, Upper: float64(j + 1)})
		m.Objectives[0].Terms = append(m.Objectives[0].Terms, models.Term{Var: j, Coef: 1})
		optimum += float64(j + 1)
	}
	m.Rows = append(m.Rows, models.Row{Name: "loose", Terms: m.Rows[0].Terms, Lower: math.Inf(-1), Upper: math.Inf(1)})
	return m, optimum
}

func TestHardNamesSurviveInShortASCIILines(t *testing.T) {
	m, _ := hardNames()
	for _, mps := range []bool{false, true} {
		text := written(t, Dialect{MPS: mps, Portable: true}, m)
		unread := `.{500}|[^ -~\n]` + choose(mps, "", `|(?mi:^ .* (inf|nan))`)
		if bad := regexp.MustCompile(unread).Find(text); bad != nil {
			t.Errorf("the file has %q", bad)
		}
		back := mustRead(t, string(text)).Model
		sameName := func(a, b models.Variable) bool { return a.Name == b.Name }
		if back.Name != m.Name || !slices.EqualFunc(m.Variables, back.Variables[:len(m.Variables)], sameName) {
			t.Errorf("names were lost in\n%s", text)
		}
	}
}

func TestOtherSolversFindTheOptimumOfAPortableFile(t *testing.T) {
	named, optimum := hardNames()
	cases := map[*models.Model]float64{
		named: optimum,
		mustRead(t, "min x - 3\nbounds\n x >= 1.5\ngeneral\n x").Model:                                              -1,
		mustRead(t, "max x - y\nst\n c: -4 <= y <= 2\nbounds\n -inf <= x <= -2\n y free\n z = 1\nbinary\n b").Model: 2,
	}
	for _, solver := range []string{"glpsol", "cbc"} {
		for _, extension := range []string{"lp", "mps"} {
			t.Run(solver+"/"+extension, func(t *testing.T) {
				for m, want := range cases {
					if extension == "mps" && m.Objectives[0].Sense == models.Maximize {
						want = -want
					}
					path := filepath.Join(t.TempDir(), "m."+extension)
					if err := os.WriteFile(path, written(t, Dialect{MPS: extension == "mps", Portable: true}, m), 0o600); err != nil {
						t.Fatal(err)
					}
					if got := optimumBy(t, solver, path); got != want {
						t.Errorf("the optimum is %g, want %g", got, want)
					}
				}
			})
		}
	}
}

func optimumBy(t *testing.T, solver, path string) float64 {
	t.Helper()
	if _, err := exec.LookPath(solver); err != nil {
		t.Skipf("%s is not installed", solver)
	}
	args := []string{path, "solve", "solution", path + ".out"}
	if solver == "glpsol" {
		args = []string{choose(filepath.Ext(path) == ".mps", "--freemps", "--lp"), path, "-o", path + ".out"}
	}
	log, err := exec.CommandContext(t.Context(), solver, args...).CombinedOutput()
	answer, _ := os.ReadFile(path + ".out")
	found := regexp.MustCompile(`(?:Optimal - objective value|OPTIMAL\nObjective:.* =) (\S+)`).FindSubmatch(answer)
	if err != nil || found == nil || bytes.Contains(log, []byte("###")) { // so CBC says that it drops the names
		t.Fatalf("%v:\n%s", err, log)
	}
	value, err := strconv.ParseFloat(string(found[1]), 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func TestCaveatsNameWhatOthersGetWrong(t *testing.T) {
	for _, c := range []struct {
		dialect    Dialect
		text, want string
	}{
		{Dialect{}, "max x\nst\n x <= 1", ""},
		{Dialect{MPS: true}, "min x[1]\nst\n 0 <= x[1] <= 1", ""},
		{Dialect{Portable: true}, "max x[1] + 2\nst\n 0 <= x[1] <= 1", ""},
		{Dialect{MPS: true}, "max x", "OBJSENSE MAX"},
		{Dialect{MPS: true}, "min x + 1", "opposite sign"},
		{Dialect{}, "min x + 1", "CBC drops"},
		{Dialect{}, "min x\nst\n 0 <= x <= 1", "two sides"},
		{Dialect{}, "min inflow", "inflow"},
		{Dialect{MPS: true, Portable: true}, "max x", "change the sign"},
	} {
		got := c.dialect.Caveats(models.Reformulation{Model: mustRead(t, c.text).Model})
		if len(got) != min(1, len(c.want)) || !strings.Contains(fmt.Sprint(got), c.want) {
			t.Errorf("%+v of %q: %q, want %q", c.dialect, c.text, got, c.want)
		}
	}
}
