// Package parallel runs the engine's goroutines. A panic in a goroutine ends the process, with no way for the caller
// to recover or to restore the terminal, so every one of them turns its panics into errors here.
package parallel

import (
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// PanicError is a recovered panic.
type PanicError struct {
	Value any    // what was passed to panic
	Stack []byte // of the goroutine, as debug.Stack gives it
}

func (e *PanicError) Error() string { return fmt.Sprint("panic: ", e.Value) }

// IsPanic reports whether an error holds a recovered panic.
func IsPanic(err error) bool { return errors.As(err, new(*PanicError)) }

// Catch runs some work, and turns a panic into a *PanicError.
func Catch(work func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = &PanicError{Value: value, Stack: debug.Stack()}
		}
	}()
	return work()
}

// Start begins the jobs 0 to count−1, in order, on at most some goroutines. It returns a function that waits
// for them. If a job panics, no further one starts, and that function returns a *PanicError.
func Start(count, threads int, job func(int)) (wait func() error) {
	var group sync.WaitGroup
	var next atomic.Int64
	var failure error
	var once sync.Once
	for range min(count, threads) {
		group.Go(func() {
			err := Catch(func() error {
				for i := int(next.Add(1) - 1); i < count; i = int(next.Add(1) - 1) {
					job(i)
				}
				return nil
			})
			if err != nil {
				next.Store(int64(count))
				once.Do(func() { failure = err })
			}
		})
	}
	return func() error {
		group.Wait()
		return failure
	}
}
