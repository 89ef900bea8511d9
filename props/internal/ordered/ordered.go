// Package ordered spreads work over every core, and gives the results in order.
package ordered

import (
	"context"
	"iter"
	"runtime"
)

// Map yields work's result for each input, in the order of the inputs, until ctx
// ends. When the loop ends it cancels the work in flight and waits for it, so
// that no process or temporary file outlives it.
func Map[In, Out any](ctx context.Context, inputs iter.Seq[In], work func(context.Context, In) Out) iter.Seq[Out] {
	return func(yield func(Out) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		cores := runtime.GOMAXPROCS(0)
		started, busy := make(chan chan func() Out, 4*cores), make(chan struct{}, cores)
		go func() {
			defer close(started)
			for input := range inputs {
				if busy <- struct{}{}; ctx.Err() != nil {
					return
				}
				finished := make(chan func() Out, 1)
				started <- finished
				go func() {
					// If work ends its goroutine, as t.Fatal does, then the caller's ends too.
					result := func() (never Out) { runtime.Goexit(); return never }
					defer func() { finished <- result; <-busy }()
					result = attempt(func() Out { return work(ctx, input) })
				}()
			}
		}()
		defer func() {
			cancel()
			for finished := range started {
				<-finished
			}
		}()
		for finished := range started {
			if result := <-finished; ctx.Err() == nil && !yield(result()) {
				cancel()
			}
		}
	}
}

// attempt runs f now, and returns a function that gives its result or repeats its panic in the caller's goroutine.
func attempt[Out any](f func() Out) (result func() Out) {
	defer func() {
		if p := recover(); p != nil {
			result = func() Out { panic(p) }
		}
	}()
	out := f()
	return func() Out { return out }
}
