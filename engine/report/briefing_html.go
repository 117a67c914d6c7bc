package report

import (
	_ "embed"
	"html/template"
	"io"
	"regexp"
	"strings"
)

//go:embed briefing.html
var briefingTemplate string

// writeHTML writes a brief as one page that holds its picture and its styles.
func (b brief) writeHTML(w io.Writer, picture Picture) error {
	var svg strings.Builder
	if err := picture.writeFigure(&svg); err != nil {
		return err
	}
	// Within HTML, a picture needs no prolog and no name spaces. Its canvas has escaped all text.
	opening := regexp.MustCompile(`(?s)^.*?<svg [^>]*(viewBox="[^"]*")[^>]*>`)
	figure := template.HTML(opening.ReplaceAllString(svg.String(), `<svg role="img" aria-label="The frontier" $1>`))
	page, err := template.New("briefing").Funcs(template.FuncMap{
		"text":   Printable,
		"figure": func() template.HTML { return figure },
	}).Parse(briefingTemplate)
	if err != nil {
		return err
	}
	return page.Execute(w, b)
}
