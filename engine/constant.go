package engine

import (
	"context"
	"errors"
	"slices"

	"paretowalk/models"
)

// varying lists the objectives that are not constant, as an empty one is.
func varying(m *models.Model) (objectives []int) {
	moves := func(t models.Term) bool { return t.Coef != 0 && m.Variables[t.Var].Lower != m.Variables[t.Var].Upper }
	for i, o := range m.Objectives {
		if len(o.Products) > 0 || slices.ContainsFunc(o.Terms, moves) {
			objectives = append(objectives, i)
		}
	}
	return objectives
}

// tracePair passes on the exact frontier of a pair of objectives, where all others are constant.
func (s *Solver) tracePair(ctx context.Context, pair []int, take func(Piece) error) error {
	two := *s.model
	two.Objectives = []models.Objective{two.Objectives[pair[0]], two.Objectives[pair[1]]}
	point, constants := make([]float64, len(two.Variables)), make([]float64, len(s.model.Objectives))
	for j, v := range two.Variables {
		if v.Lower == v.Upper {
			point[j] = v.Lower
		}
	}
	for i, o := range s.model.Objectives {
		constants[i] = o.Value(point)
	}
	among := func(others, values []float64) []float64 {
		all := slices.Clone(others)
		all[pair[0]], all[pair[1]] = values[0], values[1]
		return all
	}
	tracer := s.sibling(&two)
	var err error
	for piece, stop := range tracer.Frontier(ctx) {
		for k, end := range piece.Points {
			piece.Points[k].Objectives = among(constants, end.Objectives)
		}
		err = stop
		if err == nil {
			err = take(piece)
		}
		if err != nil {
			break
		}
	}
	if tracer.within != nil {
		s.within = among(make([]float64, len(constants)), tracer.within)
	}
	if p, stopped := errors.AsType[*PartialError](err); stopped {
		p.Bounds, p.Within = among(constants, p.Bounds), s.Within()
		for k, c := range p.Candidates {
			p.Candidates[k].Objectives = among(constants, c.Objectives)
		}
	}
	return err
}
