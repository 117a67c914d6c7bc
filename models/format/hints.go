package format

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"paretowalk/models"
)

// hintMark starts a comment in which a writer keeps what its format cannot say. Other
// programs skip the comment and still read an equivalent model. The hints are:
//
//	paretowalk: model "true name"
//	paretowalk: variable WRITTEN "true name"
//	paretowalk: row WRITTEN "true name"        also for an objective
//	paretowalk: more "rest of that name"
//	paretowalk: negated WRITTEN                an objective that is really maximized
//	paretowalk: follower min|max CONSTANT "name"
//	paretowalk: follower-term VARIABLE COEFFICIENT
//	paretowalk: description "text"             where plain comments would not give it back
//	paretowalk: variable-unit WRITTEN "unit"   likewise; also objective-unit
//	paretowalk: follower-unit "unit"
const hintMark = "paretowalk: "

// The marks that start a comment.
const lpComment, mpsComment = `\`, "*"

type hints struct {
	found           bool              // so paretowalk wrote the file
	variables, rows map[string]string // true names by written names
	negated         map[string]bool   // objectives, by written names
	// extend adds to the name that the last hint gave.
	extend func(more string)
	// follower has the name, sense and constant of the follower's objective, and
	// leaderTerms its terms in the leader's variables. An auxiliary file holds the rest.
	follower    *models.Objective
	leaderTerms []namedTerm

	variableUnits, objectiveUnits map[string]string // by written names
	followerUnit                  string
}

type namedTerm struct {
	variable string
	coef     float64
}

// readComment takes in a hint. Any other comment, however like one, is just a comment.
func (d *draft) readComment(comment string) {
	hint, ok := strings.CutPrefix(strings.TrimSpace(comment), hintMark)
	if !ok {
		return
	}
	d.hints.found = true
	kind, rest, _ := strings.Cut(hint, " ")
	key, value, _ := strings.Cut(rest, " ")
	switch kind {
	case "model":
		d.hints.readName(rest, func(name string) { d.model.Name = name })
	case "variable":
		d.hints.readName(value, func(name string) { put(&d.hints.variables, key, name) })
	case "row":
		d.hints.readName(value, func(name string) { put(&d.hints.rows, key, name) })
	case "description":
		d.hints.readName(rest, func(text string) { d.model.Description = text })
	case "variable-unit":
		d.hints.readName(value, func(unit string) { put(&d.hints.variableUnits, key, unit) })
	case "objective-unit":
		d.hints.readName(value, func(unit string) { put(&d.hints.objectiveUnits, key, unit) })
	case "follower-unit":
		d.hints.readName(rest, func(unit string) { d.hints.followerUnit = unit })
	case "more":
		if more, err := strconv.Unquote(rest); err == nil && d.hints.extend != nil {
			d.hints.extend(more)
		}
	case "negated":
		put(&d.hints.negated, key, true)
	case "follower":
		d.hints.follower = parseFollowerHint(key, value)
	case "follower-term":
		if coef, err := parseNumber(value); err == nil {
			d.hints.leaderTerms = append(d.hints.leaderTerms, namedTerm{key, coef})
		}
	}
}

func (h *hints) readName(quoted string, keep func(name string)) {
	h.extend = nil
	if first, err := strconv.Unquote(quoted); err == nil {
		var name strings.Builder
		h.extend = func(more string) {
			name.WriteString(more)
			keep(name.String())
		}
		h.extend(first)
	}
}

func put[V string | bool](table *map[string]V, key string, value V) {
	if *table == nil {
		*table = map[string]V{}
	}
	(*table)[key] = value
}

// nameHints gives a true name in pieces, because some solvers read a long line, even a
// comment, as several.
func nameHints(subject, name string) []string {
	const piece = 80
	var lines []string
	for {
		end := min(piece, len(name))
		for end < min(piece+utf8.UTFMax, len(name)) && !utf8.RuneStart(name[end]) {
			end++
		}
		lines = append(lines, fmt.Sprintf("%s %+q", subject, name[:end]))
		if subject, name = "more", name[end:]; name == "" {
			return lines
		}
	}
}

func asComments(hints []string) []string {
	return namesOf(hints, func(hint string) string { return hintMark + hint })
}

// writeComments writes the top of a file: the description, the units and some hints.
func writeComments(w io.Writer, mark string, m *models.Model, s *spelling, hints []string) {
	for _, comment := range slices.Concat(descriptionComments(m.Description), unitComments(m, s), asComments(hints)) {
		fmt.Fprintln(w, strings.TrimSpace(mark+" "+comment))
	}
}

func parseFollowerHint(sense, rest string) *models.Objective {
	number, quoted, _ := strings.Cut(rest, " ")
	constant, numberErr := parseNumber(number)
	name, nameErr := strconv.Unquote(quoted)
	if numberErr != nil || nameErr != nil {
		return nil
	}
	o := &models.Objective{Name: name, Constant: constant}
	if sense == models.Maximize.String() {
		o.Sense = models.Maximize
	}
	return o
}

func followerHints(m *models.Model, s *spelling) []string {
	f := m.Follower
	lines := []string{fmt.Sprintf("follower %s %s %+q", f.Sense, formatNumber(f.Constant), f.Name)}
	for _, t := range f.Terms {
		if m.Variables[t.Var].Owner == models.Leader {
			lines = append(lines, fmt.Sprintf("follower-term %s %s", s.variables[t.Var], formatNumber(t.Coef)))
		}
	}
	return lines
}

// restoreNames undoes the renaming of a writer, and its negation of an objective.
func (d *draft) restoreNames() {
	restore := func(name *string, table map[string]string) {
		if original, ok := table[*name]; ok {
			*name = original
		}
	}
	for i := range d.model.Variables {
		restore(&d.model.Variables[i].Name, d.hints.variables)
	}
	for i := range d.model.Rows {
		restore(&d.model.Rows[i].Name, d.hints.rows)
	}
	for i, o := range d.model.Objectives {
		if d.hints.negated[o.Name] && o.Sense == models.Minimize {
			d.model.Objectives[i] = opposite(o)
		}
		restore(&d.model.Objectives[i].Name, d.hints.rows)
	}
	if d.model.Follower != nil && d.hints.follower == nil {
		restore(&d.model.Follower.Name, d.hints.rows)
	}
}

// restoreFollower completes the objective of an auxiliary file from the hints. What the
// follower chooses still depends on that file alone.
func (d *draft) restoreFollower(f models.Objective) *models.Objective {
	if h := d.hints.follower; h != nil {
		for i := range f.Terms {
			f.Terms[i].Coef *= f.Sense.Sign() * h.Sense.Sign()
		}
		f.Name, f.Sense, f.Constant = h.Name, h.Sense, h.Constant
		for _, t := range d.hints.leaderTerms {
			if j, ok := d.columns[t.variable]; ok && d.model.Variables[j].Owner == models.Leader {
				f.Terms = append(f.Terms, models.Term{Var: j, Coef: t.coef})
			}
		}
	}
	f.Terms = tidy(f.Terms)
	return &f
}
