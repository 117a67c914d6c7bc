// Package quiet keeps the app's libraries from probing their surroundings while the program
// starts, which no command has any use for. The app asks for itself, without waiting.
//
// Bubble Tea's init asks the terminal for its background colour. That writes escape codes,
// swallows what was typed ahead, and waits five seconds if nothing answers. The clipboard
// package behind Bubbles searches PATH for five programs. Neither can be turned off, but
// both go by the environment, so this package hides TERM and PATH until main calls Restore.
//
// It must import nothing but syscall. Go initializes, of the packages whose imports are
// ready, the first by import path: this one then runs before time, which both of them need.
package quiet

import "syscall"

type variable struct {
	name, value string
	set         bool
}

var hidden = []variable{hide("TERM", "dumb"), hide("PATH", "")}

func hide(name, standIn string) variable {
	value, set := syscall.Getenv(name)
	_ = syscall.Setenv(name, standIn) // fails only for a malformed name
	return variable{name, value, set}
}

// Restore puts the environment back as the program found it.
func Restore() {
	for _, v := range hidden {
		if v.set {
			_ = syscall.Setenv(v.name, v.value)
		} else {
			_ = syscall.Unsetenv(v.name)
		}
	}
}
