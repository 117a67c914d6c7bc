package pessimistic

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"paretowalk/engine/internal/bilevel/integer"
	"paretowalk/engine/internal/conditions"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
	"paretowalk/models"
)

// guaranteeHandler bounds each guarantee G by the worst gain w over the best responses to the decision. That depends only
// on some integers of the leader, so it branches: they differ from the point's, or G ≤ w.
type guaranteeHandler struct {
	*Restatement
	program *program.Program
	links   []int
	worst   map[string][]float64 // by the links' values
}

func (r *Restatement) newGuaranteeHandler(p *program.Program) *guaranteeHandler {
	m, h := r.original, &guaranteeHandler{Restatement: r, program: p}
	isOwn := func(j int) bool { return m.Variables[j].Owner == models.Follower }
	for _, row := range m.Rows {
		variables := inRow(row)
		if row.Owner == models.Follower && slices.ContainsFunc(variables, isOwn) {
			h.links = append(h.links, variables...)
		}
	}
	products := slices.Clone(m.Follower.Products)
	for _, g := range r.guarantees {
		products = append(products, g.part.Products...)
	}
	for _, t := range products {
		if isOwn(t.A) || isOwn(t.B) {
			h.links = append(h.links, t.A, t.B)
		}
	}
	slices.Sort(h.links)
	h.links = slices.DeleteFunc(slices.Compact(h.links), func(j int) bool { return isOwn(j) || isFixed(m.Variables[j]) })
	return h
}

func (h *guaranteeHandler) Fork() tree.Handler {
	fork := *h
	fork.worst = map[string][]float64{}
	return &fork
}

func (*guaranteeHandler) Work() simplex.Work { return simplex.Work{} }

// Round gives up, since a guarantee is known only at a decision that is integral.
func (*guaranteeHandler) Round(_ context.Context, _ *tree.Node, face tree.Domain) (tree.Domain, bool) {
	return face, false
}

// worstAt returns the bound w of each guarantee, in the program's units, for the decision of a point.
func (h *guaranteeHandler) worstAt(ctx context.Context, point []float64) ([]float64, error) {
	var key []byte
	for _, j := range h.links {
		key = binary.AppendVarint(key, int64(point[j]))
	}
	if known, ok := h.worst[string(key)]; ok {
		return known, nil
	}
	var stakes []models.Objective
	for _, g := range h.guarantees {
		stakes = append(stakes, g.part)
	}
	worst, err := integer.WorstValues(ctx, conditions.AtDecision(h.original, point), point[:len(h.original.Variables)], stakes)
	if err != nil {
		return nil, err
	}
	for k, g := range h.guarantees {
		worst[k] /= h.program.Unit[g.column]
	}
	h.worst[string(key)] = worst
	return worst, nil
}

func (h *guaranteeHandler) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	p := h.program
	point := p.Unscale(n.Point[:p.Columns])
	worst, err := h.worstAt(ctx, point)
	if err != nil {
		return tree.Verdict{}, err
	}
	same, face, children := n.Domain, n.Face, []tree.Child(nil)
	for _, j := range h.links {
		value, step := point[j]/p.Unit[j], 1/p.Unit[j]
		lower, upper := n.Bounds(j)
		if lower < value {
			children = append(children, tree.Child{Domain: same.AtMost(j, value-step)})
		}
		if upper > value {
			children = append(children, tree.Child{Domain: same.AtLeast(j, value+step)})
		}
		same, face = same.Fix(j, value), face.Fix(j, value)
	}
	kept := true
	for k, g := range h.guarantees {
		if math.IsInf(worst[k], -1) {
			return tree.Branch(children...), nil // the decision guarantees nothing
		}
		_, upper := n.Bounds(g.column)
		exceeds := n.Point[g.column] > worst[k]+n.Tolerance(guaranteeTolerance)*(1+math.Abs(worst[k])) || n.Ray != nil && n.Ray[g.column] > 0
		kept = kept && (!exceeds || upper <= worst[k])
		same, face = same.AtMost(g.column, worst[k]), face.AtMost(g.column, worst[k])
	}
	if kept {
		return tree.Accept(face), nil
	}
	return tree.Branch(slices.Insert(children, 0, tree.Child{Domain: same})...), nil
}
