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

func (c walk) compose(p *page) error {
	decisions := newDecisionLog(p.model, len(p.model.Objectives))
	var objectives, references [][]float64
	remarks := textColumn("")
	err := each(c.solutions, func(i int, s engine.Solution) bool {
		if s.Reference == nil {
			s.Reference = s.Objectives
		}
		objectives, references = append(objectives, s.Objectives), append(references, s.Reference)
		decisions.add(s.Variables)
		remarks.cells = append(remarks.cells, stepRemark(i, s))
		return true
	})
	if len(objectives) == 0 {
		return err
	}
	p.title("Walk")
	columns := append([]column{counter("#", len(objectives))}, p.objectiveColumns(objectives)...)
	for i, o := range p.model.Objectives {
		columns = append(columns, numberColumn("ref "+o.Name, component(references, i)))
	}
	p.table(append(append(columns, decisions.columns()...), remarks)...)
	decisions.explain(p)
	p.sayf("%s, improving %s. Each is the projection of the reference point (ref) beside it.",
		count(len(objectives), "solution"), p.model.Objectives[c.improved].Name)
	return err
}

func stepRemark(i int, s engine.Solution) string {
	switch {
	case i == 0:
		return "start"
	case s.CrossedGap:
		return "gap"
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
