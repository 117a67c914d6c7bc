package engine

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"paretowalk/engine/internal/cover/region"
	"paretowalk/engine/internal/tree"
)

const (
	// lanes is the number of LPs that a survey works on side by side. Each takes its clusters in a fixed
	// order, so the result does not depend on the number of threads.
	lanes = 8
	// clusterSize is the number of zones that share a tree, and roundSize the number of clusters between
	// two mergers of what they have found.
	clusterSize, roundSize = 16, 32
	// largestCluster bounds a cluster whose zones have been split while it waited. The rest wait for another pass.
	largestCluster = 512
	// finestLevel is the share of the spans below which a level is no quicker than the exact answer.
	finestLevel = 0.002
)

// search proves some margins for some clusters of zones. After an error it keeps what is proved so far.
func (v *survey) search(ctx context.Context, clusters [][]*zone, margins []float64) error {
	results, errs := make([]tree.Covering, len(clusters)), make([]error, lanes)
	panicked := inParallel(lanes, v.threads, func(lane int) {
		for c := lane; c < len(clusters) && errs[lane] == nil; c += lanes {
			results[c], errs[lane] = v.searchCluster(ctx, lane, clusters[c], margins)
		}
	})()
	if panicked != nil {
		return panicked
	}
	merging := v.merge(ctx, clusters, results)
	v.measure()
	return cmp.Or(errors.Join(errs...), merging, ctx.Err())
}

// merge takes in the solutions and proofs of some clusters, as far as time and memory go.
func (v *survey) merge(ctx context.Context, clusters [][]*zone, results []tree.Covering) error {
	var found [][]float64
	for _, result := range results {
		for _, s := range result.Found {
			found = append(found, s.X)
		}
	}
	adding := v.addAll(ctx, found)
	for c, result := range results {
		if err := v.credit(ctx, clusters[c], result.Empty); err != nil {
			return err
		}
	}
	return adding
}

func (v *survey) searchCluster(ctx context.Context, lane int, zones []*zone, margins []float64) (tree.Covering, error) {
	if err := ctx.Err(); err != nil {
		return tree.Covering{}, err
	}
	if v.lanes[lane] == nil {
		v.lanes[lane] = v.relax(v.criteria, nil)
	}
	r, corners := v.lanes[lane], make([]region.LocalBound, len(zones))
	for i, z := range zones {
		corners[i] = z.LocalBound
	}
	result, err := r.NewScratchTree().Cover(ctx, corners, v.grid, margins)
	// A solution with the least shortfall may still have something to gain for nothing.
	for i, s := range result.Found {
		if err == nil && len(v.program.Integers) < v.program.Columns {
			var best tree.Result
			best, err = r.Polish(ctx, tree.Query{Reference: r.Criteria(s.X), Augmentation: slices.Repeat([]float64{1}, len(margins))}, s)
			result.Found[i] = best.Solution
		}
	}
	return result, err
}

// credit gives each zone that stands for one of a cluster the best of some proofs.
func (v *survey) credit(ctx context.Context, cluster []*zone, empty [][]float64) error {
	for _, z := range standing(nil, cluster) {
		if err := v.spend(ctx, len(empty)); err != nil {
			return err
		}
		trial, least := *z, v.width(z)
		for _, trial.empty = range empty {
			if v.isTooFar(&trial, least) {
				continue
			}
			if width := v.width(&trial); width < least {
				z.empty, least = trial.empty, width
			}
		}
	}
	return nil
}

// isTooFar is a quick test that a zone's proof leaves it wider than a share. Most proofs fail it on their first axes.
func (v *survey) isTooFar(z *zone, share float64) bool {
	for i, floor := range z.empty {
		if floor-z.Low[i] > share*v.span[i]+v.grid[i].Step+2*v.grid[i].Error {
			return true
		}
	}
	return false
}
