// Package mip enforces integrality.
package mip

import (
	"paretowalk/engine/internal/program"
	"paretowalk/engine/internal/tree"
)

// Integrality returns the handler that makes a program's integer variables integral.
func Integrality(p *program.Program) tree.Handler { return tree.Integrality(p) }
