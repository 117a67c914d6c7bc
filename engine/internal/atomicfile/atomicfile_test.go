package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func TestAFailedWriteLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	_, err := Stage(dir, 0o600, func(*os.File) error { return io.ErrShortWrite })
	if left, _ := os.ReadDir(dir); !errors.Is(err, io.ErrShortWrite) || len(left) > 0 {
		t.Errorf("got %v, and the files %v", err, left)
	}
}

func TestOnlyReplaceTakesANameInUse(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	put := func(install func(temporary, path string) error, text, want string, wantErr error) {
		t.Helper()
		temporary, err := Stage(filepath.Dir(path), 0o600, func(f *os.File) error {
			_, err := f.WriteString(text)
			return err
		})
		if err == nil {
			err = install(temporary, path)
		}
		if got, _ := os.ReadFile(path); !errors.Is(err, wantErr) || string(got) != want {
			t.Errorf("writing %q gave %v and left %q", text, err, got)
		}
	}
	put(Create, "first", "first", nil)
	put(Create, "second", "first", fs.ErrExist)
	put(Replace, "third", "third", nil)
}

func TestAFileThatCannotBeSyncedIsNotStaged(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("this relies on Linux's refusal to sync a pipe")
	}
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	err = fill(w, func(*os.File) error { return nil })
	if failed, ok := errors.AsType[*fs.PathError](err); !ok || failed.Op != "sync" {
		t.Errorf("got %v", err)
	}
}
