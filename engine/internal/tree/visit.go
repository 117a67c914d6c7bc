package tree

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
)

// visit solves a leaf until it is split or cannot improve.
func (s *search) visit(ctx context.Context, l *leaf) error {
	s.resume(l.domain, l.start)
	s.starts.release(l.start)
	s.cutBytes = 0
	watch, rounds := settling{Relaxation: s.Relaxation}, [restarted]int{}
	for {
		status, err := s.solveLeaf(ctx, l)
		if err != nil {
			return s.sidestep(l, err)
		}
		if status == simplex.Infeasible {
			if s.kept == keepAll && s.query.binding() {
				s.shelve(l)
			}
			return nil
		}
		if status != simplex.CutOff {
			ruling, err := s.examine(ctx, s.describe(l, status, rounds))
			if ruling == divided || err != nil {
				return err
			}
			if ruling != accepted {
				rounds[ruling]++
				continue
			}
		}
		if aim := s.goal.aim(l); l.bound.at(s.query) < aim {
			if err := watch.concede(l.bound, aim); err != nil {
				return err
			}
			s.goal.learn(l)
		}
		if !s.goal.rate(l) {
			break
		}
		if err := watch.checkProgress(); err != nil {
			return err
		}
	}
	if s.keeps(l) {
		l.start = &start{shape: s.shape, basis: s.lp.Basis()}
	}
	s.shelve(l)
	return nil
}

// solveLeaf solves a leaf's LP, and passes on what that teaches.
func (s *search) solveLeaf(ctx context.Context, l *leaf) (simplex.Status, error) {
	cutoff := s.goal.aim(l)
	status, err := s.solve(ctx, cutoff)
	if errors.Is(err, ErrNumerical) && len(s.cuts) > 0 { // no solution depends on them
		s.setCuts(l.domain, nil)
		status, err = s.solve(ctx, s.goal.aim(l))
	}
	if err != nil {
		return status, err
	}
	if l.pseudocost != nil {
		before := l.bound.at(s.query)
		l.pseudocost.Observe(status, s.lp.Objective()-before, cutoff-before, l.distance)
		l.pseudocost = nil
	}
	if status == simplex.Optimal || status == simplex.CutOff {
		l.bound = s.bound()
		s.goal.learn(l)
	}
	return status, nil
}

func (s *search) describe(l *leaf, status simplex.Status, rounds [restarted]int) *Node {
	s.lp.Point(s.values)
	s.point = s.scatter(s.point, s.values)
	n := &Node{Domain: l.domain, Point: s.point, Rounds: rounds[cutOff], Recuts: rounds[recut], search: s, leaf: l, Value: s.lp.Objective()}
	n.Gap = s.goal.aim(l) - n.Value
	if status == simplex.Unbounded {
		s.lp.Ray(s.values)
		s.ray = s.scatter(s.ray, s.values)
		n.Ray, n.Gap, n.Strict = s.ray, math.Inf(1), s.isExact()
	}
	return n
}

// examine deals with an LP point that beats the incumbents.
func (s *search) examine(ctx context.Context, n *Node) (ruling, error) {
	defer func() {
		if n.start != nil && n.start.waiting == 0 {
			s.starts.release(n.start)
		}
	}()
	verdict, err := s.judge(ctx, n)
	if err == nil && verdict.ruling == accepted {
		if n.Ray != nil {
			return accepted, s.unbounded()
		}
		if err := s.try(ctx, n, verdict.face); err != nil || n.Value >= s.goal.aim(n.leaf) {
			return accepted, err
		}
		// The point was only nearly a solution, and the difference matters, as it does with a big M.
		verdict, err = s.judgeStrictly(ctx, n)
	}
	switch {
	case err != nil:
	case verdict.ruling == cutOff:
		s.addCuts(n.Domain, verdict.cuts, n.Rounds%tidyEvery == 0)
		for _, cut := range verdict.cuts {
			s.cutBytes += cut.bytes()
		}
	case verdict.ruling == recut:
		s.setCuts(n.Domain, verdict.cuts)
	case verdict.ruling == restarted:
		err = errOvergrown
	case verdict.ruling == divided:
		if err = s.guess(ctx, n); err == nil {
			s.divide(n, verdict.children)
		}
	}
	return verdict.ruling, err
}

// tidyEvery is the number of rounds for which a node keeps its slack cuts, lest they come and go.
const tidyEvery = 5

// judge shows a node to each rule, until one does not accept it.
func (s *search) judge(ctx context.Context, n *Node) (Verdict, error) {
	n.Face = Domain{Local: n.Domain.Local}
	for _, handler := range s.handlers {
		verdict, err := handler.Enforce(ctx, n)
		if err != nil || verdict.ruling != accepted {
			return verdict, err
		}
		n.Face = verdict.face
	}
	return Accept(n.Face), nil
}

// judgeStrictly is judge for a point that was accepted, but whose pattern is worse than the point.
func (s *search) judgeStrictly(ctx context.Context, n *Node) (Verdict, error) {
	n.Strict = true
	verdict, err := s.judge(ctx, n)
	if err != nil || verdict.ruling != accepted {
		return verdict, err
	}
	err = s.try(ctx, n, verdict.face)
	miss := s.goal.aim(n.leaf) - n.Value
	if err == nil && s.isExact() && (miss > s.setup.Resolution || miss > 0 && s.query.Spacing > 0) {
		if split, ok := isolate(n); ok {
			return split, nil
		}
		// The point is a solution, and only rounding error keeps it out of its pattern.
		s.goal.adopt(slices.Clone(n.Point[:s.setup.Program.Columns]))
	}
	return verdict, err
}

// divide puts children in the place of a node.
func (s *search) divide(n *Node, children []Child) {
	l, theta, target := n.leaf, n.leaf.theta, n.leaf.target
	if s.goal.rate(l); target != nil && !target.split {
		l.target = target
	}
	n.anchor().waiting = len(children)
	for _, c := range slices.Backward(children) {
		if n.Ray != nil {
			c.Pseudocost = nil
		}
		s.weigh(c.Local, s.cutBytes+prospectBytes*cap(l.prospects))
		s.dive = append(s.dive, &leaf{
			domain: c.Domain, start: n.start, bound: l.bound,
			key: l.key, spans: l.spans, theta: theta, prospects: l.prospects, target: l.target, pseudocost: c.Pseudocost, distance: c.Distance,
		})
	}
}

// anchor saves the node's basis, once.
func (n *Node) anchor() *start {
	if s := n.search; n.start == nil {
		n.start = s.starts.save(s.lp)
		n.start.shape, n.start.names = s.shape, s.names
	}
	return n.start
}

// guess looks for an incumbent near a node's point. It keeps to a small share of the search's work.
func (s *search) guess(ctx context.Context, n *Node) error {
	const share = 0.05
	before := s.Work()
	if n.Ray != nil || float64(s.guessed) > share*float64(before-s.began) {
		return nil
	}
	defer func() { s.guessed += s.Work() - before }()
	face := Domain{Local: n.Domain.Local}
	for _, handler := range s.handlers {
		var ok bool
		if face, ok = handler.Round(ctx, n, face); !ok {
			return nil
		}
	}
	return s.try(ctx, n, face)
}

// try harvests a pattern and comes back to the node.
func (s *search) try(ctx context.Context, n *Node, face Domain) error {
	home := n.anchor()
	err := s.goal.harvest(ctx, face)
	s.resume(n.Domain, home)
	s.goal.aim(n.leaf)
	return err
}
