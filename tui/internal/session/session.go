// Package session is the open model with its solver and study, and what can be done to it.
// It draws nothing: an action leaves a Notice, messages to deliver and commands to run.
package session

import (
	"context"
	"errors"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/tui/internal/words"
)

// Config is tui.Config, which explains it.
type Config struct {
	Source      study.Source
	Load        func(study.Source) (model *models.Model, resolved study.Source, notes []string, err error)
	Study       string
	ASCII       bool
	Options     engine.Options
	Preferences func(*models.Model) (engine.Preferences, error)
	Pins        func(*models.Model) ([]engine.Fix, error)
}

// Session lasts as long as the app, and has one model open at a time. Only the UI loop may use it.
type Session struct {
	*opened // nil until a model is open
	runner
	config Config

	Notice Notice
	// Holding is set while steps follow each other until a key ends them.
	Holding bool
	Beat    int // tells the held direction's timer from earlier ones

	messages []tea.Msg
	// pinnedStudy is the last study that was given the pins of the command line.
	pinnedStudy *study.Study
}

// New opens what the configuration names, if anything.
func New(ctx context.Context, config Config) (*Session, error) {
	s := &Session{config: config}
	s.Ctx, s.cancel = context.WithCancel(ctx)
	if err := s.openFirst(); err != nil {
		s.cancel()
		return nil, err
	}
	if s.IsOpen() {
		if _, err := config.givenPins(s.Model()); err != nil {
			s.cancel()
			return nil, errors.Join(err, s.Study.Close())
		}
	}
	return s, nil
}

// IsOpen reports whether there is a model. Most methods need one.
func (s *Session) IsOpen() bool { return s.opened != nil }

// CatchUp starts what has become possible, whichever event made it so.
func (s *Session) CatchUp() {
	if s.IsOpen() {
		s.announceCopy()
		s.lookAhead()
		s.traceAhead()
		s.coverAhead()
		s.findWorstCases()
		s.findReach()
		s.compareFrontiers()
	}
}

// opened is all that belongs to the open model.
type opened struct {
	words.Scale
	Study  *study.Study
	Solver *engine.Solver
	// explored is the model that Solver works on: that of the study, or a narrower one.
	explored *models.Model
	// whole is the solver of the model without pins.
	whole *engine.Solver
	Notes []string
	// NoPayoff says why the payoff table is not complete.
	NoPayoff error
	bounding bounding
	// Earlier is a study of the same model that the user may go back to.
	Earlier *study.Summary
	// knownPath is where the user believes the study to be.
	knownPath string

	// surveyed counts the entries of the history that Nadir takes into account.
	surveyed int

	Frontier Trace
	tracer   tracer
	Cover    Cover
	coverer  coverer
	// Unpinned is the frontier without the pins, if there are any, and comparing the work on it.
	Unpinned  Trace
	comparing *Job

	outlook outlook
	doubts  doubts
	reach   reach
}

func (s *opened) HasSolution() bool { return s.Study.Position() >= 0 }

func (s *opened) Current() study.Entry { return s.Study.History()[s.Study.Position()] }

// Before returns the solution from which an entry was reached, or its own if there is none.
func (s *opened) Before(e study.Entry) engine.Solution {
	if e.From < 0 {
		return e.Solution
	}
	return s.Study.History()[e.From].Solution
}

// Aspiration returns the reference point that the user set before any steps moved it, or
// nil if the steps began at a row of the payoff table.
func (s *opened) Aspiration() []float64 {
	history, at := s.Study.History(), s.Study.Position()
	for history[at].Move.Kind == study.Stepped && history[at].From >= 0 {
		at = history[at].From
	}
	return history[at].Reference
}

// Reference returns the reference point from which the search goes on.
func (s *opened) Reference() []float64 {
	switch {
	case !s.HasSolution():
		return s.Payoff.Ideal
	case s.Current().Reference == nil:
		return s.Current().Objectives
	default:
		return s.Current().Reference
	}
}

// surveyNadir lowers the estimate of the worst values, which with three or more objectives
// a visited solution may fall below.
func (s *opened) surveyNadir() {
	if !s.HasPayoff() {
		return
	}
	if s.Nadir == nil {
		s.Nadir = slices.Clone(s.Payoff.Worst)
	}
	pins := s.Pins()
	for _, e := range s.Study.History()[s.surveyed:] {
		if isProved(e) && slices.Equal(e.Pins, pins) {
			s.lowerNadir(e.Objectives)
		}
	}
	s.surveyed = len(s.Study.History())
}

func (s *opened) lowerNadir(point []float64) {
	for j, value := range point {
		if s.Better(j, s.Nadir[j], value) {
			s.Nadir[j] = value
		}
	}
}

// isProved reports whether an entry was found as a Pareto optimal solution.
func isProved(e study.Entry) bool { return e.Move.Kind != study.Tried && e.Move.Kind != study.Unproved }

func (s *opened) Limit(j int) (value float64, set bool) {
	for _, limit := range s.Study.Settings().Preferences.Limits {
		if limit.Objective == j && (!set || s.Better(j, limit.Value, value)) {
			value, set = limit.Value, true
		}
	}
	return value, set
}

// prepare completes a model that has just been opened, before anything is computed or shown.
func (s *Session) prepare() {
	s.Scale = words.NewScale(s.Study.Model())
	s.doubts.failed = map[int]error{}
	s.takePins()
}
