package tree

import (
	"context"
	"errors"
	"math"
	"slices"

	"paretowalk/engine/internal/simplex"
)

// visit solves a leaf, for one query after another, until it is branched on or pruned.
func (s *search[S]) visit(ctx context.Context, l *Leaf[S]) error {
	s.implied = s.implied[:0]
	s.resume(l.domain, l.start)
	s.starts.release(l.start)
	if !s.propagate(l.domain) {
		return nil
	}
	s.cutBytes = 0
	guard, rounds := stallGuard{Relaxation: s.Relaxation}, [restarted]int{}
	for {
		status, err := s.solveLeaf(ctx, l)
		if err != nil {
			return s.bisect(l, err)
		}
		if status == simplex.Infeasible {
			if s.kept == keepAll && s.query.hasHardLevel() {
				s.prune(l)
			}
			return nil
		}
		if status != simplex.CutOff {
			outcome, err := s.examine(ctx, l, s.describe(l, status, rounds))
			if outcome == branched || err != nil {
				return err
			}
			if outcome != accepted {
				rounds[outcome]++
				continue
			}
		}
		cutoff := s.goal.Select(l)
		if l.Bound.At(s.query) < cutoff {
			if err := guard.liftBound(l.Bound, cutoff); err != nil {
				return err
			}
			s.goal.Update(l)
		}
		if !s.goal.Rank(l) {
			break
		}
		if err := guard.checkProgress(); err != nil {
			return err
		}
	}
	if s.keeps(l) {
		l.start = &warmStart{shape: s.shape, basis: s.lp.Basis()}
	}
	s.prune(l)
	return nil
}

// solveLeaf solves a leaf's LP, and updates its pseudocost, its Bound and its state.
func (s *search[S]) solveLeaf(ctx context.Context, l *Leaf[S]) (simplex.Status, error) {
	cutoff := s.goal.Select(l)
	status, err := s.solve(ctx, cutoff)
	if errors.Is(err, ErrNumerical) && len(s.cuts) > 0 { // cuts are optional, and may be the cause
		s.setCuts(l.domain, nil)
		status, err = s.solve(ctx, s.goal.Select(l))
	}
	if err != nil {
		return status, err
	}
	if l.pseudocost != nil {
		before := l.Bound.At(s.query)
		l.pseudocost.Observe(status, s.lp.Objective()-before, cutoff-before, l.distance)
		l.pseudocost = nil
	}
	if status == simplex.Optimal || status == simplex.CutOff {
		l.Bound = s.bound()
		s.goal.Update(l)
	}
	return status, nil
}

// describe returns the handlers' view of a leaf that has just been solved.
func (s *search[S]) describe(l *Leaf[S], status simplex.Status, rounds [restarted]int) *Node {
	s.lp.Point(s.values)
	s.point = s.scatter(s.point, s.values)
	n := &Node{Domain: l.domain, Point: s.point, Rounds: rounds[separated], Recuts: rounds[recut], tree: s.Tree, began: s.began, Value: s.lp.Objective()}
	n.headroom = func() float64 { return s.goal.Headroom(l) }
	n.Gap = s.goal.Select(l) - n.Value
	if status == simplex.Unbounded {
		s.lp.Ray(s.values)
		s.ray = s.scatter(s.ray, s.values)
		n.Ray, n.Gap, n.Strict = s.ray, math.Inf(1), s.isRefined()
	}
	return n
}

// examine has the handlers enforce their constraints at an LP point below the cutoff, and carries out their verdict.
func (s *search[S]) examine(ctx context.Context, l *Leaf[S], n *Node) (outcome, error) {
	defer func() {
		if n.start != nil && n.start.waiting == 0 {
			s.starts.release(n.start)
		}
	}()
	verdict, err := s.enforce(ctx, n)
	if err == nil && verdict.outcome == accepted {
		if n.Ray != nil {
			return accepted, s.unbounded()
		}
		err = s.searchFace(ctx, l, n, verdict.face)
		if err != nil || n.Value >= s.goal.Select(l) {
			return accepted, err
		}
		// The face's optimum is worse than the point: it passed within a tolerance that matters, as with a big M.
		verdict, err = s.enforceStrictly(ctx, l, n)
	}
	switch {
	case err != nil:
	case verdict.outcome == separated:
		s.addCuts(n.Domain, verdict.cuts, n.Rounds%cutAge == 0)
		for _, cut := range verdict.cuts {
			s.cutBytes += cut.bytes()
		}
	case verdict.outcome == recut:
		s.setCuts(n.Domain, verdict.cuts)
	case verdict.outcome == restarted:
		err = errRestart
	case verdict.outcome == branched:
		err = s.findSolutions(ctx, l, n)
		if err == nil {
			s.branch(l, n, verdict.children)
		}
	}
	return verdict.outcome, err
}

// enforce shows a node to each handler, until one does not accept it.
func (s *search[S]) enforce(ctx context.Context, n *Node) (Verdict, error) {
	n.Face = Domain{Local: n.Domain.Local}
	for _, handler := range s.handlers {
		verdict, err := handler.Enforce(ctx, n)
		if err != nil || verdict.outcome != accepted {
			return verdict, err
		}
		n.Face = verdict.face
	}
	return Accept(n.Face), nil
}

// enforceStrictly is enforce without tolerances, for an accepted point whose face did not attain its value.
func (s *search[S]) enforceStrictly(ctx context.Context, l *Leaf[S], n *Node) (Verdict, error) {
	n.Strict = true
	verdict, err := s.enforce(ctx, n)
	if err != nil || verdict.outcome != accepted {
		return verdict, err
	}
	err = s.searchFace(ctx, l, n, verdict.face)
	miss := s.goal.Select(l) - n.Value
	if err == nil && s.isRefined() && (miss > s.setup.Resolution || miss > 0 && s.query.Spacing > 0) {
		if split, ok := isolate(n); ok {
			return split, nil
		}
		// The point is a solution, and only rounding error keeps it out of its face.
		s.goal.Adopt(s.fill(n.Point, false))
	}
	return verdict, err
}

// branch replaces a leaf by its children, which inherit its basis, Bound and state.
func (s *search[S]) branch(l *Leaf[S], n *Node, children []Child) {
	stateBytes := s.goal.Split(l)
	n.saveBasis().waiting = len(children)
	for _, c := range slices.Backward(children) {
		if n.Ray != nil {
			c.Pseudocost = nil
		}
		s.weigh(c.Local, s.cutBytes+stateBytes)
		s.dive = append(s.dive, &Leaf[S]{
			subproblem: subproblem{l.Bound, c.Domain, n.start}, Key: l.Key, State: l.State, pseudocost: c.Pseudocost, distance: c.Distance,
		})
	}
}

// searchFace has the goal search a face, and restores the node's LP.
func (s *search[S]) searchFace(ctx context.Context, l *Leaf[S], n *Node, face Domain) error {
	home := n.saveBasis()
	err := s.goal.SearchFace(ctx, face)
	s.resume(n.Domain, home)
	s.goal.Select(l)
	return err
}
