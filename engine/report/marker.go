package report

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// An rgb is an opaque colour, 0xRRGGBB.
type rgb uint32

// The hues are Okabe and Ito's, which people with colour blindness can tell apart. Shapes
// repeat the distinction, for print in grey.
const (
	inkText      rgb = 0x222222
	inkFaint     rgb = 0x666666
	inkGrid      rgb = 0xE6E6E6
	inkPaper     rgb = 0xFFFFFF
	inkFrontier  rgb = 0x0072B2
	inkExcluded  rgb = 0xB9CFDD
	inkUnpinned  rgb = 0xC4C4C4
	inkTried     rgb = 0x222222
	inkVisited   rgb = 0xE69F00
	inkBookmark  rgb = 0x009E73
	inkCurrent   rgb = 0xD55E00
	inkReference rgb = 0x8E44AD
)

func (c rgb) RGBA() (r, g, b, a uint32) {
	return color.RGBA{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c), A: math.MaxUint8}.RGBA()
}

func (c rgb) withOpacity(opacity float64) color.Color {
	return color.NRGBA{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c), A: uint8(opacity * math.MaxUint8)}
}

func pen(ink rgb, width vg.Length, dashes ...vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: ink, Width: width, Dashes: dashes}
}

type shape int8

const (
	dot shape = iota
	ring
	diamond
	square
	cross
	triangle
)

type marker struct {
	shape  shape
	ink    rgb
	radius vg.Length
}

func (m marker) draw(s *sheet, at vg.Point) {
	r := m.radius
	s.SetLineStyle(pen(m.ink, 1.2))
	var path vg.Path
	switch m.shape {
	case dot, ring:
		path = circle(at, r)
	case diamond:
		path = polygon(at, vg.Point{X: r}, vg.Point{Y: r}, vg.Point{X: -r}, vg.Point{Y: -r})
	case square:
		path = polygon(at, vg.Point{X: r, Y: r}, vg.Point{X: -r, Y: r}, vg.Point{X: -r, Y: -r}, vg.Point{X: r, Y: -r})
	case triangle:
		path = polygon(at, vg.Point{Y: r}, vg.Point{X: -0.87 * r, Y: -r / 2}, vg.Point{X: 0.87 * r, Y: -r / 2})
	case cross:
		s.StrokeLine2(pen(m.ink, 1.6), at.X-r, at.Y, at.X+r, at.Y)
		s.StrokeLine2(pen(m.ink, 1.6), at.X, at.Y-r, at.X, at.Y+r)
		return
	}
	if m.shape == dot || m.shape == triangle {
		s.Fill(path)
		return
	}
	if m.shape == ring { // it hides the end of its line
		s.SetColor(inkPaper)
		s.Fill(path)
		s.SetColor(m.ink)
	}
	s.Stroke(path)
}

func polygon(centre vg.Point, corners ...vg.Point) vg.Path {
	var path vg.Path
	path.Move(centre.Add(corners[0]))
	for _, corner := range corners[1:] {
		path.Line(centre.Add(corner))
	}
	path.Close()
	return path
}

// circle is made of four Bézier curves, because vgpdf's arcs have corners.
func circle(centre vg.Point, radius vg.Length) vg.Path {
	const handle = 4 * (math.Sqrt2 - 1) / 3
	var path vg.Path
	from := vg.Point{X: radius}
	path.Move(centre.Add(from))
	for range 4 {
		to := vg.Point{X: -from.Y, Y: from.X}
		path.CubeTo(centre.Add(from).Add(to.Scale(handle)), centre.Add(to).Add(from.Scale(handle)), centre.Add(to))
		from = to
	}
	path.Close()
	return path
}
