package format

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"paretowalk/models"
	"paretowalk/models/internal/names"
)

// spelling holds the names under which a model is written. A name that the format cannot
// hold, or that is taken, gets a substitute, and a hint keeps the true one.
type spelling struct {
	variables, objectives, rows []string
	conditions                  []string // empty for a semi-continuous variable, which has no name in a file
	follower                    string
	hints                       []string
}

func spell(m *models.Model, legal func(string) bool) *spelling {
	s := &spelling{}
	var variables, rows []string
	for _, v := range m.Variables {
		variables = append(variables, v.Name)
	}
	for _, o := range m.Objectives {
		rows = append(rows, o.Name)
	}
	for _, r := range m.Rows {
		rows = append(rows, r.Name)
	}
	for _, c := range m.Conditions {
		if c.Kind != models.SemiContinuous {
			rows = append(rows, c.Name)
		}
	}
	if m.Follower != nil {
		rows = append(rows, m.Follower.Name)
	}
	s.variables = s.substitute("variable", variables, legal)
	rows = s.substitute("row", rows, legal)
	s.objectives, s.rows, s.follower = rows[:len(m.Objectives)], rows[len(m.Objectives):], rows[len(rows)-1]
	s.conditions, rows = make([]string, len(m.Conditions)), s.rows[len(m.Rows):]
	for k, c := range m.Conditions {
		if c.Kind != models.SemiContinuous {
			s.conditions[k], rows = rows[0], rows[1:]
		}
	}
	return s
}

func (s *spelling) substitute(kind string, originals []string, legal func(string) bool) []string {
	written, taken := make([]string, len(originals)), make(names.Set, len(originals))
	for i, name := range originals {
		if isWritable(name) && legal(name) && !taken.Has(name) {
			written[i] = taken.Claim(name)
		}
	}
	for i, name := range originals {
		if written[i] == "" {
			written[i] = taken.Claim(standIn(name, legal))
			s.hints = append(s.hints, nameHints(kind+" "+written[i], name)...)
		}
	}
	return written
}

// isWritable reports whether a name survives decoding and is short enough for any file.
func isWritable(name string) bool {
	return name != "" && len(name) <= 255 && normalize(name) == name
}

// standIn returns the legal name that a person would most easily know again: x(1) for x[1],
// as GLPK writes it, and cafe for café.
func standIn(name string, legal func(string) bool) string {
	similar := strings.Map(func(r rune) rune {
		switch {
		case r == '[':
			return '('
		case r == ']':
			return ')'
		case unicode.Is(unicode.Mn, r):
			return -1
		}
		return r
	}, norm.NFD.String(name))
	if similar != name && len(similar) <= longestStandIn && isWritable(similar) && legal(similar) {
		return similar
	}
	return plainName(name)
}

const longestStandIn = 64

// plainName returns a name that is legal in every format and resembles the given one.
func plainName(name string) string {
	plain := strings.Map(func(r rune) rune {
		if r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
			return r
		}
		return '_'
	}, name)
	return "_" + plain[:min(len(plain), longestStandIn)]
}
