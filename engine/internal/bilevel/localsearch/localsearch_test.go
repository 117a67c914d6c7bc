package localsearch

import (
	"context"
	"testing"

	"paretowalk/engine/internal/bilevel/bileveltest"
	"paretowalk/engine/internal/bilevel/block"
	"paretowalk/engine/internal/bilevel/kkt"
	"paretowalk/engine/internal/bilevel/valuefunction"
	"paretowalk/engine/internal/tree"
)

// eager makes a move at every node, and counts the faces.
type eager struct {
	*handler
	proposed *int
}

func (e eager) Fork() tree.Handler { return e }

func (e eager) Propose(ctx context.Context, n *tree.Node) (tree.Domain, bool) {
	face, ok := e.propose(ctx, n)
	if ok {
		*e.proposed++
	}
	return face, ok
}

// A face that held anything but solutions would give an optimum that is too good.
func TestMovesKeepTheEnumeratedOptimum(t *testing.T) {
	var plain, priced int
	bileveltest.Compare(t, bileveltest.Shape{Links: 3, Blocks: 2, Upper: 1, Integer: true}.Plain, func(d *block.Decomposition, integrality tree.Handler) []tree.Handler {
		return []tree.Handler{integrality, valuefunction.NewBranching(d), eager{newHandler(d), &plain}}
	})
	bileveltest.Compare(t, bileveltest.Shape{Links: 2, Blocks: 2, Upper: 2}.Priced, func(d *block.Decomposition, integrality tree.Handler) []tree.Handler {
		return []tree.Handler{integrality, kkt.NewExplicit(d, false), eager{newHandler(d), &priced}}
	})
	if plain == 0 || priced == 0 {
		t.Errorf("%d faces were proposed without prices and %d with them", plain, priced)
	}
}
