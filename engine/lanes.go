package engine

import (
	"context"
	"errors"
	"slices"

	"paretowalk/engine/internal/corner"
	"paretowalk/engine/internal/tree"
)

const (
	// lanes is the number of LPs that a survey works on side by side. Each takes its clusters in a fixed
	// order, so the result does not depend on the number of threads.
	lanes = 8
	// clusterSize is the number of zones that share a tree, and roundSize the number of clusters between
	// two mergers of what they have found.
	clusterSize, roundSize = 16, 32
	// finestLevel is the share of the spans below which a level is no quicker than the exact answer.
	finestLevel = 0.002
)

// search proves some margins for some clusters of zones. After an error it keeps what is proved so far.
func (v *survey) search(ctx context.Context, clusters [][]*zone, margins []float64) error {
	results, errs := make([]tree.Covering, len(clusters)), make([]error, lanes)
	inParallel(lanes, v.threads, func(lane int) {
		for c := lane; c < len(clusters) && errs[lane] == nil; c += lanes {
			results[c], errs[lane] = v.searchCluster(ctx, lane, clusters[c], margins)
		}
	})()
	for _, result := range results {
		for _, s := range result.Found {
			v.add(s.X)
		}
	}
	for c, result := range results {
		v.credit(clusters[c], result.Empty)
	}
	v.measure()
	return errors.Join(errs...)
}

func (v *survey) searchCluster(ctx context.Context, lane int, zones []*zone, margins []float64) (tree.Covering, error) {
	if err := ctx.Err(); err != nil {
		return tree.Covering{}, err
	}
	if v.lanes[lane] == nil {
		v.lanes[lane] = v.relax(v.criteria, nil)
	}
	r, corners := v.lanes[lane], make([]corner.Corner, len(zones))
	for i, z := range zones {
		corners[i] = z.Corner
	}
	result, err := r.NewScratchTree().Cover(ctx, corners, v.grid, margins)
	// A solution with the least shortfall may still have something to gain for nothing.
	for i, s := range result.Found {
		if err == nil && len(v.program.Integers) < v.program.Columns {
			var best tree.Result
			best, err = r.Polish(ctx, tree.Query{Floor: r.Criteria(s.X), Reward: slices.Repeat([]float64{1}, len(margins))}, s)
			result.Found[i] = best.Solution
		}
	}
	return result, err
}

// credit gives each zone that stands for one of a cluster the best of some proofs.
func (v *survey) credit(cluster []*zone, empty [][]float64) {
	var zones []*zone
	for _, z := range cluster {
		zones = z.standing(zones)
	}
	for _, z := range zones {
		trial, least := *z, v.width(z)
		for _, trial.empty = range empty {
			if width := v.width(&trial); width < least {
				z.empty, least = trial.empty, width
			}
		}
	}
}
