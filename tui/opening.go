package tui

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/engine/study/advice"
	"paretowalk/models"
)

// mostObjectives is how many the keys 1 to 9 can steer.
const mostObjectives = 9

// loaded is a model that is ready to explore.
type loaded struct {
	model  *models.Model
	source study.Source
	notes  []string
	solver *engine.Solver
}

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

// openFirst opens what the command line names.
func (a *app) openFirst() error {
	switch {
	case a.config.Source.Path != "":
		l, err := a.config.load(a.config.Source)
		if err != nil {
			return err
		}
		return a.openModel(l)
	case a.config.Study != "":
		return a.reopenStudy()
	default:
		a.showStart()
		return nil
	}
}

// reopenStudy goes on with the model that the study itself holds.
func (a *app) reopenStudy() error {
	s, err := study.Open(a.config.Study)
	if err != nil {
		return err
	}
	solver, err := a.config.newSolver(s.Model())
	if err != nil {
		return errors.Join(err, s.Close())
	}
	given, err := a.config.preferences(s.Model())
	if err != nil {
		return errors.Join(err, s.Close())
	}
	a.beginWith(given, &session{study: s, solver: solver})
	return nil
}

// openModel begins to explore a model in the study that was named, or else in a new one.
func (a *app) openModel(l loaded) error {
	given, err := a.config.preferences(l.model)
	if err != nil {
		return err
	}
	next := &session{solver: l.solver, notes: l.notes}
	switch {
	case a.config.Study == "":
		next.findEarlier(l)
		if next.study, err = study.NewInStateDir(l.model, l.source); err != nil {
			next.notes = append(next.notes, "This study will not be saved: "+err.Error()+". Name a file with --study.")
			next.study, err = study.New("", l.model, l.source)
		}
	case a.session != nil:
		next.study, err = a.study, a.study.Replace(l.model, l.source)
	default:
		next.study, err = continueStudy(a.config.Study, l)
	}
	if err != nil {
		return err
	}
	a.beginWith(given, next)
	return nil
}

const keptAside = "They stay in the study, and come back when that version is loaded again."

func continueStudy(path string, l loaded) (*study.Study, error) {
	s, err := study.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		if s, err = study.New(path, l.model, l.source); err == nil {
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

func (s *session) findEarlier(l loaded) {
	switch summary, err := study.Find(l.model, l.source); {
	case err == nil && summary.Solutions > 0:
		s.earlier = &summary
	case errors.Is(err, study.ErrDamaged), errors.Is(err, study.ErrNewer):
		s.notes = append(s.notes, "An earlier study cannot be resumed, and is left as it is: "+err.Error())
	}
}

// resume leaves the present study for the earlier one.
func (a *app) resume() {
	given, err := a.config.preferences(a.model())
	if err != nil {
		a.fail(err)
		return
	}
	s, err := continueStudy(a.earlier.Path, loaded{model: a.model(), source: a.study.Source()})
	if err != nil {
		a.fail(err)
		return
	}
	a.beginWith(given, &session{study: s, solver: a.solver, notes: a.notes})
}

func (c Config) preferences(m *models.Model) (engine.Preferences, error) {
	if c.Preferences == nil {
		return engine.Preferences{}, nil
	}
	return c.Preferences(m)
}

// beginWith is begin, with the weights and limits of the command line.
func (a *app) beginWith(given engine.Preferences, next *session) {
	if len(next.study.Earlier()) > 0 && !next.hasSolution() {
		next.notes = append(next.notes, "The study's solutions belong to another version of the model. "+keptAside)
		next.recallFlags()
	}
	err := next.prefer(given)
	a.begin(next)
	if a.hasSolution() {
		a.say("Resumed at solution %d of %d.", a.study.Position()+1, len(a.study.History()))
	}
	a.check(err)
}

// recallFlags tells a user who gave other flags this time how to get the solutions back.
func (s *session) recallFlags() {
	for _, r := range slices.Backward(s.study.Earlier()) {
		if len(r.History()) == 0 {
			continue
		}
		if roles := r.Source().Roles; roles != s.study.Source().Roles && roles != (study.Roles{}) {
			s.notes = append(s.notes, "That version was read with "+advice.Flags(roles))
		}
		return
	}
}

func (s *session) prefer(given engine.Preferences) error {
	settings := s.study.Settings()
	p := &settings.Preferences
	p.Normalize = p.Normalize || given.Normalize
	if given.Rho > 0 {
		p.Rho = given.Rho
	}
	if len(given.Limits) > 0 {
		p.Limits = given.Limits
	}
	return s.study.SetSettings(settings)
}

// begin makes a session the open one, and shows its last solution or else its payoff table.
func (a *app) begin(next *session) {
	a.cancelPeek()
	if a.session != nil && a.study != next.study {
		a.check(a.study.Close())
	}
	a.session, a.overlays = next, nil
	a.view = newView(a.objectives())
	a.showPayoff()
	var known bool
	if a.payoff, known = a.study.Payoff(); known {
		a.surveyNadir()
		a.showExplorer()
	} else {
		a.computePayoff()
	}
}

// announceCopy tells the user when the study has moved out of another app's way.
func (a *app) announceCopy() {
	if path := a.study.Path(); path != a.knownPath {
		a.knownPath = path
		if a.study.CopyOf() != "" {
			a.warn("Another app is using this study, so your work goes on in a copy: %s", path)
		}
	}
}

// pick opens a model that was chosen on the start screen.
func (a *app) pick(path string) {
	config, source := a.config, study.Source{Path: path, RelaxFollower: a.config.Source.RelaxFollower}
	switch { // roles name the parts of one model, and would not fit another
	case a.session == nil:
		source.Roles = config.Source.Roles
	case a.study.Source().Path == path:
		source.Roles = a.study.Source().Roles
	}
	a.start("Reading the model", func(ctx context.Context) func() {
		l, err := config.load(source)
		if ctx.Err() != nil {
			return func() {}
		}
		return func() {
			if err == nil {
				err = a.openModel(l)
			}
			if err != nil {
				a.showProblem("The model cannot be opened", err, "")
			}
		}
	})
}
