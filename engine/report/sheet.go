package report

import (
	"image/color"
	"io"
	"math"
	"strings"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Lengths on a sheet, in points.
const (
	sheetWidth, sheetHeight vg.Length = 576, 396
	margin                  vg.Length = 16
	lineHeight              vg.Length = 14

	titleSize, labelSize, smallSize vg.Length = 13, 10.5, 9

	pixelsPerInch = 200
)

// A sheet is a page to draw a chart on. It uses gonum/plot's canvases but not its root
// package, which parses twelve fonts whenever the program starts.
type sheet struct {
	draw.Canvas
	output io.WriterTo
	format Format
	face   font.Face
	layout text.Handler
	legend []legendEntry
}

type legendEntry struct {
	name   string
	sample func(at vg.Point)
}

func newSheet(format Format, height vg.Length) (*sheet, error) {
	outlines, err := sfnt.Parse(liberationsansregular.TTF)
	if err != nil {
		return nil, err
	}
	face := font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans"}, Face: outlines}
	var canvas vg.CanvasWriterTo
	switch format {
	case PNG:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(sheetWidth, height), vgimg.UseDPI(pixelsPerInch))}
	case PDF:
		canvas = outliningCanvas{vgpdf.New(sheetWidth, height)}
	default:
		canvas = vgsvg.New(sheetWidth, height)
	}
	s := &sheet{Canvas: draw.New(canvas), output: canvas, format: format, face: face}
	s.layout = text.Plain{Fonts: font.NewCache(font.Collection{face})}
	s.SetColor(color.White)
	s.Fill(s.Path())
	return s, nil
}

func (s *sheet) writeTo(w io.Writer) error {
	if s.format != SVG {
		_, err := s.output.WriteTo(w)
		return err
	}
	// A browser without Liberation Sans would use a serif font; Arial has the same widths.
	const family = `style="font-family:Liberation Sans`
	var svg strings.Builder
	if _, err := s.output.WriteTo(&svg); err != nil {
		return err
	}
	_, err := io.WriteString(w, strings.ReplaceAll(svg.String(), family, family+",Arial,Helvetica,sans-serif"))
	return err
}

// legible returns a user's text made safe, or else the fallback if the font lacks one of
// its letters. The viewer of an SVG brings fonts of its own.
func (s *sheet) legible(name, fallback string) string {
	name = Printable(name)
	missing := func(r rune) bool {
		glyph, err := s.face.Face.GlyphIndex(nil, r)
		return err != nil || glyph == 0
	}
	if s.format != SVG && strings.ContainsFunc(name, missing) {
		return fallback
	}
	return name
}

func (s *sheet) font(size vg.Length, ink rgb, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{Color: ink, Font: font.From(s.face.Font, size), XAlign: x, YAlign: y, Handler: s.layout}
}

// shortened cuts text so that it is at most so wide.
func shortened(style text.Style, name string, width vg.Length) string {
	const longest = 200 // letters, more than fit across a sheet
	runes := []rune(name)
	for n := min(len(runes), longest); n > 0 && style.Width(name) > width; n-- {
		name = string(runes[:n-1]) + "…"
	}
	return name
}

// title writes a title at the top, and a line for each note below it.
func (s *sheet) title(title string, notes []string) {
	style, at := s.font(titleSize, inkText, text.XLeft, text.YTop), vg.Point{X: margin, Y: s.Max.Y - margin}
	s.FillText(style, at, shortened(style, title, sheetWidth-2*margin))
	style, at.Y = s.font(smallSize, inkFaint, text.XLeft, text.YTop), at.Y-4
	for _, note := range notes {
		at.Y -= lineHeight
		s.FillText(style, at, shortened(style, s.legible(note, ""), sheetWidth-2*margin))
	}
}

// drawLegend writes the legend along the bottom, in two rows if one is too short. It names each thing once.
func (s *sheet) drawLegend() {
	const sampleWidth, gap, rowHeight = 18, 10, 11
	style := s.font(smallSize, inkText, text.XLeft, text.YCenter)
	at, named := vg.Point{X: margin, Y: margin + 2}, map[string]bool{}
	for _, entry := range s.legend {
		if named[entry.name] {
			continue
		}
		named[entry.name] = true
		width := sampleWidth + style.Width(entry.name)
		if at.X+width > sheetWidth {
			at = vg.Point{X: margin, Y: at.Y - rowHeight}
		}
		entry.sample(vg.Point{X: at.X + sampleWidth/2 - 2, Y: at.Y})
		s.FillText(style, vg.Point{X: at.X + sampleWidth, Y: at.Y + 1}, entry.name)
		at.X += width + gap
	}
}

// lines draws one kind of line and, if there is any, names it in the legend.
func (s *sheet) lines(name string, style draw.LineStyle, lines ...[]vg.Point) {
	if len(lines) == 0 {
		return
	}
	s.StrokeLines(style, lines...)
	s.legend = append(s.legend, legendEntry{name, func(at vg.Point) { s.StrokeLine2(style, at.X-7, at.Y, at.X+7, at.Y) }})
}

// markers draws one kind of marker and, if there is any, names it in the legend. Markers
// that would cover each other exactly are drawn once, to keep a long history's file small.
func (s *sheet) markers(name string, m marker, points ...vg.Point) {
	if len(points) == 0 {
		return
	}
	const cellsPerPoint = 4
	drawn := make(map[[2]float64]bool)
	for _, at := range points {
		cell := [2]float64{math.Round(cellsPerPoint * at.X.Points()), math.Round(cellsPerPoint * at.Y.Points())}
		if !drawn[cell] {
			drawn[cell] = true
			m.draw(s, at)
		}
	}
	s.legend = append(s.legend, legendEntry{name, func(at vg.Point) { marker{m.shape, m.ink, max(m.radius, 2)}.draw(s, at) }})
}
