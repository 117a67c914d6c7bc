// Package jobs runs all work that is too slow for the UI loop, and knows nothing of what that is.
//
// Runner.Start puts a Job in a Slot and runs its Work as a Bubble Tea command. The result comes
// back through Runner.Update, and is delivered only if the job still holds its slot. That is the
// one rule against stale results: whoever changes what a job was started for drops its slot.
package jobs

import (
	"context"
	"fmt"
	"runtime/debug"
	"strings"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// Runner holds the running jobs. Only the UI loop may use it.
type Runner struct {
	// Turn is held by the awaited or spare job that has the shared solver.
	Turn sync.Mutex

	ctx      context.Context
	running  map[Slot]*Job
	commands []tea.Cmd
}

// New returns a runner whose jobs are all cancelled when ctx ends.
func New(ctx context.Context) *Runner { return &Runner{ctx: ctx, running: map[Slot]*Job{}} }

// TickMsg says that a job has run for another TickInterval.
type TickMsg struct{ Job *Job }

type doneMsg struct {
	job    *Job
	finish func()
}

// A Fault is a panic in a command. It may have left a solver half updated, so no later
// answer could be trusted, and the app must end.
type Fault struct{ Err error }

// Start runs work as a job, in the place of the one that holds its slot.
func (r *Runner) Start(j *Job, work Work) {
	r.Drop(j.Slot)
	if j.Slot == Awaited {
		r.Drop(Spare)
	}
	ctx, cancel := context.WithCancel(r.ctx)
	j.cancel, r.running[j.Slot] = cancel, j
	r.Later(func() tea.Msg {
		defer cancel()
		if j.Slot == Awaited || j.Slot == Spare {
			r.Turn.Lock()
			defer r.Turn.Unlock()
		}
		j.begun.Store(true)
		return doneMsg{j, work(ctx)}
	})
	if j.Slot == Awaited || j.OnTick != nil {
		r.tick(j)
	}
}

// In returns the job in a slot, or nil.
func (r *Runner) In(slot Slot) *Job { return r.running[slot] }

// Running reports whether a slot has a job.
func (r *Runner) Running(slot Slot) bool { return r.In(slot) != nil }

// Awaited returns the job that the user waits for, or nil.
func (r *Runner) Awaited() *Job { return r.running[Awaited] }

// Busy reports whether any result is still to be delivered.
func (r *Runner) Busy() bool { return len(r.running) > 0 }

// Drop cancels the job in a slot, if there is one, and discards its result.
func (r *Runner) Drop(slot Slot) {
	r.running[slot].Stop()
	delete(r.running, slot)
}

// DropBackground drops every job but the awaited one.
func (r *Runner) DropBackground() {
	for slot := range r.running {
		if slot != Awaited {
			r.Drop(slot)
		}
	}
}

// WhenIdle does something after the awaited job, or at once if there is none.
func (r *Runner) WhenIdle(do func()) {
	if j := r.Awaited(); j != nil {
		j.waiting = append(j.waiting, do)
	} else {
		do()
	}
}

// Update takes the result of a command, and ignores those that are not the runner's.
func (r *Runner) Update(msg tea.Msg) {
	switch msg := msg.(type) {
	case TickMsg:
		r.onTick(msg.Job)
	case doneMsg:
		r.onDone(msg)
	}
}

func (r *Runner) holds(j *Job) bool { return j != nil && r.running[j.Slot] == j }

func (r *Runner) tick(j *Job) {
	r.Later(tea.Tick(TickInterval, func(time.Time) tea.Msg { return TickMsg{j} }))
}

func (r *Runner) onTick(j *Job) {
	if !r.holds(j) {
		return
	}
	j.Ticks++
	if j.OnTick != nil {
		j.OnTick()
	}
	r.tick(j)
}

func (r *Runner) onDone(msg doneMsg) {
	j, awaited := msg.job, r.Awaited()
	if !r.holds(j) {
		return
	}
	if awaited != nil && awaited != j && awaited.Exclusive {
		r.WhenIdle(func() { r.onDone(msg) })
		return
	}
	delete(r.running, j.Slot)
	if msg.finish != nil {
		msg.finish()
	}
	for _, do := range j.waiting {
		do()
	}
	if j.Stopped {
		r.Awaited().Stop()
	}
}

// Later has Bubble Tea run a command when the present update is over. If the command
// panics, its result is a Fault.
func (r *Runner) Later(cmd tea.Cmd) {
	if cmd == nil {
		return
	}
	r.commands = append(r.commands, func() (msg tea.Msg) {
		defer func() {
			if cause := recover(); cause != nil {
				msg = Fault{fmt.Errorf("internal error: %v\n\n%s", cause, strings.ReplaceAll(string(debug.Stack()), "\t", "    "))}
			}
		}()
		return cmd()
	})
}

// Commands takes the commands that have gathered.
func (r *Runner) Commands() []tea.Cmd {
	commands := r.commands
	r.commands = nil
	return commands
}
