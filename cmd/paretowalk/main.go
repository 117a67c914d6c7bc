// Paretowalk explores the Pareto frontier of a multi-objective bilevel linear program, or
// of a multi-objective MILP, in an interactive app or from scripts. Run it with --help.
package main

import (
	"context"
	"errors"
	"os"
	"runtime/debug"
	"strings"

	"paretowalk/cmd/paretowalk/internal/quiet"
)

func main() {
	quiet.Restore()
	os.Exit(run(context.Background(), os.Args[1:], systemConsole()))
}

// run carries out a command line and returns its exit code.
func run(ctx context.Context, args []string, c *console) (code int) {
	defer func() { // left alone, a panic would exit with the code for wrong usage
		if cause := recover(); cause != nil {
			c.tellf("internal error: %v\n\n%s", cause, strings.ReplaceAll(string(debug.Stack()), "\t", "    "))
			code = exitFailed
		}
	}()
	root := newRootCommand(c)
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitComplete
	}
	c.tellf("%v", err)
	if _, wrongUsage := errors.AsType[usageError](err); wrongUsage {
		c.printf("See '%s --help'.\n", cmd.CommandPath())
	}
	return exitCode(err)
}
