//go:build unix && !aix

package study

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// heldElsewhere locks a file until it is closed, or reports that another app has the lock.
func heldElsewhere(file *os.File) bool {
	return errors.Is(unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK)
}
