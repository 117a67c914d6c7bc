package cover

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"paretowalk/engine/internal/cover/region"
	"paretowalk/engine/internal/cover/search"
	"paretowalk/engine/internal/parallel"
	"paretowalk/engine/internal/tree"
)

// search proves some margins for some clusters of zones. After an error it keeps what is proved so far.
func (c *Cover) search(ctx context.Context, clusters [][]*zone, margins []float64) error {
	results, errs := make([]search.Result, len(clusters)), make([]error, workers)
	// A worker that joins late takes over the first one's basis and pseudocosts, which spares it a cold start.
	for worker := 1; worker < min(workers, len(clusters)) && c.trees[0] != nil && ctx.Err() == nil; worker++ {
		if c.trees[worker] == nil {
			c.trees[worker] = c.trees[0].Fork()
		}
	}
	panicked := parallel.Start(workers, c.settings.Threads, func(worker int) {
		for i := worker; i < len(clusters) && errs[worker] == nil; i += workers {
			results[i], errs[worker] = c.searchCluster(ctx, worker, clusters[i], margins)
		}
	})()
	if panicked != nil {
		return panicked
	}
	merging := c.merge(ctx, clusters, results)
	c.measure()
	return cmp.Or(errors.Join(errs...), merging, ctx.Err())
}

func (c *Cover) searchCluster(ctx context.Context, worker int, zones []*zone, margins []float64) (search.Result, error) {
	if err := ctx.Err(); err != nil {
		return search.Result{}, err
	}
	if c.trees[worker] == nil {
		c.trees[worker] = c.problem.Relax(c.criteria, nil).NewScratchTree()
	}
	r, bounds := c.trees[worker].Relaxation, make([]region.LocalBound, len(zones))
	for i, z := range zones {
		bounds[i] = z.LocalBound
	}
	result, err := search.Run(ctx, r.NewScratchTree(), bounds, c.grid, margins)
	// A Chebyshev optimum may be only weakly efficient, so maximize Σ z above it within its face.
	for i, s := range result.Found {
		if err == nil && len(c.problem.Program.Integers) < c.problem.Program.Columns {
			var best tree.Result
			best, err = r.Polish(ctx, tree.Query{Reference: r.Criteria(s.X), Augmentation: slices.Repeat([]float64{1}, len(margins))}, s)
			result.Found[i] = best.Solution
		}
	}
	return result, err
}

// merge takes in the solutions and proofs of some clusters, as far as time and memory go.
func (c *Cover) merge(ctx context.Context, clusters [][]*zone, results []search.Result) error {
	var found [][]float64
	for _, result := range results {
		for _, s := range result.Found {
			found = append(found, s.X)
		}
	}
	adding := c.addAll(ctx, found)
	for i, result := range results {
		if err := c.credit(ctx, clusters[i], result.Empty); err != nil {
			return err
		}
	}
	return adding
}

// credit gives each successor of a cluster's zones the one of some proofs that leaves it narrowest.
func (c *Cover) credit(ctx context.Context, cluster []*zone, empty [][]float64) error {
	for _, z := range successors(nil, cluster) {
		if err := c.spend(ctx, len(empty)); err != nil {
			return err
		}
		trial, least := *z, c.width(z)
		for _, trial.empty = range empty {
			if c.isSurelyWider(&trial, least) {
				continue
			}
			if width := c.width(&trial); width < least {
				z.empty, least = trial.empty, width
			}
		}
	}
	return nil
}

// isSurelyWider is a quick test that a zone's proof leaves it wider than a share. Most proofs show that on their first axes.
func (c *Cover) isSurelyWider(z *zone, share float64) bool {
	for i, level := range z.empty {
		if level-z.Low[i] > share*c.span[i]+c.grid[i].Step+2*c.grid[i].Error {
			return true
		}
	}
	return false
}
