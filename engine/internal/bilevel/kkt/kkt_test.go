package kkt_test

import (
	"testing"

	"paretowalk/engine/internal/bilevel/bileveltest"
	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/kkt"
	"paretowalk/engine/internal/tree"
)

func TestProjectedEqualsEnumeration(t *testing.T) {
	bileveltest.Compare(t, bileveltest.Shape{Links: 1, Blocks: 2, Upper: 4}.Plain, func(d *block.Decomposition, integrality tree.Handler) []tree.Handler {
		return []tree.Handler{integrality, kkt.NewProjected(d)}
	})
}

func TestExplicitEqualsEnumeration(t *testing.T) {
	handlers := func(d *block.Decomposition, integrality tree.Handler) []tree.Handler {
		if !d.PrimalDual {
			return nil
		}
		return []tree.Handler{kkt.NewGapCuts(d), integrality, kkt.NewExplicit(d, true)}
	}
	bileveltest.Compare(t, bileveltest.Shape{Links: 2, Blocks: 1, Upper: 4}.Priced, handlers)
	bileveltest.Compare(t, bileveltest.Shape{Links: 1, Blocks: 2, Upper: 2, Integer: true}.Tolled, handlers)
}
