package jobs

import (
	"context"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

// loop stands in for Bubble Tea. It runs each command on a goroutine, and leaves the ticks to the test.
type loop struct {
	*Runner
	t         *testing.T
	results   chan tea.Msg
	delivered []string
}

func newLoop(t *testing.T) *loop {
	t.Helper()
	return &loop{Runner: New(t.Context()), t: t, results: make(chan tea.Msg, 16)}
}

func (l *loop) launch() {
	for _, command := range l.Commands() {
		go func() {
			msg := command()
			if _, tick := msg.(TickMsg); !tick {
				l.results <- msg
			}
		}()
	}
}

// start runs a job until release is closed or the job is cancelled, and records its title on delivery.
func (l *loop) start(j *Job, release <-chan struct{}) *Job {
	l.Start(j, func(ctx context.Context) func() {
		outcome := j.Title
		select {
		case <-release:
		case <-ctx.Done():
			outcome += " cancelled"
		}
		return func() { l.delivered = append(l.delivered, outcome) }
	})
	l.launch()
	return j
}

// expect takes so many results, and checks all that have been delivered.
func (l *loop) expect(results int, want ...string) {
	l.t.Helper()
	for range results {
		l.Update(<-l.results)
	}
	if !slices.Equal(l.delivered, want) {
		l.t.Fatalf("delivered %q, want %q", l.delivered, want)
	}
}

func atOnce() <-chan struct{} {
	released := make(chan struct{})
	close(released)
	return released
}

func TestAJobThatLosesItsSlotIsCancelledAndNeverDelivered(t *testing.T) {
	for name, c := range map[string]struct {
		slot  Slot
		evict func(*loop)
		want  []string
	}{
		"dropped":             {"a", func(l *loop) { l.Drop("a") }, nil},
		"all dropped":         {"a", (*loop).DropBackground, nil},
		"replaced":            {"a", func(l *loop) { l.start(&Job{Slot: "a", Title: "new"}, atOnce()) }, []string{"new"}},
		"spare, then awaited": {Spare, func(l *loop) { l.start(&Job{Title: "new"}, atOnce()) }, []string{"new"}},
	} {
		t.Run(name, func(t *testing.T) {
			l := newLoop(t)
			l.start(&Job{Slot: c.slot, Title: "old"}, nil)
			c.evict(l)
			l.expect(1+len(c.want), c.want...)
			if l.Busy() {
				t.Error("a job is left")
			}
		})
	}
}

func TestOnlyAwaitedAndSpareJobsWaitForTheSolver(t *testing.T) {
	l := newLoop(t)
	l.Turn.Lock()
	l.start(&Job{Title: "awaited"}, atOnce())
	l.DropBackground()
	l.start(&Job{Slot: "a", Title: "beside"}, atOnce())
	l.expect(1, "beside")
	l.Turn.Unlock()
	l.expect(1, "beside", "awaited")
}

func TestAStoppedJobIsDeliveredAndStopsTheJobThatFollows(t *testing.T) {
	l := newLoop(t)
	first := l.start(&Job{Title: "first"}, nil)
	l.WhenIdle(func() { l.start(&Job{Title: "second"}, nil) })
	first.Stop()
	l.expect(2, "first cancelled", "second cancelled")
}

func TestResultsWaitForAnExclusiveJobAndMayGoStaleMeanwhile(t *testing.T) {
	l, release := newLoop(t), make(chan struct{})
	l.start(&Job{Title: "export", Exclusive: true}, release)
	l.start(&Job{Slot: "a", Title: "a"}, atOnce())
	l.start(&Job{Slot: "b", Title: "b"}, atOnce())
	l.expect(2)
	l.Drop("a")
	close(release)
	l.expect(1, "export", "b")
}

func TestTicksShowProgressAndThenTheIncumbent(t *testing.T) {
	l, shown := newLoop(t), 0
	j := &Job{Title: "slow", OnTick: func() { shown++ }, Incumbent: func() []float64 { return []float64{1} }}
	begun := make(chan struct{})
	l.Start(j, func(ctx context.Context) func() {
		close(begun)
		<-ctx.Done()
		return nil
	})
	l.launch()
	<-begun
	for ticks := range offerAfter {
		if j.Slow() != (ticks >= Patience) || j.BestSoFar() != nil {
			t.Fatalf("after %d ticks: slow %v, offer %v", ticks, j.Slow(), j.BestSoFar())
		}
		l.Update(TickMsg{j})
	}
	if j.BestSoFar() == nil {
		t.Fatal("nothing is offered")
	}
	j.Accept()
	l.expect(1)
	l.Update(TickMsg{j})
	if shown != offerAfter || j.Stopped {
		t.Errorf("%d ticks were shown; stopped: %v", shown, j.Stopped)
	}
}

func TestAPanicComesBackAsAFault(t *testing.T) {
	l := newLoop(t)
	l.Start(&Job{}, func(context.Context) func() { panic("out of order") })
	l.launch()
	fault, ok := (<-l.results).(Fault)
	if !ok || !strings.Contains(fault.Err.Error(), "out of order") {
		t.Errorf("got %v", fault)
	}
}
