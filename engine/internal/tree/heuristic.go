package tree

import "context"

// A Heuristic is a handler that also looks for solutions, at a cost which it budgets itself. It is asked at each node
// that is branched on.
type Heuristic interface {
	// Propose returns a face that may hold a better solution than the incumbents, which the goal then searches.
	// Every point of the LP in that face must satisfy all handlers.
	Propose(ctx context.Context, n *Node) (face Domain, ok bool)
}

// Question returns the criteria, the limits and the query of the node's LP. They must not be changed.
func (n *Node) Question() ([]Criterion, []Limit, Query) {
	return n.tree.setup.Criteria, n.tree.setup.Limits, n.tree.query
}

// Incumbent returns the last solution that a search on this relaxation has found, or nil. It must not be changed.
func (n *Node) Incumbent() []float64 { return n.tree.incumbent }

// Work returns the [Relaxation.Work] of this search since it last started from its roots, and that of all searches.
func (n *Node) Work() (search, total int64) {
	total = n.tree.Work()
	return total - n.began, total
}

// findSolutions runs the primal heuristics at a node that is about to be branched on.
func (s *search[S]) findSolutions(ctx context.Context, l *Leaf[S], n *Node) error {
	if n.Ray != nil {
		return nil
	}
	for _, heuristic := range s.heuristics {
		face, ok := heuristic.Propose(ctx, n)
		if ok { // it may be near an incumbent of a search over another domain
			return s.searchFace(ctx, l, n, face.intersect(s.within))
		}
	}
	return s.round(ctx, l, n)
}

// round has the handlers round the node's point to a face, which the goal searches.
func (s *search[S]) round(ctx context.Context, l *Leaf[S], n *Node) error {
	before := s.Work()
	if float64(s.heuristicWork) > heuristicShare*float64(before-s.began) {
		return nil
	}
	defer func() { s.heuristicWork += s.Work() - before }()
	face := Domain{Local: n.Domain.Local}
	for _, handler := range s.handlers {
		var ok bool
		face, ok = handler.Round(ctx, n, face)
		if !ok {
			return nil
		}
	}
	return s.searchFace(ctx, l, n, face)
}
