package study

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"paretowalk/engine/internal/atomicfile"
)

// A store keeps a study's actions in a file, which it holds locked.
type store struct {
	path     string
	original string // the path that was asked for, if path is a copy's
	diverted error  // why path is a copy's
	managed  bool   // the name is ours to choose, in the state directory
	err      error  // of the last save

	file  *lockedFile // nil until there is a file of ours
	saved int         // actions that were read or written
	end   int64       // of the study's text in the file, or 0 if it cannot be extended
}

func newStore(path string) *store {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	dir, err := StateDir()
	return &store{path: path, managed: err == nil && filepath.Dir(path) == dir && hasOurName(path)}
}

// openStore reads a file, having locked it if it can. One that another app holds is
// continued in a copy, and so is one that is read-only.
func openStore(path string) (*store, []byte, error) {
	if err := checkRegular(path); err != nil {
		return nil, nil, err
	}
	st := newStore(followLink(path))
	file, err := openLocked(st.path)
	if err != nil {
		st.divert(err)
		data, err := os.ReadFile(path)
		return st, data, err
	}
	st.file = file
	data, err := io.ReadAll(file)
	if err != nil {
		return nil, nil, errors.Join(err, st.close())
	}
	return st, data, nil
}

func checkRegular(path string) error {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return refusal(path, errors.New("it is not a regular file"))
	}
	return err
}

// resume notes that the file holds so many actions, in the given text.
func (st *store) resume(actions int, text []byte) {
	st.saved = actions
	if st.file != nil && extensible(text) {
		st.end = int64(len(text))
		_ = st.trim() // the next save tries again
	}
}

func (st *store) save(actions []action) error {
	st.err = nil
	if err := st.write(actions); err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err // it may name a temporary file
		}
		st.err = fmt.Errorf("the study is not saved to %s: %w", oneLine(st.path), err)
	}
	return st.err
}

func (st *store) write(actions []action) error {
	if st.file != nil && !st.file.untouched() {
		_ = st.close() // what is there now is not ours to overwrite
	}
	var err error
	switch {
	case st.file == nil || st.file.Name() != st.path || st.end == 0:
		err = st.rewrite(actions)
	case st.saved < len(actions):
		err = st.extend(actions[st.saved:])
	}
	if err == nil {
		st.saved = len(actions)
	}
	return err
}

// extend adds actions to the file in place, as the comment on the format describes.
func (st *store) extend(actions []action) error {
	if err := st.trim(); err != nil {
		return err
	}
	end, err := writeActions(st.file, st.end, "", actions)
	if err == nil {
		err = st.file.Sync() // or a power cut could keep the separator but lose the actions
	}
	if err == nil {
		_, err = st.file.WriteAt([]byte(separator), st.end-int64(len(trailer)))
	}
	if err == nil {
		st.end = end
	}
	st.file.remember()
	return cmp.Or(err, st.trim())
}

// trim removes what an unfinished save left after the study's text.
func (st *store) trim() error {
	if st.file.seen.Size() <= st.end {
		return nil
	}
	defer st.file.remember()
	return st.file.Truncate(st.end)
}

// rewrite writes the whole study to a temporary file and moves that into place.
func (st *store) rewrite(actions []action) error {
	temporary, end, err := writeTemporary(filepath.Dir(st.path), actions)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	if err := st.install(temporary); err != nil {
		return err
	}
	st.file, err = openLocked(st.path)
	if err != nil {
		return err
	}
	st.end = end
	return nil
}

// install puts a file in the place of ours, or else under a name that no other file has.
func (st *store) install(temporary string) error {
	var ours string
	if st.file != nil {
		ours = st.file.Name()
	}
	if ours == st.path {
		return errors.Join(st.close(), atomicfile.Replace(temporary, st.path))
	}
	err := atomicfile.Create(temporary, st.path)
	for errors.Is(err, fs.ErrExist) {
		st.divert(errChanged)
		err = atomicfile.Create(temporary, st.path)
	}
	if err != nil || ours == "" {
		return err
	}
	return errors.Join(st.close(), os.Remove(ours))
}

// divert sends later saves to a copy under a free name, and keeps the reason for CopyReason.
func (st *store) divert(why error) {
	if st.original == "" {
		st.original, st.diverted = st.path, why
	}
	st.path = freePath(st.original)
}

// refile gives a study in the state directory the name under which Find looks for it.
func (st *store) refile(name string) {
	if st.managed {
		st.path = freePath(filepath.Join(filepath.Dir(st.path), name))
		st.original, st.diverted = "", nil
	}
}

func (st *store) close() error {
	file := st.file
	st.file, st.end = nil, 0
	if file == nil {
		return nil
	}
	return errors.Join(file.Sync(), file.Close())
}
