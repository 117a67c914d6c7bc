//go:build (!unix && !windows) || aix

package study

import "os"

// heldElsewhere knows no lock on this system.
func heldElsewhere(*os.File) bool { return false }
