package session

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"runtime"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/models"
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
	Version     string
}

// loaded is a model that is ready to explore.
type loaded struct {
	model  *models.Model
	source study.Source
	notes  []string
	solver *engine.Solver
}

// mostObjectives is how many the keys 1 to 9 can steer.
const mostObjectives = 9

func (c Config) load(source study.Source) (loaded, error) {
	m, resolved, notes, err := c.Load(source)
	if err != nil {
		return loaded{}, err
	}
	solver, err := c.newSolver(m)
	return loaded{m, resolved, notes, solver}, err
}

func (c Config) newSolver(m *models.Model) (*engine.Solver, error) {
	if k := len(m.Objectives); k > mostObjectives {
		return nil, fmt.Errorf("the app steers at most %d objectives, and this model has %d; "+
			"the payoff, solve and walk commands take more", mostObjectives, k)
	}
	return engine.New(m, c.Options)
}

func (c Config) preferences(m *models.Model) (engine.Preferences, error) {
	if c.Preferences == nil {
		return engine.Preferences{}, nil
	}
	return c.Preferences(m)
}

// givenPins returns the pins of the command line.
func (c Config) givenPins(m *models.Model) ([]engine.Fix, error) {
	if c.Pins == nil {
		return nil, nil
	}
	pins, err := c.Pins(m)
	if err == nil {
		_, err = engine.WithFixes(m, pins)
	}
	return pins, err
}

// threads returns the solver's options with another number of threads.
func (c Config) threads(n int) engine.Options {
	c.Options.Threads = max(1, n)
	return c.Options
}

// in returns the configuration whose solvers use a reading.
func (c Config) in(pessimistic bool) Config {
	c.Options.Pessimistic = pessimistic
	return c
}

// cores is how many threads the session's solver has.
func (c Config) cores() int { return cmp.Or(c.Options.Threads, runtime.GOMAXPROCS(0)) }

// opening is a model and study that are ready to be explored, with the command line's preferences.
type opening struct {
	*opened
	given engine.Preferences
}

// openFirst opens what the command line names, which may be nothing.
func (c Config) openFirst() (opening, error) {
	if c.Source.Path != "" {
		l, err := c.load(c.Source)
		if err != nil {
			return opening{}, err
		}
		return c.openModel(l, nil)
	}
	if c.Study == "" {
		return opening{}, nil
	}
	kept, err := study.Open(c.Study)
	if err != nil {
		return opening{}, err
	}
	next := opening{opened: &opened{Study: kept}}
	next.Solver, err = c.newSolver(kept.Model())
	if err == nil {
		next.given, err = c.preferences(kept.Model())
	}
	if err != nil {
		return opening{}, errors.Join(err, kept.Close())
	}
	return next, nil
}

// openModel gives a model the study that was named, which present has open unless it is nil, or else a new one.
func (c Config) openModel(l loaded, present *opened) (opening, error) {
	given, err := c.preferences(l.model)
	if err != nil {
		return opening{}, err
	}
	next := &opened{Solver: l.solver, Notes: l.notes}
	switch {
	case c.Study == "":
		err = newStudy(next, l)
	case present != nil:
		next.Study, err = present.Study, present.Study.Replace(l.model, l.source)
	default:
		next.Study, err = continueStudy(c.Study, l)
	}
	return opening{next, given}, err
}

// newStudy starts a study in the state directory, and looks there for an earlier one of the same model.
func newStudy(next *opened, l loaded) error {
	summary, err := study.Find(l.model, l.source)
	switch {
	case err == nil && summary.Solutions > 0:
		next.Earlier = &summary
	case errors.Is(err, study.ErrDamaged), errors.Is(err, study.ErrNewer):
		next.Notes = append(next.Notes, "An earlier study cannot be resumed, and is left as it is: "+err.Error())
	}
	next.Study, err = study.NewInStateDir(l.model, l.source)
	if err != nil {
		next.Notes = append(next.Notes, "This study will not be saved: "+err.Error()+". Name a file with --study.")
		next.Study, err = study.New("", l.model, l.source)
	}
	return err
}

// continueStudy opens or creates the study at a path, and makes a model its present version.
func continueStudy(path string, l loaded) (*study.Study, error) {
	s, err := study.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		s, err = study.New(path, l.model, l.source)
		if err == nil {
			_ = s.Save() // the status line shows a failure
		}
		return s, err
	}
	if err != nil {
		return nil, err
	}
	if err := s.Replace(l.model, l.source); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}
