package plot

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"
)

func unitScatter() Scatter {
	return Scatter{X: Axis{Name: "cost"}.Spanning(0, 10), Y: Axis{Name: "yield", Maximize: true}.Spanning(0, 10)}
}

// find returns the cells of a drawing whose character passes a test.
func find(lines []string, wanted func(rune) bool) (cells [][2]int) {
	for row, line := range lines {
		for column, r := range []rune(line) {
			if wanted(r) {
				cells = append(cells, [2]int{column, row})
			}
		}
	}
	return cells
}

func is(glyph rune) func(rune) bool { return func(r rune) bool { return r == glyph } }
func isBraille(r rune) bool         { return unicode.Is(unicode.Braille, r) }

func TestTicksAreRound(t *testing.T) {
	for _, c := range []struct {
		low, high float64
		most      int
		want      string
	}{
		{-35.8, 0.9, 5, "-30 -20 -10 0"},
		{9.3, 37.8, 6, "10 15 20 25 30 35"},
		{0.29, 0.71, 5, "0.3 0.4 0.5 0.6 0.7"},
		{-1e6, 2.6e7, 6, "0 5e6 1e7 1.5e7 2e7 2.5e7"},
		{0.9e-6, 3.1e-6, 3, "1e-6 2e-6 3e-6"},
		{1e9 + 0.5, 1e9 + 3.5, 3, "1000000001 1000000002 1000000003"},
		{11, 19, 1, "12 14 16 18"},
	} {
		var labels []string
		for _, tick := range (Axis{Low: c.low, High: c.high}).ticks(c.most) {
			labels = append(labels, tick.label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%g to %g: got %q, want %q", c.low, c.high, got, c.want)
		}
	}
}

func TestTickLabelsTellTheirValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		low := random.NormFloat64() * math.Pow10(random.IntN(25)-12)
		axis := Axis{}.Spanning(low, low+math.Abs(low)*math.Pow10(random.IntN(10)-7))
		ticks := axis.ticks(2 + random.IntN(9))
		if len(ticks) < 2 {
			t.Fatalf("%+v has the ticks %v", axis, ticks)
		}
		for _, tick := range ticks {
			read, err := strconv.ParseFloat(tick.label, 64)
			if err != nil || math.Abs(read-tick.value) > (axis.High-axis.Low)/1e4 {
				t.Fatalf("%+v labels %g as %q", axis, tick.value, tick.label)
			}
		}
	}
}

func TestScatterNeverJoinsAcrossAGap(t *testing.T) {
	s := unitScatter()
	s.Segments = []Segment{{Point{0, 0}, Point{3, 3}}, {Point{7, 7}, Point{10, 10}}}
	cells := find(s.Draw(60, 24, Look{}), isBraille)
	if len(cells) < 20 {
		t.Fatalf("the segments take %d cells", len(cells))
	}
	for _, at := range cells {
		p, _ := s.At(60, 24, at[0], at[1])
		if (p.X > 3.2 && p.X < 6.8) || math.Abs(p.X-p.Y) > 0.6 {
			t.Errorf("a dot at %v is on neither segment", p)
		}
	}
}

func TestWithoutBrailleSegmentsAreStrokesThatLeaveGapsOpen(t *testing.T) {
	for _, segments := range [][]Segment{
		{{Point{0, 10}, Point{1, 8}}, {Point{1, 8}, Point{3, 7}}, {Point{7, 3}, Point{10, 0}}},
		{{Point{10, 0}, Point{7, 3}}, {Point{3, 7}, Point{1, 8}}, {Point{1, 8}, Point{0, 10}}},
	} {
		s := unitScatter()
		s.Segments = segments
		lines := s.Draw(60, 24, Look{ASCII: true})
		columns := map[int]bool{}
		for _, at := range find(lines, func(r rune) bool { return r != ' ' }) {
			p, onCanvas := s.At(60, 24, at[0], at[1])
			if !onCanvas {
				continue
			}
			columns[at[0]] = true
			if (p.X > 3.2 && p.X < 6.8) || math.Abs(p.X+p.Y-9.5) > 1.3 {
				t.Errorf("a stroke at %v is on no segment", p)
			}
		}
		if drawing := strings.Join(lines, "\n"); len(columns) < 32 || !strings.Contains(drawing, "'--") {
			t.Errorf("the strokes take %d columns:\n%s", len(columns), drawing)
		}
	}
}

func TestASecondFrontierIsDottedHoweverShortItsSegments(t *testing.T) {
	var segments []Segment
	for x := 0.0; x < 10; x += 0.01 {
		segments = append(segments, Segment{Point{x, 5}, Point{x + 0.01, 5}})
	}
	solid, dotted := unitScatter(), unitScatter()
	solid.Segments, dotted.Other = segments, segments
	all, some := len(find(solid.Draw(60, 24, Look{}), isBraille)), len(find(dotted.Draw(60, 24, Look{}), isBraille))
	if some < all/2 || some > all*3/4 {
		t.Errorf("the dotted line takes %d of %d cells", some, all)
	}
}

func TestMovingByACellMovesAMarkByOneCell(t *testing.T) {
	s := unitScatter()
	cell, _ := s.Cell(50, 16)
	s.Markers = []Marker{{Point{3, 3}, Tried}, {Point{3 + cell.X, 3 + cell.Y}, WorstCase}}
	lines := s.Draw(50, 16, Look{})
	if from, to := find(lines, is('▲'))[0], find(lines, is('▽'))[0]; to != [2]int{from[0] + 1, from[1] - 1} {
		t.Errorf("the marks are at %v and %v", from, to)
	}
}

func TestScatterKeepsAnIsolatedPointAtEverySize(t *testing.T) {
	s := unitScatter()
	s.Segments = []Segment{{Point{0, 0}, Point{4.99, 4.99}}, {Point{5.01, 5.01}, Point{10, 10}}}
	s.Markers = []Marker{{Point{5, 5}, Isolated}, {Point{5, 99}, Reference}}
	for width := 8; width < 90; width++ {
		for height := 5; height < 20; height++ {
			if len(find(s.Draw(width, height, Look{}), is('■'))) != 1 {
				t.Fatalf("lost at %dx%d", width, height)
			}
		}
	}
}

func TestZoomedScatterClipsSegments(t *testing.T) {
	s := unitScatter()
	s.X, s.Y = s.X.Around(2, 1e-4), s.Y.Around(8, 1e-4)
	s.Segments = []Segment{{Point{0, 10}, Point{10, 0}}, {Point{0, 0}, Point{10, 1}}}
	cells := find(s.Draw(60, 24, Look{}), isBraille)
	if len(cells) < 40 {
		t.Fatalf("the segment through the window takes %d cells", len(cells))
	}
	for _, at := range cells {
		if p, _ := s.At(60, 24, at[0], at[1]); math.Abs(p.X+p.Y-10) > 1e-4 {
			t.Errorf("a dot at %v is off the segment", p)
		}
	}
}

func TestAClickedPointIsDrawnWhereItWasClicked(t *testing.T) {
	s := Scatter{X: Axis{}.Spanning(-34.9, 0), Y: Axis{}.Spanning(1e6, 3.7e6)}
	clicks := 0
	for column := range 50 {
		for row := range 16 {
			p, ok := s.At(50, 16, column, row)
			if !ok {
				continue
			}
			clicks++
			s.Markers = []Marker{{p, Current}}
			if got := find(s.Draw(50, 16, Look{}), is('◆')); !slices.Equal(got, [][2]int{{column, row}}) {
				t.Fatalf("a click at %d,%d is drawn at %v", column, row, got)
			}
		}
	}
	if clicks < 400 {
		t.Errorf("only %d cells take a click", clicks)
	}
}

func TestAReferenceOffThePlotIsAnArrow(t *testing.T) {
	for arrow, p := range map[rune]Point{'↑': {5, 20}, '↓': {5, -20}, '→': {20, 5}, '←': {-20, 5}} {
		s := unitScatter()
		s.Markers = []Marker{{p, Reference}}
		canvas := s.Draw(40, 14, Look{})[linesAbove : 14-linesBelow]
		if len(find(canvas, is(arrow))) != 1 || len(find(canvas, is('+'))) != 0 {
			t.Errorf("%v:\n%s", p, strings.Join(canvas, "\n"))
		}
	}
}

func TestPathsPutTheBestOnTop(t *testing.T) {
	names := []string{"a", "b", "c"}
	p := Paths{Names: names, Best: names, Worst: names, Paths: []ValuePath{{Places: []float64{1, -3, 0.5}, Mark: Current}}}
	got := find(p.Draw(47, 12, Look{}), is('◆'))
	if want := [][2]int{{10, 1}, {26, 9}, {43, 5}}; len(got) != 3 || got[0] != want[0] || got[1] != want[2] || got[2] != want[1] {
		t.Errorf("the path meets the axes at %v, want %v", got, want)
	}
}

func TestStepsMarkTheCurrentSolutionOnTheLine(t *testing.T) {
	values := make([]float64, 1000)
	values[700] = 5
	lines := Steps{Name: "cost", Values: values, Current: 700}.Draw(61, 8, Look{})
	if got := find(lines, is('◆')); !slices.Equal(got, [][2]int{{46, 1}}) {
		t.Errorf("the spike is marked at %v:\n%s", got, strings.Join(lines, "\n"))
	}
}

func TestChartsFillExactlyTheirRoom(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 1500 {
		scale := math.Pow10(random.IntN(41) - 20)
		value := func() float64 { return math.Round(random.NormFloat64()*2) * scale }
		look := Look{ASCII: random.IntN(2) == 0}
		names := []string{"a_rather_long_name_for_an_objective", "b", "c"}
		if !look.ASCII {
			names[1] = "排出量と費用"
		}
		charts := []interface{ Draw(int, int, Look) []string }{
			Scatter{
				X: Axis{Name: names[0]}.Spanning(value(), value()), Y: Axis{Name: names[1]}.Spanning(value(), value()),
				Segments: []Segment{{Point{value(), value()}, Point{value(), value()}}},
				Markers:  []Marker{{Point{value(), value()}, Reference}, {Point{value(), value()}, OpenEnd}},
				LimitsX:  []float64{value()}, LimitsY: []float64{value()},
			},
			Paths{Names: names, Best: names, Worst: names, Paths: []ValuePath{{Places: []float64{value(), 0.3, 1}, Mark: Visited}}},
			Steps{Name: names[1], Values: []float64{value(), value(), value()}, Current: random.IntN(3)},
		}
		width, height := random.IntN(70), random.IntN(16)
		for _, chart := range charts {
			lines := chart.Draw(width, height, look)
			wrong := len(lines) != height || slices.ContainsFunc(lines, func(line string) bool {
				return ansi.StringWidth(line) != width || (look.ASCII && len(line) != width)
			})
			if wrong {
				t.Fatalf("%+v at %dx%d:\n%s", chart, width, height, strings.Join(lines, "\n"))
			}
		}
	}
}

func TestPathsNeverShowPartOfANumberNorTwoNamesAlike(t *testing.T) {
	p := Paths{Names: []string{"region_a", "region_b"}, Best: []string{"1234567", "9"}, Worst: []string{"0", "1"}}
	for width := 10; width < 40; width++ {
		lines := p.Draw(width, 8, Look{})
		if strings.Contains(lines[0], "1") != strings.Contains(lines[0], "1234567") {
			t.Errorf("width %d: %q", width, lines[0])
		}
		if names := lines[7]; !strings.Contains(names, "region_b") && !strings.Contains(names, "2") {
			t.Errorf("width %d: %q", width, names)
		}
	}
}
