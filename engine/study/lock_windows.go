package study

import (
	"errors"
	"math"
	"os"

	"golang.org/x/sys/windows"
)

// heldElsewhere locks a file until it is closed, or reports that another app has the lock.
// Windows lets nobody else read locked bytes, so the lock is on one byte far past the end.
func heldElsewhere(file *os.File) bool {
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	err := windows.LockFileEx(windows.Handle(file.Fd()), flags, 0, 1, 0, &windows.Overlapped{OffsetHigh: math.MaxInt32})
	return errors.Is(err, windows.ERROR_LOCK_VIOLATION)
}
