package session

import (
	"context"
	"errors"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/tui/internal/frontier"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/words"
)

// Session lasts as long as the app, and has one model open at a time. Only the UI loop may use it.
type Session struct {
	*opened // nil until a model is open
	Jobs    *jobs.Runner
	Notice  Notice
	// Holding is set while steps follow each other until a key ends them.
	Holding bool
	// Beat numbers the timers that pace those steps. Only the last counts.
	Beat int

	// config has the reading that the solvers are in, and startsPessimistic that of the command line.
	config            Config
	startsPessimistic bool
	cancel            context.CancelFunc // ends all jobs
	messages          []tea.Msg
	// aspiration is the reference point that the user last set, which outlasts a reload.
	aspiration []float64
	// pinnedStudy is the last study that was given the pins of the command line.
	pinnedStudy *study.Study
}

// opened is the state that belongs to one model and study, and is replaced as a whole with them.
type opened struct {
	Study *study.Study
	// Solver works on explored, which is the study's model with the pins in it. Without pins it is whole.
	Solver, whole *engine.Solver
	explored      *models.Model
	// Notes are what the user should know about how the model and the study were read.
	Notes []string
	// Earlier is a study of the same model that the user may go back to.
	Earlier *study.Summary
	// knownPath is where the user believes the study to be.
	knownPath string

	// Scale holds the payoff table and the nadir, which takes account of the first surveyed entries of the history.
	Scale    words.Scale
	surveyed int
	// NoPayoff says why the payoff table is not complete.
	NoPayoff error
	// Known is what has been found of a table that is not complete.
	Known Known
	// unbounded is set if an objective has no optimum without limits. The payoff table and the
	// frontier are then those within TableLimits, and no study keeps them.
	unbounded   bool
	TableLimits []engine.Limit

	// Frontier is that of two objectives, and Unpinned the same without the pins, if there are any.
	Frontier, Unpinned frontier.Trace
	opposite           opposite
	// Edit is what the last reload has left of the version before.
	Edit Edit
	// Sketch approximates a Frontier that is slow to trace.
	Sketch frontier.Sketch
	// FrontierAsked is set once the user has asked for the frontier, which until then is only a backdrop.
	FrontierAsked bool
	tracer        tracer
	sketcher      sketcher
	Cover         frontier.Cover
	coverer       coverer
	Outlook       Outlook
	shadow        Shadow
	Reach         Reach
	// NoWorstCase marks the entries whose worst case could not be worked out.
	NoWorstCase map[int]bool
	// checked counts the entries at the start of the history that need no more work on theirs.
	checked int
}

// The slots of the background work. The outlook uses jobs.Spare.
const (
	Tracing   jobs.Slot = "frontier"
	Covering  jobs.Slot = "cover"
	Sketching jobs.Slot = "sketch"
	glancing  jobs.Slot = "finished rows"
	unpinning jobs.Slot = "frontier without pins"
	opposing  jobs.Slot = "frontier of the other reading"
	reaching  jobs.Slot = "reach"
	pricing   jobs.Slot = "shadow prices"
	checking  jobs.Slot = "worst cases"
)

// New opens what the configuration names, if anything.
func New(ctx context.Context, config Config) (*Session, error) {
	first, err := config.openFirst()
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(ctx)
	s := &Session{Jobs: jobs.New(ctx), config: config, startsPessimistic: config.Options.Pessimistic, cancel: cancel}
	if first.opened == nil {
		return s, nil
	}
	s.open(first)
	if _, err := config.givenPins(s.Model()); err != nil {
		cancel()
		return nil, errors.Join(err, s.Study.Close())
	}
	return s, nil
}

// IsOpen reports whether there is a model. Most methods and fields need one.
func (s *Session) IsOpen() bool { return s.opened != nil }

// Model returns the open model, without the pins.
func (s *Session) Model() *models.Model { return s.Scale.Model() }

// Pins returns the leader's variables that are held.
func (s *Session) Pins() []engine.Fix { return s.Study.Settings().Pins }

// Version returns that of the program.
func (s *Session) Version() string { return s.config.Version }

// HasSolution reports whether there is a current solution.
func (s *Session) HasSolution() bool { return s.Study.Position() >= 0 }

// Current returns the current solution, which must exist.
func (s *Session) Current() study.Entry { return s.Study.History()[s.Study.Position()] }

// Reference returns the reference point from which the search goes on.
func (s *Session) Reference() []float64 {
	switch {
	case !s.HasSolution():
		return s.Scale.Payoff.Ideal
	case s.Current().Reference == nil:
		return s.Current().Objectives
	default:
		return s.Current().Reference
	}
}

// Choices returns the frontier's points together with the limits now set.
func (s *Session) Choices() frontier.Choices {
	return frontier.Choices{Trace: &s.Frontier, Cover: &s.Cover, Limits: s.Study.Settings().Preferences.Limits, Scale: &s.Scale}
}

// Update takes the result of a command.
func (s *Session) Update(msg tea.Msg) {
	if msg == BeatMsg(s.Beat) && s.Holding && s.Jobs.Awaited() == nil {
		s.Step()
	}
	s.Jobs.Update(msg)
}

// CatchUp starts the work that has become possible, whichever event made it so.
func (s *Session) CatchUp() {
	if s.IsOpen() {
		s.announceCopy()
		s.lookAhead()
		s.followLimits()
		s.traceAhead()
		s.sketchAhead()
		s.coverAhead()
		s.Scale.OnlyPoints = s.Choices().AreAll() || s.coverer.finite
		s.findWorstCases()
		s.findReach()
		s.traceUnpinned()
		s.compareReadings()
	}
}

// Stop ends a held direction and the awaited job, and forgets the keys that wait for it.
func (s *Session) Stop() {
	s.Holding = false
	s.Send(Halted{})
	s.Jobs.Awaited().Stop()
}

// StopAll is Stop or, if the user waits for nothing, ends the search for the frontier in the background.
func (s *Session) StopAll() {
	switch {
	case s.Holding || s.Jobs.Awaited() != nil:
	case s.Jobs.Running(Covering):
		s.stopCover()
	case s.Jobs.Running(Tracing):
		s.Jobs.In(Tracing).Cancel()
		s.Say("Stopped tracing the frontier; f takes it up again.")
	}
	s.Stop()
}
