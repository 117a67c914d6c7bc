package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"paretowalk/models"
)

// decisionLog gathers the variables of a long run of solutions for a table. If all of them fit beside its
// other columns, or the leader's do, each gets a column. Otherwise it notes what the leader changes. Variables
// that the user has chosen take the place of the leader's.
type decisionLog struct {
	page    *page
	shown   []int
	inFull  bool
	values  [][]float64 // of shown, for each solution; only the last unless inFull
	changes []string
}

func newDecisionLog(p *page, otherColumns int) *decisionLog {
	m := p.model
	room := fewColumns - len(m.Objectives) - otherColumns
	d := &decisionLog{page: p, shown: leaderVariables(m)}
	if p.chosen != nil {
		d.shown, room = p.chosen, fewColumns
	} else if len(m.Variables) <= room {
		d.shown = allVariables(m)
	}
	d.inFull = len(d.shown) <= room
	return d
}

func (d *decisionLog) add(variables []float64) {
	values := make([]float64, len(d.shown))
	for k, j := range d.shown {
		if j < len(variables) {
			values[k] = variables[j]
		}
	}
	if !d.inFull {
		d.changes, d.values = append(d.changes, d.describe(values)), d.values[:0]
	}
	d.values = append(d.values, values)
}

// describe names the values that differ from the last ones, or at first from zero.
func (d *decisionLog) describe(values []float64) string {
	const mostAtFirst, mostLater, mostInSummary = 30, 10, 3
	before, most := make([]float64, len(values)), mostAtFirst
	if len(d.values) > 0 {
		before, most = d.values[0], mostLater
	}
	if d.page.chosen != nil {
		most = math.MaxInt
	} else if d.page.summary && len(values) > fewRows {
		most = mostInSummary
	}
	var changed []string
	others := 0
	for k, v := range values {
		switch {
		case !differ(v, before[k], valueNoise):
		case len(changed) < most:
			changed = append(changed, d.page.model.Variables[d.shown[k]].Name+" "+decisionNumber(v, d.page.pessimistic))
		default:
			others++
		}
	}
	if others > 0 {
		changed = append(changed, fmt.Sprintf("%d more", others))
	}
	return strings.Join(changed, listSeparator)
}

func (d *decisionLog) columns() (columns []column) {
	if !d.inFull {
		return []column{{head: "decision", cells: d.changes, breakAfter: listSeparator}}
	}
	for k, j := range d.shown {
		v := d.page.model.Variables[j]
		cells := decisionNumbers(component(d.values, k), d.page.pessimistic && IsDecision(d.page.model, j))
		columns = append(columns, column{head: v.Name, cells: cells, numeric: true}.in(v.Unit))
	}
	return columns
}

func (d *decisionLog) explain(p *page) {
	if !d.inFull {
		p.sayf("The first line gives the decision, without its zeros, and each later one what changes. JSON and CSV list every variable.")
	}
}

// tieWatch notices where a run of solutions goes on without a change in the leader's decision. Such a move only
// has the follower choose another of its best responses, which the leader cannot bring about.
type tieWatch struct {
	decision []int // the leader's variables
	active   bool
	last     []float64
	count    int
}

func newTieWatch(m *models.Model) *tieWatch {
	return &tieWatch{decision: leaderVariables(m), active: m.Follower != nil}
}

// next reports whether a solution has the same decision as the one before.
func (w *tieWatch) next(variables []float64) bool {
	last := w.last
	w.last = variables
	if !w.active || len(last) == 0 || len(variables) != len(last) ||
		slices.ContainsFunc(w.decision, func(j int) bool { return differ(last[j], variables[j], 0) }) {
		return false
	}
	w.count++
	return true
}

// tieRemark marks such a move in a table.
const tieRemark = "tie"

// warn says how many moves, which the noun names, are ties.
func (w *tieWatch) warn(p *page, noun string) {
	if w.count > 0 {
		p.sayf("Warning: %s (%q) without a change in the decision. Only the follower's choice among ties differs there, "+
			"and you cannot set that; evaluate gives a decision's worst case.", count(w.count, noun), tieRemark)
	}
}
