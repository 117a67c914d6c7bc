package study_test

import (
	"os"
	"path/filepath"
	"testing"
)

// On an SMB share, a file that is locked through one descriptor cannot be used through another.
func TestAStudyIsLockedAndWrittenThroughOneDescriptor(t *testing.T) {
	s := begin(t)
	add(t, s, 1, 2)
	file, err := os.Stat(s.Path())
	must(t, err)
	descriptors, err := filepath.Glob("/proc/self/fd/*")
	must(t, err)
	n := 0
	for _, descriptor := range descriptors {
		if info, err := os.Stat(descriptor); err == nil && os.SameFile(info, file) {
			n++
		}
	}
	equal(t, "descriptors", n, 1)
	equal(t, "original, seen by a second app", open(t, s.Path()).CopyOf(), s.Path())
}
