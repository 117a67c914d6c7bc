package pessimistic

import (
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/integer"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// Restatement is the linear form of a model with some guards. It is never changed.
type Restatement struct {
	// Model starts with the variables and rows of the linear form.
	Model  *models.Model
	Stakes []Stake
	// Integer is the statement of Model if the follower has integers.
	Integer *integer.Statement

	original, linear *models.Model
	parts            []*part
	noCuts           bool
	guarded          map[guardedPart]bool
	partners         map[side]models.Expression // of each side that is in a complementarity pair

	adversaries []adversary
	pairs       [][2]side
	perturbed   []*perturbation
	guarantees  []guarantee
	ramped      map[int]bool // the stakes whose guarantee rises steeply from a tie, where it should jump
}

type guardedPart struct {
	stake int
	*part
}

// side is sign·(v − bound) ≥ 0, for a variable or a row v of the model.
type side struct {
	index       int
	isRow       bool
	bound, sign float64
}

// Guarding says which guards a restatement has, and in which form.
type Guarding struct {
	Guards []Guard
	// OnlyGuards leaves out those that are otherwise presumed over the LPs whose costs the leader sets, since the best
	// decision is nearly always on a tie there: those of the objectives, and those of the rows that need no copy.
	OnlyGuards bool
	// NoCuts keeps every margin by rows. That is slower, but a loose bound cannot turn their rounding error into slack.
	NoCuts bool
}

// Restate adds some guards to a model with a follower, given its linear form and the statement of that for an integer
// follower.
func Restate(m *models.Model, linear models.Reformulation, statement *integer.Statement, guarding Guarding) *Restatement {
	own := *linear.Model
	if statement != nil {
		own = *statement.Model
	}
	own.Variables, own.Rows, own.Objectives = slices.Clip(own.Variables), slices.Clip(own.Rows), slices.Clone(own.Objectives)
	r := &Restatement{Model: &own, Stakes: Stakes(m), original: m, linear: linear.Model, guarded: map[guardedPart]bool{}, ramped: map[int]bool{}, partners: map[side]models.Expression{}}
	r.noCuts = guarding.NoCuts
	if statement != nil {
		r.Integer = new(*statement)
		r.guardIntegers(guarding.Guards)
		r.Integer.Model = r.Model
		return r
	}
	r.parts = findParts(m, linear.Model)
	for _, p := range linear.Pairs {
		r.partners[sideOf(p.Slack)], r.partners[sideOf(p.Multiplier)] = p.Multiplier, p.Slack
	}
	for _, g := range AllGuards(m, func(int) bool { return !guarding.OnlyGuards }) {
		s, p := r.Stakes[g.Stake], r.parts[g.Variable]
		if len(p.charges) > 0 && (s.IsObjective() || p.movable && !p.linked && p.determines(r.termsIn(p, s))) {
			r.guarded[guardedPart{g.Stake, p}] = true
		}
	}
	for _, g := range guarding.Guards {
		r.guarded[guardedPart{g.Stake, r.parts[g.Variable]}] = true
	}
	for i := range r.Stakes {
		r.guardStake(i)
	}
	return r
}

// termsIn returns those of a stake's linear form that are in a part.
func (r *Restatement) termsIn(p *part, s Stake) []models.Term {
	return slices.DeleteFunc(slices.Clone(s.linearTerms(r.linear)), func(t models.Term) bool { return r.parts[t.Var] != p })
}

// IsOptimistic reports whether no guard is in force.
func (r *Restatement) IsOptimistic() bool { return len(r.guarded) == 0 }

// HasCuts reports whether cuts keep some margin.
func (r *Restatement) HasCuts() bool { return r.perturbed != nil }

// sideOf returns the side of an expression with one term, of coefficient ±1.
func sideOf(e models.Expression) side {
	t := e.Terms[0]
	return side{index: t.Var, bound: -t.Coef * e.Constant, sign: t.Coef}
}

// Has reports whether a guard is in force.
func (r *Restatement) Has(g Guard) bool {
	if r.parts == nil {
		return r.guarded[guardedPart{stake: g.Stake}]
	}
	return r.guarded[guardedPart{g.Stake, r.parts[g.Variable]}]
}

// guardStake restates a stake over the adversaries of its guarded parts.
func (r *Restatement) guardStake(i int) {
	s, sign := r.Stakes[i], r.Stakes[i].Sense.Sign()
	var kept []models.Term
	var order []*part
	gains := map[*part][]models.Term{}
	for _, t := range s.linearTerms(r.linear) {
		p := r.parts[t.Var]
		if !r.guarded[guardedPart{i, p}] || t.Coef == 0 {
			kept = append(kept, t)
			continue
		}
		if gains[p] == nil {
			order = append(order, p)
		}
		gains[p] = append(gains[p], models.Term{Var: t.Var, Coef: sign * t.Coef})
	}
	if order == nil {
		return
	}
	for _, p := range order {
		worst := r.copyWithSameCost
		if len(p.charges) > 0 {
			worst = r.standBack
		}
		kept = append(kept, times(worst(s.Name, p, gains[p]), sign)...)
	}
	r.setStake(s, kept)
}

// setStake gives a stake other terms. A side keeps its own row too, which any one response must meet.
func (r *Restatement) setStake(s Stake, terms []models.Term) {
	switch {
	case s.IsObjective():
		r.Model.Objectives[s.index].Terms = terms
	case s.Sense == models.Maximize:
		r.addRow(s.Name, s.Side, terms, math.Inf(1))
	default:
		r.addRow(s.Name, math.Inf(-1), terms, s.Side)
	}
}

func (r *Restatement) addVariable(name string, lower, upper float64) int {
	r.Model.Variables = append(r.Model.Variables, models.Variable{Name: name, Lower: lower, Upper: upper})
	return len(r.Model.Variables) - 1
}

func (r *Restatement) addRow(name string, lower float64, terms []models.Term, upper float64) int {
	r.Model.Rows = append(r.Model.Rows, models.Row{Name: name, Terms: terms, Lower: lower, Upper: upper})
	return len(r.Model.Rows) - 1
}

func times(terms []models.Term, factor float64) []models.Term {
	multiple := slices.Clone(terms)
	for k := range multiple {
		multiple[k].Coef *= factor
	}
	return multiple
}

// Handlers returns those that make each adversary's response the worst, for a program of Model or of a model that starts
// like it. They must come after the handlers that make the follower's response a best one.
func (r *Restatement) Handlers(p *program.Program) (handlers []tree.Handler) {
	mark := firstMark
	for _, a := range r.adversaries {
		handlers = append(handlers, a.handler(p, mark))
		mark += 2 * (len(a.variables) + len(a.rows))
	}
	if r.pairs != nil {
		handlers = append(handlers, newPairHandler(p, r.pairs))
	}
	if r.perturbed != nil {
		handlers = append(handlers, r.newCutHandler(p))
	}
	if r.guarantees != nil {
		handlers = append(handlers, r.newGuaranteeHandler(p))
	}
	return handlers
}
