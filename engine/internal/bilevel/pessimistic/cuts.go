package pessimistic

import (
	"context"
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// cutHandler separates the cuts of all perturbations. It is a tree.LazyHandler.
//
// A cut bounds g·u only to the simplex's tolerance divided by ε, so a face holds u at a vertex. The cut of v = u is then tight
// and implied, and two cuts of one v differ only by ε. Either would make a basis ill-conditioned, so a face loosens the node's
// cuts and gets its own, one at a time for each part.
type cutHandler struct {
	program *program.Program
	oracles []oracle
	work    simplex.Work
}

// oracle finds the most violated cut of a part. Its numbers are in the program's units, divided by the size of the costs.
type oracle struct {
	polyhedron
	variables, links []int
	cost             []float64
	charges          [][]float64    // the rise of the cost with each of links
	gains            [][]float64    // each ε·g
	dualCost         program.Linear // −φ

	lp    *simplex.Solver      // nil until it is needed
	known map[string]*tree.Row // by the gain, the vertex or ray, and whether the cut is lazy
}

func (r *Restatement) newCutHandler(p *program.Program) *cutHandler {
	h := &cutHandler{program: p}
	for _, q := range r.perturbed {
		h.oracles = append(h.oracles, newOracle(q, r.polyhedronOf(q.part, p), p))
	}
	return h
}

func newOracle(q *perturbation, shape polyhedron, p *program.Program) oracle {
	o := oracle{polyhedron: shape, variables: q.variables, links: q.links(), known: map[string]*tree.Row{}}
	sparse := func(terms []models.Term, factor float64) program.Linear {
		return p.Gain(models.Objective{Sense: models.Maximize, Terms: merged(terms)}).Times(factor)
	}
	sizes := sparse(q.cost, 1)
	for _, j := range o.links {
		sizes = append(sizes, sparse(q.charges[j], p.Unit[j])...)
	}
	size := sizes.Magnitude()
	dense := func(terms []models.Term, factor float64) []float64 {
		v := q.dense(terms)
		for k, j := range q.variables {
			v[k] *= factor * p.Unit[j] / size
		}
		return v
	}
	o.cost, o.dualCost = dense(q.cost, 1), sparse(q.dual.cost, 1/size)
	for _, j := range o.links {
		o.charges = append(o.charges, dense(q.charges[j], p.Unit[j]))
	}
	for _, gain := range q.gains {
		o.gains = append(o.gains, dense(gain, 1))
	}
	return o
}

func (h *cutHandler) Fork() tree.Handler {
	fork := &cutHandler{program: h.program, oracles: slices.Clone(h.oracles)}
	for i, o := range h.oracles {
		fork.oracles[i].lp, fork.oracles[i].known = nil, maps.Clone(o.known)
	}
	return fork
}

func (h *cutHandler) Work() simplex.Work { return h.work }

func (*cutHandler) Round(_ context.Context, _ *tree.Node, face tree.Domain) (tree.Domain, bool) {
	return face, true
}

// Enforce branches until each u is a vertex, and then cuts. The strategy that has folded a part keeps it at a vertex.
func (h *cutHandler) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	face := n.Face
	for _, o := range h.oracles {
		if h.isFolded(n, o.variables) {
			continue
		}
		tight, free := o.tightSides(n)
		var children []tree.Child
		for _, k := range o.circuit(free) {
			for _, s := range o.sides(k) {
				children = append(children, tree.Child{Domain: s.Tighten(n.Domain)})
			}
		}
		if children != nil {
			return tree.Branch(children...), nil
		}
		face = tight.Tighten(face)
	}
	rows, err := h.separate(ctx, n, nil)
	switch {
	case rows == nil:
		return tree.Accept(face), err
	case n.Recuts > 0 && len(n.Cuts()) == 0: // the tree drops the cuts of an LP that fails, and would again
		return tree.Verdict{}, tree.ErrNumerical
	case n.Rounds >= cutRounds:
		return tree.Recut(slices.Concat(n.Cuts(), rows)...), nil
	}
	return tree.Cut(rows...), nil
}

// isFolded reports whether a strategy has taken a part out of a node's LP. The prices of a dual part stay in it.
func (h *cutHandler) isFolded(n *tree.Node, part []int) bool {
	own := slices.IndexFunc(part, func(j int) bool { return h.program.Model.Variables[j].Owner == models.Follower })
	return own >= 0 && !n.Has(part[own])
}

// sides returns those of the part's variable k.
func (o *oracle) sides(k int) []block.Side {
	both := []block.Side{{Variable: o.variables[k], Bound: o.lower[k], Sign: 1}, {Variable: o.variables[k], Bound: o.upper[k], Sign: -1}}
	return slices.DeleteFunc(both, func(s block.Side) bool { return math.IsInf(s.Bound, 0) })
}

// tightSides returns the sides that are tight at a node's point, and the variables that have none.
func (o *oracle) tightSides(n *tree.Node) (tight block.Support, free []int) {
	for k := range o.variables {
		sides := o.sides(k)
		at := slices.IndexFunc(sides, func(s block.Side) bool { return s.SlackAt(n) <= n.Tolerance(block.LooseSlack) })
		if at >= 0 {
			tight = append(tight, sides[at])
		} else {
			free = append(free, k)
		}
	}
	return tight, free
}

func (h *cutHandler) Separate(ctx context.Context, n *tree.Node) ([]*tree.Row, error) {
	return h.separate(ctx, n, &tree.Lazy{})
}

// separate returns each part's most violated cut that the node lacks, at its point or far along its ray.
func (h *cutHandler) separate(ctx context.Context, n *tree.Node, lazy *tree.Lazy) (rows []*tree.Row, err error) {
	x, ray := n.Unfolded()
	if ray != nil {
		floats.AddScaled(x, block.MaxMagnitude/floats.Norm(ray, math.Inf(1)), ray)
	}
	for i := range h.oracles {
		var deepest *tree.Row
		o, most := &h.oracles[i], 0.0
		for gain := range o.gains {
			v, isRay, err := h.respond(ctx, o, o.gains[gain], x)
			if err != nil {
				return nil, err
			}
			key := keyOf(gain, v, isRay, lazy != nil)
			if o.known[key] == nil {
				o.known[key] = o.cut(o.gains[gain], v, isRay)
				o.known[key].Name, o.known[key].Lazy = tree.Name(i+len(h.oracles)*len(o.known)), lazy
			}
			row := o.known[key]
			if row.Violation(x) > max(most, cutTolerance*(cutScale+program.Linear(row.Entries).Size(x))) && !slices.Contains(n.Cuts(), row) {
				deepest, most = row, row.Violation(x)
			}
		}
		if deepest != nil {
			rows = append(rows, deepest)
		}
	}
	return rows, nil
}

func keyOf(gain int, v []float64, isRay, isLazy bool) string {
	key := strconv.AppendBool(strconv.AppendBool(binary.AppendUvarint(nil, uint64(gain)), isRay), isLazy)
	for _, value := range v {
		key = binary.AppendUvarint(key, math.Float64bits(math.Floor(value/sameValue+0.5)))
	}
	return string(key)
}

// respond returns the vertex that minimizes c(x) + ε·g, or a ray along which that falls.
func (h *cutHandler) respond(ctx context.Context, o *oracle, gain, x []float64) (v []float64, isRay bool, err error) {
	if o.lp == nil {
		o.lp = h.program.NewLP(len(o.variables), o.rows, slices.Clone(o.lower), slices.Clone(o.upper))
	}
	costs := floats.AddTo(make([]float64, len(o.cost)), o.cost, gain)
	for k, j := range o.links {
		floats.AddScaled(costs, x[j], o.charges[k])
	}
	o.lp.SetCosts(costs)
	o.lp.Work = h.work
	status := o.lp.Solve(ctx, math.Inf(1))
	h.work, v = o.lp.Work, make([]float64, len(o.lower))
	switch status {
	case simplex.Optimal:
		o.lp.Point(v)
	case simplex.Unbounded:
		o.lp.Ray(v)
		floats.Scale(1/floats.Norm(v[:len(costs)], math.Inf(1)), v)
	default:
		return nil, false, tree.Failure(ctx, simplex.Failed)
	}
	return v[:len(costs)], status == simplex.Unbounded, nil
}

// cut returns that of a vertex or a ray.
func (o *oracle) cut(gain, v []float64, isRay bool) *tree.Row {
	var entries []simplex.Entry
	for k, j := range o.links {
		entries = append(entries, simplex.Entry{Index: j, Value: -floats.Dot(o.charges[k], v)})
	}
	if !isRay {
		entries = append(entries, o.dualCost.Times(-1)...)
		for k, j := range o.variables {
			entries = append(entries, simplex.Entry{Index: j, Value: gain[k]})
		}
	}
	return &tree.Row{Entries: program.Merged(entries).Times(cutScale), Lower: math.Inf(-1), Upper: cutScale * (floats.Dot(o.cost, v) + floats.Dot(gain, v))}
}
