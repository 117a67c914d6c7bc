package study

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"paretowalk/engine/internal/atomicfile"
)

// Why a study goes on in a copy.
var (
	errInUse    = errors.New("another app is using this study")
	errReadOnly = errors.New("this study is read-only")
	errChanged  = errors.New("another program has written to this study's file")
)

// freePath returns the first of study.json, study-2.json, … that is not known to exist.
func freePath(path string) string {
	extension := filepath.Ext(path)
	stem := strings.TrimSuffix(path, extension)
	for n := 2; atomicfile.Exists(path); n++ {
		path = fmt.Sprintf("%s-%d%s", stem, n, extension)
	}
	return path
}

// followLink returns the file that a symbolic link names, so that a rewrite keeps the link.
func followLink(path string) string {
	if _, err := os.Readlink(path); err != nil {
		return path
	}
	target, _ := filepath.EvalSymlinks(path)
	return cmp.Or(target, path)
}

// writeTemporary writes a whole study to a new file, and returns its path and size.
func writeTemporary(dir string, actions []action) (path string, size int64, err error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", 0, err
	}
	path, err = atomicfile.Stage(dir, 0o600, func(file *os.File) (err error) {
		size, err = writeActions(file, 0, header, actions)
		return err
	})
	return path, size, err
}

// A lockedFile is open for writing in this app only. The system lifts the lock when the file
// is closed or the app ends, however it does. The lock is on the descriptor that reads and
// writes, since on an SMB share it bars every other: see flock(2).
type lockedFile struct {
	*os.File
	seen fs.FileInfo // as this app left it
}

func openLocked(path string) (*lockedFile, error) {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return nil, unwritable(err)
	}
	// On a file system without locks, untouched still notices a second app.
	if heldElsewhere(file) {
		return nil, errors.Join(errInUse, file.Close())
	}
	seen, err := file.Stat()
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return &lockedFile{file, seen}, nil
}

// unwritable puts the failure to open a study for writing in a user's terms.
func unwritable(err error) error {
	if errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) {
		return errReadOnly
	}
	return fmt.Errorf("this study cannot be written (%w)", err)
}

// remember notes the state of the file after a write.
func (f *lockedFile) remember() {
	if info, err := f.Stat(); err == nil {
		f.seen = info
	}
}

// untouched reports that no other program has removed, replaced or resized the file.
func (f *lockedFile) untouched() bool {
	now, err := os.Stat(f.Name())
	return err == nil && os.SameFile(now, f.seen) && now.Size() == f.seen.Size()
}
