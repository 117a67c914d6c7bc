package main

import (
	"bufio"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"golang.org/x/term"

	"paretowalk/engine/report"
)

// A console is the three standard streams. Results go to out, and all else to err.
type console struct {
	in       io.Reader
	out, err io.Writer

	inTerminal, outTerminal, errTerminal bool
	// width is that of the terminal at out, or 0.
	width int
	// inputs are the files that have been read. No output may replace one.
	inputs []string
}

func systemConsole() *console {
	c := &console{in: os.Stdin, out: os.Stdout, err: os.Stderr}
	c.inTerminal = term.IsTerminal(int(os.Stdin.Fd()))
	c.outTerminal = term.IsTerminal(int(os.Stdout.Fd()))
	c.errTerminal = term.IsTerminal(int(os.Stderr.Fd()))
	if c.outTerminal {
		c.width, _, _ = term.GetSize(int(os.Stdout.Fd()))
	}
	return c
}

// printf writes to standard error as it is. There is nowhere to report a failure of that.
func (c *console) printf(format string, args ...any) { _, _ = fmt.Fprintf(c.err, format, args...) }

// tellf writes a message of one or more lines to standard error, made safe for a terminal.
func (c *console) tellf(format string, args ...any) {
	lines := strings.Split(fmt.Sprintf(format, args...), "\n")
	for i, line := range lines {
		lines[i] = report.Printable(line)
	}
	c.printf("paretowalk: %s\n", strings.Join(lines, "\n"))
}

// isInput reports whether a path leads to a file that has been read, standard input included.
func (c *console) isInput(path string) bool {
	existing, err := os.Stat(path)
	if err != nil || !existing.Mode().IsRegular() {
		return false
	}
	same := func(info fs.FileInfo, err error) bool { return err == nil && os.SameFile(existing, info) }
	if stdin, ok := c.in.(fs.File); ok && same(stdin.Stat()) {
		return true
	}
	return slices.ContainsFunc(c.inputs, func(input string) bool { return same(os.Stat(input)) })
}

// confirm asks a question, if there is someone to ask. Anything but yes is no.
func (c *console) confirm(question string) bool {
	if !c.inTerminal || !c.errTerminal {
		return false
	}
	c.printf("%s [y/N] ", report.Printable(question))
	answer, _ := bufio.NewReader(c.in).ReadString('\n')
	answer = strings.ToLower(strings.TrimSpace(answer))
	return answer == "y" || answer == "yes"
}
