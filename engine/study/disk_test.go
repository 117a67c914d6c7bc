package study

import (
	"io/fs"
	"strings"
	"syscall"
	"testing"
)

// The errors are made up because no file is read-only to root, as which tests may run.
func TestAFileThatCannotBeOpenedForWritingSaysWhy(t *testing.T) {
	for cause, want := range map[error]string{fs.ErrPermission: "read-only", syscall.EROFS: "read-only", syscall.EIO: syscall.EIO.Error()} {
		if got := unwritable(&fs.PathError{Op: "open", Path: "a.json", Err: cause}).Error(); !strings.Contains(got, want) {
			t.Errorf("%v is told as %q", cause, got)
		}
	}
}
