package session

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/study"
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
	// finite is set if the frontier is sure to be a finite set, and stopped while the user wants no more of it.
	finite, stopped bool
}

// fallingShares leads up to a last share by coarser ones, which are proved far sooner.
func fallingShares(last float64) []float64 {
	return append(slices.DeleteFunc([]float64{0.5, 0.2, 0.1, 0.05}, func(share float64) bool { return share <= last }), last)
}

// finerThan returns those of some shares that a known cover does not prove.
func finerThan(known study.Cover, shares []float64) []float64 {
	return slices.DeleteFunc(shares, func(share float64) bool { return len(known.Pieces) > 0 && share >= known.Share })
}

// coverAhead takes up the cover that the study has, and starts on the next share.
func (s *Session) coverAhead() {
	c := &s.coverer
	if s.Scale.Objectives() < 3 || !s.Scale.HasPayoff() || s.Jobs.Running(Covering) || c.failure != nil || c.stopped {
		return
	}
	if c.shares == nil {
		kept, last := s.Study.Cover(s.Study.Scope()), engine.DefaultShare(s.explored)
		c.shares, c.finite = finerThan(kept, fallingShares(last)), last == 0
		s.showCover(frontier.KeptCover(kept))
	}
	if len(c.shares) > 0 && c.solver == nil {
		c.solver, c.failure = s.backgroundSolver()
	}
	if c.solver == nil {
		return
	}
	search := frontier.NewSearch(c.solver, s.explored, c.shares[0])
	s.Jobs.Start(&jobs.Job{Slot: Covering, Progress: c.solver.Progress, OnTick: func() {}}, func(ctx context.Context) func() {
		err := search.Run(ctx)
		cover := search.Cover()
		return func() { s.takeCover(cover, err) }
	})
}

func (s *Session) takeCover(cover frontier.Cover, err error) {
	c, told := &s.coverer, s.Notice.Text == s.coverer.notice(s.Cover).Text
	c.failure = err
	if err == nil {
		c.shares = c.shares[1:]
		s.showCover(cover)
		s.keepCover(cover.ToKeep())
	}
	if told {
		s.Notice = s.coverer.notice(s.Cover)
	}
}

func (s *Session) showCover(cover frontier.Cover) {
	s.Cover = cover
	if len(s.coverer.shares) == 0 { // only the last cover moves the bars, since coarser ones may hold poor solutions
		s.coverer.solver, s.Scale.TrueNadir = nil, cover.Whole()
		s.Scale.LowerNadir(cover.Low)
		s.Scale.LowerNadir(cover.High)
	}
}

// keepCover puts a cover into the study, unless it holds only within some limits.
func (s *Session) keepCover(cover study.Cover) {
	if s.TableLimits == nil {
		s.Check(s.Study.SetCover(s.Study.Scope(), cover))
	}
}

// stopCover leaves the cover as it is. The solver goes too, since its search may not have ended yet.
func (s *Session) stopCover() {
	s.Jobs.Drop(Covering)
	s.coverer.solver, s.coverer.stopped = nil, true
	s.Notice = s.coverer.notice(s.Cover)
}

// TellCover takes up a stopped cover, says what it proves, and keeps that up to date until the next key.
func (s *Session) TellCover() {
	s.coverer.stopped = false
	s.Notice = s.coverer.notice(s.Cover)
}

// CoverProgress tells how the search for a finer cover stands, or nothing if none runs.
func (s *Session) CoverProgress() string {
	job := s.Jobs.In(Covering)
	if !job.Slow() {
		return ""
	}
	aim := "all choices"
	if share := s.coverer.shares[0]; share > 0 {
		aim = "choices within " + words.Percent(share)
	}
	var done string
	progress := job.Progress()
	if progress.Done > 0 && progress.Done < 1 {
		done = fmt.Sprintf("%d%% done", int(100*progress.Done))
	}
	return words.Phrases("Finding "+aim, done, words.Count(int(progress.Nodes), "node"), job.Elapsed(), "esc stops")
}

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
	case w.stopped:
		return Notice{cmp.Or(proved, "No choices are proved.") + " The search is stopped; f takes it up.", News}
	case proved == "":
		return Notice{"The first choices are on their way; you can steer meanwhile.", News}
	case len(w.shares) > 0:
		return Notice{proved + " More are on their way; esc stops that.", News}
	}
	return Notice{proved, News}
}
