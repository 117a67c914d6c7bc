package session

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"paretowalk/engine"
)

// A Job is work done off the UI loop. The user waits for one at a time.
type Job struct {
	Title  string
	cancel context.CancelFunc
	// Progress and collect, if set, are called on the UI loop at every tick.
	Progress func() engine.Progress
	collect  func()
	offer    *offer // nil unless the job is a projection
	// then is what waits for the job.
	then []func()
	// Exclusive is set if no key may act before the job is done.
	Exclusive bool

	Ticks   int
	Stopped bool
}

// Later has Bubble Tea run a command when the present update is over. If the command
// panics, its result is a Fault.
func (s *Session) Later(cmd tea.Cmd) {
	if cmd == nil {
		return
	}
	s.commands = append(s.commands, func() (msg tea.Msg) {
		defer func() {
			if cause := recover(); cause != nil {
				msg = Fault{fmt.Errorf("internal error: %v\n\n%s", cause, strings.ReplaceAll(string(debug.Stack()), "\t", "    "))}
			}
		}()
		return cmd()
	})
}

// A Fault is a panic in a command. It may have left a solver half updated, so no later
// answer could be trusted, and the app must end.
type Fault struct{ Err error }

// runner does the jobs.
type runner struct {
	Ctx    context.Context
	cancel context.CancelFunc
	// Job is what the user waits for, and Peek what an idle solver does unasked. Either may be nil.
	Job, Peek *Job
	// Working is held by the work that has the solver.
	Working sync.Mutex
	// beside are the jobs that run in the background.
	beside   []*Job
	commands []tea.Cmd
}

// Commands takes the commands that have gathered.
func (r *runner) Commands() []tea.Cmd {
	commands := r.commands
	r.commands = nil
	return commands
}

// Update takes the result of a command.
func (s *Session) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case TickMsg:
		s.onTick(msg)
	case doneMsg:
		s.onDone(msg)
	case BeatMsg:
		s.onBeat(msg)
	}
}

// work runs on its own goroutine, where it must not touch the session. It returns what the UI
// loop is to do with its result.
type work func(context.Context) (finish func())

// doneMsg carries its job, so that the result of one that is over is dropped.
type doneMsg struct {
	job    *Job
	finish func()
}

// TickMsg says that a job has run for another TickInterval.
type TickMsg struct{ Job *Job }

const (
	// TickInterval is how often a job shows what it has found.
	TickInterval = 80 * time.Millisecond
	// Patience is how many ticks pass before a job shows its progress. A quick job
	// then leaves the screen calm.
	Patience = 2
)

// Slow reports whether there is a job that has taken long enough to show its progress.
func (j *Job) Slow() bool { return j != nil && j.Ticks >= Patience }

func (j *Job) stop() {
	if j != nil {
		j.Stopped = true
		j.cancel()
	}
}

// Start begins the job that the user waits for.
func (s *Session) Start(title string, w work) *Job {
	s.cancelPeek()
	s.Job = s.spawn(title, w)
	s.tick(s.Job)
	return s.Job
}

// compute is start for work that uses a solver, whose progress it shows.
func (s *Session) compute(title string, solver *engine.Solver, w work) *Job {
	j := s.Start(title, w)
	j.Progress = solver.Progress
	return j
}

// spawn runs work once the work before it has ended, since a solver does one thing at a time.
func (s *Session) spawn(title string, w work) *Job {
	ctx, cancel := context.WithCancel(s.Ctx)
	j := &Job{Title: title, cancel: cancel}
	s.Later(func() tea.Msg {
		defer cancel()
		s.Working.Lock()
		defer s.Working.Unlock()
		return doneMsg{j, w(ctx)}
	})
	return j
}

func (s *Session) tick(j *Job) {
	s.Later(tea.Tick(TickInterval, func(time.Time) tea.Msg { return TickMsg{j} }))
}

func (s *Session) onTick(msg TickMsg) {
	j := msg.Job
	if j != s.Job && (j.Stopped || !slices.Contains(s.beside, j)) {
		return
	}
	j.Ticks++
	if j.collect != nil {
		j.collect()
	}
	s.tick(j)
}

func (s *Session) onDone(msg doneMsg) {
	switch msg.job {
	case s.Job:
		s.Job = nil
	case s.Peek:
		s.Peek = nil
	default:
		if at := slices.Index(s.beside, msg.job); at >= 0 {
			s.beside = slices.Delete(s.beside, at, at+1)
			if s.Job != nil && s.Job.Exclusive { // it is reading the study
				s.whenIdle(msg.finish)
			} else {
				msg.finish()
			}
		}
		return
	}
	msg.finish()
	for _, do := range msg.job.then {
		do()
	}
	if msg.job.Stopped {
		s.Job.stop() // it was too late for one job, so it is meant for the job that follows
	}
}

// Stop ends a held direction and the running job, and forgets the keys that wait for it.
func (s *Session) Stop() {
	s.Holding = false
	s.Send(Halted{})
	s.Job.stop()
}

// background runs work that needs nothing of the session's solver, beside any other. Its result
// is dropped if the job is stopped or another model is opened.
func (s *Session) background(w work) *Job {
	ctx, cancel := context.WithCancel(s.Ctx)
	j, began := &Job{cancel: cancel}, s.opened
	s.beside = append(s.beside, j)
	s.Later(func() tea.Msg {
		defer cancel()
		finish := w(ctx)
		return doneMsg{j, func() {
			if !j.Stopped && s.opened == began {
				finish()
			}
		}}
	})
	return j
}

// Busy reports whether any work is left, in the background too.
func (r *runner) Busy() bool { return r.Job != nil || r.Peek != nil || len(r.beside) > 0 }

// whenIdle does something at once, or else after the job that the user waits for.
func (s *Session) whenIdle(do func()) {
	if s.Job == nil {
		do()
		return
	}
	s.Job.then = append(s.Job.then, do)
}
