package report

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestReplaceFileNeverWritesIntoTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path, old := filepath.Join(dir, "model.lp"), filepath.Join(dir, "old")
	if err := ReplaceFile(path, []byte("first")); err != nil {
		t.Fatal(err)
	}
	if err := os.Link(path, old); err != nil {
		t.Skip(err)
	}
	if err := ReplaceFile(path, []byte("second")); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{path: "second", old: "first"} {
		if got, _ := os.ReadFile(name); string(got) != want {
			t.Errorf("%s holds %q, want %q", name, got, want)
		}
	}
	missing := filepath.Join(dir, "no", "model.lp")
	if err := ReplaceFile(missing, nil); err == nil || !strings.Contains(err.Error(), missing) {
		t.Errorf("the error does not name the file: %v", err)
	}
}
