package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestManualShowsWhatCommandsPrint(t *testing.T) {
	manual, err := os.ReadFile("../../docs/commands.md")
	excerpts := regexp.MustCompile("(?m)^\\$ paretowalk (.*)\n([^`$]*)").FindAllStringSubmatch(strings.ReplaceAll(string(manual), "\r", ""), -1)
	if len(excerpts) == 0 {
		t.Fatalf("the manual has no excerpts (%v)", err)
	}
	for _, excerpt := range excerpts {
		call(t, strings.Fields(excerpt[1])...).expect(t, exitComplete, strings.Split(excerpt[2], "\n")...)
	}
}
