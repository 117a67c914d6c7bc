package session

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

// openFirst opens what the command line names.
func (s *Session) openFirst() error {
	switch {
	case s.config.Source.Path != "":
		l, err := s.config.load(s.config.Source)
		if err != nil {
			return err
		}
		return s.openModel(l)
	case s.config.Study != "":
		return s.reopenStudy()
	default:
		return nil
	}
}

// reopenStudy goes on with the model that the study itself holds.
func (s *Session) reopenStudy() error {
	kept, err := study.Open(s.config.Study)
	if err != nil {
		return err
	}
	solver, err := s.config.newSolver(kept.Model())
	if err != nil {
		return errors.Join(err, kept.Close())
	}
	given, err := s.config.preferences(kept.Model())
	if err != nil {
		return errors.Join(err, kept.Close())
	}
	s.beginWith(given, &opened{Study: kept, Solver: solver})
	return nil
}

// openModel begins to explore a model in the study that was named, or else in a new one.
func (s *Session) openModel(l loaded) error {
	given, err := s.config.preferences(l.model)
	if err != nil {
		return err
	}
	next := &opened{Solver: l.solver, Notes: l.notes}
	switch {
	case s.config.Study == "":
		next.findEarlier(l)
		if next.Study, err = study.NewInStateDir(l.model, l.source); err != nil {
			next.Notes = append(next.Notes, "This study will not be saved: "+err.Error()+". Name a file with --study.")
			next.Study, err = study.New("", l.model, l.source)
		}
	case s.opened != nil:
		next.Study, err = s.Study, s.Study.Replace(l.model, l.source)
	default:
		next.Study, err = continueStudy(s.config.Study, l)
	}
	if err != nil {
		return err
	}
	s.beginWith(given, next)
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

func (s *opened) findEarlier(l loaded) {
	switch summary, err := study.Find(l.model, l.source); {
	case err == nil && summary.Solutions > 0:
		s.Earlier = &summary
	case errors.Is(err, study.ErrDamaged), errors.Is(err, study.ErrNewer):
		s.Notes = append(s.Notes, "An earlier study cannot be resumed, and is left as it is: "+err.Error())
	}
}

// Resume leaves the present study for the earlier one.
func (s *Session) Resume() {
	given, err := s.config.preferences(s.Model())
	if err != nil {
		s.Fail(err)
		return
	}
	kept, err := continueStudy(s.Earlier.Path, loaded{model: s.Model(), source: s.Study.Source()})
	if err != nil {
		s.Fail(err)
		return
	}
	s.beginWith(given, &opened{Study: kept, Solver: s.whole, Notes: s.Notes})
}

func (c Config) preferences(m *models.Model) (engine.Preferences, error) {
	if c.Preferences == nil {
		return engine.Preferences{}, nil
	}
	return c.Preferences(m)
}

// beginWith is begin, with the weights and limits of the command line.
func (s *Session) beginWith(given engine.Preferences, next *opened) {
	if len(next.Study.Earlier()) > 0 && !next.HasSolution() {
		next.Notes = append(next.Notes, "The study's solutions belong to another version of the model. "+keptAside)
		next.recallFlags()
	}
	err := next.prefer(given)
	s.begin(next)
	if s.HasSolution() {
		s.Say("Resumed at solution %d of %d.", s.Study.Position()+1, len(s.Study.History()))
	}
	s.Check(err)
}

// recallFlags tells a user who gave other flags this time how to get the solutions back.
func (s *opened) recallFlags() {
	for _, r := range slices.Backward(s.Study.Earlier()) {
		if len(r.History()) == 0 {
			continue
		}
		if roles := r.Source().Roles; roles != s.Study.Source().Roles && roles != (study.Roles{}) {
			s.Notes = append(s.Notes, "That version was read with "+advice.Flags(roles))
		}
		return
	}
}

func (s *opened) prefer(given engine.Preferences) error {
	settings := s.Study.Settings()
	p := &settings.Preferences
	p.Normalize = p.Normalize || given.Normalize
	if given.Rho > 0 {
		p.Rho = given.Rho
	}
	if len(given.Limits) > 0 {
		p.Limits = given.Limits
	}
	return s.Study.SetSettings(settings)
}

// begin makes a session the open one, and shows its last solution or else its payoff table.
func (s *Session) begin(next *opened) {
	s.cancelPeek()
	if s.IsOpen() && s.Study != next.Study {
		s.keepFrontier()
	}
	for _, j := range s.beside {
		j.stop()
	}
	if s.opened != nil && s.Study != next.Study {
		s.Check(s.Study.Close())
	}
	s.opened = next
	s.prepare()
	s.Send(Began{})
	var known bool
	if s.Payoff, known = s.Study.Payoff(); known {
		s.surveyNadir()
	} else {
		s.ComputePayoff()
		s.whenIdle(func() { s.Send(Arrived{}) })
	}
}

// announceCopy tells the user when the study has moved to a copy, and why.
func (s *Session) announceCopy() {
	if path := s.Study.Path(); path != s.knownPath {
		s.knownPath = path
		if why := s.Study.CopyReason(); why != nil {
			s.Warn("%s Your work goes on in a copy: %s", s.Sentence(why.Error()), path)
		}
	}
}

// Pick opens a model that was chosen on the start screen.
func (s *Session) Pick(path string) {
	config, source := s.config, study.Source{Path: path, RelaxFollower: s.config.Source.RelaxFollower}
	switch { // roles name the parts of one model, and would not fit another
	case s.opened == nil:
		source.Roles = config.Source.Roles
	case s.Study.Source().Path == path:
		source.Roles = s.Study.Source().Roles
	}
	s.Start("Reading the model", func(ctx context.Context) func() {
		l, err := config.load(source)
		if ctx.Err() != nil {
			return func() {}
		}
		return func() {
			if err == nil {
				err = s.openModel(l)
			}
			if err != nil {
				s.Send(Problem{"The model cannot be opened", err, ""})
			}
		}
	})
}
