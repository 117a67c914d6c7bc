package tree

import (
	"errors"
	"math"
)

// The branchings here are last resorts against rounding error. They need no fractional point, and fix more
// integer variables, which makes the LP easier.

// bisect answers a numerical failure of a leaf's LP by halving the range of an integer variable. It returns the
// error if it cannot.
func (s *search[S]) bisect(l *Leaf[S], err error) error {
	s.failures++
	if !errors.Is(err, ErrNumerical) || s.failures > maxFailures {
		return err
	}
	n, p := &Node{Domain: l.domain, tree: s.Tree}, s.setup.Program
	for _, j := range p.Integers {
		lower, upper := n.Bounds(j)
		if lower < upper && !math.IsInf(upper-lower, 0) {
			middle := math.Floor((lower+upper)/2*p.Unit[j]) / p.Unit[j]
			s.lp.Reset()
			s.branch(l, n, []Child{{Domain: l.domain.AtMost(j, middle)}, {Domain: l.domain.AtLeast(j, middle+1/p.Unit[j])}})
			return nil
		}
	}
	return err
}

// isolate branches into xⱼ = v, xⱼ ≤ v − 1 and xⱼ ≥ v + 1, where xⱼ is an unfixed integer variable and v its
// rounded value. That is for a point so large that floating point loses its fraction. It reports false if all are fixed.
func isolate(n *Node) (Verdict, bool) {
	p := n.tree.setup.Program
	for _, j := range p.Integers {
		lower, upper := n.Bounds(j)
		if lower < upper {
			v, step := p.Nearest(j, n.Point[j]), 1/p.Unit[j]
			return Branch(Child{Domain: n.Domain.Fix(j, v)}, Child{Domain: n.Domain.AtMost(j, v-step)}, Child{Domain: n.Domain.AtLeast(j, v+step)}), true
		}
	}
	return Verdict{}, false
}
