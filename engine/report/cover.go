package report

import (
	"fmt"
	"slices"
	"strings"

	"paretowalk/engine"
	"paretowalk/models"
)

// distance says how much better than those listed another solution can be.
func (p *page) distance(pieces []engine.Piece, err error) {
	if p.within == nil {
		return
	}
	within := p.within()
	switch {
	case within == nil:
	case slices.Max(within) > 0 && err != nil:
		p.sayf("Counting the candidates, every solution is matched by one of these to within %s.", p.amounts(within))
	case err != nil:
	case slices.Max(within) > 0:
		p.sayf("No solution is more than %.6g%% of each objective's range better than one of these: each is matched to within %s.",
			100*p.share, p.amounts(within))
	case len(within) > 2 && len(pieces) > 0:
		p.sayf("These are all the Pareto optimal points. The worst values among them are %s.", p.amounts(p.worst(pieces)))
	}
}

// worst returns each objective's worst value in a set of points.
func (p *page) worst(pieces []engine.Piece) []float64 {
	worst := slices.Clone(pieces[0].Points[0].Objectives)
	for _, piece := range pieces {
		for i, v := range piece.Points[0].Objectives {
			if (v < worst[i]) == (p.model.Objectives[i].Sense == models.Maximize) {
				worst[i] = v
			}
		}
	}
	return worst
}

// amounts lists a value for each objective, with its name.
func (p *page) amounts(values []float64) string {
	parts := make([]string, len(values))
	for i, v := range values {
		parts[i] = fmt.Sprintf("%.6g in %s", v, Printable(p.model.Objectives[i].Name))
	}
	return strings.Join(parts, ", ")
}
