package engine

import (
	"fmt"
	"math"
	"slices"
)

func (o Options) validate() error {
	switch {
	case o.Method != Complementarity && o.Method != BigM:
		return fmt.Errorf("there is no method %d", o.Method)
	case o.BigM < 0 || !finite(o.BigM):
		return fmt.Errorf("the big M must be a positive number, not %g", o.BigM)
	case o.Threads < 0:
		return fmt.Errorf("the number of threads cannot be %d", o.Threads)
	case o.TreeMemory < 0:
		return fmt.Errorf("the tree's memory cannot be %d bytes", o.TreeMemory)
	case o.CoverMemory < 0:
		return fmt.Errorf("the cover's memory cannot be %d bytes", o.CoverMemory)
	}
	return nil
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func (p Preferences) validate(objectives int) error {
	if p.Rho < 0 || !finite(p.Rho) {
		return fmt.Errorf("rho must be a positive number, not %g", p.Rho)
	}
	for _, limit := range p.Limits {
		if limit.Objective < 0 || limit.Objective >= objectives {
			return fmt.Errorf("a limit is on objective %d, but the model has %d", limit.Objective+1, objectives)
		}
		if !finite(limit.Value) {
			return fmt.Errorf("a limit must be a finite number, not %g", limit.Value)
		}
	}
	return nil
}

func (d Direction) validate(objectives int) error {
	if d.Objective < 0 || d.Objective >= objectives {
		return fmt.Errorf("objective %d cannot be improved: the model has %d", d.Objective+1, objectives)
	}
	if d.Step < 0 || !finite(d.Step) {
		return fmt.Errorf("the step must be a positive share of the range, not %g", d.Step)
	}
	return nil
}

// validatePoint checks a reference point or the objectives of a solution.
func validatePoint(what string, point []float64, objectives int) error {
	if len(point) != objectives {
		return fmt.Errorf("%s has %d values, but the model has %d objectives", what, len(point), objectives)
	}
	if i := slices.IndexFunc(point, func(v float64) bool { return !finite(v) }); i >= 0 {
		return fmt.Errorf("%s must have finite values, not %g", what, point[i])
	}
	return nil
}
