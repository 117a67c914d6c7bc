// Package sweep is the paper's directional search.
package sweep

import "paretowalk/engine/internal/tree"

// Sweep solves a query for every reference level of one criterion.
type Sweep = tree.Sweep

// Window is a range of levels to prove.
type Window = tree.Window

// New starts a sweep along a criterion.
func New(t *tree.Tree, q tree.Query, criterion int) *Sweep { return t.NewSweep(q, criterion) }
