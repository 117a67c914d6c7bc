package integer

import (
	"context"
	"encoding/binary"
	"maps"

	"paretowalk/engine/internal/mip/cuts"
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/simplex"
	"paretowalk/engine/internal/tree"
)

// problem is what the forks of the rule share.
type problem struct {
	*Statement
	program *program.Program
	own     *ownProblem
	steps   []step
	packing *packing
	// decisions is the number of values that the links can take together.
	decisions float64
	drops     map[int][]drop // nil unless the follower can drop all that the leader bars
}

type rule struct {
	*problem
	whole, wholeLinks tree.Handler
	lp                *tree.Relaxation  // of the follower's own problem, warm from its last answer
	answers           map[string]answer // by decision
	pool              cuts.Pool
	effort            effort
}

func (r *rule) Fork() tree.Handler {
	answers := map[string]answer{}
	maps.Copy(answers, r.answers)
	return &rule{r.problem, r.whole.Fork(), r.wholeLinks.Fork(), r.own.relax(), answers, r.pool.Clone(), r.effort}
}

func (r *rule) Work() simplex.Work { return r.lp.LPWork().Plus(r.whole.Work()) }

// answer returns a best answer to the decision of a point, in the model's units.
func (r *rule) answer(ctx context.Context, point []float64) (answer, error) {
	const mostValues = 1 << 20
	var key []byte
	for _, j := range r.Links {
		key = binary.AppendVarint(key, int64(point[j]))
	}
	if known, ok := r.answers[string(key)]; ok {
		return known, nil
	}
	before := r.lp.LPWork().Solves
	best, err := r.solveWithFace(ctx, r.own.at(point))
	r.effort.answers++
	r.effort.ownSolves += r.lp.LPWork().Solves - before
	if len(r.answers)*len(point) > mostValues {
		clear(r.answers)
	}
	if err == nil {
		r.answers[string(key)] = best
	}
	return best, err
}

func (p *problem) unscale(n *tree.Node) []float64 {
	return p.program.Unscale(n.Point[:p.program.Columns])
}

func (r *rule) Enforce(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	if r.drops != nil && n.Ray == nil && !n.Strict {
		return r.interdict(ctx, n)
	}
	if r.startsEnumerating() {
		return tree.Restart(), nil
	}
	if r.effort.enumerating && n.Ray == nil {
		if verdict, settled, err := r.fixDecision(ctx, n); !settled {
			return verdict, err
		}
	}
	return r.enforceBestAnswer(ctx, n)
}

// enforceBestAnswer splits on an improving step, on a fractional integer, or on a better answer.
func (r *rule) enforceBestAnswer(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	children, stepped := r.splitOnStep(n)
	if stepped && len(children) <= 1 {
		return tree.Branch(children...), nil
	}
	verdict, err := r.whole.Enforce(ctx, n)
	pattern, isWhole := verdict.Accepted()
	if err != nil || !isWhole {
		return verdict, err
	}
	if stepped {
		return tree.Branch(children...), nil
	}
	point := r.unscale(n)
	best, err := r.answer(ctx, point)
	switch {
	case err != nil:
		return verdict, err
	case best.point == nil:
		return tree.Branch(r.otherDecisions(n, r.Links, point)...), nil
	case !r.gainOf(best).holdsAt(n):
		return tree.Branch(r.splitOnAnswer(n, point, best)...), nil
	}
	if best, err = r.tie(ctx, point, best); err != nil {
		return verdict, err
	}
	if best.point != nil && (!n.Strict || n.Ray != nil || r.restOf(best).holdsAt(n)) {
		return tree.Accept(r.restOf(best).impose(pattern)), nil
	}
	return tree.Branch(r.splitOnIntegers(n, point, best)...), nil
}

// interdict cuts, and splits on the links alone. It takes a point with whole links for nearly the follower's own
// answer, since the leader mostly cares for nothing but the gain. Where it does, the tree asks again, strictly.
func (r *rule) interdict(ctx context.Context, n *tree.Node) (tree.Verdict, error) {
	const fewRounds, mostRounds = 2, 30
	if n.Rounds < fewRounds || n.Domain.IsRoot() && n.Rounds < mostRounds {
		if found := r.separate(n); len(found) > 0 {
			return tree.Cut(found...), nil
		}
	}
	verdict, err := r.wholeLinks.Enforce(ctx, n)
	if _, isWhole := verdict.Accepted(); err != nil || !isWhole {
		return verdict, err
	}
	point := r.unscale(n)
	best, err := r.answer(ctx, point)
	if err != nil || best.point == nil {
		return tree.Branch(r.otherDecisions(n, r.Links, point)...), err
	}
	if cut := r.dropCut(best); n.Rounds < mostRounds && cut.Violation(n.Point) > clearly {
		r.pool.Add(cut)
		return tree.Cut(cut), nil
	}
	pattern, _ := r.respond(ctx, point, n.Face)
	return tree.Accept(pattern), nil
}

// separate returns cuts that a fractional decision breaks. To pack a new answer is quicker than to look through the old.
func (r *rule) separate(n *tree.Node) []*tree.Row {
	const count = 3
	if r.packing == nil {
		return r.pool.Violated(n.Point, clearly, count)
	}
	if cut := r.dropCut(r.packGreedily(n)); cut.Violation(n.Point) > clearly {
		r.pool.Add(cut)
		return []*tree.Row{cut}
	}
	return nil
}

// Round lets the follower answer the rounded decision.
func (r *rule) Round(ctx context.Context, n *tree.Node, pattern tree.Domain) (tree.Domain, bool) {
	return r.respond(ctx, r.unscale(n), pattern)
}

func (r *rule) respond(ctx context.Context, point []float64, pattern tree.Domain) (tree.Domain, bool) {
	best, err := r.answer(ctx, point)
	if err != nil || best.point == nil {
		return pattern, false
	}
	for _, j := range r.Statement.own {
		point[j] = best.point[j]
	}
	return r.restOf(best).impose(fix(r.program, pattern, r.program.Integers, point)), true
}

// fix holds some variables of a program at their values in a point, which is in the model's units.
func fix(p *program.Program, place tree.Domain, variables []int, point []float64) tree.Domain {
	for _, j := range variables {
		place = place.Fix(j, point[j]/p.Unit[j])
	}
	return place
}

// Face returns the solutions in which the leader's integers have their values in x, and the follower's those
// of one best answer. It reports false if there is none.
func Face(ctx context.Context, of tree.Handler, x []float64) (tree.Domain, bool) {
	r, ok := of.Fork().(*rule)
	if !ok {
		return tree.Domain{}, false
	}
	return r.respond(ctx, r.program.Unscale(x), tree.Domain{})
}

// bounds returns those of a variable of the program within a node, in the model's units.
func (p *problem) bounds(n *tree.Node, j int) (lower, upper float64) {
	lower, upper = n.Bounds(j)
	return lower * p.program.Unit[j], upper * p.program.Unit[j]
}
