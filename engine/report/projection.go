package report

import (
	"math"
	"slices"

	"paretowalk/engine"
	"paretowalk/models"
)

type projection struct {
	solution engine.Solution // with the reference point, even if nothing else is known
	err      error
}

func (c projection) compose(p *page) error {
	if c.err == nil {
		p.title("Solution")
		p.solution(c.solution)
	}
	return c.err
}

// solution adds one solution in full.
func (p *page) solution(s engine.Solution) {
	names, units, verdicts := textColumn("objective"), unitColumn(), textColumn("")
	values, references := column{head: "value", numeric: true}, column{head: "reference", numeric: true}
	for i, o := range p.model.Objectives {
		names.cells, units.cells = append(names.cells, label(o)), append(units.cells, o.Unit)
		if s.Reference == nil {
			values.cells = append(values.cells, Number(s.Objectives[i]))
			continue
		}
		pair := Numbers([]float64{s.Objectives[i], s.Reference[i]})
		values.cells, references.cells = append(values.cells, pair[0]), append(references.cells, pair[1])
		verdicts.cells = append(verdicts.cells, verdict(o.Sense, s.Objectives[i], s.Reference[i]))
	}
	if p.pessimistic {
		s.WorstCase = nil // the values are that already
	}
	p.table(names, values, units, worstColumn(s, "worst case"), references, verdicts)
	p.ties(s)
	p.variables([]string{"value"}, []engine.Solution{s})
	p.follower(s)
}

// worstColumn holds a solution's worst case, where it differs from the solution.
func worstColumn(s engine.Solution, head string) column {
	c := column{head: head, numeric: true, cells: make([]string, len(s.Objectives))}
	for i, worst := range s.WorstCase {
		if math.IsInf(worst, 0) {
			c.cells[i] = "unbounded"
		} else if worst != s.Objectives[i] {
			c.cells[i] = Numbers([]float64{worst, s.Objectives[i]})[0]
		}
	}
	return c
}

// ties adds a note on the worst case, if the follower has several best responses that differ for the leader.
func (p *page) ties(solutions ...engine.Solution) {
	if slices.ContainsFunc(solutions, func(s engine.Solution) bool { return !worstColumn(s, "").empty() }) {
		p.sayf("The follower has other responses that are just as good for it. " +
			"The optimistic reading counts on the one that suits you best; another could give the worst case.")
	}
}

// verdict says in words how a value compares with its component of the reference point.
func verdict(sense models.Sense, value, aspiration float64) string {
	surplus := sense.Sign() * (value - aspiration)
	switch {
	case !differ(value, aspiration, valueNoise):
		return "met"
	case surplus > 0:
		return "better by " + Number(surplus)
	default:
		return "worse by " + Number(-surplus)
	}
}

func (c projection) json(j *jsonWriter) error {
	j.member("reference")
	j.numbers(c.solution.Reference)
	j.member("solution")
	j.solutionInFull(c.solution)
	return c.err
}

func (c projection) csv(w *csvWriter) error {
	w.header(true)
	if c.err == nil {
		w.row(c.solution)
	}
	return c.err
}
