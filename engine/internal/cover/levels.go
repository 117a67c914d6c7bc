package cover

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/cover/region"
)

// Narrow proves as small a distance as it can, until its context ends.
func (c *Cover) Narrow(ctx context.Context) error {
	return c.narrow(ctx, finestLevel, anytimePace, func(_, _ float64) error { return nil })
}

// narrow brings the distance down to a share, by a factor of pace at each level. After each round it reports the level
// and the share of it that is done, and ends if that returns an error.
func (c *Cover) narrow(ctx context.Context, share, pace float64, report func(level, done float64) error) error {
	aim := provedAim
	if c.settings.Criteria == nil {
		aim = roughAim
	}
	for distance := c.distance(); distance > share; distance = c.distance() {
		c.retired = 0
		if c.isFull() {
			return ErrMemory
		}
		level := c.nextLevel(distance, share, pace)
		isProved := func(z *zone) bool { return c.width(z) <= level }
		open := slices.DeleteFunc(slices.Clone(c.zones), isProved)
		clusters, err := region.Clusters(ctx, open, min(clusterSize, 1+len(open)/workers), func(z *zone) []float64 { return z.Low })
		if err != nil {
			return err
		}
		// Neighbours go into different rounds, so that the later profit from what the earlier find.
		rounds := 1 + (len(clusters)-1)/roundSize
		for round := range rounds {
			if err := c.search(ctx, batchOf(clusters[round:], rounds, isProved), c.margins(level*aim)); err != nil {
				return err
			}
			if err := report(level, float64(round+1)/float64(rounds)); err != nil {
				return err
			}
		}
	}
	return nil
}

// batchOf returns the unproved zones that now stand for the first cluster, and for every stride-th after it.
func batchOf(clusters [][]*zone, stride int, isProved func(*zone) bool) (batch [][]*zone) {
	for c := 0; c < len(clusters); c += stride {
		zones := slices.DeleteFunc(successors(nil, clusters[c]), isProved)
		if len(zones) > 0 {
			batch = append(batch, zones[:min(len(zones), largestCluster)])
		}
	}
	return batch
}

// nextLevel returns the distance to prove next. It goes straight to the goal once that is near.
func (c *Cover) nextLevel(distance, share, pace float64) float64 {
	level := min(distance, firstLevel) * pace
	fine := true
	for i, margin := range c.margins(level) {
		fine = fine && margin <= max(fewSteps*c.grid[i].Step, c.span[i]*finestLevel)
	}
	if level*math.Sqrt(pace) < share || fine {
		return share
	}
	return level
}
