package report

import (
	"iter"
	"strconv"

	"paretowalk/engine"
)

type walk struct {
	improved  int
	solutions iter.Seq2[engine.Solution, error]
}

// step is a solution of a walk, with the number of gaps that the walk has crossed so far.
type step struct {
	engine.Solution
	gaps int
	tied bool
}

func (c walk) compose(p *page) error {
	decisions, ties := newDecisionLog(p, len(p.model.Objectives)), newTieWatch(p.model)
	var objectives, references [][]float64
	numbers, remarks := column{head: "#", numeric: true}, textColumn("")
	gaps, gapsListed := 0, 0
	rows := newDigest(p, func(i int, s step) {
		objectives, references = append(objectives, s.Objectives), append(references, s.Reference)
		decisions.add(s.Variables)
		numbers.cells, remarks.cells = append(numbers.cells, strconv.Itoa(i+1)), append(remarks.cells, stepRemark(i, s.gaps > gapsListed, s.tied))
		gapsListed = s.gaps
	})
	err := each(c.solutions, func(_ int, s engine.Solution) bool {
		if s.Reference == nil {
			s.Reference = s.Objectives
		}
		if s.CrossedGap {
			gaps++
		}
		rows.add(step{s, gaps, ties.next(s.Variables)})
		return true
	})
	if rows.count == 0 {
		return err
	}
	p.title("Walk")
	rows.flush()
	columns := append([]column{numbers}, p.objectiveColumns(objectives)...)
	for i, o := range p.model.Objectives {
		columns = append(columns, numberColumn("ref "+o.Name, component(references, i)))
	}
	p.table(append(append(columns, decisions.columns()...), remarks)...)
	rows.explain("solution", "--csv")
	decisions.explain(p)
	p.sayf("%s, improving %s. Each is the projection of the reference point (ref) beside it.",
		count(rows.count, "solution"), p.model.Objectives[c.improved].Name)
	ties.warn(p, "step")
	return err
}

// stepRemark is that of solution i, where gap says that one lies between it and the row above.
func stepRemark(i int, gap, tied bool) string {
	switch {
	case i == 0:
		return "start"
	case gap && tied:
		return "gap" + listSeparator + tieRemark
	case gap:
		return "gap"
	case tied:
		return tieRemark
	default:
		return ""
	}
}

func (c walk) json(j *jsonWriter) error {
	j.member("improve")
	j.string(j.model.Objectives[c.improved].Name)
	return j.list("solutions", func() error {
		return each(c.solutions, func(i int, s engine.Solution) bool {
			j.item(i)
			j.openSolution(s)
			j.arrival(s)
			j.raw("}")
			return j.proceed()
		})
	})
}

func (c walk) csv(w *csvWriter) error {
	w.header(true, "solution", "crossed gap")
	return each(c.solutions, func(i int, s engine.Solution) bool {
		return w.row(s, strconv.Itoa(i+1), strconv.FormatBool(s.CrossedGap))
	})
}
