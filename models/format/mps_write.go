package format

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"paretowalk/models"
)

var errPricesInMPS = errors.New("MPS cannot hold products or Follower Prices; write LP, or make the model linear with --as kkt or --as big-m")

// WriteMPS writes a valid model in free MPS, with an N row for each objective. A model with
// a follower also needs WriteAux. Round trips and pairs are as for WriteLP.
func WriteMPS(w io.Writer, m *models.Model, pairs ...models.Pair) error {
	return Dialect{MPS: true}.Write(w, models.Reformulation{Model: m, Pairs: pairs})
}

func writeMPS(w io.Writer, m *models.Model, names *spelling) error {
	m, isSemi := asWritten(m)
	if m.HasPrices() {
		return errPricesInMPS
	}
	for _, r := range m.Rows {
		if r.Lower > r.Upper {
			return fmt.Errorf("MPS cannot hold the row %s, whose lower side is above its upper side", r.Name)
		}
	}
	mps := &mpsWriter{out: bufio.NewWriter(w), model: m, names: names}
	mps.writeHead()
	mps.writeRows()
	mps.writeColumns()
	mps.writeSides()
	mps.writeRanges()
	mps.writeBounds(isSemi)
	mps.writeSets()
	mps.writeIndicators()
	mps.writeFunctions()
	fmt.Fprintln(mps.out, "ENDATA")
	return mps.out.Flush()
}

// isMPSName also keeps out what would be a keyword or a comment, here or in an auxiliary file.
func isMPSName(name string) bool {
	return !strings.Contains(name, " ") && !strings.ContainsAny(name[:1], `$*@'"`) &&
		!strings.Contains(strings.ToUpper(name), "MARKER")
}

func mpsModelName(m *models.Model) string {
	if isWritable(m.Name) && isMPSName(m.Name) && len(m.Name) <= 80 && printable(m.Name) == m.Name {
		return m.Name
	}
	return plainName(m.Name)
}

type mpsWriter struct {
	out     *bufio.Writer // keeps the first error for Flush
	model   *models.Model
	names   *spelling
	heading string // to write before the next record, so that empty sections are left out
}

// record keeps to the fixed columns as long as the names fit them.
func (w *mpsWriter) record(kind, first, second, value string) {
	if w.heading != "" {
		fmt.Fprintln(w.out, w.heading)
		w.heading = ""
	}
	fmt.Fprintln(w.out, strings.TrimRight(fmt.Sprintf(" %-2s %-8s  %-8s  %s", kind, first, second, value), " "))
}

func (w *mpsWriter) writeHead() {
	hints := w.names.hints
	if w.model.Follower != nil {
		hints = append(hints, followerHints(w.model, w.names)...)
	}
	name := mpsModelName(w.model)
	if name != w.model.Name {
		hints = append(hints, nameHints("model", w.model.Name)...)
	}
	writeComments(w.out, mpsComment, w.model, w.names, hints)
	fmt.Fprintln(w.out, "NAME          "+name)
	if w.model.Objectives[0].Sense == models.Maximize {
		fmt.Fprintln(w.out, "OBJSENSE\n    MAX")
	}
}

// writeRows gives the objectives attributes only if their senses are mixed: a negative
// weight is the one way to say that, but not every program reads attributes.
func (w *mpsWriter) writeRows() {
	w.heading = "ROWS"
	differs := func(o models.Objective) bool { return o.Sense != w.model.Objectives[0].Sense }
	mixed := slices.ContainsFunc(w.model.Objectives, differs)
	for k, o := range w.model.Objectives {
		w.record("N", w.names.objectives[k], choose(mixed, choose(differs(o), "0 -1 0 0", "0 1 0 0"), ""), "")
	}
	for i, r := range w.model.Rows {
		kind, _ := kindAndSide(r)
		w.record(kind, w.names.rows[i], "", "")
	}
}

func kindAndSide(r models.Row) (string, float64) {
	switch {
	case r.Lower == r.Upper:
		return "E", r.Lower
	case math.IsInf(r.Upper, 1):
		return "G", max(r.Lower, -1e30)
	}
	return "L", r.Upper
}

type mpsEntry struct {
	row  string
	coef float64
}

func (w *mpsWriter) columns() [][]mpsEntry {
	columns := make([][]mpsEntry, len(w.model.Variables))
	add := func(row string, terms []models.Term) {
		for _, t := range terms {
			columns[t.Var] = append(columns[t.Var], mpsEntry{row, t.Coef})
		}
	}
	for k, o := range w.model.Objectives {
		add(w.names.objectives[k], o.Terms)
	}
	for i, r := range w.model.Rows {
		add(w.names.rows[i], r.Terms)
	}
	return columns
}

func (w *mpsWriter) writeColumns() {
	w.heading = "COLUMNS"
	inMarker := false
	mark := func(integer bool) {
		if integer != inMarker {
			w.record("", "MARKER", "'MARKER'", strings.Repeat(" ", 15)+choose(integer, "'INTORG'", "'INTEND'"))
			inMarker = integer
		}
	}
	for j, column := range w.columns() {
		mark(w.model.Variables[j].Integer)
		if len(column) == 0 {
			column = []mpsEntry{{row: w.names.objectives[0]}}
		}
		for _, e := range column {
			w.record("", w.names.variables[j], e.row, formatNumber(e.coef))
		}
	}
	mark(false)
}

func (w *mpsWriter) writeSides() {
	fmt.Fprintln(w.out, "RHS") // required even when empty
	for k, o := range w.model.Objectives {
		if o.Constant != 0 {
			w.record("", "RHS", w.names.objectives[k], formatNumber(-o.Constant))
		}
	}
	for i, r := range w.model.Rows {
		if _, side := kindAndSide(r); side != 0 {
			w.record("", "RHS", w.names.rows[i], formatNumber(side))
		}
	}
}

// writeRanges writes each range as an exact decimal; see decimalSum.
func (w *mpsWriter) writeRanges() {
	w.heading = "RANGES"
	for i, r := range w.model.Rows {
		if isRange(r) {
			span := decimal(r.Upper)
			digits, _ := span.Sub(span, decimal(r.Lower)).FloatPrec()
			w.record("", "RNG", w.names.rows[i], span.FloatString(digits))
		}
	}
}

// writeBounds states all that a default could get wrong.
func (w *mpsWriter) writeBounds(isSemi []bool) {
	w.heading = "BOUNDS"
	for j, v := range w.model.Variables {
		if isSemi[j] {
			w.writeSemiBound(w.names.variables[j], v)
		} else {
			w.writeBound(w.names.variables[j], v)
		}
	}
}

func (w *mpsWriter) writeSemiBound(name string, v models.Variable) {
	w.record("LO", "BND", name, formatNumber(max(v.Lower, -1e30)))
	w.record("SC", "BND", name, formatNumber(min(v.Upper, 1e30)))
	if v.Upper == 0 { // which after SC means no bound
		w.record("UP", "BND", name, "0")
	}
}

func (w *mpsWriter) writeBound(name string, v models.Variable) {
	hasLower, hasUpper := !math.IsInf(v.Lower, 0), !math.IsInf(v.Upper, 0)
	switch {
	case v.Lower == v.Upper:
		w.record("FX", "BND", name, formatNumber(v.Lower))
		return
	case !hasLower && !hasUpper:
		w.record("FR", "BND", name, "")
		return
	case !hasLower:
		w.record("MI", "BND", name, "")
	case v.Lower != 0 || v.Upper < 0:
		w.record("LO", "BND", name, formatNumber(v.Lower))
	}
	if hasUpper {
		w.record("UP", "BND", name, formatNumber(v.Upper))
	} else if v.Integer {
		w.record("PL", "BND", name, "")
	}
}
