// Package presolve tightens a program.
package presolve

import "paretowalk/engine/internal/program"

// Tighten returns the program with its bounds and coefficients tightened. It uses p up.
func Tighten(p *program.Program) *program.Program { return p.Presolve() }

// Extents returns the implied bounds without a margin.
func Extents(p *program.Program) (least, most []float64) { return p.Extents() }

// Saturation returns bounds within which each variable of the leader can be kept without loss.
func Saturation(p *program.Program) (lower, upper []float64) { return p.Saturation() }
