package main

import (
	"cmp"
	"runtime/debug"
	"strings"
)

// release and commit are set by the linker when the program is packaged.
var release, commit string

// version names the release and the commit. Without the linker's values it takes those that the Go tools stamped.
func version() string {
	stampedRelease, stampedCommit := "(devel)", ""
	if info, ok := debug.ReadBuildInfo(); ok {
		stampedRelease = cmp.Or(info.Main.Version, stampedRelease)
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				stampedCommit = setting.Value
			}
		}
	}
	return describeVersion(cmp.Or(release, stampedRelease), cmp.Or(commit, stampedCommit))
}

// describeVersion adds the commit, unless the release names it already, as an untagged one does.
func describeVersion(release, commit string) string {
	const shortHash = 12
	commit = commit[:min(len(commit), shortHash)]
	if strings.Contains(release, commit) {
		return release
	}
	return release + ", commit " + commit
}
