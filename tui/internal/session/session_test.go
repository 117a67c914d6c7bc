package session

import (
	"math"
	"slices"
	"strings"
	"testing"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
	"paretowalk/models/examples"
	"paretowalk/models/format"
)

// desk runs a session without a screen.
type desk struct {
	*Session
	t *testing.T
}

func read(text string) func(study.Source) (*models.Model, study.Source, []string, error) {
	return func(source study.Source) (*models.Model, study.Source, []string, error) {
		loaded, err := format.Read(strings.NewReader(text), source.Path, format.Options{})
		return loaded.Model, source, loaded.Notes, err
	}
}

func example1() Config {
	const name = "example1"
	e, _ := examples.Find(name)
	return Config{Source: study.Source{Path: name}, Load: read(e.Text)}
}

func open(t *testing.T, config Config) desk {
	t.Helper()
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	s, err := New(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = s.ShutDown() })
	return desk{s, t}.settle()
}

// settle runs the commands, and those that they lead to, one after another.
func (d desk) settle() desk {
	for d.CatchUp(); d.Jobs.Busy(); d.CatchUp() {
		for _, command := range d.Jobs.Commands() {
			d.Update(command())
		}
	}
	return d
}

func (d desk) isAt(want ...float64) {
	d.t.Helper()
	if got := d.Current().Objectives; !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-3 }) {
		d.t.Fatalf("at %v, want %v (%s)", got, want, d.Notice.Text)
	}
}

func TestSteeringNeedsNoScreen(t *testing.T) {
	d := open(t, example1())
	d.Project([]float64{0, 36.773}, nil)
	d.settle().isAt(-26.727, 10.046)
	if first, second := d.Receive(), d.Receive(); first != (Began{}) || second != (Arrived{}) {
		t.Errorf("the messages are %T and %T", first, second)
	}
	d.Stride(1, nil)
	d.settle().isAt(-26.908, 10.181)
	if got, want := d.Outlook.Text, "1.33"; !strings.Contains(got, want) {
		t.Errorf("%q does not give the rate %s", got, want)
	}
	d.Undo()
	d.isAt(-26.727, 10.046)
}

func TestLimitsThatNothingMeetsChangeNothing(t *testing.T) {
	d := open(t, example1())
	d.Project([]float64{0, 10}, nil)
	d.settle().SetLimits([]engine.Limit{{Objective: 0, Value: 5}}, true)
	d.settle().isAt(0, 10)
	if _, set := d.Choices().Limit(0); set || d.Notice.Tone != Warning {
		t.Errorf("limit kept: %v; notice: %+v", set, d.Notice)
	}
}

func TestAStoppedJobLeavesNoSolution(t *testing.T) {
	d := open(t, example1())
	d.Project([]float64{-30, 20}, nil)
	d.Stop()
	if d.settle().HasSolution() || !strings.HasPrefix(d.Notice.Text, "Stopped") {
		t.Errorf("%d solutions; notice: %+v", len(d.Study.History()), d.Notice)
	}
}

func TestAskingForTheFrontierJoinsOrReplacesTheBackground(t *testing.T) {
	for _, threads := range []int{1, 2} {
		config := example1()
		config.Options.Threads = threads
		t.Setenv("XDG_STATE_HOME", t.TempDir())
		s, err := New(t.Context(), config)
		if err != nil {
			t.Fatal(err)
		}
		for !s.Jobs.Running(Tracing) {
			for _, command := range s.Jobs.Commands() {
				s.Update(command())
			}
			s.CatchUp()
		}
		calls := 0
		s.TraceFrontier(func() { calls++ })
		desk{s, t}.settle()
		if calls != 1 || !s.Frontier.Complete || len(s.Frontier.Pieces) != 3 || !s.Study.Frontier(nil).Complete {
			t.Errorf("%d threads: %d calls, and %s", threads, calls, s.Frontier.Summary())
		}
		_, _ = s.ShutDown()
	}
}
