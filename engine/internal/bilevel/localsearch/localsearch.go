// Package localsearch is a primal heuristic that moves the leader's linking variables away from the incumbent's. The
// notation is that of package block.
//
// The blocks' warm LPs give the best responses to each new decision, and the search's goal then optimizes over their
// face. If that improves on the incumbent, the next moves start from there. With the multipliers in the program, the face
// leaves continuous links free, so one LP finds the best point of a whole critical region.
package localsearch

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// These change the time and never the result. All are rules of thumb, and work is that of tree.Relaxation.
const (
	// A search does without moves for its first patience of work.
	patience = 2000
	// After a move, the search waits for pause times the pivots of its responses, and one more for each move that has
	// failed in a row. A move counts as at least leastPivots.
	pause, leastPivots = 4, 10
	// A continuous link moves by its range, halved up to scales times.
	scales = 5
)

type handler struct {
	*block.Decomposition
	*block.Responder
	random   *rand.Rand
	center   []float64 // the incumbent that the last move started from
	failures int64     // the moves from it
	due      int64     // the total work before which there is no move
}

// New returns a handler that accepts every point, and proposes faces. The follower must be linear, and no local LP may
// fold its variables.
func New(d *block.Decomposition) tree.Handler { return newHandler(d) }

func newHandler(d *block.Decomposition) *handler {
	return &handler{Decomposition: d, Responder: block.NewResponder(d.Blocks), random: rand.New(rand.NewPCG(1, 1))} //nolint:gosec // it picks moves, not secrets
}

func (h *handler) Fork() tree.Handler { return New(h.Decomposition) }

func (*handler) Enforce(_ context.Context, n *tree.Node) (tree.Verdict, error) {
	return tree.Accept(n.Face), nil
}

func (*handler) Round(_ context.Context, _ *tree.Node, face tree.Domain) (tree.Domain, bool) {
	return face, true
}

// Propose returns the best responses to a neighbour of the incumbent, if a move is due.
func (h *handler) Propose(ctx context.Context, n *tree.Node) (tree.Domain, bool) {
	search, total := n.Work()
	if search < patience || total < h.due {
		return tree.Domain{}, false
	}
	before := h.Work().Pivots
	face, ok := h.propose(ctx, n)
	h.due = total + (pause+h.failures)*max(leastPivots, h.Work().Pivots-before)
	return face, ok
}

func (h *handler) propose(ctx context.Context, n *tree.Node) (tree.Domain, bool) {
	if n.Incumbent() == nil {
		return tree.Domain{}, false
	}
	h.failures++
	if !slices.Equal(h.center, n.Incumbent()) {
		h.center, h.failures = slices.Clone(n.Incumbent()), 0
	}
	return h.face(ctx, h.neighbour(), tree.Domain{Local: n.Domain.Local})
}

// neighbour moves one link at random. Half of the time a second link moves the other way, which keeps to a budget.
func (h *handler) neighbour() []float64 {
	x, sign := slices.Clone(h.center), float64(2*h.random.IntN(2)-1)
	for _, j := range h.Program.Integers {
		x[j] = h.Program.Nearest(j, x[j])
	}
	h.move(x, sign)
	if h.random.IntN(2) == 0 {
		h.move(x, -sign)
	}
	return x
}

// move moves one of the links that have room in a direction.
func (h *handler) move(x []float64, sign float64) {
	p := h.Program
	movable := slices.DeleteFunc(slices.Clone(h.Links), func(j int) bool { return sign > 0 && x[j] >= p.Upper[j] || sign < 0 && x[j] <= p.Lower[j] })
	if len(movable) == 0 {
		return
	}
	j := movable[h.random.IntN(len(movable))]
	width := p.Upper[j] - p.Lower[j]
	if math.IsInf(width, 0) {
		width = 1 + math.Abs(x[j])
	}
	step := width * math.Exp2(-scales*h.random.Float64())
	if p.Model.Variables[j].Integer {
		step = max(p.Nearest(j, step), 1/p.Unit[j])
	}
	x[j] = min(max(x[j]+sign*step, p.Lower[j]), p.Upper[j])
}

// face narrows a domain to the integers of x, and to a face of solutions that holds the best responses to x.
func (h *handler) face(ctx context.Context, x []float64, face tree.Domain) (tree.Domain, bool) {
	for _, j := range h.Program.Integers {
		face = face.Fix(j, x[j])
	}
	if !h.PrimalDual {
		return h.OptimalFace(ctx, x, face)
	}
	for _, b := range h.Blocks {
		_, status := h.Respond(ctx, b, x)
		if status != simplex.Optimal {
			return face, false
		}
		face = b.FixPairs(h.LP(b), face, func(s block.Side) float64 { return s.Slack(h.center) }) // for degenerate pairs
	}
	return face, true
}
