package report

import (
	"math"

	"paretowalk/engine"
)

// limitNoise is the share of its size by which a value may miss a limit and still count as meeting it.
const limitNoise = 1e-9

// splitByLimits returns the parts of the frontier that meet the limits, and the pieces that do not wholly meet them.
func (p Picture) splitByLimits() (allowed, excluded []engine.Piece) {
	for _, piece := range p.Frontier {
		from, to := p.allowedStretch(piece)
		if from == 0 && to == 1 {
			allowed = append(allowed, piece)
			continue
		}
		excluded = append(excluded, piece)
		if from <= to {
			allowed = append(allowed, engine.Piece{Points: []engine.End{pointAlong(piece, from), pointAlong(piece, to)}})
		}
	}
	return allowed, excluded
}

// allowedStretch returns the interval of t in [0, 1] for which (1 − t)·first + t·last meets every limit. It is empty if from > to.
func (p Picture) allowedStretch(piece engine.Piece) (from, to float64) {
	from, to = 0, 1
	for _, limit := range p.Limits {
		slack := func(end engine.End) float64 {
			sign := p.Model.Objectives[limit.Objective].Sense.Sign()
			return sign*(end.Objectives[limit.Objective]-limit.Value) + limitNoise*math.Abs(limit.Value)
		}
		switch first, last := slack(piece.Points[0]), slack(piece.Points[len(piece.Points)-1]); {
		case first < 0 && last < 0:
			return 1, 0
		case first < 0:
			from = max(from, first/(first-last))
		case last < 0:
			to = min(to, first/(first-last))
		}
	}
	return from, to
}

// pointAlong returns (1 − t)·first + t·last for a segment.
func pointAlong(segment engine.Piece, t float64) engine.End {
	first, last := segment.Points[0], segment.Points[1]
	end := engine.End{Open: t == 0 && first.Open || t == 1 && last.Open}
	for i, v := range first.Objectives {
		end.Objectives = append(end.Objectives, (1-t)*v+t*last.Objectives[i])
	}
	return end
}
