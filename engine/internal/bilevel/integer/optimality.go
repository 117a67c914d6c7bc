package integer

import (
	"context"
	"slices"

	"paretowalk/engine/internal/tree"
)

// inequality is sign·v ≥ least, for a column or a row v of the program, in the program's units.
type inequality struct {
	variable    int
	sign, least float64
}

// rowAtLeast bounds a row from below, by a value in the model's units.
func (p *problem) rowAtLeast(row int, least float64) inequality {
	j := p.program.Columns + row
	return inequality{j, 1, least / p.program.Unit[j]}
}

// valueBound returns d·y ≥ d·ŷ for a response ŷ, loosened by the rounding error of d·ŷ.
func (p *problem) valueBound(best response) inequality {
	if p.continuousGain >= 0 {
		return p.rowAtLeast(p.gain, best.gain-errorFactor*best.errorBound)
	}
	return p.rowAtLeast(p.gain, best.gain-best.errorBound)
}

// optimalityConditions returns what makes y as good as ŷ, given that x and the integers are those of ŷ: the
// continuous terms of d·y reach their value at ŷ, and y lies on the optimal face.
func (p *problem) optimalityConditions(best response) inequalities {
	if p.continuousGain < 0 {
		return inequalities{p.valueBound(best)}
	}
	return append(inequalities{p.rowAtLeast(p.continuousGain, sum(p.Model.Rows[p.continuousGain].Terms, best.point))}, best.face...)
}

// tiedResponse returns a best response with the integers of a point, or an empty one if those integers cannot match
// the gain of best. The point must meet the valueBound of best.
func (h *handler) tiedResponse(ctx context.Context, point []float64, best response) (response, error) {
	if h.continuousGain < 0 || !slices.ContainsFunc(h.integers, func(j int) bool { return point[j] != best.point[j] }) {
		return best, nil
	}
	other, err := h.solveWithFace(ctx, fix(h.milp.Program, h.milp.at(point), h.integers, point))
	if err != nil || other.gain+other.errorBound < best.gain-best.errorBound-h.milp.resolution() {
		return response{}, err
	}
	return other, nil
}

// holdsAt reports whether the node's bounds imply the inequality, or its point and its ray satisfy it.
func (d inequality) holdsAt(n *tree.Node) bool {
	lower, upper := n.Bounds(d.variable)
	if min(d.sign*lower, d.sign*upper) >= d.least {
		return true
	}
	return d.sign*n.Point[d.variable] >= d.least-n.Tolerance(gainTolerance) && (n.Ray == nil || d.sign*n.Ray[d.variable] >= 0)
}

func (d inequality) impose(domain tree.Domain) tree.Domain {
	if d.sign < 0 {
		return domain.AtMost(d.variable, -d.least)
	}
	return domain.AtLeast(d.variable, d.least)
}

// inequalities is a conjunction.
type inequalities []inequality

func (all inequalities) holdsAt(n *tree.Node) bool {
	return !slices.ContainsFunc(all, func(d inequality) bool { return !d.holdsAt(n) })
}

func (all inequalities) impose(domain tree.Domain) tree.Domain {
	for _, d := range all {
		domain = d.impose(domain)
	}
	return domain
}
