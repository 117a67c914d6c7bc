package session

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"paretowalk/engine"
	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/words"
)

// coverer refines the cover in the background, one share after the other.
type coverer struct {
	// solver is its own, so that no step waits for it.
	solver *engine.Solver
	// shares are those still to prove.
	shares  []float64
	failure error
}

// fallingShares leads up to a last share by coarser ones, which are proved far sooner.
func fallingShares(last float64) []float64 {
	return append(slices.DeleteFunc([]float64{0.5, 0.2, 0.1, 0.05}, func(share float64) bool { return share <= last }), last)
}

// coverAhead starts on the next share.
func (s *Session) coverAhead() {
	c := &s.coverer
	if s.Scale.Objectives() < 3 || !s.Scale.HasPayoff() || s.Jobs.Running(Covering) || c.failure != nil {
		return
	}
	if c.shares == nil {
		c.shares = fallingShares(engine.DefaultShare(s.explored))
		c.solver, c.failure = s.backgroundSolver()
	}
	if c.solver == nil {
		return
	}
	search := frontier.NewSearch(c.solver, c.shares[0])
	s.Jobs.Start(&jobs.Job{Slot: Covering}, func(ctx context.Context) func() {
		err := search.Run(ctx)
		cover := search.Cover()
		return func() { s.takeCover(cover, err) }
	})
}

func (s *Session) takeCover(cover frontier.Cover, err error) {
	c, told := &s.coverer, s.Notice.Text == s.coverer.notice(s.Cover).Text
	c.failure = err
	if err == nil {
		s.Cover, c.shares = cover, c.shares[1:]
	}
	if len(c.shares) == 0 { // only the last cover moves the bars, since coarser ones may hold poor solutions
		c.solver, s.Scale.TrueNadir = nil, cover.Whole()
		s.Scale.LowerNadir(cover.Low)
		s.Scale.LowerNadir(cover.High)
	}
	if told {
		s.Notice = s.coverer.notice(s.Cover)
	}
}

// TellCover says what the cover proves, and keeps that up to date until the next key.
func (s *Session) TellCover() { s.Notice = s.coverer.notice(s.Cover) }

func (w coverer) notice(c frontier.Cover) Notice {
	count := words.Count(len(c.Points), "choice")
	var proved string
	switch {
	case c.Whole():
		proved = fmt.Sprintf("The whole frontier: %s. F lists them.", count)
	case len(c.Points) > 0:
		proved = fmt.Sprintf("%s; no solution is more than %s better than one of these.", count, words.Percent(c.Share))
	}
	switch {
	case w.failure != nil:
		return Notice{cmp.Or(proved, "No choices are proved.") + " The search for more failed: " + w.failure.Error(), Warning}
	case proved == "":
		return Notice{"The first choices are on their way; you can steer meanwhile.", News}
	case len(w.shares) > 0:
		return Notice{proved + " More are on their way.", News}
	}
	return Notice{proved, News}
}
