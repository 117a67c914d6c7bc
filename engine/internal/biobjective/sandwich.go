package biobjective

import (
	"context"
	"math"
	"slices"

	"paretowalk/engine/internal/scalarize"
	"paretowalk/engine/internal/tree"
)

// Sandwich approximates the frontier of a two-objective LP from both sides (Cohon, Church and Sheer, 1979; Rote, 1992).
// That frontier is concave. So the chord between two of its points consists of solutions, and the frontier lies between
// the chord and the supporting lines at its ends. A chord that is too far from where those lines meet is split at the
// solution that maximizes w·z, for the chord's normal w. The error falls with the square of the number of LPs.
type Sandwich struct {
	table  *scalarize.Table
	tree   *tree.Tree
	points []support // by rising z₂
	span   [2]float64
}

// support is a solution z with a supporting line: no solution has a greater normal·z.
type support struct {
	tree.Solution
	z, normal [2]float64
	// flat says that the chord to the next point is part of the frontier.
	flat bool
}

// NewSandwich starts from the chord between the rows of the payoff table.
func NewSandwich(table *scalarize.Table) *Sandwich {
	s := &Sandwich{table: table, tree: table.Problem.Relax(table.Criteria, nil).NewScratchTree()}
	first, last := s.support(table.Optima[0], [2]float64{1, 0}), s.support(table.Optima[1], [2]float64{0, 1})
	s.points, s.span = []support{first}, [2]float64{first.z[0] - last.z[0], last.z[1] - first.z[1]}
	if min(s.span[0], s.span[1]) > table.Problem.Resolution.Same() {
		s.points = append(s.points, last)
	}
	return s
}

func (s *Sandwich) support(solution tree.Solution, normal [2]float64) support {
	return support{Solution: solution, z: [2]float64(s.tree.Criteria(solution.X)), normal: normal}
}

func dot(a, b [2]float64) float64 { return a[0]*b[0] + a[1]*b[1] }

// normal returns that of chord i, scaled so that a rise of one in normal·z is a rise by the span in both criteria.
func (s *Sandwich) normal(i int) [2]float64 {
	a, b := s.points[i].z, s.points[i+1].z
	w := [2]float64{max(0, b[1]-a[1]), max(0, a[0]-b[0])}
	scale := dot(w, s.span)
	return [2]float64{w[0] / scale, w[1] / scale}
}

// gap bounds the share of the spans by which a solution lies beyond chord i.
//
// If each end's supporting line passes the other end at a height of h₁ and h₂ spans, then the two lines meet
// above the chord at the height h₁h₂/(h₁ + h₂).
func (s *Sandwich) gap(i int) float64 {
	a, b := s.points[i], s.points[i+1]
	if a.flat {
		return 0
	}
	along := [2]float64{b.z[0] - a.z[0], b.z[1] - a.z[1]}
	h1, h2 := -dot(a.normal, along)/dot(a.normal, s.span), dot(b.normal, along)/dot(b.normal, s.span)
	if h1 <= 0 || h2 <= 0 {
		return 0
	}
	return h1 * h2 / (h1 + h2)
}

// widest returns the chord with the greatest gap.
func (s *Sandwich) widest() (chord int, gap float64) {
	for i := range len(s.points) - 1 {
		if g := s.gap(i); g > gap {
			chord, gap = i, g
		}
	}
	return chord, gap
}

// Narrow splits the widest chord until no gap exceeds a share of the spans. What it has done holds after an error too.
func (s *Sandwich) Narrow(ctx context.Context, share float64) error {
	p := s.table.Problem
	p.Progress.Begin()
	for i, gap := s.widest(); gap > 0 && gap+s.margin() > share; i, gap = s.widest() {
		p.Progress.SetGap(gap)
		p.Progress.RaiseTo(0.99 * math.Sqrt(min(1, share/gap)))
		w := s.normal(i)
		best, err := s.tree.Minimize(ctx, tree.Query{Reference: scalarize.NoLevels(2), Augmentation: []float64{w[0] / max(w[0], w[1]), w[1] / max(w[0], w[1])}}, 0)
		if err != nil {
			return err
		}
		found := s.support(best.Solution, w)
		if dot(w, found.z)-dot(w, s.points[i].z) <= s.margin() {
			s.points[i].flat = true
		} else {
			s.points = slices.Insert(s.points, i+1, found)
		}
	}
	return nil
}

// margin is the share of the spans that the LPs do not resolve.
func (s *Sandwich) margin() float64 {
	return s.table.Problem.Resolution.Same() / min(s.span[0], s.span[1])
}

// Within returns the amounts, in the objectives' own units, to within which the chords match every solution.
func (s *Sandwich) Within() []float64 {
	within := make([]float64, 2)
	if _, gap := s.widest(); gap > 0 {
		for i, c := range s.table.Criteria {
			within[i] = (gap + s.margin()) * s.span[i] * c.Scale
		}
	}
	return within
}

// Pieces passes on the chords, from the first objective's optimum to the second's.
func (s *Sandwich) Pieces(ctx context.Context, take func(Piece) error) error {
	var last End
	for i, point := range s.points {
		solution, err := s.table.Problem.Check(ctx, point.X)
		if err != nil {
			return err
		}
		end := End{Solution: solution}
		switch {
		case len(s.points) == 1:
			err = take(Piece{end})
		case i > 0:
			err = take(Piece{last, {Solution: solution.Clone()}})
		}
		if err != nil {
			return err
		}
		last = end
	}
	return nil
}
