package words

import (
	"math"

	"paretowalk/engine"
	"paretowalk/engine/report"
	"paretowalk/models"
)

// Scale measures a model's objectives, so that a real difference can be told from rounding error.
type Scale struct {
	model *models.Model
	// Payoff is partial, or empty, until the table is complete.
	Payoff engine.Payoff
	// Nadir is the worst value that is known of each objective.
	Nadir []float64
	// TrueNadir is set once Nadir comes from the whole frontier of three or more objectives.
	TrueNadir bool
	// OnlyPoints is set once the frontier is known to have no continuous stretch, so that a gap is nothing to remark on.
	OnlyPoints bool
}

// NewScale returns a scale that has no payoff table yet.
func NewScale(m *models.Model) Scale { return Scale{model: m} }

// Model returns the model whose objectives are measured.
func (s *Scale) Model() *models.Model { return s.model }

// Objectives returns how many there are.
func (s *Scale) Objectives() int { return len(s.Model().Objectives) }

// Name returns an objective's name.
func (s *Scale) Name(j int) string { return s.Model().Objectives[j].Name }

// Unit returns an objective's unit, which may be empty.
func (s *Scale) Unit(j int) string { return report.Printable(s.Model().Objectives[j].Unit) }

// Sign is 1 for an objective that is maximized, and else −1.
func (s *Scale) Sign(j int) float64 { return s.Model().Objectives[j].Sense.Sign() }

// HasPayoff reports whether the payoff table is complete.
func (s *Scale) HasPayoff() bool { return s.Payoff.Ideal != nil }

// noise is the share of a quantity below which a difference is rounding error.
const noise = 1e-9

// Span returns an objective's range in the payoff table, or 0 if it has none.
func (s *Scale) Span(j int) float64 {
	if span := math.Abs(s.Payoff.Ideal[j] - s.Payoff.Worst[j]); span > noise*math.Abs(s.Payoff.Ideal[j]) {
		return span
	}
	return 0
}

// Stretch returns how many times an objective's range on the screen holds that in the payoff table.
func (s *Scale) Stretch(j int) float64 {
	if s.Span(j) == 0 {
		return 1
	}
	return max(1, math.Abs(s.Payoff.Ideal[j]-s.Nadir[j])/s.Span(j))
}

// Difference returns to − from in an objective, or 0 if that is rounding error.
func (s *Scale) Difference(j int, from, to float64) float64 {
	if math.Abs(to-from) <= noise*max(s.Span(j), 1e-3*math.Abs(from)) {
		return 0
	}
	return to - from
}

// Better reports whether one value of an objective is really better than another.
func (s *Scale) Better(j int, value, than float64) bool {
	return s.Sign(j)*s.Difference(j, than, value) > 0
}

// Alike reports whether two points differ only by rounding error.
func (s *Scale) Alike(a, b []float64) bool {
	for j := range a {
		if s.Difference(j, a[j], b[j]) != 0 {
			return false
		}
	}
	return true
}

// Place returns where a value lies between an objective's worst (0) and best (1).
func (s *Scale) Place(j int, value float64) float64 {
	if !s.Better(j, s.Payoff.Ideal[j], s.Nadir[j]) {
		return 1
	}
	return s.Sign(j) * (value - s.Nadir[j]) / math.Abs(s.Payoff.Ideal[j]-s.Nadir[j])
}

// LowerNadir makes the nadir no better than a Pareto optimal point in any objective.
func (s *Scale) LowerNadir(point []float64) {
	for j, value := range point {
		if s.Better(j, s.Nadir[j], value) {
			s.Nadir[j] = value
		}
	}
}
