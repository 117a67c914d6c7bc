package format

import (
	"slices"
	"strings"

	"paretowalk/models"
)

// readIndicator reads "IF row variable value".
func (p *mpsParser) readIndicator() error {
	if !strings.EqualFold(p.fields[0].text, "IF") {
		return p.expected(0, "IF")
	}
	i, isRow := 0, false
	if len(p.fields) > 1 {
		i, isRow = p.rowIndex[p.fields[1].text]
	}
	switch {
	case !isRow || p.rows[i].kind == 'N':
		return p.expected(1, "the name of a constraint that ROWS declares")
	case p.rows[i].when != nil:
		return p.errorAt(p.fields[1].offset, "the row %s has two indicators", quote(p.rows[i].name))
	case len(p.fields) > 4:
		return p.expected(4, "the end of the line")
	}
	j, err := p.columnAt(2)
	if err != nil {
		return err
	}
	value, err := p.number(3)
	p.rows[i].when = &models.Indicator{Variable: j, Value: value}
	return err
}

func (p *mpsParser) columnAt(i int) (int, error) {
	if !p.isColumn(i) {
		return 0, p.expected(i, "the name of a variable that COLUMNS declares")
	}
	return p.columns[p.fields[i].text], nil
}

// startsInTypeField reports whether the line starts where a type stands, to the left of the names.
func (p *mpsParser) startsInTypeField() bool { return p.fields[0].offset-p.line.offset <= 1 }

// readSet reads the head of a set, "S1 [SOS] [name] [priority]", or a member, "[set] variable weight" or "variable:weight".
func (p *mpsParser) readSet() error {
	sets := p.pending.sets
	if isSetType(p.fields[0].text) && (p.startsInTypeField() || !p.isColumn(0) && (len(p.fields) != 3 || !p.isColumn(1))) {
		set := orderedSet{name: field{offset: p.fields[0].offset}, kind: setKind(p.fields[0].text)}
		if n := len(p.fields); n > 1 {
			set.name = p.fields[choose(n > 2 && p.fields[1].text == "SOS", 2, 1)]
		}
		p.pending.sets = append(sets, set)
		return nil
	}
	if sets == nil {
		return p.expected(0, "the type of a special ordered set (S1 or S2)")
	}
	last := p.fields[len(p.fields)-1]
	if colon := strings.LastIndexByte(last.text, ':'); colon > 0 {
		p.fields = append(p.fields[:len(p.fields)-1], field{last.text[:colon], last.offset}, field{last.text[colon+1:], last.offset + colon + 1})
	}
	if len(p.fields) > 3 {
		return p.expected(3, "the end of the line")
	}
	set, at := &sets[len(sets)-1], max(0, len(p.fields)-2)
	if at == 1 && p.fields[0].text != set.name.text {
		return p.expected(0, "a variable and its weight, or the name of the set above before them")
	}
	j, err := p.columnAt(at)
	if err != nil {
		return err
	}
	weight, err := p.number(at + 1)
	set.members = append(set.members, models.Term{Var: j, Coef: weight})
	return err
}

// readGeneralConstraint reads a line of Gurobi's GENCONS: "MAX name", and then the result and each operand on a line of
// its own. After "PWL name" come "x y", and then a line for each point.
func (p *mpsParser) readGeneralConstraint() error {
	all := p.model.Conditions
	kind, known := functionKind(p.fields[0].text)
	_, notNumber := parseNumber(p.fields[0].text)
	switch {
	case known && (!p.isColumn(0) || p.startsInTypeField()):
		c := models.Condition{Kind: kind}
		if len(p.fields) > 1 {
			c.Name = p.fields[1].text
		}
		p.model.Conditions = append(all, c)
		return nil
	case all == nil || len(p.fields) > 1 && !p.isColumn(0) && notNumber != nil && p.startsInTypeField():
		return p.unsupported(p.fields[0].offset, otherFunctions)
	}
	c := &all[len(all)-1]
	if c.Kind == models.Piecewise {
		return p.readPiece(c)
	}
	if len(p.fields) > 1 {
		return p.expected(1, "the end of the line")
	}
	if !p.isColumn(0) && notNumber == nil && c.Variables != nil {
		value, err := p.number(0)
		addConstant(c, value)
		return err
	}
	j, err := p.columnAt(0)
	c.Variables = append(c.Variables, j)
	return err
}

func (p *mpsParser) readPiece(c *models.Condition) error {
	if len(p.fields) > 2 {
		return p.expected(2, "the end of the line")
	}
	hasVariables := c.Variables != nil
	for i := range 2 {
		if hasVariables {
			value, err := p.number(i)
			if err != nil {
				return err
			}
			c.Values = append(c.Values, value)
			continue
		}
		j, err := p.columnAt(i)
		if err != nil {
			return err
		}
		c.Variables = slices.Insert(c.Variables, 0, j) // the result is second in the file
	}
	return nil
}

func (w *mpsWriter) writeSets() {
	w.heading = "SOS"
	for k, c := range w.model.Conditions {
		if isSet(c) {
			w.record(setType(c.Kind), w.names.conditions[k], "", "")
			for place, j := range c.Variables {
				w.record("", w.names.variables[j], formatNumber(float64(place+1)), "")
			}
		}
	}
}

func (w *mpsWriter) writeIndicators() {
	w.heading = "INDICATORS"
	for i, r := range w.model.Rows {
		if r.When != nil {
			w.record("IF", w.names.rows[i], w.names.variables[r.When.Variable], formatNumber(r.When.Value))
		}
	}
}

func (w *mpsWriter) writeFunctions() {
	w.heading = "GENCONS"
	for k, c := range w.model.Conditions {
		if !isFunction(c) {
			continue
		}
		w.record(c.Kind.String(), w.names.conditions[k], "", "")
		if c.Kind == models.Piecewise {
			w.record("", w.names.variables[c.Variables[1]], w.names.variables[c.Variables[0]], "")
			for point := range slices.Chunk(c.Values, 2) {
				w.record("", formatNumber(point[0]), formatNumber(point[1]), "")
			}
			continue
		}
		for _, j := range c.Variables {
			w.record("", w.names.variables[j], "", "")
		}
		for _, value := range c.Values {
			w.record("", w.unlikeAnyVariable(value), "", "")
		}
	}
}

// unlikeAnyVariable writes a number, with leading zeros if it would be read as the name of a variable.
func (w *mpsWriter) unlikeAnyVariable(value float64) string {
	text := formatNumber(value)
	for slices.Contains(w.names.variables, text) {
		digits := strings.TrimPrefix(text, "-")
		text = text[:len(text)-len(digits)] + "0" + digits
	}
	return text
}
