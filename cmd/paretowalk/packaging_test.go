package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheVersionNamesTheCommitOnce(t *testing.T) {
	const hash = "0123456789abcdef0123456789abcdef01234567"
	for _, c := range []struct{ release, commit, want string }{
		{"v1.2.0", hash, "v1.2.0, commit 0123456789ab"},
		{"v0.0.0-20260101000000-0123456789ab", hash, "v0.0.0-20260101000000-0123456789ab"},
		{"(devel)", "", "(devel)"},
	} {
		if got := describeVersion(c.release, c.commit); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestManPagesHoldTheCommandsAndTheirFlags(t *testing.T) {
	folder := t.TempDir()
	call(t, "man-pages", folder).expect(t, exitComplete)
	for file, want := range map[string]string{"paretowalk.1": `.BR paretowalk\-frontier (1)`, "paretowalk-frontier.1": `\fB\-\-time\-limit\fR \fITIME\fR`} {
		if page, err := os.ReadFile(filepath.Join(folder, file)); !strings.Contains(string(page), want) {
			t.Errorf("%s lacks %s (%v)", file, want, err)
		}
	}
}
