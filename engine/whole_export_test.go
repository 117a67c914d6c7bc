package engine

// Enumerate makes a new solver of an integer follower take the decisions one by one from its first node.
func (s *Solver) Enumerate() { s.rivals.Enumerate = true }
