//go:build !unix

package tui

func stopUntilContinued() error { return errNoShell }
