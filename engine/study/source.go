package study

import "strings"

// Source says where a model came from, so that it can be read again. The zero value means
// that it cannot, as for standard input.
type Source struct {
	// Path is the absolute path of a file, or the name of a bundled example.
	Path string `json:"path,omitempty"`
	// Aux is the absolute path of an auxiliary file that was named explicitly.
	Aux           string `json:"aux,omitempty"`
	RelaxFollower bool   `json:"relaxFollower,omitempty"`
	Roles         Roles  `json:"roles,omitzero"`
	// Units has a line NAMES=TEXT for each unit that was given beside the file.
	Units string `json:"units,omitempty"`
}

// Roles are the objectives and the follower that the user chose by name. They convert to
// the Roles of package format, which explains them.
type Roles struct {
	Objectives        string `json:"objectives,omitempty"`
	FollowerObjective string `json:"followerObjective,omitempty"`
	FollowerVariables string `json:"followerVariables,omitempty"`
	FollowerRows      string `json:"followerRows,omitempty"`
	FollowerPrices    string `json:"followerPrices,omitempty"`
}

// Flags returns the flags that give these roles, quoted for a shell.
func (r Roles) Flags() string {
	var flags []string
	add := func(flag, value string) {
		flags = append(flags, flag+" '"+strings.ReplaceAll(value, "'", `'\''`)+"'")
	}
	addObjectives := func(prefix, lines string) {
		for line := range strings.Lines(lines) {
			sense, name, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
			add(prefix+sense+"imize", name)
		}
	}
	addList := func(flag, lines string) {
		for line := range strings.Lines(lines) {
			add(flag, strings.TrimSuffix(line, "\n"))
		}
	}
	addObjectives("--", r.Objectives)
	addObjectives("--follower-", r.FollowerObjective)
	addList("--follower-variables", r.FollowerVariables)
	addList("--follower-rows", r.FollowerRows)
	addList("--follower-price", r.FollowerPrices)
	return strings.Join(flags, " ")
}
