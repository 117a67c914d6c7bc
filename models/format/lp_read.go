package format

import (
	"slices"
	"strings"

	"paretowalk/models"
)

// lpParser reads the LP format by recursive descent, with one token of lookahead.
type lpParser struct {
	scanner
	layout
	doubts
	previous token
	heading  heading // of the current section
	next     heading // what tok opens, if it is a heading

	terms         []models.Term    // of the statement being read
	products      []models.Product // the same
	priced        []field          // the row of each of the model's prices
	binaries      []int
	lowerStated   map[int]bool
	hasAttributes bool
}

// readLP reads a file a second time if it shows that some names end in a semicolon, which
// otherwise ends a statement.
func readLP(s *source) (*draft, error) {
	p := newLPParser(s, nil)
	err := p.read()
	if err == nil && len(p.semicolons) > 0 {
		p = newLPParser(s, p.semicolons)
		err = p.read()
	}
	if err != nil {
		return nil, s.blameDialect(err)
	}
	p.readAnnotations(lpComment)
	return p.draft, nil
}

func newLPParser(s *source, keepsSemicolon map[string]bool) *lpParser {
	byGurobi := strings.Contains(prefix(s.text, 1024), gurobiMark)
	return &lpParser{
		scanner:     scanner{draft: newDraft(s.fork()), byGurobi: byGurobi, keepsSemicolon: keepsSemicolon},
		doubts:      doubts{suspects: map[string]suspect{}, semicolons: map[string]bool{}},
		lowerStated: map[int]bool{},
	}
}

func (p *lpParser) read() error {
	p.advance()
	if p.tok.kind != tokenHeading {
		return p.expected("Maximize or Minimize")
	}
	for p.tok.kind == tokenHeading && p.next.section != sectionEnd {
		if err := p.readSection(); err != nil {
			return err
		}
	}
	p.readEnd()
	return p.finish()
}

func (p *lpParser) advance() {
	p.previous = p.tok
	p.scan()
	if p.tok.first && (p.tok.kind == tokenName || p.tok.kind == tokenLabel) {
		p.recognizeHeading()
	}
}

func (p *lpParser) atSectionEnd() bool { return p.tok.kind == tokenHeading || p.tok.kind == tokenEOF }

func (p *lpParser) readSection() error {
	p.heading = p.next
	start := p.tok.offset
	p.advance()
	if p.heading.section == sectionObjectives && p.atSectionEnd() {
		return p.readObjective() // an empty one, as solvers write for a feasibility problem
	}
	for !p.atSectionEnd() {
		p.observeStatement()
		var err error
		switch p.heading.section {
		case sectionObjectives:
			err = p.readObjective()
		case sectionRows:
			err = p.readRow()
		case sectionBounds:
			err = p.readBound()
		case sectionFollowerPrices:
			err = p.readPrice()
		case sectionSets:
			err = p.readSet()
		case sectionGeneralConstraints:
			err = p.readGeneralConstraint()
		case sectionUnsupported: // some solvers write the heading alone, which is harmless
			err = p.unsupported(start, p.heading.feature)
		default:
			err = p.readListed()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *lpParser) readEnd() {
	if p.tok.kind == tokenEOF {
		p.notef("the file has no End line; check that it was not cut short")
		return
	}
	if p.scan(); p.tok.kind != tokenEOF {
		p.notef("the text after End, from line %d on, was ignored", p.lineAt(p.tok.offset))
	}
}

func (p *lpParser) readLabel() string {
	if p.tok.kind != tokenLabel {
		return ""
	}
	name := p.tok.text
	p.advance()
	return name
}

func (p *lpParser) readObjective() error {
	start := p.tok.offset
	o := models.Objective{Name: p.readLabel(), Sense: p.heading.sense}
	if err := p.readAttributes(&o); err != nil {
		return err
	}
	p.terms = p.terms[:0]
	sum, err := p.readSum(1, acrossLines)
	switch {
	case err != nil:
		return err
	case p.tok.kind == tokenLabel && !p.tok.first && p.splitsName(start, o.Name, sum):
		return p.expected("+ or -")
	case p.tok.kind == tokenEqual && o.Name == "" && len(p.terms) == 1:
		return p.errorAt(p.tok.offset, `expected + or -; to name an objective write a colon, as in "z: 3 x + 2 y"`)
	case p.tok.isRelation():
		return p.errorAt(p.tok.offset, "an objective cannot have %s; expected Subject To before the rows", quote(p.tok.text))
	case p.tok.first && (p.tok.kind == tokenName || p.tok.kind == tokenNumber):
		return p.expected("+ or -, a section such as Subject To, or a name and colon to start another objective")
	case !p.atSectionEnd() && p.tok.kind != tokenLabel:
		return p.expected("+ or -")
	}
	o.Terms, o.Constant, o.Products = slices.Clone(tidy(p.terms)), sum.constant, p.takeProducts()
	if p.heading.owner == models.Leader {
		return p.addObjective(start, o)
	}
	if p.model.Follower != nil {
		return p.errorAt(start, oneFollowerObjective)
	}
	p.model.Follower = &o
	return nil
}

// readAttributes reads "Priority=2 Weight=-1 AbsTol=0 RelTol=0", any of them in any order.
func (p *lpParser) readAttributes(o *models.Objective) error {
	for p.tok.kind == tokenName && p.peek(skipBlanks(p.text, p.pos)) == '=' {
		name := strings.ToLower(p.tok.text)
		if name != "priority" && name != "weight" && name != "abstol" && name != "reltol" {
			break
		}
		p.advance()
		p.advance()
		value, err := p.readSignedNumber()
		if err != nil {
			return err
		}
		if name == "weight" && value < 0 {
			o.Sense = reversed(p.heading.sense)
		}
		p.hasAttributes = true
	}
	return nil
}

// readListed reads one entry under General, Binary, Semi-Continuous or Follower Variables.
func (p *lpParser) readListed() error {
	if p.tok.kind != tokenName {
		return p.expected("the name of a variable")
	}
	for _, name := range p.splitAtCommas(p.tok.text) {
		j, err := p.mention(name, true)
		if err != nil {
			return err
		}
		switch v := &p.model.Variables[j]; p.heading.section {
		case sectionFollowerVariables:
			v.Owner = models.Follower
		case sectionBinary:
			v.Integer, p.binaries = true, append(p.binaries, j)
		case sectionSemiContinuous, sectionSemiInteger:
			v.Integer = v.Integer || p.heading.section == sectionSemiInteger
			p.markSemi(j)
		default:
			v.Integer = true
		}
	}
	if p.advance(); p.tok.kind == tokenComma {
		p.advance()
	}
	return nil
}

// splitAtCommas reads "x,y" as two variables if both are known and "x,y" is not.
func (p *lpParser) splitAtCommas(name string) []string {
	if p.isUnknown(name) {
		if parts := strings.Split(name, ","); !slices.ContainsFunc(parts, p.isUnknown) {
			return parts
		}
	}
	return []string{name}
}

func (p *lpParser) finish() error {
	if err := p.judgeSuspects(); err != nil {
		return err
	}
	for _, j := range p.binaries {
		v := &p.model.Variables[j]
		v.Lower, v.Upper = max(v.Lower, 0), min(v.Upper, 1)
	}
	if p.hasAttributes {
		p.notef(attributesIgnored)
	}
	p.nameObjectives()
	p.nameRows()
	if err := p.findPricedRows(); err != nil {
		return err
	}
	p.warnOfMisreadings()
	if err := p.finishConditions(); err != nil {
		return err
	}
	if p.model.Follower != nil && !slices.ContainsFunc(p.model.Variables, isFollowers) {
		return p.errorf("the follower has no variables; list them under Follower Variables")
	}
	return nil
}

func isFollowers(v models.Variable) bool { return v.Owner == models.Follower }
