package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// startOnTerminal starts the program on a terminal that answers no query, and returns the
// side that a user would see and type on.
func startOnTerminal(t *testing.T, args ...string) (*exec.Cmd, *os.File) {
	t.Helper()
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		t.Skipf("there is no pseudo-terminal: %v", err)
	}
	t.Cleanup(func() { screen.Close() })
	number, err := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	if err != nil || unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0) != nil {
		t.Fatalf("the pseudo-terminal cannot be set up: %v", err)
	}
	tty, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer tty.Close()

	if err := unix.IoctlSetWinsize(int(tty.Fd()), unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: 100}); err != nil {
		t.Fatal(err)
	}
	program := exec.CommandContext(t.Context(), os.Args[0], args...)
	program.Env = append(os.Environ(), asProgram+"=1", "TERM=xterm-256color", "CI=", "XDG_STATE_HOME="+t.TempDir())
	program.Stdin, program.Stdout, program.Stderr = tty, tty, tty
	program.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := program.Start(); err != nil {
		t.Fatal(err)
	}
	return program, screen
}

// finish reads the screen until the program ends.
func finish(program *exec.Cmd, screen io.Reader) outcome {
	shown, _ := io.ReadAll(screen) // a terminal ends with an error
	_ = program.Wait()             // the exit code tells
	return outcome{out: string(shown), code: program.ProcessState.ExitCode()}
}

func TestACommandSendsNoEscapeCodeToItsTerminal(t *testing.T) {
	program, screen := startOnTerminal(t, "frontier", "example1")
	if o := finish(program, screen).expect(t, exitComplete, "2 segments"); strings.Contains(o.out, "\x1b") {
		t.Errorf("the terminal got %q", o.out)
	}
}

// await reads the screen up to a text.
func await(t *testing.T, screen io.Reader, text string) {
	t.Helper()
	var shown []byte
	for chunk := make([]byte, 4096); !strings.Contains(string(shown), text); {
		n, err := screen.Read(chunk)
		if shown = append(shown, chunk[:n]...); err != nil {
			t.Fatalf("%q is missing from %q", text, shown)
		}
	}
}

// The program leads its session here, as it does under tmux new or ssh -t.
func TestCtrlZWithoutAShellLeavesTheAppRunning(t *testing.T) {
	program, screen := startOnTerminal(t, "example1")
	defer time.AfterFunc(time.Minute, func() { _ = program.Process.Kill() }).Stop() // ends a hang
	await(t, screen, "quit")
	_, _ = screen.WriteString("\x1a")
	await(t, screen, "no shell to go back to")
	_, _ = screen.WriteString("q")
	finish(program, screen).expect(t, exitComplete)
}

func TestCtrlCGivesAPartialResult(t *testing.T) {
	hard := scratchFile(t, "hard.lp", call(t, "generate", "--variables", "800", "--seed", "1").expect(t, exitComplete).out)
	program, screen := startOnTerminal(t, "frontier", hard, "--json", "--time-limit", "60s")
	shown := bufio.NewReader(screen)
	if progress, err := shown.ReadString(')'); err != nil || !strings.Contains(progress, "nodes") {
		t.Fatalf("the progress line is %q (%v)", progress, err)
	}
	if _, err := screen.WriteString("\x03"); err != nil {
		t.Fatal(err)
	}
	finish(program, shown).expect(t, exitPartial, `"status":"partial"`, "interrupted")
}
