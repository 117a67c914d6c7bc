package report

import (
	"fmt"
	"strings"

	"paretowalk/models"
)

// decisionLog gathers the variables of a long run of solutions for a table. If all of them fit beside its
// other columns, or the leader's do, each gets a column. Otherwise it notes what the leader changes.
type decisionLog struct {
	model   *models.Model
	shown   []int
	inFull  bool
	values  [][]float64 // of shown, for each solution; only the last unless inFull
	changes []string
}

func newDecisionLog(m *models.Model, otherColumns int) *decisionLog {
	room := fewColumns - len(m.Objectives) - otherColumns
	d := &decisionLog{model: m, shown: leaderVariables(m)}
	if len(m.Variables) <= room {
		d.shown = d.shown[:0]
		for j := range m.Variables {
			d.shown = append(d.shown, j)
		}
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
	const mostAtFirst, mostLater = 30, 10
	before, most := make([]float64, len(values)), mostAtFirst
	if len(d.values) > 0 {
		before, most = d.values[0], mostLater
	}
	var changed []string
	others := 0
	for k, v := range values {
		switch {
		case !differ(v, before[k], valueNoise):
		case len(changed) < most:
			changed = append(changed, d.model.Variables[d.shown[k]].Name+" "+Number(v))
		default:
			others++
		}
	}
	if others > 0 {
		changed = append(changed, fmt.Sprintf("%d more", others))
	}
	return strings.Join(changed, ", ")
}

func (d *decisionLog) columns() (columns []column) {
	if !d.inFull {
		return []column{textColumn("decision", d.changes...)}
	}
	for k, j := range d.shown {
		columns = append(columns, numberColumn(d.model.Variables[j].Name, component(d.values, k)))
	}
	return columns
}

func (d *decisionLog) explain(p *page) {
	if !d.inFull {
		p.sayf("The first line gives the decision, without its zeros, and each later one what changes. JSON and CSV list every variable.")
	}
}
