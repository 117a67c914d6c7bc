package format

import (
	"math"
	"strings"
)

// statedBounds records which bounds BOUNDS gave a variable; the defaults depend on it.
type statedBounds struct{ lower, upper bool }

// readBound reads "TYPE [vector] variable [value]".
func (p *mpsParser) readBound() error {
	p.dropComment(3)
	kind := strings.ToUpper(p.fields[0].text)
	needsValue := false
	switch kind {
	case "UP", "LO", "FX", "LI", "UI":
		needsValue = true
	case "FR", "MI", "PL", "BV":
	case "SC", "SI":
		needsValue = !p.isColumn(len(p.fields)-1) || len(p.fields) > 3
	default:
		return p.expected(0, "the type of a bound (UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI)")
	}
	at := p.boundVariableField(needsValue)
	if !p.isColumn(at) {
		return p.expected(at, "the name of a variable that COLUMNS declares")
	}
	value := 0.0
	if needsValue {
		var err error
		if value, err = p.number(at + 1); err != nil {
			return err
		}
	}
	if len(p.fields) > at+2 {
		return p.expected(at+2, "the end of the line")
	}
	if p.inFirstVector(choose(at == 2, p.fields[1].text, "")) {
		p.setBound(p.columns[p.fields[at].text], kind, limit(value))
	}
	return nil
}

func (p *mpsParser) isColumn(i int) bool {
	if i >= len(p.fields) {
		return false
	}
	_, ok := p.columns[p.fields[i].text]
	return ok
}

// boundVariableField finds the variable, which comes second if the vector has no name.
func (p *mpsParser) boundVariableField(needsValue bool) int {
	if len(p.fields) <= 2 || len(p.fields) == 3 && p.isColumn(1) && (needsValue || !p.isColumn(2)) {
		return 1
	}
	return 2
}

func (p *mpsParser) statedFor(j int) *statedBounds {
	if missing := len(p.model.Variables) - len(p.stated); missing > 0 {
		p.stated = append(p.stated, make([]statedBounds, missing)...)
	}
	return &p.stated[j]
}

func (p *mpsParser) setBound(j int, kind string, value float64) {
	v, stated := &p.model.Variables[j], p.statedFor(j)
	switch kind {
	case "LO", "LI":
		v.Lower, stated.lower = value, true
	case "UP", "UI":
		v.Upper, stated.upper = value, true
	case "SC", "SI":
		v.Upper, stated.upper = choose(value == 0, math.Inf(1), value), true
		p.markSemi(j)
	case "MI":
		v.Lower, stated.lower = math.Inf(-1), true
	case "PL":
		v.Upper, stated.upper = math.Inf(1), true
	case "FX":
		v.Lower, v.Upper, *stated = value, value, statedBounds{true, true}
	case "FR":
		v.Lower, v.Upper, *stated = math.Inf(-1), math.Inf(1), statedBounds{true, true}
	case "BV":
		v.Lower, v.Upper, *stated = 0, 1, statedBounds{true, true}
	}
	if kind == "BV" || kind == "LI" || kind == "UI" || kind == "SI" {
		v.Integer = true
	}
}

// finishBounds applies two old conventions, with warnings because solvers differ on them.
func (p *mpsParser) finishBounds() {
	var binary, negative []string
	for j := range p.model.Variables {
		switch v, stated := &p.model.Variables[j], p.statedFor(j); {
		case v.Integer && !stated.lower && !stated.upper:
			v.Upper, binary = 1, append(binary, v.Name)
		case v.Upper < 0 && !stated.lower:
			v.Lower, negative = math.Inf(-1), append(negative, v.Name)
		}
	}
	p.noteAbout(binary, "marked integer variables without bounds were read as binary, 0..1 (a PL bound lifts that)")
	p.noteAbout(negative, "variables with a negative upper bound and no lower bound were given the lower bound -inf")
}
