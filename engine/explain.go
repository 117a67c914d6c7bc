package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/conditions"
	"paretowalk/engine/internal/diagnosis"
	"paretowalk/engine/internal/parallel"
	"paretowalk/engine/internal/problem"
	"paretowalk/engine/internal/scalarize"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// moving is the share of a ray's largest component from which a variable is said to run away.
const moving = 1e-9

// explain turns an error of a search, which ran under some limits, into one for the user.
func (s *Solver) explain(ctx context.Context, err error, limits []Limit) error {
	var unbounded *scalarize.UnboundedError
	var panicked *parallel.PanicError
	switch {
	case errors.As(err, &panicked):
		return (*PanicError)(panicked)
	case errors.As(err, &unbounded):
		return explainUnbounded(s.problem, unbounded)
	case errors.Is(err, tree.ErrInfeasible) && s.table == nil && s.archive.IsEmpty() && s.settings.Guards != nil:
		return unsafeError(s.guardedStakes())
	case errors.Is(err, tree.ErrInfeasible) && s.table == nil && s.archive.IsEmpty():
		return explainInfeasible(ctx, s.formulation)
	case ctx.Err() != nil && errors.Is(err, ctx.Err()):
		return s.partial(ctx, limits)
	case errors.Is(err, tree.ErrNumerical), errors.Is(err, tree.ErrInfeasible), errors.As(err, new(*tree.UnboundedError)):
		// The last two contradict what is known by now: a solution, and the objectives' optima.
		return fmt.Errorf("%w; the likeliest cause is %s", ErrNumerical, s.problem.Program.Strain().What)
	}
	return err
}

func explainUnbounded(p *problem.Problem, u *scalarize.UnboundedError) error {
	o := p.Model.Objectives[u.Objective]
	e := &NoSolutionError{Objective: o.Name, kinds: []error{ErrUnbounded}}
	var motions []string
	direction := p.Direction(u.Ray)
	largest := floats.Norm(direction, math.Inf(1))
	for j, v := range p.Model.Variables {
		if math.Abs(direction[j]) > moving*largest {
			e.Variables = append(e.Variables, v.Name)
			motions = append(motions, v.Name+choose(direction[j] > 0, " rises", " falls"))
		}
	}
	e.message = fmt.Sprintf("%s is unbounded: it improves without end as %s; %s%s",
		o.Name, list(motions), blameRay(p.Model, e.Variables), suggestLimit(p, u.Ray))
	return e
}

// blameRay says why some variables can run away.
func blameRay(m *models.Model, running []string) string {
	runs := func(j int) bool {
		return m.Variables[j].Owner == models.Leader && slices.Contains(running, m.Variables[j].Name)
	}
	if m.Follower != nil {
		for _, p := range m.Follower.Products {
			if j := choose(runs(p.A), p.A, p.B); runs(j) {
				return fmt.Sprintf("the follower has no other way, and so bears any %s; bound it, or give the follower a way out "+
					"at a fixed cost, such as a free road or doing without", m.Variables[j].Name)
			}
		}
	}
	for _, p := range m.Prices {
		if runs(p.Variable) {
			return fmt.Sprintf("the price %s has no limit where row %s can only just be met; cap it under Bounds, or let the "+
				"follower make up any shortage at a fixed cost", m.Variables[p.Variable].Name, m.Rows[p.Row].Name)
		}
	}
	return "a bound or a row is probably missing"
}

// suggestLimit names an objective that gets worse along a ray, and so could stop it.
func suggestLimit(p *problem.Problem, ray []float64) string {
	for i, gain := range p.Gains {
		if o := p.Model.Objectives[i]; p.Program.Dot(gain, ray) < -moving*gain.Size(ray) {
			return fmt.Sprintf(", or a limit such as --limit '%s%sVALUE'", o.Name, choose(o.Sense == models.Maximize, ">=", "<="))
		}
	}
	return choose(len(p.Gains) > 1, "; no --limit would stop it, since no objective gets worse", "")
}

func explainInfeasible(ctx context.Context, f *problem.Formulation) error {
	m := f.Model
	finding := diagnosis.Infeasible(ctx, withoutProductRows(conditions.Without(m)))
	if m.HasConditions() && finding.Cause != diagnosis.Conflict && finding.Cause != diagnosis.Integrality {
		finding = diagnosis.Finding{} // the conditions may be the cause
	}
	e := &NoSolutionError{kinds: []error{ErrInfeasible}}
	for _, i := range finding.Rows {
		e.Rows = append(e.Rows, m.Rows[i].Name)
	}
	for _, j := range finding.Bounds {
		e.Variables = append(e.Variables, m.Variables[j].Name)
	}
	switch finding.Cause {
	case diagnosis.Conflict:
		e.message = describeConflict(e.Rows, e.Variables)
	case diagnosis.Integrality:
		e.message = describeConflict(e.Rows, e.Variables) + " with whole values of the integer variables"
	case diagnosis.NoBestAnswer:
		e.kinds = append(e.kinds, ErrNoBestAnswer)
		e.message = fmt.Sprintf("the follower has no best response for any decision of the leader, because its objective %s improves without end",
			m.Follower.Name)
	case diagnosis.NotBestAnswer:
		e.message = "the rows can be met, but not by a best response of the follower"
		if m.HasPrices() {
			e.message = "no best response of the follower meets all rows, with its prices within their bounds"
		}
		if f.BigM != nil {
			e.message += fmt.Sprintf(" whose slacks and multipliers are at most M = %g; M may be too small", f.BigM.M)
		}
	case diagnosis.Unknown:
		e.message = "no decision meets all rows" + choose(m.HasConditions(), " and conditions", "") +
			choose(m.Follower != nil, " with a best response of the follower", "")
	}
	e.message = infeasible + e.message
	return e
}

// The openings of errors that say why there is no solution.
const (
	infeasible = "the model is infeasible: "
	unsafe     = "no decision is safe: "
)

// retold returns the error with other words before its reason.
func (e *NoSolutionError) retold(opening string) error {
	e.message = opening + strings.TrimPrefix(strings.TrimPrefix(e.message, infeasible), unsafe)
	return e
}

// withoutProductRows frees the rows that are not linear. A conflict among the others is one of the model.
func withoutProductRows(m *models.Model) *models.Model {
	linear := *m
	linear.Rows = slices.Clone(m.Rows)
	for i, r := range m.Rows {
		if len(r.Products) > 0 {
			linear.Rows[i] = models.Row{Name: r.Name, Lower: math.Inf(-1), Upper: math.Inf(1)}
		}
	}
	return &linear
}

func describeConflict(rows, bounds []string) string {
	if len(rows) == 0 {
		return "the bounds of " + list(bounds) + " cannot be met"
	}
	text := choose(len(rows) == 1, "row ", "rows ") + list(rows) + " cannot be met" + choose(len(rows) == 1, "", " together")
	if len(bounds) > 0 {
		text += " within the bounds of " + list(bounds)
	}
	return text
}

func limitsError(m *models.Model, limits []Limit) error {
	texts := make([]string, len(limits))
	for i, limit := range limits {
		o := m.Objectives[limit.Objective]
		texts[i] = fmt.Sprintf("%s %s %.10g", o.Name, choose(o.Sense == models.Maximize, "at least", "at most"), limit.Value)
	}
	return &NoSolutionError{
		message: "no solution meets the limit" + choose(len(limits) > 1, "s: ", ": ") + list(texts),
		kinds:   []error{ErrInfeasible, ErrLimits},
	}
}

// list writes "a, b and c", and cuts a long list short.
func list(items []string) string {
	const longest = 12
	switch last := len(items) - 1; {
	case last < 1:
		return strings.Join(items, "")
	case last > longest:
		return fmt.Sprintf("%s and %d more", strings.Join(items[:longest], ", "), len(items)-longest)
	default:
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
}

func choose[T string | float64 | int](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
