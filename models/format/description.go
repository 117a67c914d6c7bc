package format

import (
	"cmp"
	"regexp"
	"strings"
)

// commentWidth is the width to which written comments are wrapped, and longestComment the most bytes that one
// may have: some solvers read a long line, even a comment, as several.
const commentWidth, longestComment = 76, 120

// boilerplate matches the comments that CPLEX, Gurobi, Pyomo, PuLP and GLPK put at the top of every file.
var boilerplate = regexp.MustCompile(`(?i)^(` + gurobiMark + `|encoding=|source:? *pyomo|s *e *n *s *e *:|problem( name)?:|` +
	`class: +(lp|mip)$|format: +(free|fixed)|(rows|columns|non-zeros): +\d)`)

// readAnnotations takes the description and the units from the comments, which start with mark.
func (d *draft) readAnnotations(mark string) {
	var heading []string
	for _, line := range d.lines() {
		line = strings.TrimSpace(line)
		comment, isComment := strings.CutPrefix(line, mark)
		if isComment {
			heading = append(heading, comment)
		} else if mark != mpsComment || !strings.EqualFold(prefix(line, len("NAME")), "NAME") {
			break
		}
	}
	hinted := namesOf(strings.Split(d.model.Description, "\n"), prose)
	d.model.Description = cmp.Or(strings.Join(hinted, "\n"), joinComments(heading))
	d.readUnits(mark)
}

// joinComments makes paragraphs of comments. One without words, such as a rule of dashes, ends a paragraph.
func joinComments(comments []string) string {
	var text strings.Builder
	separator := ""
	for _, comment := range comments {
		words := strings.Join(strings.Fields(prose(strings.Trim(comment, " \t*\\"))), " ")
		_, isUnit := cutUnitMark(words)
		switch {
		case isUnit || strings.HasPrefix(words, hintMark) || boilerplate.MatchString(words):
		case strings.Trim(words, "-=_#~ ") != "":
			text.WriteString(separator + words)
			separator = " "
		case text.Len() > 0:
			separator = "\n"
		}
	}
	return text.String()
}

// descriptionComments returns the comments from which a description is read again: its own words if they survive
// that, and otherwise a hint.
func descriptionComments(description string) []string {
	var lines []string
	fits := true
	for paragraph := range strings.Lines(description) {
		for _, line := range wrap(strings.Fields(paragraph), " ", commentWidth) {
			lines, fits = append(lines, line), fits && len(line) <= longestComment
		}
		lines = append(lines, "")
	}
	if fits && joinComments(lines) == description && normalize(description) == description {
		return lines
	}
	return asComments(nameHints("description", description))
}

// wrap joins words into lines of at most width bytes. A longer word gets a line of its own.
func wrap(words []string, separator string, width int) []string {
	var lines []string
	for _, word := range words {
		last := len(lines) - 1
		if last >= 0 && len(lines[last])+len(separator)+len(word) <= width {
			lines[last] += separator + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
