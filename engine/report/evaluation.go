package report

import (
	"paretowalk/engine"
	"paretowalk/models"
)

// Evaluation describes what Solver.Evaluate returned.
func Evaluation(m *models.Model, e engine.Evaluation, err error) Document {
	return Document{model: m, content: evaluation{e, err}}
}

type evaluation struct {
	engine.Evaluation
	err error
}

func (c evaluation) answered() bool { return c.Solution.Objectives != nil }

func (c evaluation) compose(p *page) error {
	if !c.answered() {
		return c.err
	}
	p.title("Evaluation")
	p.solution(c.Solution)
	switch {
	case c.Better != nil:
		p.section("A better decision")
		p.sayf("This one is as good in every objective, and better in some. The reference is your decision.")
		p.solution(*c.Better)
	case c.err == nil:
		p.sayf("No decision is better in one objective without being worse in another.")
	}
	return c.err
}

func (c evaluation) json(j *jsonWriter) error {
	j.member("solution")
	j.solutionInFull(c.Solution)
	j.member("better")
	if c.Better == nil {
		j.raw("null")
	} else {
		j.solutionInFull(*c.Better)
	}
	return c.err
}

func (c evaluation) csv(w *csvWriter) error {
	w.worstCases = true
	w.header(false, "decision")
	if c.answered() {
		w.row(c.Solution, "given")
	}
	if c.Better != nil {
		w.row(*c.Better, "better")
	}
	return c.err
}
