package kkt

import (
	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/tree"
)

// NewProjectedFor is NewProjected for any LP within a program, of which the block needs only Own, Rows, Entries and Cost.
// Its marks on domains start at a number, so that it can share a tree with others of its kind.
func NewProjectedFor(b *block.Block, firstMark int) tree.Handler {
	system := newDualSystem(b)
	return &projected{Dual: &Dual{dualSystem: system}, pseudocosts: make([]tree.Pseudocost, len(system.pairs)), firstMark: firstMark}
}
