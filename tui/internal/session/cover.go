package session

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"paretowalk/engine"
	"paretowalk/tui/internal/words"
)

// Cover stands for the frontier of three or more objectives: every solution is matched by one of
// its points to within a share of each objective's range.
type Cover struct {
	Pieces []engine.Piece
	// Points are the pieces' objectives, and Low and High their extremes.
	Points    [][]float64
	Low, High []float64
	// Share is zero for the whole of a finite set. Within is the same in the objectives' units.
	Share  float64
	Within []float64
}

func newCover(pieces []engine.Piece, share float64, within []float64) Cover {
	slices.SortFunc(pieces, func(a, b engine.Piece) int { return slices.Compare(a.Points[0].Objectives, b.Points[0].Objectives) })
	c := Cover{Pieces: pieces, Share: share, Within: within}
	for _, piece := range pieces {
		z := piece.Points[0].Objectives
		if c.Points = append(c.Points, z); c.Low == nil {
			c.Low, c.High = slices.Clone(z), slices.Clone(z)
		}
		for j, value := range z {
			c.Low[j], c.High[j] = min(c.Low[j], value), max(c.High[j], value)
		}
	}
	return c
}

// Whole reports whether the points are all that are Pareto optimal.
func (c Cover) Whole() bool { return len(c.Points) > 0 && c.Share == 0 }

// coverer refines the cover in the background, one share after the other.
type coverer struct {
	// solver is its own, so that no step waits for it.
	solver *engine.Solver
	// shares are those still to prove.
	shares  []float64
	job     *Job
	failure error
}

// fallingShares leads up to a last share by coarser ones, which are proved far sooner.
func fallingShares(last float64) []float64 {
	return append(slices.DeleteFunc([]float64{0.5, 0.2, 0.1, 0.05}, func(share float64) bool { return share <= last }), last)
}

// Covering reports whether a finer cover is on its way.
func (s *Session) Covering() bool { return s.coverer.job != nil }

func (s *Session) dropCover() {
	s.coverer.job.stop()
	s.Cover, s.coverer, s.TrueNadir = Cover{}, coverer{}, false
}

// coverAhead starts on the next share.
func (s *Session) coverAhead() {
	c := &s.coverer
	if s.Objectives() < 3 || !s.HasPayoff() || c.job != nil || c.failure != nil {
		return
	}
	if c.shares == nil {
		c.shares = fallingShares(engine.DefaultShare(s.explored))
		c.solver, c.failure = s.backgroundSolver()
	}
	if c.solver == nil {
		return
	}
	solver, share := c.solver, c.shares[0]
	c.job = s.background(func(ctx context.Context) func() {
		sequence := solver.Frontier(ctx)
		if share > 0 {
			sequence = solver.Cover(ctx, share)
		}
		pieces, err := gather(sequence)
		cover := newCover(pieces, share, solver.Within())
		return func() { s.takeCover(cover, err) }
	})
}

func (s *Session) takeCover(cover Cover, err error) {
	c, told := &s.coverer, s.Notice.Text == s.coverNotice().Text
	if c.job, c.failure = nil, err; err == nil {
		s.Cover, c.shares = cover, c.shares[1:]
	}
	if len(c.shares) == 0 { // only the last cover moves the bars, since coarser ones may hold poor solutions
		c.solver, s.TrueNadir = nil, cover.Whole()
		s.lowerNadir(cover.Low)
		s.lowerNadir(cover.High)
	}
	if told {
		s.Notice = s.coverNotice()
	}
}

// TellCover says what the cover proves, and keeps that up to date until the next key.
func (s *Session) TellCover() { s.Notice = s.coverNotice() }

func (s *Session) coverNotice() Notice {
	c, count := s.Cover, words.Count(len(s.Cover.Points), "choice")
	var proved string
	switch {
	case c.Whole():
		proved = fmt.Sprintf("The whole frontier: %s. F lists them.", count)
	case len(c.Points) > 0:
		proved = fmt.Sprintf("%s; no solution is more than %s better than one of these.", count, words.Percent(c.Share))
	}
	switch {
	case s.coverer.failure != nil:
		return Notice{cmp.Or(proved, "No choices are proved.") + " The search for more failed: " + s.coverer.failure.Error(), Warning}
	case proved == "":
		return Notice{"The first choices are on their way; you can steer meanwhile.", News}
	case len(s.coverer.shares) > 0:
		return Notice{proved + " More are on their way.", News}
	}
	return Notice{proved, News}
}

// Choices returns the points to choose from: the cover, or a whole frontier of two objectives that has no segment.
func (s *opened) Choices() [][]float64 {
	if !s.Frontier.Complete || len(s.Frontier.Segments) > 0 {
		return s.Cover.Points
	}
	points := make([][]float64, len(s.Frontier.Pieces))
	for i, piece := range s.Frontier.Pieces {
		points[i] = piece.Points[0].Objectives
	}
	return points
}

// Allowed returns the test of whether a point meets the limits now set.
func (s *opened) Allowed() func(point []float64) bool {
	limits := s.Study.Settings().Preferences.Limits
	return func(point []float64) bool {
		return !slices.ContainsFunc(limits, func(l engine.Limit) bool { return s.Better(l.Objective, l.Value, point[l.Objective]) })
	}
}

// Remaining returns, in a new slice, the choices that meet the limits.
func (s *opened) Remaining() [][]float64 {
	allowed := s.Allowed()
	return slices.DeleteFunc(slices.Clone(s.Choices()), func(point []float64) bool { return !allowed(point) })
}

// CountChoices says how many choices there are, and how many of them the limits leave.
func (s *opened) CountChoices() string {
	all := words.Count(len(s.Choices()), "choice")
	if len(s.Study.Settings().Preferences.Limits) > 0 {
		return fmt.Sprintf("%d of %s", len(s.Remaining()), all)
	}
	return all
}
