package parametric

// UsePieces splits every block with two halves into linear pieces, however small it is.
func (s *Space) UsePieces() { s.usePieces(0) }
