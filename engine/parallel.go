package engine

import (
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// inParallel starts the jobs 0 to count−1, in order, on some goroutines. It returns a function that waits
// for them. If a job panics, no further one starts, and that function returns a *PanicError.
func inParallel(count, threads int, job func(int)) (wait func() error) {
	var group sync.WaitGroup
	var next atomic.Int64
	var failure error
	var once sync.Once
	for range min(count, threads) {
		group.Go(func() {
			err := catchPanic(func() error {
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

// catchPanic runs some work, and turns a panic into a *PanicError. Every goroutine that the engine starts
// needs it: a panic there would end the process, with no way for the caller to recover or clean up.
func catchPanic(work func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = &PanicError{Value: value, Stack: debug.Stack()}
		}
	}()
	return work()
}
