package tree

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
)

// Setup describes what a family of trees searches.
type Setup struct {
	Program *program.Program
	// Handlers are what solutions must meet beside the program's rows. They are only forked.
	Handlers []Handler
	// StableBranching says that the handlers' branchings serve one query as well as another, so that a tree never
	// gains from being restarted.
	StableBranching bool
	Criteria        []Criterion
	Limits          []Limit
	// Resolution is the least error in a bound that could show in a result.
	Resolution float64
	// CheapNodes says that a node takes few pivots, so that keeping a factorization counts for more than the best bound.
	CheapNodes bool
	// Convex says that the handlers accept every point, so that a search is one LP.
	Convex bool
	// Unchecked says that the search is a heuristic, whose nodes need no certificates. It proves nothing.
	Unchecked bool
	Memory    int64 // the bytes that the leaves of one tree may take
	Meter     *Meter
	// Found, if set, is shown each new incumbent. It must not change it.
	Found func(x []float64)
}

// Criterion is one of the linear functions z that queries speak of. More is better, and its differences
// of interest are near one.
type Criterion struct {
	program.Linear
	// Integral says that its coefficients are integers times one power of two, on integer variables.
	Integral bool
}

// Limit keeps a function at or above a level.
type Limit struct {
	Criterion
	Level float64
}

// Relaxation is the LP of a node, which leaves the handlers out, together with what the handlers have
// learned. Trees that share one must take turns.
type Relaxation struct {
	setup                   Setup
	handlers                []Handler
	propagators             []Propagator // among the handlers
	heuristics              []Heuristic  // likewise
	query                   Query
	direction, augmentation []float64 // as the LP holds them

	layout
	lp     *simplex.Solver
	starts snapshots

	point, ray          []float64 // of the last LP, over the variables of the program and the local LP
	values, otherValues []float64 // scratch, over the LP's variables
	roles               []simplex.Role
	roleByName          map[Name]simplex.Role

	implied   []interval // by propagation, at the last node
	impliedBy Domain     // of that node
	incumbent []float64  // the last that was announced

	nodes    int64
	reported counts
}

// NewRelaxation builds the LP.
func NewRelaxation(setup Setup) *Relaxation {
	p, k := setup.Program, len(setup.Criteria)
	r := &Relaxation{
		setup: setup, direction: slices.Repeat([]float64{1}, k), augmentation: make([]float64, k),
		layout: layout{folded: make([]*Affine, p.Columns)}, lp: p.NewLP(0, nil, nil, nil),
		roles: make([]simplex.Role, len(p.Lower)+2+len(setup.Limits)+k), roleByName: map[Name]simplex.Role{},
	}
	r.forkHandlers(setup.Handlers)
	r.lp.Decomposes = setup.Convex
	suitPrecision(r.lp, setup.Criteria)
	r.reshape(shape{})
	return r
}

// forkHandlers gives the relaxation its own forks of some handlers.
func (r *Relaxation) forkHandlers(handlers []Handler) {
	r.handlers, r.propagators, r.heuristics = nil, nil, nil
	for _, handler := range handlers {
		fork := handler.Fork()
		r.handlers = append(r.handlers, fork)
		if propagator, ok := fork.(Propagator); ok {
			r.propagators = append(r.propagators, propagator)
		}
		if heuristic, ok := fork.(Heuristic); ok {
			r.heuristics = append(r.heuristics, heuristic)
		}
	}
}

// reshape gives the LP another shape, at the slack basis.
func (r *Relaxation) reshape(s shape) {
	r.lay(s)
	r.setSides()
	r.lp.Origins, r.lp.RowError = r.origins, simplex.Computed
	if r.setup.Program.Refined && isPlain(s.local) {
		r.lp.RowError = 0
	}
	r.lp.Replace(r.columns, r.rows, append(r.lp.Lower[:0], r.lower...), append(r.lp.Upper[:0], r.upper...))
	r.values = slices.Grow(r.values[:0], len(r.lower))[:len(r.lower)]
	r.setCosts()
}

// morph gives the LP another shape, and keeps what it can of the basis.
func (r *Relaxation) morph(s shape) {
	basis, names := r.lp.Basis(), r.names
	r.reshape(s)
	r.lp.Load(r.carry(basis, names))
}

// Forget drops what the handlers have learned, and the basis.
func (r *Relaxation) Forget() {
	r.lp.Work = r.counts().Work
	r.forkHandlers(r.setup.Handlers)
	r.incumbent, r.implied = nil, nil
	r.reshape(shape{})
}

// StartFrom takes the basis of another relaxation of the program, if its LP has the same size.
func (r *Relaxation) StartFrom(other *Relaxation) {
	if len(other.lower) == len(r.lower) && other.columns == r.columns {
		r.lp.Load(other.lp.Basis())
	}
}

// Criteria returns z at a solution.
func (r *Relaxation) Criteria(x []float64) []float64 {
	z := make([]float64, len(r.setup.Criteria))
	for i, criterion := range r.setup.Criteria {
		z[i] = r.setup.Program.Dot(criterion.Linear, x)
	}
	return z
}

// load puts a query into the LP.
func (r *Relaxation) load(q Query) {
	r.query = q
	r.query.Reference = slices.Clone(q.Reference)
	r.setSides()
	for i, direction := range q.Direction {
		if direction != r.direction[i] {
			r.direction[i] = direction
			r.lp.SetCoefficient(r.firstCriterion-r.columns+i, r.alpha, direction)
			r.starts.invalidate()
		}
	}
	augmentation := q.Augmentation
	if augmentation == nil {
		augmentation = make([]float64, len(r.augmentation))
	}
	if !slices.Equal(augmentation, r.augmentation) {
		copy(r.augmentation, augmentation)
		r.setCosts()
	}
}

func (r *Relaxation) setSides() {
	copy(r.lower[r.firstCriterion:], r.query.Reference)
	r.lower[r.alpha], r.upper[r.alpha] = 0, 0
	if r.query.Direction != nil {
		r.lower[r.alpha], r.upper[r.alpha] = math.Inf(-1), math.Inf(1)
	}
}

// setCosts gives the LP the costs of the query, and some more on the program's columns.
func (r *Relaxation) setCosts(more ...simplex.Entry) {
	costs := r.values[:r.columns]
	clear(costs)
	for i, augmentation := range r.augmentation {
		for _, e := range r.rows[r.firstCriterion-r.columns+i] {
			costs[e.Index] -= augmentation * e.Value
		}
	}
	for _, e := range more {
		costs[r.index[e.Index]] += e.Value
	}
	costs[r.alpha] = 1
	r.lp.SetCosts(costs)
	r.starts.invalidate()
}

// Query returns the query that the LP holds. It must not be changed.
func (r *Relaxation) Query() Query { return r.query }

// Resolution returns that of the Setup.
func (r *Relaxation) Resolution() float64 { return r.setup.Resolution }

// SetReference changes one level of the query.
func (r *Relaxation) SetReference(i int, level float64) {
	r.query.Reference[i], r.lower[r.firstCriterion+i], r.lp.Lower[r.firstCriterion+i] = level, level, level
}

// enter makes the LP that of a domain.
func (r *Relaxation) enter(p Domain) {
	if p.Local != r.local {
		r.morph(r.within(p.Local))
	}
	copy(r.lp.Lower, r.lower)
	copy(r.lp.Upper, r.upper)
	for d := p.last; d != nil; d = d.parent {
		if d.kind == marked {
			continue
		}
		j := r.index[d.subject]
		switch {
		case j < 0: // the local LP that folded it enforces the decision
		case d.kind == atLeast:
			r.lp.Lower[j] = max(r.lp.Lower[j], d.value)
		default:
			r.lp.Upper[j] = min(r.lp.Upper[j], d.value)
		}
	}
	r.reimpose(p)
	r.dropForeignRows(p)
}

// resume enters a domain at the basis of a warm start, if there is one.
func (r *Relaxation) resume(p Domain, st *warmStart) {
	switch {
	case st == nil:
	case st.local != p.Local:
		r.reshape(st.within(p.Local))
		r.lp.Load(r.carry(st.basis, st.names))
	default:
		if !r.equal(st.shape) {
			r.reshape(st.shape)
		}
		r.starts.resume(r.lp, st)
	}
	r.enter(p)
}

// addCuts adds rows to the LP of a domain. With dropSlack, it drops the cuts that have slack.
func (r *Relaxation) addCuts(p Domain, cuts []*Row, dropSlack bool) {
	kept := make([]*Row, 0, len(r.cuts)+len(cuts))
	for k, cut := range r.cuts {
		if !dropSlack || !r.lp.IsBasic(r.firstCut+k) {
			kept = append(kept, cut)
		}
	}
	if len(kept) < len(r.cuts) {
		r.setCuts(p, append(kept, cuts...))
		return
	}
	// The LP only grows, so it keeps its factorization.
	rows, variables := len(r.rows), len(r.lower)
	r.lay(shape{r.local, append(kept, cuts...)})
	r.setSides()
	r.lp.AddRows(r.rows[rows:], r.lower[variables:], r.upper[variables:])
	r.values = slices.Grow(r.values[:0], len(r.lower))[:len(r.lower)]
	r.setCosts()
	r.enter(p)
}

func (r *Relaxation) setCuts(p Domain, cuts []*Row) {
	r.morph(shape{r.local, cuts})
	r.enter(p)
}

// solve solves the LP. It turns the statuses that decide nothing into errors.
func (r *Relaxation) solve(ctx context.Context, cutoff float64) (simplex.Status, error) {
	r.starts.current = nil
	if r.setup.Unchecked {
		status := r.lp.SolveWithin(ctx, cutoff, uncheckedPivots*len(r.lower))
		return status, Failure(ctx, status)
	}
	status := r.solveStably(ctx, cutoff)
	return status, Failure(ctx, status)
}

// Failure returns the error that a status stands for, if the simplex was stopped or failed.
func Failure(ctx context.Context, status simplex.Status) error {
	switch {
	case status != simplex.Stopped && status != simplex.Failed:
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	}
	return ErrNumerical
}

// unbounded describes the LP's ray.
func (r *Relaxation) unbounded() *UnboundedError {
	r.lp.Ray(r.values)
	return &UnboundedError{Ray: r.unfold(r.values)}
}
