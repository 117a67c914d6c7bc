package tui

import (
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// triangle has three objectives, and a follower that makes every solution's variables unique.
const triangle = `Maximize
 profit: 4 timber + 2 visitors
 habitat: 100 - 2 timber - visitors + 3 reserve
Minimize
 spending: 5 reserve + roads
Subject To
 area: roads + reserve <= 30
Follower Maximize
 earnings: 3 timber + visitors
Follower Subject To
 access: timber <= roads
 appeal: visitors <= 5 + 0.5 reserve
Follower Variables
 timber visitors
End`

// The views keep away from gaps and ties, where the engine has a choice. To accept new
// views, run go test ./tui -run Golden -update.
func TestGoldenViews(t *testing.T) {
	testdata, err := filepath.Abs("testdata")
	if err != nil {
		t.Fatal(err)
	}
	const (
		two   = "r -31 tab 25 enter f + + + 2 b steep enter space space"
		three = "r 60 tab 110 tab 70 enter r 100 tab 70 tab 60 enter b timber enter r 50 tab 150 tab 100 enter"
	)
	for name, open := range map[string]func() *user{
		"two-payoff":      func() *user { return visit(t, "example1") },
		"two-exploring":   func() *user { return visit(t, "example1").keys(two) },
		"two-reference":   func() *user { return visit(t, "example1").keys(two + " r") },
		"two-decision":    func() *user { return visit(t, "quotas").keys("enter v v") },
		"two-steps":       func() *user { return visit(t, "example1").keys(two + " v") },
		"three-payoff":    func() *user { return visitText(t, triangle) },
		"three-exploring": func() *user { return visitText(t, triangle).keys(three) },
		"three-paths":     func() *user { return visitText(t, triangle).keys(three + " v") },
		"three-limited":   func() *user { return visitText(t, sites).keys("f l tab tab 2 enter") },
		"three-list":      func() *user { return visitText(t, sites).keys("enter F 2") },
		"three-compare":   func() *user { return visitText(t, triangle).keys(three + " c") },
	} {
		u := open()
		for _, size := range [][2]int{{80, 24}, {140, 40}} {
			path := filepath.Join(testdata, fmt.Sprintf("%s-%dx%d.txt", name, size[0], size[1]))
			got := u.resize(size[0], size[1]).capture()
			if updating() {
				writeFile(t, path, got)
			}
			want := strings.ReplaceAll(readFile(t, path), "\r", "")
			if !u.shows(want) {
				t.Errorf("%s: got\n%s\nwant\n%s", path, got, want)
			}
		}
	}
}

// shows compares the screen with a view that may have been taken on another processor. Which
// points a cover within a share takes depends on the last bit of each, and so on fused
// multiply-add. Their count may then differ by 5%, and the cells that they mark by a quarter in
// number. All else must be in its place.
func (u *user) shows(want string) bool {
	got := u.capture()
	if u.Cover.Share > 0 {
		near := func(a, b, share float64) bool { return math.Abs(a-b) <= share*b }
		a, b := takeChoices(got), takeChoices(want)
		if !near(a.marks, b.marks, 0.25) || !slices.EqualFunc(a.counts, b.counts, func(a, b float64) bool { return near(a, b, 0.05) }) {
			return false
		}
		got, want = a.rest, b.rest
	}
	return slices.EqualFunc(strings.Split(got, "\n"), strings.Split(want, "\n"), sameButForRounding)
}

var (
	choiceCount = regexp.MustCompile(`(\d+ of )?\d+ choices`)
	choiceMark  = regexp.MustCompile(`[▫□■·\x{2800}-\x{28ff}]`)
)

// choicesInView is what a view shows of the choices, and the rest of it.
type choicesInView struct {
	counts []float64
	marks  float64
	rest   string
}

func takeChoices(view string) choicesInView {
	c := choicesInView{marks: float64(len(choiceMark.FindAllString(view, -1)))}
	c.rest = choiceCount.ReplaceAllStringFunc(choiceMark.ReplaceAllString(view, " "), func(phrase string) string {
		for word := range strings.FieldsSeq(phrase) {
			if n, err := strconv.ParseFloat(word, 64); err == nil {
				c.counts = append(c.counts, n)
			}
		}
		return strings.Repeat("#", len(phrase))
	})
	return c
}

func TestAViewOfACoverStillHasToMatch(t *testing.T) {
	u := visitText(t, triangle).keys("enter")
	view := u.capture()
	count := fmt.Sprint(len(u.Cover.Points))
	for _, wrong := range []string{
		strings.Replace(view, count+" choices", "9"+count[1:]+" choices", 1),
		strings.ReplaceAll(view, "■", " "),
		strings.Replace(view, "◆", "■", 1),
		strings.Replace(view, "within 2%", "within 5%", 1),
	} {
		if u.shows(wrong) {
			t.Errorf("this passes for the screen:\n%s", wrong)
		}
	}
}

// sameButForRounding lets numbers differ in their last digit, and with them the spacing.
func sameButForRounding(got, want string) bool {
	if squeezed(got) == squeezed(want) {
		return got == want
	}
	return slices.EqualFunc(strings.Fields(got), strings.Fields(want), func(a, b string) bool {
		x, errX := strconv.ParseFloat(a, 64)
		y, errY := strconv.ParseFloat(b, 64)
		_, decimals, _ := strings.Cut(b, ".")
		lastDigit := min(1.5*math.Pow10(-len(decimals)), 2e-3*math.Abs(y))
		return a == b || (errX == nil && errY == nil && math.Abs(x-y) <= lastDigit)
	})
}
