package tui

import (
	"flag"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// A capture in the manual follows a comment that names an example, then the keys that lead to it.
var capture = regexp.MustCompile("(?s)(?:<!-- keys in (\\S+):([^\n]*) -->\n)?```text\n( paretowalk .*?)```")

// To accept new captures, run go test ./tui -run Captures -update.
func TestCapturesInTheManual(t *testing.T) {
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	pages, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	captures := 0
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		text := strings.ReplaceAll(readFile(t, page), "\r", "")
		fresh := capture.ReplaceAllStringFunc(text, func(block string) string {
			captures++
			parts := capture.FindStringSubmatch(block)
			example, keys, shown := parts[1], parts[2], parts[3]
			if example == "" {
				t.Errorf("%s: no comment such as <!-- keys in quotas: enter 2 --> precedes\n%s", page, shown)
				return block
			}
			u := visit(t, example).keys(keys)
			got := u.capture()
			if !updating() && !u.shows(shown) {
				t.Errorf("%s: %s now shows\n%s", page, keys, got)
			}
			return strings.Replace(block, shown, got, 1)
		})
		if updating() && fresh != text {
			writeFile(t, page, fresh)
		}
	}
	if captures == 0 {
		t.Error("the manual has no captures")
	}
}

func updating() bool { return flag.Lookup("update").Value.String() == "true" } // teatest defines the flag

func (u *user) capture() string {
	return regexp.MustCompile(`(?m) +$`).ReplaceAllString(u.screen(), "") + "\n"
}
