package report

import (
	"path/filepath"
	"strings"
)

// Format is a kind of output.
type Format int8

// The formats of a Document, then those of a Picture, then the one that only a Briefing has.
const (
	Text Format = iota
	JSON
	CSV
	Markdown
	SVG
	PNG
	PDF
	HTML
)

// String returns the format's name, such as "Markdown".
func (f Format) String() string {
	return [...]string{"text", "JSON", "CSV", "Markdown", "SVG", "PNG", "PDF", "HTML"}[f]
}

// Extension returns the usual ending of a file's name, such as ".md".
func (f Format) Extension() string {
	return [...]string{".txt", ".json", ".csv", ".md", ".svg", ".png", ".pdf", ".html"}[f]
}

// IsPicture reports whether the format is one of a Picture.
func (f Format) IsPicture() bool { return SVG <= f && f <= PDF }

// FormatOf returns the format that a file's name asks for, if there is one.
func FormatOf(path string) (Format, bool) {
	for f := Text; f <= HTML; f++ {
		if strings.EqualFold(filepath.Ext(path), f.Extension()) {
			return f, true
		}
	}
	return Text, false
}
