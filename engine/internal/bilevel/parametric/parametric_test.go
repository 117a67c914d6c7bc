package parametric_test

import (
	"testing"

	"paretowalk/engine/internal/bilevel/bileveltest"
	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/kkt"
	"paretowalk/engine/internal/bilevel/parametric"
	"paretowalk/engine/internal/tree"
)

func handlers(d *block.Decomposition, integrality tree.Handler) []tree.Handler {
	space := parametric.NewSpace(d)
	switch {
	case space.Obstacle() != "":
		return nil
	case d.PrimalDual:
		return []tree.Handler{parametric.NewPrimalDual(space), integrality, kkt.NewExplicit(d, false)}
	}
	return []tree.Handler{parametric.NewPrimal(space), integrality}
}

func TestPrimalRegionsEqualEnumeration(t *testing.T) {
	bileveltest.Compare(t, bileveltest.Shape{Links: 1, Blocks: 2, Upper: 4}.Plain, handlers)
	bileveltest.Compare(t, bileveltest.Shape{Links: 2, Blocks: 1, Upper: 4}.Plain, handlers)
}

func TestPrimalDualRegionsEqualEnumeration(t *testing.T) {
	bileveltest.Compare(t, bileveltest.Shape{Links: 2, Blocks: 1, Upper: 4}.Priced, handlers)
	bileveltest.Compare(t, bileveltest.Shape{Links: 1, Blocks: 2, Upper: 2, Integer: true}.Tolled, handlers)
}
