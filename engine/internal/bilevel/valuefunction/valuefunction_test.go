package valuefunction_test

import (
	"testing"

	"paretowalk/engine/internal/bilevel/bileveltest"
	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/valuefunction"
	"paretowalk/engine/internal/tree"
)

func TestBranchingEqualsEnumeration(t *testing.T) {
	bileveltest.Compare(t, bileveltest.Shape{Links: 2, Blocks: 2, Upper: 2, Integer: true}.Plain, func(d *block.Decomposition, integrality tree.Handler) []tree.Handler {
		return []tree.Handler{integrality, valuefunction.NewBranching(d)}
	})
}

// Soft rows have a bound on their multiplier, and hard ones give direction cuts.
func TestCutsEqualEnumeration(t *testing.T) {
	for _, soft := range []bool{false, true} {
		bileveltest.Compare(t, bileveltest.Shape{Links: 3, Blocks: 2, Upper: 1, Integer: true, Soft: soft}.Plain, func(d *block.Decomposition, integrality tree.Handler) []tree.Handler {
			return []tree.Handler{valuefunction.NewCuts(d), integrality, valuefunction.NewBranching(d)}
		})
	}
}
