package format

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"paretowalk/models"
)

// sum describes one side of a relation. Its variables go to lpParser.terms.
type sum struct {
	constant     float64
	hasVariables bool
	empty        bool
	infinity     field // a term that is the word inf
}

// The indent that readSum takes for a sum that no line end can finish.
const acrossLines = -1

// readSum reads terms and appends them, times scale, to p.terms. After a relation a line
// end may finish the row, and indent is that of the row's first line.
func (p *lpParser) readSum(scale float64, indent int) (sum, error) {
	s := sum{empty: true}
	for p.tok.kind == tokenSign || s.empty && (p.tok.kind == tokenName || p.tok.kind == tokenNumber || p.atBracket()) {
		if p.tok.first && !s.empty && indent != acrossLines && !p.continuesRow(s, indent) {
			break
		}
		s.empty = false
		if err := p.readTerm(&s, scale, indent == acrossLines); err != nil {
			return s, err
		}
	}
	if s.infinity.text != "" && (s.hasVariables || p.heading.section == sectionObjectives) {
		return s, p.infiniteTerm(s.infinity)
	}
	return s, nil
}

// continuesRow decides whether a line that starts with a sign goes on with a right-hand
// side. A plain number is complete, as in every LP dialect.
func (p *lpParser) continuesRow(right sum, indent int) bool {
	if !right.hasVariables {
		return false
	}
	return p.indent > indent || p.tok.value > 0 || !hasRelation(p.code(p.tok.offset))
}

// readTerm reads "- 3 x", "3 * x", "x * 3", "x" or "3".
func (p *lpParser) readTerm(s *sum, scale float64, mayWrap bool) error {
	coef := p.readSigns()
	if p.atBracket() {
		return p.readBrackets(s, scale*coef)
	}
	if p.tok.kind == tokenNumber {
		coef *= p.tok.value
		p.advance()
		switch {
		case p.tok.kind == tokenTimes:
			p.advance()
		case p.tok.kind == tokenNumber && !p.tok.first:
			return p.errorAt(p.tok.offset, "expected a variable, found a second number%s",
				cmp.Or(p.numberHint(), "; write thousands without a space"))
		case p.tok.kind != tokenName || p.tok.first && !mayWrap:
			if s.constant += coef; math.IsInf(p.previous.value, 0) {
				s.infinity = p.previous.field
			}
			return nil
		}
		if p.tok.kind != tokenName {
			return p.expected("a variable")
		}
	} else if p.tok.kind != tokenName {
		return p.expected("a number or a variable")
	}
	p.observeTerm()
	j, err := p.mention(p.tok.text, !mayWrap || p.tok.first && p.previous.kind != tokenSign)
	if err != nil {
		return err
	}
	s.hasVariables = true
	p.advance()
	return p.readFactors(j, scale*coef)
}

func (p *lpParser) readSigns() float64 {
	sign := 1.0
	for ; p.tok.kind == tokenSign; p.advance() {
		sign *= p.tok.value
	}
	return sign
}

func (p *lpParser) readSignedNumber() (float64, error) {
	sign := p.readSigns()
	if p.tok.kind != tokenNumber {
		return 0, p.expected("a number")
	}
	value := sign * p.tok.value
	p.advance()
	return value, nil
}

// readRow reads a relation, with any name and indicator before it.
func (p *lpParser) readRow() error {
	start, indent := p.tok.offset, p.indent
	row, err := p.readRelation(p.readLabel(), indent)
	if err == nil && p.atArrow() {
		row, err = p.readConsequence(row, indent)
	}
	if err != nil {
		return err
	}
	if !p.tok.first && p.tok.kind != tokenLabel {
		return p.expected("+, - or the end of the row")
	}
	return p.addRow(start, row)
}

// readRelation reads "sum REL sum" or the range "number REL sum REL number".
func (p *lpParser) readRelation(name string, indent int) (models.Row, error) {
	row := models.Row{Name: name, Owner: p.heading.owner, Lower: math.Inf(-1), Upper: math.Inf(1)}
	p.terms = p.terms[:0]
	left, err := p.readSum(1, acrossLines)
	if err != nil {
		return row, err
	}
	if !p.tok.isRelation() || left.empty && row.Name == "" {
		return row, p.expected(choose(left.empty, "a number or a variable", "+, -, <=, >= or ="))
	}
	relation := p.tok.kind
	p.advance()

	// The variables go to the left, unless they all stand on the right.
	right, err := p.readSum(choose(left.hasVariables, -1.0, 1.0), indent)
	switch {
	case err != nil:
		return row, err
	case right.empty:
		return row, p.expected("a number or a variable")
	case left.infinity.text != "" && !right.hasVariables:
		return row, p.infiniteTerm(left.infinity)
	case left.hasVariables || !right.hasVariables:
		restrict(&row.Lower, &row.Upper, relation, right.constant-left.constant)
	default:
		restrict(&row.Lower, &row.Upper, mirrored(relation), left.constant-right.constant)
	}
	if p.tok.isRelation() {
		if err := p.readRangeEnd(&row, relation, left, right); err != nil {
			return row, err
		}
	}
	row.Terms, row.Products = slices.Clone(tidy(p.terms)), p.takeProducts()
	return row, nil
}

func (p *lpParser) readRangeEnd(row *models.Row, relation tokenKind, left, middle sum) error {
	if rest := p.text[p.tok.offset:]; relation == tokenEqual && strings.HasPrefix(rest, "<-") {
		return p.unsupported(p.tok.offset, "indicator constraints with <- or <->")
	}
	if left.hasVariables || !middle.hasVariables || relation != p.tok.kind || relation == tokenEqual {
		return p.errorAt(p.tok.offset, "expected the end of the row; a range has the form 2 <= x + y <= 5")
	}
	p.advance()
	value, err := p.readSignedNumber()
	restrict(&row.Lower, &row.Upper, relation, value-middle.constant)
	return err
}

// readBound reads "2 <= x <= 5", either half of it, "x = 3" or "x free". Several variables
// may share a bound: "x, y >= 1".
func (p *lpParser) readBound() error {
	p.readLabel()
	before, value := tokenEOF, 0.0
	if p.tok.kind == tokenSign || p.tok.kind == tokenNumber {
		var err error
		if value, err = p.readSignedNumber(); err != nil {
			return err
		}
		if !p.tok.isRelation() {
			return p.expected("<=, >= or = (a bound has no coefficient; rows go under Subject To)")
		}
		before = p.tok.kind
		p.advance()
	}
	variables, err := p.readBoundVariables()
	if err != nil {
		return err
	}
	if before != tokenEOF {
		p.bound(variables, mirrored(before), value)
	}
	switch after := p.tok; {
	case after.isRelation() && before != tokenEOF && (after.kind != before || before == tokenEqual):
		return p.errorAt(after.offset, "expected the end of the bound; two bounds have the form 2 <= x <= 5")
	case after.isRelation():
		p.advance()
		value, err = p.readSignedNumber()
		p.bound(variables, after.kind, value)
	case before == tokenEOF && after.kind == tokenName && strings.EqualFold(after.text, "free"):
		p.advance()
		p.bound(variables, tokenGreater, math.Inf(-1))
		p.bound(variables, tokenLess, math.Inf(1))
	case before == tokenEOF || after.kind == tokenSign && !after.first:
		return p.expected("<=, >=, = or free (a bound has one variable; rows go under Subject To)")
	}
	return err
}

func (p *lpParser) readBoundVariables() ([]int, error) {
	var variables []int
	for {
		if p.tok.kind != tokenName {
			return nil, p.expected("the name of a variable")
		}
		p.observeSemicolon(false)
		for _, name := range p.splitAtCommas(p.tok.text) {
			j, err := p.mention(name, false)
			if err != nil {
				return nil, err
			}
			variables = append(variables, j)
		}
		if p.advance(); p.tok.kind != tokenComma {
			return variables, nil
		}
		p.advance()
	}
}

func (p *lpParser) bound(variables []int, relation tokenKind, value float64) {
	for _, j := range variables {
		v := &p.model.Variables[j]
		restrict(&v.Lower, &v.Upper, relation, value)
		if relation != tokenLess {
			p.lowerStated[j] = true
		}
	}
}

// restrict sets the sides of an interval that "… REL value" speaks of.
func restrict(lower, upper *float64, relation tokenKind, value float64) {
	if relation != tokenLess {
		*lower = limit(value)
	}
	if relation != tokenGreater {
		*upper = limit(value)
	}
}

func mirrored(relation tokenKind) tokenKind {
	switch relation {
	case tokenLess:
		return tokenGreater
	case tokenGreater:
		return tokenLess
	}
	return relation
}

func choose[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
