package format

import (
	"cmp"
	"slices"
	"strings"

	"paretowalk/models"
)

// mpsParser reads an MPS file line by line, in the free or the fixed layout.
type mpsParser struct {
	*draft
	fixed   bool
	section string // its keyword, in upper case
	line    field
	fields  []field

	sense    models.Sense
	rows     []mpsRow
	rowIndex map[string]int

	column   int      // that the last entry belongs to, or -1
	inMarker bool     // between INTORG and INTEND
	repeated []string // columns with two entries in one row
	stated   []statedBounds

	vectors       map[string]string // for RHS, RANGES and BOUNDS, the name of the one in use
	lastVector    string            // named in this section
	skipped       []string          // sections that have more than one
	hasAttributes bool
	hasTrailer    bool
	senseSigns
}

// readMPS tries the free layout, which also reads a fixed file unless its names have
// spaces. If the fixed layout fails too, the error is that of the attempt that got further.
func readMPS(s *source) (*draft, error) {
	free := newMPSParser(s, false)
	freeErr := free.read()
	if freeErr == nil {
		return free.draft, nil
	}
	if err := s.blameProducts(); err != nil {
		return nil, err
	}
	fixed := newMPSParser(s, true)
	if err := fixed.read(); err == nil || fixed.line.offset > free.line.offset {
		return fixed.draft, err
	}
	return nil, freeErr
}

const quadraticTerms = "quadratic terms"

// blameProducts names a section of quadratic terms, if the file has one. That may cause an earlier error too: a variable
// that is only in products is missing from COLUMNS.
func (s *source) blameProducts() error {
	for offset, line := range s.lines() {
		if line[0]|0x20 != 'q' {
			continue
		}
		fields := appendFields(nil, line, offset)
		if word := strings.ToUpper(fields[0].text); len(fields) <= 2 && mpsFeature(word) == quadraticTerms {
			return s.errorAt(offset, "%s (section %s) are not supported in MPS; for products such as toll * flow, export the model as LP",
				quadraticTerms, word)
		}
	}
	return nil
}

func newMPSParser(s *source, fixed bool) *mpsParser {
	return &mpsParser{
		draft: newDraft(s.fork()), fixed: fixed, column: -1,
		rowIndex: map[string]int{}, vectors: map[string]string{},
	}
}

func (p *mpsParser) read() error {
	for offset, line := range p.lines() {
		p.line = field{line, offset}
		if err := p.readLine(); err != nil {
			if p.section == "ENDATA" || p.section == "" || offset+len(line) < p.end() {
				return err
			}
			break // a broken last line is a sign of a truncated file
		}
	}
	if p.section != "ENDATA" {
		return p.errorAt(p.end(), "the file ends without ENDATA, so it seems to be truncated")
	}
	p.readAnnotations(mpsComment)
	return p.finish()
}

func (p *mpsParser) readLine() error {
	p.fields = appendFields(p.fields[:0], p.line.text, p.line.offset)
	if p.line.text[0] == '*' || p.fields[0].text == "*" {
		p.readMPSComment(strings.TrimLeft(p.line.text, " \t*"))
		return nil
	}
	if keyword := p.keyword(); keyword != "" && p.section != "ENDATA" {
		return p.openSection(keyword)
	}
	if p.fixed && p.section != "OBJSENSE" && p.section != "OBJNAME" && p.section != "ENDATA" {
		if err := p.splitFixed(); err != nil || len(p.fields) == 0 {
			return err
		}
	}
	switch p.section {
	case "OBJSENSE":
		return p.readSense(p.fields[0])
	case "OBJNAME":
		p.objectiveName = strings.TrimSpace(p.line.text)
		return nil
	case "ROWS", "LAZYCONS", "USERCUTS":
		return p.readRow()
	case "DELAYEDROWS", "MODELCUTS":
		return p.readDelayedRow()
	case "SOS":
		return p.readSet()
	case "INDICATORS":
		return p.readIndicator()
	case "GENCONS":
		return p.readGeneralConstraint()
	case "COLUMNS":
		return p.readColumn()
	case "RHS", "RANGES":
		return p.readSides()
	case "BOUNDS":
		return p.readBound()
	case "ENDATA":
		return p.readTrailer()
	case "", "NAME":
		return p.expected(0, "a section such as ROWS")
	}
	return p.unsupported(p.fields[0].offset, mpsFeature(p.section)+" (section "+p.section+")")
}

// mpsFeature says what a section that cannot be solved holds, or returns "".
func mpsFeature(keyword string) string {
	switch keyword {
	case "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX":
		return quadraticTerms
	case "CSECTION":
		return "cones"
	case "SETS":
		return "special ordered sets outside a section SOS"
	case "PWLOBJ", "PWL", "PWLNAM", "PWLCON":
		return "piecewise-linear functions outside GENCONS"
	case "SCENARIOS":
		return "scenarios"
	}
	return ""
}

// keyword returns the section that the line opens, or "". Data need not be indented in the
// free layout, so "RHS c1 5" is data and only a few keywords take an argument.
func (p *mpsParser) keyword() string {
	alone, indented := len(p.fields) == 1, isBlank(p.line.text[0])
	if !alone && indented && p.section != "" && p.section != "NAME" {
		return ""
	}
	word := strings.ToUpper(p.fields[0].text)
	if p.section == "GENCONS" && indented && (p.isColumn(0) || word == "PWL") {
		return ""
	}
	var isKeyword bool
	switch word {
	case "ROWS", "LAZYCONS", "USERCUTS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA",
		"DELAYEDROWS", "MODELCUTS", "SOS", "INDICATORS", "GENCONS":
		isKeyword = alone
	case "NAME":
		isKeyword = len(p.rows) == 0
	case "OBJSENSE", "OBJNAME":
		isKeyword = len(p.fields) <= 2
	default:
		isKeyword = mpsFeature(word) != "" && (len(p.fields) <= 2 || word == "CSECTION")
	}
	return choose(isKeyword, word, "")
}

func (p *mpsParser) openSection(keyword string) error {
	p.section, p.lastVector = keyword, ""
	if len(p.fields) == 1 {
		return nil
	}
	switch keyword {
	case "NAME":
		if p.model.Name == "" {
			name, _, _ := strings.Cut(strings.TrimSpace(restOfLine(p.text, p.fields[1].offset)), "  ") // remarks may follow
			p.model.Name = printable(shorten(strings.TrimSuffix(name, " FREE"), 80))
		}
	case "OBJSENSE":
		return p.readSense(p.fields[1])
	case "OBJNAME":
		p.objectiveName = p.fields[1].text
	}
	return nil
}

// readTrailer looks at what follows ENDATA, where some programs put quadratic terms.
func (p *mpsParser) readTrailer() error {
	word := strings.ToUpper(p.fields[0].text)
	if feature := mpsFeature(word); feature != "" {
		return p.unsupported(p.fields[0].offset, feature)
	}
	if word == "SOS" || word == "INDICATORS" || word == "GENCONS" {
		return p.errorAt(p.fields[0].offset, "the section %s must come before ENDATA", word)
	}
	if !p.hasTrailer {
		p.hasTrailer = true
		p.notef("the text after ENDATA, from line %d on, was ignored", p.lineAt(p.line.offset))
	}
	return nil
}

// expected reports a wrong or missing field.
func (p *mpsParser) expected(i int, what string) error {
	if i >= len(p.fields) {
		return p.errorAt(p.line.offset+len(p.line.text), "expected %s, found the end of the line", what)
	}
	if word := p.fields[0]; len(p.fields) == 1 && word.offset == p.line.offset && p.section != "" {
		return p.errorAt(word.offset, "expected a section of MPS, found %s", quote(word.text))
	}
	return p.errorAt(p.fields[i].offset, "expected %s, found %s", what, quote(p.fields[i].text))
}

func (p *mpsParser) number(i int) (float64, error) {
	if i >= len(p.fields) {
		return 0, p.expected(i, "a number")
	}
	v, err := parseNumber(p.fields[i].text)
	if err != nil {
		return 0, p.errorAt(p.fields[i].offset, "%v", err)
	}
	return v, nil
}

// dropComment removes CPLEX's comment, which starts with $ where a row's name could stand.
func (p *mpsParser) dropComment(from int) {
	for i := from; i < len(p.fields); i++ {
		if p.fields[i].text[0] != '$' {
			continue
		}
		if _, isRow := p.rowIndex[p.fields[i].text]; !isRow {
			p.fields = p.fields[:i]
		}
	}
}

// inFirstVector reports whether a line of RHS, RANGES or BOUNDS belongs to the first
// vector of its section. A file may hold others as alternatives. A blank name repeats the
// one above.
func (p *mpsParser) inFirstVector(name string) bool {
	name = cmp.Or(name, p.lastVector)
	p.lastVector = name
	first, ok := p.vectors[p.section]
	if !ok {
		p.vectors[p.section] = name
		return true
	}
	if name != first && !slices.Contains(p.skipped, p.section) {
		p.skipped = append(p.skipped, p.section)
		p.notef("%s has several vectors; only the first, %s, was used", p.section, quote(first))
	}
	return name == first
}

func (p *mpsParser) finish() error {
	if !slices.ContainsFunc(p.rows, func(r mpsRow) bool { return r.kind == 'N' }) {
		return p.errorf("the model has no objective: ROWS has no row of type N")
	}
	p.settleSense()
	p.finishRows()
	p.noteObjectives()
	p.finishBounds()
	if p.hasAttributes {
		p.notef(attributesIgnored)
	}
	return p.finishConditions()
}
