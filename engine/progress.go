package engine

// Incumbent returns the objectives of the best solution that the running Project has found so far, or nil.
// Stopping it then gives that solution, or a better one, as PartialError.Best.
func (s *Solver) Incumbent() []float64 {
	best := s.archive.Incumbent()
	if best.X == nil {
		return nil
	}
	return s.formulation.Values(best.Gains)
}

// Stats returns the work done so far.
func (s *Solver) Stats() Stats {
	p := s.settings.Progress
	return Stats{Nodes: p.Nodes.Load(), LPSolves: p.Solves.Load(), Pivots: p.Pivots.Load()}
}

// Progress describes the running computation.
func (s *Solver) Progress() Progress {
	p := s.settings.Progress
	return Progress{Done: p.Done(), Nodes: p.RecentNodes(), Gap: p.Gap()}
}

// Warnings returns what a user should know about the results so far: that the BigM method
// can cut off solutions, and which multipliers or slacks have reached M.
func (s *Solver) Warnings() []string {
	if s.formulation.BigM == nil {
		return nil
	}
	return s.formulation.BigM.Warnings()
}
