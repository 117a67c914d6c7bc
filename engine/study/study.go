package study

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"slices"

	"paretowalk/engine"
	"paretowalk/engine/internal/atomicfile"
	"paretowalk/models"
)

var (
	// ErrDamaged matches the error for a file that is not a whole, consistent study.
	ErrDamaged = errors.New("not a study, or a damaged one")
	// ErrNewer matches the error for a study in a format that this release does not know.
	ErrNewer = errors.New("written by a newer paretowalk")
)

// Study is the record of one exploration. It is not safe for concurrent use.
type Study struct {
	// Record belongs to the model in use. Replace changes it.
	*Record

	records []*Record
	actions []action
	store   *store // nil for a study that is kept in memory only
}

// New begins a study that is saved to path. The file is created by the first action or by
// Save, and never in place of another file. With an empty path nothing is saved.
// The model must not change afterwards.
func New(path string, m *models.Model, source Source) (*Study, error) {
	s := &Study{}
	if err := s.Replace(m, source); err != nil {
		return nil, err
	}
	if path != "" {
		s.store = newStore(path)
	}
	return s, nil
}

// Open continues the study in a file, at the solution where it was left. The error matches
// fs.ErrNotExist, ErrDamaged or ErrNewer where they apply; the file is then untouched.
// A study that another app has open is continued in a copy: see CopyOf.
func Open(path string) (*Study, error) {
	st, data, err := openStore(path)
	if err != nil {
		return nil, err
	}
	s, length, err := decode(data)
	if err != nil {
		return nil, errors.Join(refusal(path, err), st.close())
	}
	st.resume(len(s.actions), data[:length])
	s.store = st
	return s, nil
}

// Read returns the study in a file as one that is kept in memory only. It takes no lock and
// writes nothing, so an app may have the file open meanwhile. The errors are those of Open.
func Read(path string) (*Study, error) {
	if err := checkRegular(path); err != nil {
		return nil, err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	s, _, err := decode(data)
	if err != nil {
		return nil, refusal(path, err)
	}
	return s, nil
}

// Path returns the file that the study is saved to, or "" if it is kept in memory only.
func (s *Study) Path() string {
	if s.store == nil {
		return ""
	}
	return s.store.path
}

// CopyOf returns the path that was asked for when the study is saved under another name
// instead, because that file is read-only, or another program has it open or has changed
// it. Else it returns "". Any action may change the answer.
func (s *Study) CopyOf() string {
	if s.store == nil {
		return ""
	}
	return s.store.original
}

// CopyReason says why the study is saved under another name. It is nil if CopyOf is "".
func (s *Study) CopyReason() error {
	if s.store == nil {
		return nil
	}
	return s.store.diverted
}

// Unsaved returns the reason why the latest actions are not in the file, such as a full
// disk, or nil if all are.
func (s *Study) Unsaved() error {
	if s.store == nil {
		return nil
	}
	return s.store.err
}

// Save writes whatever is not yet in the file. Every action calls it.
func (s *Study) Save() error {
	if s.store == nil {
		return nil
	}
	return s.store.save(s.actions)
}

// SaveAs writes the whole study to a new file, and saves to that from now on. The old file
// stays as it is. After an error, which matches fs.ErrExist if the name is taken, nothing has changed.
func (s *Study) SaveAs(path string) error {
	if path == "" {
		return errors.New("the study needs a file name")
	}
	if atomicfile.Exists(path) {
		return fmt.Errorf("the study is not saved to %s: %w", oneLine(path), fs.ErrExist)
	}
	next := newStore(path)
	if err := next.save(s.actions); err != nil {
		return err
	}
	if s.store != nil {
		_ = s.store.close() // all that it holds is in the new file
	}
	s.store = next
	return nil
}

// Close tries once more to write unsaved actions and lets other apps have the file.
// Later actions are kept in memory only.
func (s *Study) Close() error {
	if s.store == nil {
		return nil
	}
	var err error
	if s.Unsaved() != nil || s.store.saved > 0 && s.store.saved < len(s.actions) {
		err = s.Save()
	}
	err = errors.Join(err, s.store.close())
	s.store = nil
	return err
}

// Add appends a solution to the history and makes it the current one. The study keeps the
// solution's slices. It fails only for a solution that does not fit the model.
func (s *Study) Add(solution engine.Solution, move Move) error {
	return s.do(action{Visit: &visit{Move: move.Kind.String(), Improved: move.Objective, solution: storeSolution(solution)}})
}

// Try adds what came of a decision to the history, as Add does, with a Move of the kind Tried.
func (s *Study) Try(e engine.Evaluation) error {
	return s.do(action{Visit: storeEvaluation(e)})
}

// AddUnproved adds the best solution of a stopped projection with its gap, as Add does, with a Move of the kind Unproved.
func (s *Study) AddUnproved(solution engine.Solution, gap float64) error {
	v := &visit{Move: Unproved.String(), solution: storeSolution(solution)}
	if !math.IsInf(gap, 1) {
		v.Gap = &gap
	}
	return s.do(action{Visit: v})
}

// SetWorstCase fills in the WorstCase of entry i of the history. It is saved with the next
// action or by Close, so that a step still costs one write.
func (s *Study) SetWorstCase(i int, values []float64) error {
	return s.take(action{WorstCase: &worstCase{i, storeWorst(values)}})
}

// Jump makes entry i of the history the current one. Undo comes back from there.
func (s *Study) Jump(i int) error {
	if i == s.Position() && i >= 0 {
		return nil
	}
	return s.do(action{Jump: &i})
}

// Undo goes back to the solution that was current before the last Add, Jump or Redo, and
// reports whether there was one. The history keeps every entry.
func (s *Study) Undo() bool { return s.do(action{Undo: true}) == nil }

// Redo takes back the last Undo, and reports whether there was one.
func (s *Study) Redo() bool { return s.do(action{Redo: true}) == nil }

// Mark bookmarks entry i of the history, or changes the note of its bookmark.
func (s *Study) Mark(i int, note string) error {
	return s.do(action{Mark: &Bookmark{Entry: i, Note: note}})
}

// Unmark removes the bookmark of entry i of the history.
func (s *Study) Unmark(i int) error { return s.do(action{Unmark: &i}) }

// SetSettings changes the settings. It fails for a step outside 0 to 1, for a direction
// or limit that names no objective, and for pins that engine.WithFixes refuses.
func (s *Study) SetSettings(settings Settings) error {
	if settings.equal(s.settings) {
		return nil
	}
	return s.do(action{Settings: storeSettings(settings)})
}

// SetPayoff keeps the model's complete payoff table in the scope now set, so that a
// reopened study can show it at once. The first table is the one that stays. It is saved with
// the next action: merely looking at a model leaves no file behind.
func (s *Study) SetPayoff(payoff engine.Payoff) error {
	if _, known := s.Payoff(); known {
		return nil
	}
	return s.take(action{Payoff: storePayoff(payoff)})
}

// SetFrontier is SetFrontierIn for some pins and the reading now set.
func (s *Study) SetFrontier(pins []engine.Fix, f Frontier) error {
	return s.SetFrontierIn(Scope{pins, s.settings.Pessimistic}, f)
}

// SetFrontierIn keeps the leading pieces of the frontier of a scope, unless the study
// knows as much already. Only what is new is written, and only if the study has a file.
func (s *Study) SetFrontierIn(in Scope, f Frontier) error {
	known := s.FrontierIn(in)
	if known.Complete || !f.Complete && len(f.Pieces) <= len(known.Pieces) {
		return nil
	}
	if err := s.take(action{Frontier: storeFrontier(in, known, f)}); err != nil {
		return err
	}
	s.saveIfFiled()
	return nil
}

// Replace goes on with a model that was read again. If it is the same, only the source, the units
// and the description are updated. Otherwise the record so far is set aside (see Earlier) and an empty one begins,
// with the settings whose objectives and variables still exist. Going back to an earlier
// model takes up its record again.
func (s *Study) Replace(m *models.Model, source Source) error {
	stored := storeModel(m)
	if s.Record != nil && s.source == source && s.fingerprint == stored.fingerprint() && sameWording(s.model, m) {
		return nil
	}
	if err := s.take(action{Model: &revision{Source: source, model: stored}}); err != nil {
		return err
	}
	if s.store != nil {
		s.store.refile(s.fileName())
	}
	s.saveIfFiled()
	return nil
}

// Earlier returns the records of the other models that the study has had, oldest first.
func (s *Study) Earlier() []*Record {
	return slices.DeleteFunc(slices.Clone(s.records), func(r *Record) bool { return r == s.Record })
}

// saveIfFiled saves a study that has a file already: merely looking at a model leaves none behind.
func (s *Study) saveIfFiled() {
	if s.store != nil && s.store.saved > 0 {
		_ = s.Save() // Unsaved reports it
	}
}

// do applies an action, appends it to the log and saves the log.
func (s *Study) do(a action) error {
	if err := s.take(a); err != nil {
		return err
	}
	_ = s.Save() // Unsaved reports it
	return nil
}
