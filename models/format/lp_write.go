package format

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"paretowalk/models"
)

// WriteLP writes a valid model in the LP format. Reading the text gives the same model,
// except that terms come in the order of the variables and zero terms are dropped.
//
// The pairs of models.KKT, if given, are written as special ordered sets of type 1. Such a
// file is for other solvers; Read refuses it.
func WriteLP(w io.Writer, m *models.Model, pairs ...models.Pair) error {
	return writeLP(w, m, spell(m, isLPName), pairs)
}

func writeLP(w io.Writer, m *models.Model, names *spelling, pairs []models.Pair) error {
	sets, err := orderedSets(pairs)
	if err != nil {
		return err
	}
	lp := &lpWriter{out: bufio.NewWriter(w), model: m, names: names}
	lp.writeHints()
	lp.writeObjectives()
	lp.writeRows()
	lp.writePrices()
	lp.writeList("Follower Variables", isFollowers)
	lp.writeBounds()
	lp.writeList("General", func(v models.Variable) bool { return v.Integer && !isBinaryVariable(v) })
	lp.writeList("Binary", isBinaryVariable)
	lp.writeSets(sets)
	lp.line("End")
	return lp.out.Flush()
}

func orderedSets(pairs []models.Pair) ([][2]int, error) {
	var sets [][2]int
	for _, p := range pairs {
		if len(p.Slack.Terms) != 1 || len(p.Multiplier.Terms) != 1 || p.Slack.Constant != 0 || p.Multiplier.Constant != 0 {
			return nil, fmt.Errorf("the pair of %s is not a pair of variables", p.Name)
		}
		sets = append(sets, [2]int{p.Slack.Terms[0].Var, p.Multiplier.Terms[0].Var})
	}
	return sets, nil
}

// isLPName is stricter than the reader, so that the name is safe wherever it stands.
func isLPName(name string) bool {
	s := scanner{draft: &draft{source: &source{text: name}}}
	s.scan()
	if s.tok.kind != tokenName || s.tok.text != name || name[0] == '.' || strings.ContainsAny(name, `+-*^<>=:/\`) {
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
	w.writeSum(o.Terms, o.Products)
	if o.Constant != 0 {
		w.put(choose(o.Constant < 0, " - ", " + "), formatNumber(math.Abs(o.Constant)))
	}
	w.line()
}

func (w *lpWriter) writeSum(terms []models.Term, products []models.Product) {
	if len(terms)+len(products) == 0 {
		w.put(" 0 ", w.names.variables[0])
	}
	for i, t := range terms {
		w.writeTerm(t, i == 0)
	}
	for i, p := range products {
		w.writeTerm(models.Term{Var: p.A, Coef: p.Coef}, len(terms)+i == 0)
		w.put(" * ", w.names.variables[p.B])
	}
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
	relation, side := " <= ", r.Upper
	switch {
	case r.Lower == r.Upper:
		relation = " = "
	case math.IsInf(r.Upper, 1):
		relation, side = " >= ", max(r.Lower, -1e30) // other solvers take no inf here
	case !math.IsInf(r.Lower, -1):
		w.put(" ", formatNumber(r.Lower), " <=")
	}
	w.writeSum(r.Terms, r.Products)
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

func (w *lpWriter) writeList(heading string, belongs func(models.Variable) bool) {
	if !slices.ContainsFunc(w.model.Variables, belongs) {
		return
	}
	w.line(heading)
	w.put(" ")
	for j, v := range w.model.Variables {
		if belongs(v) {
			w.wrap(" ")
			w.put(" ", w.names.variables[j])
		}
	}
	w.line()
}

func (w *lpWriter) writeSets(sets [][2]int) {
	if len(sets) > 0 {
		w.line("SOS")
	}
	for i, set := range sets {
		w.line(fmt.Sprintf("  pair%d: S1:: %s:1 %s:2", i+1, w.names.variables[set[0]], w.names.variables[set[1]]))
	}
}
