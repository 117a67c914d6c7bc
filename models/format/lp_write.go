package format

import (
	"bufio"
	"io"
	"math"
	"slices"
	"strings"

	"paretowalk/models"
)

// WriteLP writes a valid model in the LP format. Reading the text gives the same model,
// except that terms come in the order of the variables and zero terms are dropped.
//
// The pairs of models.KKT, if given, are written as special ordered sets of type 1.
func WriteLP(w io.Writer, m *models.Model, pairs ...models.Pair) error {
	return Dialect{}.Write(w, models.Reformulation{Model: m, Pairs: pairs})
}

func writeLP(w io.Writer, m *models.Model, names *spelling) error {
	m, isSemi := asWritten(m)
	lp := &lpWriter{out: bufio.NewWriter(w), model: m, names: names}
	lp.writeHints()
	lp.writeObjectives()
	lp.writeRows()
	lp.writePrices()
	lp.writeList("Follower Variables", func(j int) bool { return isFollowers(m.Variables[j]) })
	lp.writeBounds()
	lp.writeList("General", func(j int) bool { return m.Variables[j].Integer && !isBinaryVariable(m.Variables[j]) })
	lp.writeList("Binary", func(j int) bool { return isBinaryVariable(m.Variables[j]) })
	lp.writeList("Semi-Continuous", func(j int) bool { return isSemi[j] })
	lp.writeSets()
	lp.writeFunctions()
	lp.line("End")
	return lp.out.Flush()
}

// isLPName is stricter than the reader, so that the name is safe wherever it stands.
func isLPName(name string) bool {
	s := scanner{draft: &draft{source: &source{text: name}}, inBrackets: true}
	s.scan()
	if s.tok.kind != tokenName || s.tok.text != name || name[0] == '.' || strings.ContainsAny(name, `+-*^<>=:/\ `) {
		return false
	}
	lower := strings.ToLower(name)
	return lookupHeading(lower).section == sectionNone &&
		!slices.Contains([]string{"free", "follower", "subject", "such", "s.", "lazy", "user"}, lower)
}

func isBinaryVariable(v models.Variable) bool { return v.Integer && v.Lower == 0 && v.Upper == 1 }

type lpWriter struct {
	out    *bufio.Writer // keeps the first error for Flush
	model  *models.Model
	names  *spelling
	column int
}

func (w *lpWriter) put(parts ...string) {
	for _, part := range parts {
		n, _ := w.out.WriteString(part)
		w.column += n
	}
}

func (w *lpWriter) line(parts ...string) {
	w.put(parts...)
	w.put("\n")
	w.column = 0
}

// wrap starts a new line if this one is full.
func (w *lpWriter) wrap(indent string) {
	const full = 78
	if w.column > full {
		w.line()
		w.put(indent)
	}
}

func (w *lpWriter) writeHints() {
	hints := w.names.hints
	if w.model.Name != "" {
		hints = append(nameHints("model", w.model.Name), hints...)
	}
	writeComments(w.out, lpComment, w.model, w.names, hints)
}

func senseKeyword(s models.Sense) string { return choose(s == models.Maximize, "Maximize", "Minimize") }

func (w *lpWriter) writeObjectives() {
	for i, o := range w.model.Objectives {
		if i == 0 {
			o.Terms = padded(o.Terms, outOfOrder(w.model))
		}
		if i == 0 || o.Sense != w.model.Objectives[i-1].Sense {
			w.line(senseKeyword(o.Sense))
		}
		w.writeObjective(w.names.objectives[i], o)
	}
}

func (w *lpWriter) writeObjective(name string, o models.Objective) {
	w.put("  ", name, ":")
	w.writeSum(o.Terms, o.Products, 2)
	if o.Constant != 0 {
		w.put(choose(o.Constant < 0, " - ", " + "), formatNumber(math.Abs(o.Constant)))
	}
	w.line()
}

// writeSum puts the products in brackets, as CPLEX, Gurobi and SCIP demand. In an objective they also demand the divisor 2.
func (w *lpWriter) writeSum(terms []models.Term, products []models.Product, divisor float64) {
	if len(terms)+len(products) == 0 {
		w.put(" 0 ", w.names.variables[0])
	}
	for i, t := range terms {
		w.writeTerm(t, i == 0)
	}
	if len(products) == 0 {
		return
	}
	w.put(choose(len(terms) > 0, " + [", " ["))
	for i, p := range products {
		w.writeTerm(models.Term{Var: p.A, Coef: divisor * p.Coef}, i == 0)
		w.put(" * ", w.names.variables[p.B])
	}
	w.put(" ]", choose(divisor == 2, " / 2", ""))
}

func (w *lpWriter) writeTerm(t models.Term, first bool) {
	if !first {
		w.wrap("   ")
	}
	if t.Coef < 0 || !first {
		w.put(choose(t.Coef < 0, " -", " +"))
	}
	if size := math.Abs(t.Coef); size != 1 {
		w.put(" ", formatNumber(size))
	}
	w.put(" ", w.names.variables[t.Var])
}

// followerStart returns the row before which the follower's objective is written.
func followerStart(m *models.Model) int {
	if i := slices.IndexFunc(m.Rows, func(r models.Row) bool { return r.Owner == models.Follower }); i >= 0 {
		return i
	}
	return len(m.Rows)
}

// writeRows keeps the order of the rows, with a heading wherever their owner changes.
func (w *lpWriter) writeRows() {
	rows, start := w.model.Rows, followerStart(w.model)
	if len(rows) == 0 && w.model.Follower == nil {
		w.line("Subject To") // other solvers require it
	}
	for i := range len(rows) + 1 {
		if f := w.model.Follower; f != nil && i == start {
			w.line("Follower ", senseKeyword(f.Sense))
			w.writeObjective(w.names.follower, *f)
		}
		if i == len(rows) {
			break
		}
		if i == 0 || rows[i].Owner != rows[i-1].Owner {
			w.line(choose(rows[i].Owner == models.Follower, "Follower Subject To", "Subject To"))
		}
		w.writeRow(w.names.rows[i], rows[i])
	}
}

func (w *lpWriter) writeRow(name string, r models.Row) {
	w.put("  ", name, ":")
	if r.When != nil {
		w.put(" ", w.names.variables[r.When.Variable], " = ", formatNumber(r.When.Value), " ->")
	}
	relation, side := " <= ", r.Upper
	switch {
	case r.Lower == r.Upper:
		relation = " = "
	case math.IsInf(r.Upper, 1):
		relation, side = " >= ", max(r.Lower, -1e30) // other solvers take no inf here
	case !math.IsInf(r.Lower, -1):
		w.put(" ", formatNumber(r.Lower), " <=")
	}
	w.writeSum(r.Terms, r.Products, 1)
	w.line(relation, formatNumber(side))
}

func (w *lpWriter) writePrices() {
	if len(w.model.Prices) > 0 {
		w.line("Follower Prices")
	}
	for _, p := range w.model.Prices {
		w.line("  ", w.names.variables[p.Variable], ": ", w.names.rows[p.Row])
	}
}

func (w *lpWriter) writeBounds() {
	started, unstated := false, make([]float64, len(w.model.Variables))
	for _, p := range w.model.Prices {
		unstated[p.Variable] = math.Inf(-1)
	}
	for j, v := range w.model.Variables {
		if v.Lower == unstated[j] && math.IsInf(v.Upper, 1) || isBinaryVariable(v) {
			continue
		}
		if !started {
			w.line("Bounds")
			started = true
		}
		switch name := w.names.variables[j]; {
		case v.Lower == v.Upper:
			w.line("  ", name, " = ", formatNumber(v.Lower))
		case math.IsInf(v.Lower, -1) && math.IsInf(v.Upper, 1):
			w.line("  ", name, " free")
		case math.IsInf(v.Upper, 1):
			w.line("  ", name, " >= ", formatNumber(v.Lower))
		default:
			w.line("  ", formatNumber(v.Lower), " <= ", name, " <= ", formatNumber(v.Upper))
		}
	}
}

func (w *lpWriter) writeList(heading string, belongs func(j int) bool) {
	for j, name := range w.names.variables {
		if !belongs(j) {
			continue
		}
		if heading != "" {
			w.open(&heading)
			w.put(" ")
		}
		w.wrap(" ")
		w.put(" ", name)
	}
	if heading == "" {
		w.line()
	}
}
