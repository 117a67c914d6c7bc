package study

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"
	"unicode"

	"paretowalk/models"
)

// A study in the state directory is named NAME.sSOURCE.mMODEL.json, after hashes of the path
// and of the content of its model, so that Find opens only the one that it offers.
const (
	hashDigits = 12
	nameRunes  = 40
)

// StateDir returns the directory for studies that were given no path: paretowalk in
// $XDG_STATE_HOME if that is set, and else in the system's usual place.
func StateDir() (string, error) {
	base, err := stateHome()
	if err != nil {
		return "", fmt.Errorf("there is no directory for studies: %w", err)
	}
	return filepath.Join(base, "paretowalk"), nil
}

func stateHome() (string, error) {
	if dir := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(dir) {
		return dir, nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return os.UserConfigDir()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state"), err
}

// NewInStateDir is New with a path in the state directory. Earlier studies of the model
// stay as they are.
func NewInStateDir(m *models.Model, source Source) (*Study, error) {
	dir, err := StateDir()
	if err != nil {
		return nil, err
	}
	s, err := New("", m, source)
	if err != nil {
		return nil, err
	}
	s.store = newStore(freePath(filepath.Join(dir, s.fileName())))
	return s, nil
}

// Summary describes a saved study well enough to offer it.
type Summary struct {
	Path                 string
	Saved                time.Time
	Solutions, Bookmarks int
	// Edited reports that the study is of the same file, but that the model has changed.
	Edited bool
}

// Find returns the latest study of a model in the state directory or, failing that, the
// latest of the same source. To resume it, Open its Path and Replace its model. The error
// matches fs.ErrNotExist if there is none, and ErrDamaged or ErrNewer if it is refused.
func Find(m *models.Model, source Source) (Summary, error) {
	dir, err := StateDir()
	if err != nil {
		return Summary{}, fs.ErrNotExist
	}
	fingerprint := storeModel(m).fingerprint()
	info := latest(dir, modelTag(fingerprint))
	if info == nil && source.Path != "" {
		info = latest(dir, sourceTag(source))
	}
	if info == nil {
		return Summary{}, fs.ErrNotExist
	}
	path := filepath.Join(dir, info.Name())
	s, err := Read(path)
	if err != nil {
		return Summary{}, err
	}
	return Summary{path, info.ModTime(), len(s.history), len(s.bookmarks), s.fingerprint != fingerprint}, nil
}

// latest returns the most recently saved file with a tag in its name, or nil.
func latest(dir, tag string) fs.FileInfo {
	entries, _ := os.ReadDir(dir) // no directory, no studies
	var newest fs.FileInfo
	for _, entry := range entries {
		if !strings.Contains(entry.Name(), tag) || !hasOurName(entry.Name()) || !entry.Type().IsRegular() {
			continue
		}
		if info, err := entry.Info(); err == nil && (newest == nil || info.ModTime().After(newest.ModTime())) {
			newest = info
		}
	}
	return newest
}

func (r *Record) fileName() string {
	name := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, r.model.Name))
	if len(name) == 0 {
		name = []rune("model")
	}
	return string(name[:min(len(name), nameRunes)]) + sourceTag(r.source) + modelTag(r.fingerprint) + ".json"
}

func hasOurName(path string) bool {
	ours, _ := filepath.Match("*.s*.m*.json", filepath.Base(path)) // the pattern is well formed
	return ours
}

func sourceTag(source Source) string {
	return fmt.Sprintf(".s%.*x", hashDigits/2, sha256.Sum256([]byte(source.Path)))
}

func modelTag(fingerprint string) string { return fmt.Sprintf(".m%.*s", hashDigits, fingerprint) }
