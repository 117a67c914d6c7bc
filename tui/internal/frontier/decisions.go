package frontier

import (
	"slices"

	"paretowalk/engine"
	"paretowalk/models"
	"paretowalk/tui/internal/words"
)

// A Choice is a point of the frontier with the decision that leads to it.
type Choice struct {
	Objectives []float64
	// Decision has a value for each of Decisions.Variables.
	Decision []float64
	// Open marks an open end, and Between a point inside a segment.
	Open, Between bool
}

// Decisions is a frontier with those of the leader's variables that lists and charts show.
type Decisions struct {
	// Variables are the first few that change along the frontier, and Changing counts all that do.
	Variables []int
	Changing  int
	// Pieces have one choice, or the two ends of a segment.
	Pieces [][]Choice
}

// mostVariables is more than anyone scrolls through. It keeps the memory in proportion to the pieces alone.
const mostVariables = 24

// A Recorder takes the decisions from the pieces of a frontier as they come, so that those need not keep their variables.
type Recorder struct {
	// first are the variables of the first solution, and constant those of the leader that have had no other value.
	first    []float64
	constant []int
	// soFar has its Variables in the order in which they began to change. A choice has only those that had by then.
	soFar Decisions
}

// NewRecorder returns a recorder for the solutions of a model.
func NewRecorder(m *models.Model) *Recorder {
	r := &Recorder{}
	for i, chooser := range m.Choosers() {
		if chooser == models.Leader {
			r.constant = append(r.constant, i)
		}
	}
	return r
}

// Add records the next piece.
func (r *Recorder) Add(piece engine.Piece) {
	d, ends := &r.soFar, make([]Choice, len(piece.Points))
	for e, end := range piece.Points {
		if r.first == nil {
			r.first = end.Variables
		}
		r.constant = slices.DeleteFunc(r.constant, func(i int) bool {
			if words.Shift(r.first[i], end.Variables[i]) == 0 {
				return false
			}
			if d.Changing < mostVariables {
				d.Variables = append(d.Variables, i)
			}
			d.Changing++
			return true
		})
		ends[e] = Choice{Objectives: end.Objectives, Decision: d.Of(end.Solution), Open: end.Open}
	}
	d.Pieces = append(d.Pieces, ends)
}

// Decisions returns what has been recorded, with the variables in the model's order.
func (r *Recorder) Decisions() Decisions {
	d := Decisions{Variables: slices.Sorted(slices.Values(r.soFar.Variables)), Changing: r.soFar.Changing}
	atFirst := d.Of(engine.Solution{Variables: r.first})
	for _, ends := range r.soFar.Pieces {
		ends = slices.Clone(ends)
		for e, end := range ends {
			ends[e].Decision = slices.Clone(atFirst)
			for n, value := range end.Decision {
				at, _ := slices.BinarySearch(d.Variables, r.soFar.Variables[n])
				ends[e].Decision[at] = value
			}
		}
		d.Pieces = append(d.Pieces, ends)
	}
	return d
}

// WithoutDecisions returns pieces of which only the objectives are known.
func WithoutDecisions(pieces []engine.Piece) Decisions {
	r := &Recorder{}
	for _, piece := range pieces {
		r.Add(piece)
	}
	return r.soFar
}

// Of returns a solution's values of the Variables.
func (d Decisions) Of(s engine.Solution) []float64 {
	decision := make([]float64, len(d.Variables))
	for at, i := range d.Variables {
		decision[at] = words.Tidy(s.Variables[i])
	}
	return decision
}

// Continuous reports whether there is a segment.
func (d Decisions) Continuous() bool {
	return slices.ContainsFunc(d.Pieces, func(ends []Choice) bool { return len(ends) == 2 })
}

// Corners returns the isolated points and the ends of the segments. Where two segments meet, the corner
// comes once, and is open only if both say so.
func (d Decisions) Corners(scale *words.Scale) []Choice {
	var corners []Choice
	for _, ends := range d.Pieces {
		for _, end := range ends {
			last := len(corners) - 1
			switch {
			case last < 0 || !scale.Alike(corners[last].Objectives, end.Objectives):
				corners = append(corners, end)
			case corners[last].Open:
				corners[last] = end
			}
		}
	}
	return corners
}

// mix returns the point a + t (b − a) of a segment, which is a solution like its ends.
func mix(a, b Choice, t float64) Choice {
	between := func(from, to []float64) []float64 {
		values := make([]float64, len(from))
		for i := range values {
			values[i] = from[i] + t*(to[i]-from[i])
		}
		return values
	}
	return Choice{Objectives: between(a.Objectives, b.Objectives), Decision: between(a.Decision, b.Decision), Between: true}
}
