package frontier

import (
	"fmt"
	"slices"

	"paretowalk/engine"
	"paretowalk/tui/internal/words"
)

// Choices are the separate points of a frontier, seen through the user's limits.
type Choices struct {
	Trace  *Trace
	Cover  *Cover
	Limits []engine.Limit
	Scale  *words.Scale
}

// All returns the points of the cover, or of a complete trace that has no segment.
func (c Choices) All() [][]float64 {
	if !c.Trace.Complete || len(c.Trace.Segments) > 0 {
		return c.Cover.Points
	}
	points := make([][]float64, len(c.Trace.Pieces))
	for i, piece := range c.Trace.Pieces {
		points[i] = piece.Points[0].Objectives
	}
	return points
}

// AreAll reports whether the choices are proved to be the whole frontier.
func (c Choices) AreAll() bool {
	return c.Cover.Whole() || c.Trace.Complete && len(c.Trace.Segments) == 0
}

// Allows reports whether a point meets the limits.
func (c Choices) Allows(point []float64) bool {
	return !slices.ContainsFunc(c.Limits, func(l engine.Limit) bool { return c.Scale.Better(l.Objective, l.Value, point[l.Objective]) })
}

// Remaining returns, in a new slice, the choices that meet the limits.
func (c Choices) Remaining() [][]float64 {
	return slices.DeleteFunc(slices.Clone(c.All()), func(point []float64) bool { return !c.Allows(point) })
}

// Count says how many choices there are, and how many of them the limits leave.
func (c Choices) Count() string {
	all := words.Count(len(c.All()), "choice")
	if len(c.Limits) > 0 {
		return fmt.Sprintf("%d of %s", len(c.Remaining()), all)
	}
	return all
}

// Limit returns the tightest limit on an objective.
func (c Choices) Limit(j int) (value float64, set bool) {
	for _, limit := range c.Limits {
		if limit.Objective == j && (!set || c.Scale.Better(j, limit.Value, value)) {
			value, set = limit.Value, true
		}
	}
	return value, set
}

// Reach returns the range of an objective within the limits, given the payoff table within them,
// which may be empty. With three or more objectives a table only estimates the worst end, so the
// current point and the remaining choices may extend it.
func (c Choices) Reach(j int, table engine.Payoff, current []float64) (worst, best float64, known bool) {
	if table.Ideal == nil {
		return 0, 0, false
	}
	points := c.Remaining()
	if len(current) > 2 {
		points = slices.Insert(points, 0, current)
	}
	worst = table.Worst[j]
	for _, point := range points {
		if c.Scale.Better(j, worst, point[j]) {
			worst = point[j]
		}
	}
	if limit, set := c.Limit(j); set && c.Scale.Better(j, limit, worst) {
		worst = limit
	}
	return worst, table.Ideal[j], true
}
