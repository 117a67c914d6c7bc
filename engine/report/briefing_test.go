package report_test

import (
	"errors"
	"fmt"
	"html"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/engine/study"
	"paretowalk/models"
)

// decided returns a study of example 1 with a baseline of the user's own, a final choice under a
// limit, and a bookmark under a pin. The text is its description, its units and its notes.
func decided(t *testing.T, text string) *study.Study {
	t.Helper()
	m := example1()
	m.Description, m.Objectives[0].Unit, m.Variables[0].Unit = text+"\n"+text, text, text
	s, err := study.New("", m, study.Source{Path: "/plans/" + text})
	must(t, err)
	must(t, s.SetFrontier(nil, study.Frontier{Pieces: pieces(), Complete: true}))
	must(t, s.Try(engine.Evaluation{Solution: at(10, 3), Better: new(at(0, 2))}))
	settings := s.Settings()
	settings.Preferences.Limits = []engine.Limit{{Objective: 1, Value: 20}}
	must(t, s.SetSettings(settings))
	must(t, s.Add(at(16, 8), study.Move{}))
	must(t, s.SetWorstCase(1, []float64{-32, 18}))
	settings.Pins = []engine.Fix{{Variable: 0, Value: 17}}
	must(t, s.SetSettings(settings))
	must(t, s.Add(at(17, 10), study.Move{}))
	must(t, errors.Join(s.SetBaseline(0), s.SetFinal(1), s.Mark(1, text), s.Mark(2, text)))
	return s
}

// wording returns what a reader sees of a page in HTML.
func wording(page string) string {
	_, body, _ := strings.Cut(page, "<body>")
	return strings.Join(strings.Fields(html.UnescapeString(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(body, " "))), " ")
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func TestABriefingSaysTheSameInBothFormats(t *testing.T) {
	b := report.Briefing{Record: decided(t, "euros").Record, Version: "v9"}
	for _, text := range []string{wording(written(t, b, report.HTML)), written(t, b, report.Markdown)} {
		wantAll(t, text,
			"The final choice is Pareto optimal", "−12 (−60%) worse", "+19 (+380%) better", "+6 (+60%)",
			"your decision; not Pareto optimal", "found with x pinned at 17 euros, F2 at least 20", "x = 17",
			"The final choice was found with F2 at least 20.", "F2 could be 18, a change of −6 (−25%)",
			"the whole frontier: 2 segments and 1 point", b.Record.Fingerprint()[:12], "paretowalk v9",
			"paretowalk solve /plans/euros --fix x=16 --limit 'F2>=20' --ref=-32,24")
	}
}

func TestABriefingClaimsNoMoreThanIsProved(t *testing.T) {
	s := decided(t, "")
	must(t, s.AddUnproved(at(17, 9), 0.04))
	must(t, s.AddUnproved(at(17, 8), math.Inf(1)))
	must(t, s.SetCover(s.Scope(), study.Cover{Pieces: pieces(), Share: 0.05, Within: []float64{1.2341, 2}}))
	for entry, parts := range map[int][]string{
		0:          {"is not Pareto optimal", "A solution that beats #1", "without limits or pins", "Worst case It is not known"},
		2:          {"no solution with the same pins", "within 5% of each objective's range", "within 1.24 in F1, 2 in F2", "without pins"},
		3:          {"not proved to be Pareto optimal", "a gap of 4%"},
		study.None: {"No final choice is marked", "before any bound was known"},
	} {
		must(t, s.SetFinal(entry))
		wantAll(t, wording(written(t, report.Briefing{Record: s.Record}, report.HTML)), parts...)
	}
	edited := example1()
	edited.Objectives[0].Constant++
	must(t, s.Replace(edited, study.Source{}))
	if err := (report.Briefing{Record: s.Record}).Write(io.Discard, report.HTML); !errors.Is(err, report.ErrNoSolution) {
		t.Errorf("an empty history gave %v", err)
	}
}

func TestAUsersTextStaysTextInABriefing(t *testing.T) {
	structure := func(text string) (tags, lineStarts []string) {
		b := report.Briefing{Record: decided(t, text).Record}
		page := regexp.MustCompile(`<path [^>]*>`).ReplaceAllString(written(t, b, report.HTML), "")
		wantAll(t, wording(page), text)
		if found := regexp.MustCompile(`src=|href=|url\(|@import|://`).FindString(page); found != "" {
			t.Errorf("the page may load something with %s", found)
		}
		prose, _, _ := strings.Cut(written(t, b, report.Markdown), "\n    paretowalk solve")
		return regexp.MustCompile(`<[/!]?\w*`).FindAllString(page, -1),
			regexp.MustCompile("(?m)^[-+=#> ]|^[0-9]+[.)]|[^\\\\][<`*|\\[]").FindAllString(prose, -1)
	}
	tags, marks := structure("plain")
	for _, text := range []string{`</svg></pre><b x="y">&lt;`, "- item", "1. item", "===", "# a | b", "![a](b) `c` *d*"} {
		gotTags, gotMarks := structure(text)
		if !slices.Equal(gotTags, tags) || len(gotMarks) != len(marks) {
			t.Errorf("%q makes %d tags and %d marks of %d and %d", text, len(gotTags), len(gotMarks), len(tags), len(marks))
		}
	}
}

func TestABriefingSumsUpManyVariables(t *testing.T) {
	m := &models.Model{Objectives: []models.Objective{{Name: "a"}, {Name: "b"}, {Name: "c"}, {Name: "d"}}}
	solution := engine.Solution{Objectives: make([]float64, 4)}
	for j := range 300 {
		m.Variables = append(m.Variables, models.Variable{Name: fmt.Sprintf("maize_%d", j), Upper: 9, Unit: "hectares"})
		solution.Variables = append(solution.Variables, float64(j%3))
	}
	s, err := study.New("", m, study.Source{})
	must(t, err)
	must(t, s.Add(solution, study.Move{}))
	body, appendix, _ := strings.Cut(wording(written(t, report.Briefing{Record: s.Record}, report.HTML)), "Appendix")
	wantAll(t, body, "in hectares", "maize_* sum of 300, 200 not 0 300", "may give another", "solve - --ref=0,0,0,0")
	wantAll(t, appendix, "maize_299 = 2")
}

func TestMarkdownNeverReplacesAPictureUnasked(t *testing.T) {
	b, path := report.Briefing{Record: decided(t, "").Record}, filepath.Join(t.TempDir(), "a.md")
	must(t, os.WriteFile(report.PicturePath(path), []byte("mine"), 0o600))
	if err := report.WriteFile(path, false, b); !errors.Is(err, fs.ErrExist) {
		t.Fatalf("got %v", err)
	}
	must(t, report.WriteFile(path, true, b))
	svg, err := os.ReadFile(report.PicturePath(path))
	must(t, err)
	texts, _ := svgParts(t, string(svg), "")
	wantAll(t, strings.Join(texts, "|"), "|#1 baseline|", "|final choice")
}

func TestPinsAndLimitsGoWithASolution(t *testing.T) {
	r := decided(t, "t").Record
	wantAll(t, written(t, report.Entry(r, 2), report.Text), "x pinned at 17 t, F2 at least 20")
	wantAll(t, written(t, report.History(r), report.Markdown), "your decision", "x pinned at 17 t, F2 at least 20", "final choice: t")
	wantAll(t, written(t, report.History(r), report.CSV), "1,your decision,false,,,baseline,", `"x pinned at 17 t, F2 at least 20"`)
	wantAll(t, written(t, report.Bookmarks(r), report.JSON), `"pins":{},"limits":{"F2":20},"final":true`, `"pins":{"x":17}`)
}

func TestAStudysPictureSetsApartWhatIsNotOnItsFrontier(t *testing.T) {
	s := decided(t, "t")
	must(t, s.SetCover(s.Scope(), study.Cover{Pieces: pieces(), Share: 0.1, Within: []float64{3, 2}}))
	p := report.PictureOf(s.Record)
	if len(p.Visited) != 1 || len(p.Tried) != 1 || len(p.OtherPins) != 1 {
		t.Errorf("%d are visited, %d tried and %d under other pins", len(p.Visited), len(p.Tried), len(p.OtherPins))
	}
	texts, lines := svgParts(t, written(t, p, report.SVG), "stroke:#0072B2;stroke-width:1.8")
	wantAll(t, strings.Join(texts, "|"), "your decision", "with other pins", "without pins", "excluded by a limit", "#3 t",
		"With x pinned at 17 t, F2 at least 20.", "to within 3 t in F1, 2 in F2", "F1, t (higher is better)")
	_, limits := svgParts(t, written(t, p, report.SVG), "stroke-dasharray:4,3")
	height := func(line string) float64 {
		var x, y float64
		_, _ = fmt.Sscanf(line, "M%g,%g", &x, &y)
		return y
	}
	if math.Abs(height(lines[0])-height(limits[0])) > 0.1 || strings.Count(lines[0], "L") != 1 {
		t.Errorf("the frontier %s does not begin at the limit %s", lines[0], limits[0])
	}
}
