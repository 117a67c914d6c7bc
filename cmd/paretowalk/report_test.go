package main

import (
	"html"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models/examples"
)

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	succeed(t, err)
	return string(data)
}

// explore makes a study as the app would: the ends of the frontier, a projection, a decision
// of the user's own, and projections under a limit and under a pin.
func explore(t *testing.T, source study.Source) *study.Study {
	t.Helper()
	loaded, source, err := readModel(&console{}, source)
	succeed(t, err)
	m := loaded.Model
	s, err := study.New(filepath.Join(t.TempDir(), "study.json"), m, source)
	succeed(t, err)
	t.Cleanup(func() { _ = s.Close() })
	solver, err := engine.New(m, engine.Options{})
	succeed(t, err)
	table, err := solver.Payoff(t.Context())
	succeed(t, err)
	succeed(t, s.SetPayoff(table))
	for _, row := range table.Rows[:2] {
		succeed(t, s.Add(row, study.Move{Kind: study.Picked}))
	}
	settings := s.Settings()
	settings.Preferences.Normalize = true
	project := func() {
		succeed(t, s.SetSettings(settings))
		solution, err := solver.Project(t.Context(), nil, settings.Preferences)
		succeed(t, err)
		succeed(t, s.Add(solution, study.Move{}))
	}
	project()
	decision := s.DecisionIn(m, 0)
	for k, fix := range s.DecisionIn(m, 1) {
		if !m.Variables[fix.Variable].Integer {
			decision[k].Value = 0.7*decision[k].Value + 0.3*fix.Value
		}
	}
	if evaluation, err := solver.Evaluate(t.Context(), decision, settings.Preferences); err == nil {
		succeed(t, s.Try(evaluation))
	}
	settings.Preferences.Limits = []engine.Limit{{Objective: 1, Value: 0.77*table.Ideal[1] + 0.23*table.Worst[1]}}
	project()
	settings.Pins = s.DecisionIn(m, s.Position())[:1]
	pinned, err := engine.WithFixes(m, settings.Pins)
	succeed(t, err)
	solver, err = engine.New(pinned, engine.Options{})
	succeed(t, err)
	project()
	return s
}

// commandIn returns the arguments of the command in a report, split as a shell would.
func commandIn(t *testing.T, page string) (args []string) {
	t.Helper()
	found := regexp.MustCompile(`<pre>paretowalk (.*)</pre>`).FindStringSubmatch(page)
	if found == nil {
		t.Fatalf("no command in:\n%s", page)
	}
	for _, word := range regexp.MustCompile(`(?:'[^']*'|\\'|[^\s'])+`).FindAllString(html.UnescapeString(found[1]), -1) {
		args = append(args, strings.NewReplacer(`'\''`, "'", "'", "").Replace(word))
	}
	return args
}

func TestAReportsCommandGivesItsResult(t *testing.T) {
	sources := []study.Source{{
		Path:  scratchFile(t, "it's mine.lp", "Minimize\n o: 0 x\nSubject To\n r: y - 2 x >= 0\nBounds\n x <= 9\n y <= 30\nEnd\n"),
		Roles: study.Roles{Objectives: "max x\nmin y"},
	}}
	for _, example := range examples.All() {
		sources = append(sources, study.Source{Path: example.Name})
	}
	near := func(a, b float64) bool { return math.Abs(a-b) <= 1e-7*max(1, math.Abs(a)) }
	for _, source := range sources {
		s, out := explore(t, source), filepath.Join(t.TempDir(), "report.html")
		for i, entry := range s.History() {
			succeed(t, s.SetFinal(i))
			call(t, "report", s.Path(), "-o", out, "--time-limit", "1ns").expect(t, exitComplete)
			command := commandIn(t, contentOf(t, out))
			got := ask(t, command...).Solution
			if !slices.EqualFunc(got.Objectives, entry.Objectives, near) {
				t.Errorf("%v gives %v, want %v", command, got.Objectives, entry.Objectives)
			}
			for _, fix := range s.DecisionIn(s.Model(), i) {
				name := s.Model().Variables[fix.Variable].Name
				if !near(got.Variables[name], fix.Value) && !strings.Contains(contentOf(t, out), "may give another") {
					t.Errorf("%v gives %s = %g, want %g", command, name, got.Variables[name], fix.Value)
				}
			}
		}
	}
}

func TestReportOnlyReadsAStudyOfAnyVersion(t *testing.T) {
	samples, _ := filepath.Glob("../../engine/study/testdata/version*-quotas.json")
	if len(samples) != 2 {
		t.Fatalf("the samples of released versions are %v", samples)
	}
	for _, sample := range samples {
		text := contentOf(t, sample) + `{"mark":` // an unfinished save, which opening would remove
		path, out := scratchFile(t, "study.json", text), filepath.Join(t.TempDir(), "my report.md")
		call(t, "report", path, "-o", out).expect(t, exitComplete, "no final choice")
		outcome{out: contentOf(t, out)}.expect(t, exitComplete, "the whole frontier", "(./my%20report-frontier.svg)", "whichever of its best responses")
		outcome{out: contentOf(t, strings.TrimSuffix(out, ".md")+"-frontier.svg")}.expect(t, exitComplete, "<svg", "current solution")
		if beside, _ := os.ReadDir(filepath.Dir(path)); contentOf(t, path) != text || len(beside) != 1 {
			t.Errorf("%s was changed, or is now among %v", sample, beside)
		}
	}
}

func TestAReleasedStudyOfAnExampleStillMatchesIt(t *testing.T) {
	loaded, source, err := readModel(&console{}, study.Source{Path: "quotas"})
	succeed(t, err)
	loaded.Model.Description, loaded.Model.Objectives[0].Unit = "Steel.", "euros"
	for _, version := range []string{"1", "2"} {
		s, err := study.Read("../../engine/study/testdata/version" + version + "-quotas.json")
		succeed(t, err)
		succeed(t, s.Replace(loaded.Model, source))
		if len(s.Earlier()) > 0 || len(s.Bookmarks()) != 1 || s.Model().Objectives[0].Unit != "euros" {
			t.Errorf("version %s has %d earlier models, the bookmarks %v and the objective %v", version, len(s.Earlier()), s.Bookmarks(), s.Model().Objectives[0])
		}
	}
}

func TestReportRefusesWhatItCannotDo(t *testing.T) {
	const sample = "../../engine/study/testdata/version1.json"
	out, disguised := filepath.Join(t.TempDir(), "report.html"), scratchFile(t, "study.md", contentOf(t, sample))
	call(t, "report").expect(t, exitUsage, "one study")
	call(t, "report", sample).expect(t, exitUsage, "-o FILE")
	call(t, "report", sample, "-o", out+".pdf").expect(t, exitUsage, ".html or .md")
	call(t, "report", disguised, "-o", disguised).expect(t, exitUsage, "is an input")
	call(t, "report", scratchFile(t, "plan.lp", tradeOff), "-o", out).expect(t, exitFailed, "not a study")
	call(t, "report", sample, "-o", filepath.Join(out, "none.html")).expect(t, exitFailed, "cannot write")
	if isFile(out) {
		t.Error("a refused report was written")
	}
}
