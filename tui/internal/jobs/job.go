package jobs

import (
	"context"
	"sync/atomic"
	"time"

	"paretowalk/engine"
)

// A Slot names a kind of work. It holds one job at a time, and a new job drops the one before.
// Jobs in any slot but the two below run side by side, so each must bring its own solver.
type Slot string

// The jobs of these two slots share a solver, and take turns at it.
const (
	// Awaited is the job that the user waits for.
	Awaited Slot = ""
	// Spare is work for the time in between. An awaited job drops it.
	Spare Slot = "spare"
)

// Work runs on its own goroutine, where it must not touch the app's state. It returns what the
// UI loop is to do with its result, which may be nil.
type Work func(context.Context) (finish func())

// A Job describes some work. Set its exported fields before Start, except those that say otherwise.
type Job struct {
	Slot  Slot
	Title string
	// Progress, if set, tells how far the work has come.
	Progress func() engine.Progress
	// Incumbent, if set, returns the objectives of the best solution so far, or nil.
	Incumbent func() []float64
	// OnTick, if set, is called on the UI loop every TickInterval, to show partial results.
	OnTick func()
	// Exclusive is set if the work reads the app's state. The results of other jobs then wait for it.
	Exclusive bool

	// Ticks, Stopped and Accepted are set while the job runs.
	Ticks             int
	Stopped, Accepted bool

	cancel context.CancelFunc
	// begun is set once the job has the solver, whose incumbent until then belongs to the job before.
	begun atomic.Bool
	// waiting is what is to be done after the job.
	waiting []func()
}

// These times are a matter of feel, and were not measured.
const (
	// TickInterval is how often a job shows what it has found.
	TickInterval = 80 * time.Millisecond
	// Patience is how many ticks pass before a job shows its progress, so that a quick one leaves the screen calm.
	Patience = 2
	// offerAfter is how many ticks pass before a job offers its incumbent.
	offerAfter = int(1500 * time.Millisecond / TickInterval)
)

// Slow reports whether there is a job that has taken long enough to show its progress.
func (j *Job) Slow() bool { return j != nil && j.Ticks >= Patience }

// Elapsed writes the whole seconds that a job has run, or nothing before the first.
func (j *Job) Elapsed() string {
	if seconds := (time.Duration(j.Ticks) * TickInterval).Truncate(time.Second); seconds > 0 {
		return seconds.String()
	}
	return ""
}

// BestSoFar returns the objectives of the solution that a slow job offers, or nil.
func (j *Job) BestSoFar() []float64 {
	if j == nil || j.Incumbent == nil || j.Ticks < offerAfter || j.Stopped || !j.begun.Load() {
		return nil
	}
	return j.Incumbent()
}

// Cancel ends the context of the work, whose result is still delivered. Any goroutine may call it.
func (j *Job) Cancel() { j.cancel() }

// Accept cancels the job because the user is content with its best solution so far.
func (j *Job) Accept() {
	j.Accepted = true
	j.Cancel()
}

// Stop cancels the job, if there is one, because the user wants no more work done. An awaited job
// that its result starts is stopped too, since the key may have come too late for this one.
func (j *Job) Stop() {
	if j != nil {
		j.Stopped = true
		j.Cancel()
	}
}
