package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"paretowalk/engine/report"
	"paretowalk/models/examples"
)

// completeModel offers examples, model files and folders. It lists the files itself, since
// a shell adds its own only if nothing else matches: "pa" would give payoff, never park.lp.
func completeModel(_ *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	offers := pathsFrom(typed)
	for _, example := range examples.All() {
		if strings.HasPrefix(example.Name, typed) {
			offers = append(offers, cobra.CompletionWithDesc(example.Name, example.About))
		}
	}
	if len(offers) == 1 && strings.HasSuffix(offers[0], "/") {
		return offers, cobra.ShellCompDirectiveNoSpace
	}
	return offers, cobra.ShellCompDirectiveDefault
}

// pathsFrom returns the model files and the folders whose paths start with a text.
func pathsFrom(typed string) []string {
	folder, start := filepath.Split(typed)
	entries, _ := os.ReadDir(filepath.Clean(folder)) // the shell then tries, and knows ~ too
	var paths []string
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, start) || start == "" && name[0] == '.' || report.Printable(name) != name {
			continue
		}
		extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
		switch info, err := os.Stat(folder + name); {
		case err != nil:
		case info.IsDir():
			paths = append(paths, folder+name+"/")
		case slices.Contains([]string{".lp", ".mps", ".mop", ".aux"}, extension):
			paths = append(paths, folder+name)
		}
	}
	return paths
}
