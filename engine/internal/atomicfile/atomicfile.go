// Package atomicfile makes a file appear whole or not at all, even if the power fails. Stage
// writes it under a temporary name, and Create or Replace then gives it its own.
package atomicfile

import (
	"cmp"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Stage writes a hidden file in dir, with the permissions perm less the umask, and flushes it
// to the disk. The caller removes that file when done. After an error there is none.
func Stage(dir string, perm fs.FileMode, write func(*os.File) error) (temporary string, err error) {
	temporary = filepath.Join(dir, fmt.Sprintf(".paretowalk-%x", rand.Uint64()))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return "", err
	}
	if err := fill(file, write); err != nil {
		_ = os.Remove(temporary) // the first error is the one to report
		return "", err
	}
	return temporary, nil
}

// fill syncs before it closes: a rename can reach the disk before the data that it names.
func fill(file *os.File, write func(*os.File) error) error {
	err := write(file)
	if err == nil {
		err = file.Sync()
	}
	return cmp.Or(err, file.Close())
}

// Create gives a staged file a name that no other has, or fails with fs.ErrExist. Of two
// programs that try at once, one fails.
func Create(temporary, path string) error {
	err := os.Link(temporary, path)
	switch {
	case err == nil:
		return nil
	case Exists(path):
		return fs.ErrExist
	default:
		return Replace(temporary, path) // a file system without links
	}
}

// Replace puts a staged file in the place of whatever is at path.
func Replace(temporary, path string) error { return os.Rename(temporary, path) }

// Exists reports whether a name is taken, if only by a broken link.
func Exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
