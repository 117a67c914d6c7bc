package session

import (
	"context"
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/study"
	"paretowalk/engine/study/advice"
	"paretowalk/tui/internal/jobs"
	"paretowalk/tui/internal/words"
)

const (
	readingTitle = "Reading the model"
	keptAside    = "They stay in the study, and come back when that version is loaded again."
)

// Pick opens a model that was chosen on the start screen.
func (s *Session) Pick(path string) {
	config, source := s.config.in(s.startsPessimistic), study.Source{Path: path, RelaxFollower: s.config.Source.RelaxFollower}
	switch { // roles name the parts of one model, and would not fit another
	case s.opened == nil:
		source.Roles = config.Source.Roles
	case s.Study.Source().Path == path:
		source.Roles = s.Study.Source().Roles
	}
	s.Jobs.Start(&jobs.Job{Title: readingTitle}, func(ctx context.Context) func() {
		l, err := config.load(source)
		if ctx.Err() != nil {
			return nil
		}
		return func() {
			var next opening
			if err == nil {
				next, err = config.openModel(l, s.opened)
			}
			if err != nil {
				s.Send(Problem{"The model cannot be opened", err, ""})
				return
			}
			s.config = config
			s.open(next)
		}
	})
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
	s.open(opening{&opened{Study: kept, Solver: s.whole, Notes: s.Notes}, given})
}

// open is begin for a study that the command line's preferences have not been applied to.
func (s *Session) open(next opening) {
	next.Notes = append(next.Notes, versionNotes(next.Study)...)
	err := prefer(next.Study, next.given, s.startsPessimistic)
	s.begin(next.opened)
	if s.HasSolution() {
		s.Say("Resumed at solution %d of %d.", s.Study.Position()+1, len(s.Study.History()))
	}
	s.Check(err)
}

// begin replaces the open model, and shows the last solution of the new one or else its payoff table.
func (s *Session) begin(next *opened) {
	s.Jobs.DropBackground()
	if s.IsOpen() && s.Study != next.Study {
		s.KeepFrontier()
		s.Check(s.Study.Close())
	}
	s.opened = next
	s.Scale, s.NoWorstCase = words.NewScale(s.Study.Model()), map[int]bool{}
	s.takeReading()
	s.takePins()
	s.Send(Began{})
	payoff, known := s.Study.Payoff()
	s.Scale.Payoff = payoff
	if known {
		s.surveyNadir()
	} else {
		s.ComputePayoff()
		s.Jobs.WhenIdle(func() { s.Send(Arrived{}) })
	}
}

// versionNotes explains a study whose solutions all belong to other versions of the model. If the
// last of those was read with other flags, it names them, since they bring the solutions back.
func versionNotes(kept *study.Study) []string {
	if len(kept.Earlier()) == 0 || kept.Position() >= 0 {
		return nil
	}
	notes := []string{"The study's solutions belong to another version of the model. " + keptAside}
	for _, r := range slices.Backward(kept.Earlier()) {
		if len(r.History()) == 0 {
			continue
		}
		if roles := r.Source().Roles; roles != kept.Source().Roles && roles != (study.Roles{}) {
			notes = append(notes, "That version was read with "+advice.Flags(roles))
		}
		break
	}
	return notes
}

// prefer lets the preferences and the reading of the command line replace those of a study, where it sets any.
func prefer(kept *study.Study, given engine.Preferences, pessimistic bool) error {
	settings := kept.Settings()
	settings.Pessimistic = settings.Pessimistic || pessimistic && kept.Model().Follower != nil
	p := &settings.Preferences
	p.Normalize = p.Normalize || given.Normalize
	if given.Rho > 0 {
		p.Rho = given.Rho
	}
	if len(given.Limits) > 0 {
		p.Limits = given.Limits
	}
	return kept.SetSettings(settings)
}

// announceCopy tells the user when the study has moved to a copy, and why.
func (s *Session) announceCopy() {
	if path := s.Study.Path(); path != s.knownPath {
		s.knownPath = path
		if why := s.Study.CopyReason(); why != nil {
			s.Warn("%s Your work goes on in a copy: %s", words.Sentence(s.Model(), why.Error()), path)
		}
	}
}
