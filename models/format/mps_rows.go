package format

import (
	"math"
	"math/big"
	"strings"

	"paretowalk/models"
)

// mpsRow is an entry of ROWS: an objective or a row.
type mpsRow struct {
	name     string
	kind     byte // 'N', 'L', 'G' or 'E'
	reversed bool // an objective with a negative weight
	terms    []models.Term
	side     float64
	span     float64 // from RANGES
	when     *models.Indicator
	spanText string // empty if there is no range
}

func (p *mpsParser) readRow() error {
	p.dropComment(2)
	kind := strings.ToUpper(p.fields[0].text)
	if p.section == "LAZYCONS" {
		kind = strings.TrimRight(kind, "123") // Gurobi's level of laziness
	}
	if len(kind) != 1 || !strings.Contains("NLGE", kind) {
		return p.expected(0, "the type of a row (N, L, G or E)")
	}
	if len(p.fields) < 2 {
		return p.expected(1, "the name of the row")
	}
	name := p.fields[1]
	if _, ok := p.rowIndex[name.text]; ok {
		return p.errorAt(name.offset, "duplicate row name %s: MPS refers to rows by name", quote(name.text))
	}
	row := mpsRow{name: name.text, kind: kind[0]}
	switch {
	case row.kind == 'N' && len(p.fields) == 6:
		if err := p.readAttributes(&row); err != nil {
			return err
		}
	case row.kind == 'N' && len(p.fields) > 2:
		return p.expected(2, "the end of the line, or all four of priority, weight and two tolerances")
	case len(p.fields) > 2:
		return p.expected(2, "the end of the line")
	}
	if len(p.rows) == models.MaxRows+models.MaxObjectives { // how many N rows stay objectives is known only later
		return p.tooMany(name.offset, models.MaxRows, "rows")
	}
	p.rowIndex[name.text] = len(p.rows)
	p.rows = append(roomy(p.rows), row)
	return nil
}

// readDelayedRow reads a line of Xpress's DELAYEDROWS or MODELCUTS, which declares a row or names a declared one.
func (p *mpsParser) readDelayedRow() error {
	if _, declared := p.rowIndex[p.fields[len(p.fields)-1].text]; declared && len(p.fields) <= 2 {
		return nil
	}
	return p.readRow()
}

func (p *mpsParser) readAttributes(row *mpsRow) error {
	const weight = 3 // after the type, the name and the priority
	for i := 2; i < len(p.fields); i++ {
		value, err := p.number(i)
		if err != nil {
			return err
		}
		if i == weight {
			row.reversed = value < 0
		}
	}
	p.hasAttributes = true
	return nil
}

// entry reads the name of a row and a value from the fields i and i+1.
func (p *mpsParser) entry(i int) (*mpsRow, float64, error) {
	if i >= len(p.fields) {
		return nil, 0, p.expected(0, "a name, a row and a number")
	}
	r, ok := p.rowIndex[p.fields[i].text]
	if !ok {
		return nil, 0, p.expected(i, "the name of a row that ROWS declares")
	}
	value, err := p.number(i + 1)
	return &p.rows[r], value, err
}

func (p *mpsParser) readColumn() error {
	if marker, ok := p.marker(); ok {
		return p.readMarker(marker)
	}
	p.dropComment(1)
	if name := p.fields[0]; p.column < 0 || name.text != p.model.Variables[p.column].Name {
		var err error
		if p.column, err = p.variable(name); err != nil {
			return err
		}
	}
	if p.inMarker {
		p.model.Variables[p.column].Integer = true
	}
	for i := 1; i < max(len(p.fields), 2); i += 2 {
		row, coef, err := p.entry(i)
		if err != nil {
			return err
		}
		if n := len(row.terms); n > 0 && row.terms[n-1].Var == p.column {
			p.repeated = append(p.repeated, p.fields[0].text)
		}
		row.terms = append(row.terms, models.Term{Var: p.column, Coef: coef})
	}
	return nil
}

// marker returns the last word of a line such as "M1 'MARKER' 'INTORG'".
func (p *mpsParser) marker() (field, bool) {
	n := len(p.fields)
	if n < 2 || !strings.EqualFold(strings.Trim(p.fields[n-2].text, `'"‘’`), "MARKER") {
		return field{}, false
	}
	_, isRow := p.rowIndex[p.fields[n-2].text]
	return p.fields[n-1], !isRow
}

func (p *mpsParser) readMarker(marker field) error {
	switch strings.ToUpper(strings.Trim(marker.text, `'"‘’`)) {
	case "INTORG":
		p.inMarker = true
	case "INTEND":
		p.inMarker = false
	case "SOSORG", "SOSEND":
		return p.errorAt(marker.offset, "special ordered sets are read from a section SOS, and not from markers")
	default:
		return p.expected(len(p.fields)-1, "'INTORG' or 'INTEND'")
	}
	return nil
}

// readSides reads a line of RHS or RANGES, whose vector may have no name.
func (p *mpsParser) readSides() error {
	p.dropComment(1)
	first := len(p.fields) % 2
	if _, isRow := p.rowIndex[p.fields[0].text]; !isRow {
		first = 1
	}
	used := p.inFirstVector(choose(first == 1, p.fields[0].text, ""))
	for i := first; i < max(len(p.fields), 2); i += 2 {
		row, value, err := p.entry(i)
		switch {
		case err != nil:
			return err
		case !used:
		case p.section == "RHS":
			row.side = value
		case row.kind == 'N':
			return p.errorAt(p.fields[i].offset, "the objective %s cannot have a range", quote(row.name))
		default:
			row.span, row.spanText = value, p.fields[i+1].text
		}
	}
	return nil
}

func (p *mpsParser) finishRows() {
	for _, r := range p.rows {
		if r.kind == 'N' {
			sense := choose(r.reversed, reversed(p.sense), p.sense)
			p.model.Objectives = append(p.model.Objectives,
				models.Objective{Name: r.name, Sense: sense, Terms: tidy(r.terms), Constant: 0 - r.side})
			continue
		}
		lower, upper := r.interval()
		p.model.Rows = append(roomy(p.model.Rows),
			models.Row{Name: r.name, Terms: tidy(r.terms), Lower: limit(lower), Upper: limit(upper), When: r.when})
	}
	p.noteAbout(p.repeated, "duplicate entries for one row were added up in the columns")
}

// interval applies the rule of RANGES: |R| below the side of an L row, above that of a G
// row, and in the direction of its sign for an E row.
func (r *mpsRow) interval() (lower, upper float64) {
	down := r.kind == 'L' || r.kind == 'E' && r.span < 0
	other := r.side
	switch {
	case r.spanText != "":
		other = decimalSum(r.side, r.span, r.spanText, down)
	case r.kind != 'E':
		other = math.Inf(choose(down, -1, 1))
	}
	if down {
		return other, r.side
	}
	return r.side, other
}

// decimalSum returns side ± |span|, rounded once from the decimals as they are written.
// So −0.7 with the range 1.6 ends at 0.9, and every interval can be written exactly.
func decimalSum(side, span float64, spanText string, down bool) float64 {
	const longest = 400 // digits in the difference of two valid numbers
	a, b := decimal(side), (*big.Rat)(nil)
	if span != 0 && !math.IsInf(span, 0) && len(spanText) <= longest {
		b, _ = new(big.Rat).SetString(spanText)
	}
	if a == nil || b == nil {
		return side + math.Copysign(span, choose(down, -1.0, 1.0))
	}
	if b.Abs(b); down {
		b.Neg(b)
	}
	sum, _ := a.Add(a, b).Float64()
	return sum
}

// decimal returns the number that formatNumber writes for v, or nil for an infinity.
func decimal(v float64) *big.Rat {
	r, _ := new(big.Rat).SetString(formatNumber(v))
	return r
}
