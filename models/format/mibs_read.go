package format

import (
	"slices"
	"strconv"
	"strings"

	"paretowalk/models"
)

// auxFile is an auxiliary file of MibS: it says which variables and rows of a model are the
// follower's, and gives the follower's objective.
type auxFile struct {
	*source
	variables, rows auxList
	coefs           []float64 // of the variables
	sense           models.Sense
	instance        field // the model's file name
	interdiction
}

type auxList struct {
	entries []field
	byName  bool  // the entries came in a section, which never holds indices
	stated  field // their number, if the file gives it
	count   int
}

func (l *auxList) isFull() bool { return l.stated.text != "" && len(l.entries) >= l.count }

// auxKeyword returns the one spelling of a keyword that this file uses, or "".
func auxKeyword(word string) string {
	switch word = strings.ToUpper(word); word {
	case "@NUMVARS":
		return "N"
	case "@NUMCONSTRS", "@NUMCONSTR", "@NUMCONSTS":
		return "M"
	case "@CONSTRSBEGIN", "@CONSTRBEGIN", "@CONSTSBEGIN":
		return "@CONSTRSBEGIN"
	case "@VARSEND", "@CONSTRSEND", "@CONSTREND", "@CONSTSEND":
		return "@END"
	case "@OBJSENSE":
		return "OS"
	case "@MPS", "@LP":
		return "@MPS"
	case "N", "M", "LC", "LR", "LO", "OS", "IC", "IB", "@VARSBEGIN", "@NAME":
		return word
	}
	return ""
}

// auxParser reads words and ignores line ends, as MibS does.
type auxParser struct {
	*auxFile
	word field // empty at the end of the file
}

func readAux(s *source) (*auxFile, error) {
	p := &auxParser{auxFile: &auxFile{source: s}}
	for p.take(); p.word.text != ""; {
		if err := p.readEntry(); err != nil {
			return nil, err
		}
	}
	return p.auxFile, p.checkCounts()
}

// take returns the current word and moves to the next.
func (p *auxParser) take() field {
	taken := p.word
	rest := strings.TrimLeft(p.text[taken.offset+len(taken.text):], " \t\n")
	p.word = field{rest, choose(rest == "", taken.offset+len(taken.text), len(p.text)-len(rest))}
	if end := strings.IndexAny(rest, " \t\n"); end >= 0 {
		p.word.text = rest[:end]
	}
	return taken
}

// takeLine returns a value that may have spaces, or nothing if a keyword comes first.
func (p *auxParser) takeLine() field {
	if p.atSectionKeyword() {
		return field{}
	}
	p.word.text = strings.TrimSpace(restOfLine(p.text, p.word.offset))
	return p.take()
}

func (p *auxParser) atSectionKeyword() bool {
	return p.word.text == "" || p.word.text[0] == '@' && auxKeyword(p.word.text) != ""
}

func (p *auxParser) readEntry() error {
	keyword := p.take()
	switch auxKeyword(keyword.text) {
	case "N":
		return p.readCount(&p.variables)
	case "M":
		return p.readCount(&p.rows)
	case "LC":
		return p.readMember(&p.variables)
	case "LR":
		return p.readMember(&p.rows)
	case "LO":
		return p.readNumber(&p.coefs, followersCoefficient)
	case "OS":
		return p.readSense()
	case "@VARSBEGIN":
		return p.readSection(&p.variables)
	case "@CONSTRSBEGIN":
		return p.readSection(&p.rows)
	case "@NAME":
		p.takeLine()
	case "@MPS":
		p.instance = p.takeLine()
	case "IC":
		return p.readNumber(&p.costs, "a cost of interdiction")
	case "IB":
		return p.readNumber(&p.budgets, "the budget for interdiction")
	case "":
		return p.errorAt(keyword.offset, "expected a keyword of a MibS auxiliary file, such as N, LC or @VARSBEGIN, found %s",
			quote(keyword.text))
	}
	return nil
}

func (p *auxParser) expected(what string, found field) error {
	return p.errorAt(found.offset, "expected %s, found %s", what, choose(found.text == "", "the end of the file", quote(found.text)))
}

func (p *auxParser) readCount(l *auxList) error {
	l.stated = p.take()
	count, err := strconv.Atoi(l.stated.text)
	if err != nil || count < 0 {
		return p.expected("a count", l.stated)
	}
	l.count = count
	return nil
}

func (p *auxParser) readMember(l *auxList) error {
	member := p.take()
	switch {
	case member.text == "":
		return p.expected("a name or an index", member)
	case len(l.entries) == max(models.MaxVariables, models.MaxRows):
		return p.errorAt(member.offset, "the list is longer than the limit of %d", len(l.entries))
	}
	l.entries = append(roomy(l.entries), member)
	return nil
}

const followersCoefficient = "a coefficient of the follower's objective"

func (p *auxParser) readNumber(list *[]float64, what string) error {
	word := p.take()
	if word.text == "" {
		return p.expected(what, word)
	}
	coef, err := parseNumber(word.text)
	if err != nil {
		return p.errorAt(word.offset, "%v", err)
	}
	*list = append(*list, coef)
	return nil
}

func (p *auxParser) readSense() error {
	word := p.take()
	if h := lookupHeading(strings.ToLower(word.text)); h.section == sectionObjectives {
		p.sense = h.sense
		return nil
	}
	sign, err := parseNumber(word.text)
	if err != nil || sign != 1 && sign != -1 {
		return p.expected("MIN, MAX, 1 to minimize or -1 to maximize", word)
	}
	p.sense = choose(sign < 0, models.Maximize, models.Minimize)
	return nil
}

// readSection reads names up to the next keyword. The early sections have no end mark, and
// a row may be named N, so a keyword without @ counts only once the list is full.
func (p *auxParser) readSection(l *auxList) error {
	l.byName = true
	for !p.atSectionKeyword() && (!l.isFull() || auxKeyword(p.word.text) == "") {
		err := p.readMember(l)
		if err == nil && l == &p.variables {
			err = p.readNumber(&p.coefs, followersCoefficient)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (a *auxFile) checkCounts() error {
	for i, l := range []auxList{a.variables, a.rows} {
		if l.stated.text != "" && l.count != len(l.entries) {
			return a.errorAt(l.stated.offset, "the number of the follower's %s is given as %d, but the file lists %d",
				choose(i == 0, "variables", "rows"), l.count, len(l.entries))
		}
	}
	if len(a.variables.entries) == 0 {
		return a.errorf("the file lists no variable of the follower")
	}
	if len(a.coefs) != len(a.variables.entries) {
		return a.errorf("each variable of the follower needs one objective coefficient (LO), but there are %d for %d",
			len(a.coefs), len(a.variables.entries))
	}
	return nil
}

// apply gives the model its follower.
func (a *auxFile) apply(d *draft) error {
	d.files = append(d.files, a.files...)
	if d.model.Follower != nil {
		return d.errorf("the model has a follower of its own, so it cannot take an auxiliary file")
	}
	if a.costs != nil || a.budgets != nil {
		if err := a.interdict(d); err != nil {
			return err
		}
	}
	variables, err := a.resolve(a.variables, "variable", d.columns, len(d.model.Variables))
	if err != nil {
		return err
	}
	rows, err := a.resolve(a.rows, "row", rowIndex(d.model.Rows), len(d.model.Rows))
	if err != nil {
		return err
	}
	for _, i := range rows {
		d.model.Rows[i].Owner = models.Follower
	}
	f := models.Objective{Name: "f", Sense: a.sense}
	for k, j := range variables {
		d.model.Variables[j].Owner = models.Follower
		f.Terms = append(f.Terms, models.Term{Var: j, Coef: a.coefs[k]})
	}
	d.model.Follower = d.restoreFollower(f)
	d.notes = append(d.notes, a.notes...)
	return nil
}

// ambiguous stands in an index for a name that several rows share.
const ambiguous = -1

func rowIndex(rows []models.Row) map[string]int {
	index := make(map[string]int, len(rows))
	for i, r := range rows {
		_, shared := index[r.Name]
		index[r.Name] = choose(shared, ambiguous, i)
	}
	return index
}

func (l *auxList) hasNames() bool {
	return l.byName || slices.ContainsFunc(l.entries, func(e field) bool {
		_, err := strconv.Atoi(e.text)
		return err != nil
	})
}

// resolve turns a list into indices. Numbers are indices already, unless the file uses
// names elsewhere and the model has these too.
func (a *auxFile) resolve(l auxList, kind string, index map[string]int, count int) ([]int, error) {
	unknown := func(e field) bool { _, ok := index[e.text]; return !ok }
	byName := l.hasNames() || (a.variables.hasNames() || a.rows.hasNames()) && !slices.ContainsFunc(l.entries, unknown)
	indices, listed := make([]int, len(l.entries)), make([]bool, count)
	for k, e := range l.entries {
		i := index[e.text]
		if !byName {
			i, _ = strconv.Atoi(e.text) // hasNames has parsed it
		}
		switch {
		case byName && unknown(e):
			return nil, a.errorAt(e.offset, "the model has no %s named %s", kind, quote(e.text))
		case byName && i == ambiguous:
			return nil, a.errorAt(e.offset, "several rows of the model are named %s", quote(e.text))
		case i < 0 || i >= count:
			return nil, a.errorAt(e.offset, "there is no %s %d: the model has %d, counted from 0%s",
				kind, i, count, choose(kind == "row", " without the objectives", ""))
		case listed[i]:
			return nil, a.errorAt(e.offset, "the %s %s is listed twice", kind, quote(e.text))
		}
		indices[k], listed[i] = i, true
	}
	return indices, nil
}
