package definitional

import (
	"context"
	"runtime"

	"github.com/unwind-lang/unwind/semantics"
)

// nestingPerCall is about how many expressions are in progress for each call that is.
const nestingPerCall = 4

// RunLive is Run for a person at a prompt. The limits are those of c, so garbage does not
// count, and input and output go through its streams as the run goes on.
func RunLive(ctx context.Context, c semantics.Config, evaluate func(*Budget) semantics.Report) semantics.Report {
	world := semantics.NewWorld(ctx, c)
	b := &Budget{live: world, depth: nestingPerCall * min(world.Limits().MaxDepth, 1<<28)}
	b.stackEnd = max(b.depth-mostDepth, 0)
	report := b.run(evaluate)
	if report.Exit == limitExit {
		runtime.GC() // or the stacks of this run would count against the next
	}
	if world.Flush(); world.Failure() != nil {
		return semantics.Report{Stderr: world.Failure().Reason + "\n", Exit: limitExit}
	}
	return report
}

func stopAt(failure *semantics.Failure) {
	if failure != nil {
		panic(exhausted(failure.Reason))
	}
}

// MoreInput returns the input that is left. If that is none, a live run waits for one more line.
func (b *Budget) MoreInput(left []byte) []byte {
	if b.live == nil || len(left) > 0 {
		return left
	}
	for next, ok := b.live.Peek(); ok; next, ok = b.live.Peek() {
		b.live.Consume()
		b.Spend(1)
		if left = append(left, next); next == '\n' {
			break
		}
	}
	stopAt(b.live.Failure())
	return left
}

// StackIsDeep reports whether a live run should go on by way of [Budget.OnFreshStack].
func (b *Budget) StackIsDeep() bool {
	const nestingPerStack = 6000
	return b.stackEnd > 0 && b.depth < b.stackEnd+mostDepth-nestingPerStack
}

// OnFreshStack runs f on a new goroutine, and waits for it. Go bounds each stack, but not their number.
func (b *Budget) OnFreshStack(f func()) {
	outer, done := b.stackEnd, make(chan any)
	b.stackEnd = max(b.depth-mostDepth, 0)
	go func() {
		defer func() { done <- recover() }()
		f()
	}()
	if stopped := <-done; stopped != nil {
		panic(stopped)
	}
	b.stackEnd = outer
}
