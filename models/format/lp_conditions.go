package format

import (
	"regexp"
	"strings"

	"paretowalk/models"
)

func (p *lpParser) atArrow() bool {
	return p.tok.kind == tokenOther && (p.tok.text == "->" || p.tok.text == "→")
}

// readConsequence reads what follows "open = 0" in "open = 0 -> out <= 2", given that premise as a row.
func (p *lpParser) readConsequence(premise models.Row, indent int) (models.Row, error) {
	if len(premise.Terms) != 1 || premise.Terms[0].Coef != 1 || premise.Lower != premise.Upper || premise.Products != nil {
		return premise, p.errorAt(p.tok.offset, `expected a variable and its value before the arrow, as in "open = 0 -> out <= 2"`)
	}
	p.advance()
	row, err := p.readRelation(premise.Name, indent)
	row.When = &models.Indicator{Variable: premise.Terms[0].Var, Value: premise.Lower}
	return row, err
}

func (p *lpParser) atSetType() bool {
	return p.tok.kind == tokenLabel && isSetType(p.tok.text) && p.peek(p.pos) == ':'
}

// readSet reads "name: S2:: a:1 b:2".
func (p *lpParser) readSet() error {
	set := orderedSet{name: field{offset: p.tok.offset}}
	if !p.atSetType() {
		set.name.text = p.readLabel()
	}
	if !p.atSetType() {
		return p.expected(`the type of a special ordered set, as in "pick: S1:: a:1 b:2"`)
	}
	set.kind = setKind(p.tok.text)
	p.pos++
	for p.advance(); p.tok.kind == tokenLabel && startsNumber(p.text[skipBlanks(p.text, p.pos):]); {
		if !p.isVariableName(p.tok.text) {
			return p.expected("the name of a variable")
		}
		j, err := p.mention(p.tok.text, false)
		if err != nil {
			return err
		}
		p.advance()
		weight, err := p.readSignedNumber()
		if err != nil {
			return err
		}
		set.members = append(set.members, models.Term{Var: j, Coef: weight})
		if p.tok.kind == tokenComma {
			p.advance()
		}
	}
	if p.tok.kind != tokenLabel && !p.atSectionEnd() {
		return p.expected(`a variable and its weight, as in "a:1"`)
	}
	p.pending.sets = append(p.pending.sets, set)
	return nil
}

func startsNumber(text string) bool {
	return startsWithSign(text) || text != "" && (isDigit(text[0]) || text[0] == '.')
}

func (p *lpParser) isVariableName(text string) bool {
	s := scanner{draft: &draft{source: &source{text: text}}}
	s.scan()
	return !p.isUnknown(text) || s.tok.kind == tokenName && s.pos == len(text)
}

// isConditionLabel reports whether a keyword with a colon names a set, a member or a general constraint. rest is the offset
// after the colon.
func (p *lpParser) isConditionLabel(rest int) bool {
	line := p.code(rest)
	if p.heading.section == sectionSets {
		return startsNumber(line) && !hasRelation(line) || strings.Contains(line, "::")
	}
	return strings.Contains(line, "->") || anyCall.MatchString(line)
}

var (
	call    = regexp.MustCompile(`^[ \t]*=\s*([A-Za-z]\w*)\s*\(`)
	anyCall = regexp.MustCompile(call.String()[1:])
)

// readGeneralConstraint reads an indicator row, "top = MAX ( a , b , 0 )" or "y = PWL ( x ) : ( 0 , 0 ) ( 4 , 12 )".
func (p *lpParser) readGeneralConstraint() error {
	start := p.tok.offset
	if line := p.code(start); strings.Contains(line, "->") || strings.Contains(line, "→") {
		return p.readRow()
	}
	c := models.Condition{Name: p.readLabel()}
	match := call.FindStringSubmatch(p.text[p.pos:])
	if p.tok.kind != tokenName || match == nil {
		return p.errorAt(p.tok.offset, `expected a constraint such as "top = MAX ( a , b )"; %s are not supported`, otherFunctions)
	}
	var known bool
	if c.Kind, known = functionKind(match[1]); !known {
		return p.unsupported(start, otherFunctions)
	}
	result, err := p.mention(p.tok.text, false)
	if err != nil {
		return err
	}
	c.Variables, p.pos = []int{result}, p.pos+len(match[0])
	if err := p.readOperands(&c); err != nil {
		return err
	}
	if c.Kind == models.Piecewise {
		if err := p.readPoints(&c); err != nil {
			return err
		}
	}
	p.model.Conditions = append(p.model.Conditions, c)
	if p.advance(); !p.tok.first {
		return p.expected("the end of the constraint")
	}
	return nil
}

// readOperands reads the variables and numbers after an opening parenthesis, and the closing one.
func (p *lpParser) readOperands(c *models.Condition) error {
	for more := true; more; more = p.skip(',') {
		word := p.scanOperand()
		if value, err := parseNumber(word.text); err == nil && (c.Kind == models.Max || c.Kind == models.Min) {
			addConstant(c, value)
			continue
		}
		if !p.isVariableName(word.text) {
			return p.errorAt(word.offset, "expected the name of a variable, found %s", quote(prefix(p.code(word.offset), max(1, len(word.text)))))
		}
		p.tok.field = word
		j, err := p.mention(joinSubscript(word.text), false)
		if err != nil {
			return err
		}
		c.Variables = append(c.Variables, j)
	}
	if !p.skip(')') {
		return p.errorAt(min(p.pos, p.end()), "expected a comma or a closing parenthesis; an operand is one variable or number")
	}
	return nil
}

func (p *lpParser) readPoints(c *models.Condition) error {
	p.skip(':')
	for p.skip('(') {
		for _, closing := range []byte{',', ')'} {
			word := p.scanOperand()
			value, err := parseNumber(word.text)
			if err != nil || !p.skip(closing) {
				return p.errorAt(word.offset, `expected a point such as "(4, 12)"`)
			}
			c.Values = append(c.Values, value)
		}
	}
	return nil
}

// skip passes over a character if it comes next, and reports whether it does.
func (p *lpParser) skip(c byte) bool {
	before := p.pos
	if p.skipSpace(); p.peek(p.pos) == c {
		p.pos++
		return true
	}
	p.pos = before
	return false
}

// scanOperand reads up to a blank, or up to a comma or a closing parenthesis that is not part of a name.
func (p *lpParser) scanOperand() field {
	p.skipSpace()
	start, rest := p.pos, p.text[p.pos:]
	end := strings.IndexAny(rest[:min(len(rest), models.MaxNameLength+1)], " \t\n")
	if end < 0 || p.isUnknown(rest[:end]) {
		for end = 0; end < len(rest) && !strings.ContainsRune(" \t\n,)\\", rune(rest[end])); {
			end += max(1, subscriptLength(rest[end:]))
		}
	}
	p.pos += end
	return field{rest[:end], min(start, p.end())}
}

func (w *lpWriter) writeSets() {
	heading := "SOS"
	for k, c := range w.model.Conditions {
		if !isSet(c) {
			continue
		}
		w.open(&heading)
		w.put("  ", w.names.conditions[k], ": ", setType(c.Kind), "::")
		for place, j := range c.Variables {
			if place > 1 {
				w.wrap("   ")
			}
			w.put(" ", w.names.variables[j], ":", formatNumber(float64(place+1)))
		}
		w.line()
	}
}

func (w *lpWriter) writeFunctions() {
	heading := "General Constraints"
	for k, c := range w.model.Conditions {
		if !isFunction(c) {
			continue
		}
		operands := namesOf(c.Variables[1:], func(j int) string { return w.names.variables[j] })
		numbers := namesOf(c.Values, formatNumber)
		if c.Kind != models.Piecewise {
			operands, numbers = append(operands, numbers...), nil
		}
		w.open(&heading)
		w.put("  ", w.names.conditions[k], ": ", w.names.variables[c.Variables[0]], " = ", c.Kind.String(), " (")
		for i, operand := range operands {
			w.put(choose(i > 0, " ,", ""))
			w.wrap("   ")
			w.put(" ", operand)
		}
		w.put(" )", choose(numbers != nil, " :", ""))
		for i := 0; i < len(numbers); i += 2 {
			w.wrap("   ")
			w.put(" (", numbers[i], ", ", numbers[i+1], ")")
		}
		w.line()
	}
}

// open writes a heading the first time.
func (w *lpWriter) open(heading *string) {
	if *heading != "" {
		w.line(*heading)
		*heading = ""
	}
}
