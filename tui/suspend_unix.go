//go:build unix

package tui

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

// stopUntilContinued stops the process group. The system discards the signal, without a
// word, if no job-control shell could continue the group; only running on reveals that.
func stopUntilContinued() error {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	if err := syscall.Kill(0, syscall.SIGTSTP); err != nil {
		return err
	}
	// Many short waits, because the time spent stopped would use up a single long one.
	for range 20 {
		select {
		case <-continued:
			return nil
		case <-time.After(10 * time.Millisecond):
		}
	}
	return errNoShell
}
