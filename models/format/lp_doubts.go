package format

import (
	"maps"
	"slices"
	"strings"

	"paretowalk/models"
)

// doubts collects text that was read as a variable or a section, and may mean something else.
type doubts struct {
	keywordVariable field              // the first heading that is also the name of a variable
	suspects        map[string]suspect // variables that no mention has yet shown to be one
	semicolons      map[string]bool    // names with one after them in the middle of a statement
	hyphens         []string           // such as a-b, read as a difference
	numbered        []string           // such as 2024_sales, read as a product
	hasSpacedSign   bool
	hasTightPlus    bool
}

// suspect is a name that may be a comment, as #four, or Xpress's mark of a set, as in "= S1".
type suspect struct {
	field
	isSet    bool
	harmless bool // a note will do
}

// mention returns the index of a variable at the current token. mayBeComment says that the
// file would make sense without it.
func (p *lpParser) mention(name string, mayBeComment bool) (int, error) {
	isSet := p.previous.kind == tokenEqual && p.heading.section == sectionRows && isSetType(name) && p.code(p.pos) == ""
	switch {
	case isSet && p.isUnknown(name):
		p.suspects[name] = suspect{p.tok.field, true, !hasDistinctCoefficients(p.terms)}
	case mayBeComment && (name[0] == '#' || name[0] == '%') && p.isUnknown(name):
		p.suspects[name] = suspect{field: p.tok.field}
	case !isSet && len(p.suspects) > 0 && (!mayBeComment || isSetType(name)):
		delete(p.suspects, name)
	}
	return p.variable(field{name, p.tok.offset})
}

// hasDistinctCoefficients holds for a set, whose weights give its order.
func hasDistinctCoefficients(terms []models.Term) bool {
	seen := map[float64]bool{}
	for _, t := range terms {
		seen[t.Coef] = true
	}
	return len(terms) > 1 && len(seen) == len(terms)
}

func (p *lpParser) judgeSuspects() error {
	for _, s := range slices.SortedFunc(maps.Values(p.suspects), func(a, b suspect) int { return a.offset - b.offset }) {
		switch {
		case s.harmless:
			p.notef("%s was read as a variable; Xpress means a special ordered set by it, which is read only under the heading SOS", s.text)
		case s.isSet:
			return p.errorAt(s.offset, `write special ordered sets under the heading SOS, as in "pick: S1:: a:1 b:2"; `+
				"if %s is a variable, give it a bound", s.text)
		default:
			return p.errorAt(s.offset, `%s looks like a comment, but a comment starts with \; if it is a variable, give it a bound`,
				quote(s.text))
		}
	}
	return nil
}

// observeTerm looks at what touches the variable of a term.
func (p *lpParser) observeTerm() {
	if p.followsNumber() && continuesNumber(p.tok.text) {
		p.numbered = append(p.numbered, p.previous.text+p.tok.text)
	}
	switch p.peek(p.pos) {
	case ' ':
		p.hasSpacedSign = p.hasSpacedSign || startsWithSign(p.text[p.pos+1:])
	case '+':
		p.hasTightPlus = true
	case '-':
		if p.startsWord(p.pos + 1) {
			end, _ := p.nameEnd(p.pos + 1)
			p.hyphens = append(p.hyphens, p.text[p.tok.offset:end])
		}
	case ';':
		p.observeSemicolon(true)
	}
}

// continuesNumber holds for the ends of 2024_sales and 2nd_shift.
func continuesNumber(name string) bool {
	head, _, found := strings.Cut(name, "_")
	return found && slices.Contains([]string{"", "st", "nd", "rd", "th"}, head)
}

// observeSemicolon notices one after the current name that cannot end the statement.
func (p *lpParser) observeSemicolon(inSum bool) {
	if p.peek(p.pos) != ';' {
		return
	}
	if next := prefix(p.text[skipBlanks(p.text, p.pos+1):], 1); hasRelation(next) || inSum && startsWithSign(next) {
		p.semicolons[p.tok.text] = true
	}
}

// warnOfMisreadings points out what is legal, but seldom means what its author thinks.
func (p *lpParser) warnOfMisreadings() {
	p.warnOfVariables()
	p.warnOfKeywords()
	p.noteAbout(distinct(p.numbered), "read as a coefficient and a variable, because a name cannot start with a digit")
	if p.byGurobi || p.hasSpacedSign && !p.hasTightPlus {
		p.noteAbout(distinct(p.hyphens), "read as a difference, not as one name (write blanks around a minus, or _ in a name)")
	}
}

func distinct(texts []string) []string {
	slices.Sort(texts)
	return slices.Compact(texts)
}

func (p *lpParser) warnOfVariables() {
	warn := func(what string, applies func(j int, name string) bool) {
		var names []string
		for j := range p.model.Variables {
			if name := p.model.Variables[j].Name; applies(j, name) {
				names = append(names, name)
			}
		}
		p.noteAbout(names, what)
	}
	warn("the upper bound is negative, but the lower bound is 0 unless stated", func(j int, _ string) bool {
		return p.model.Variables[j].Upper < 0 && !p.lowerStated[j]
	})
	warn("read as a name, not as a division (write 0.5 x for half of x)", func(_ int, name string) bool {
		_, divisor, _ := strings.Cut(name, "/")
		return divisor != "" && strings.Trim(divisor, "0123456789.") == ""
	})
	warn("read as one name, not as a list (several variables can share only a bound)", func(_ int, name string) bool {
		return p.joinsVariables(name, ",") || p.joinsVariables(name, ";")
	})
	warn("read as a name, with its semicolon", func(_ int, name string) bool { return strings.HasSuffix(name, ";") })
	warn("read as a name of its own, with its parentheses", func(_ int, name string) bool {
		return name[0] == '(' && !p.isUnknown(strings.TrimLeft(strings.Trim(name, "()"), "0123456789."))
	})
	warn("read as one name, because Gurobi writes blanks around signs", func(_ int, name string) bool {
		return p.byGurobi && strings.ContainsAny(name, "+-") && !strings.ContainsAny(name, "[(")
	})
}

func (p *lpParser) joinsVariables(name, separator string) bool {
	return strings.Contains(name, separator) && !slices.ContainsFunc(strings.Split(name, separator), p.isUnknown)
}

func (p *lpParser) warnOfKeywords() {
	var senses, bounds []string
	for _, o := range p.model.Objectives {
		if lookupHeading(strings.ToLower(o.Name)).section == sectionObjectives {
			senses = append(senses, o.Name)
		}
	}
	for _, r := range p.model.Rows {
		if len(r.Terms) == 1 && !p.indented && (strings.EqualFold(r.Name, "bound") || strings.EqualFold(r.Name, "bounds")) {
			bounds = append(bounds, r.Name)
		}
	}
	p.noteAbout(senses, "read as the name of an objective, not as its sense")
	p.noteAbout(bounds, "read as the name of a row; to open the section, put the word on a line of its own")
	if word := p.keywordVariable; word.text != "" {
		p.notef("%s on line %d was read as a section, though a variable has that name; indent it to mean the variable",
			quote(word.text), p.lineAt(word.offset))
	}
}
