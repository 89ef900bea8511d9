package semantics

import (
	"context"
	"errors"
	"math"
	"runtime"
	"runtime/metrics"
)

// The limits that apply where [Limits] leaves a field 0.
const (
	DefaultMaxDepth  = 2_000_000
	DefaultMaxMemory = 1 << 30
)

// Limits bounds a run. The time limit is the deadline of its context. Each
// engine counts in its own way, so a run that reaches a limit is inconclusive.
type Limits struct {
	// Fuel bounds the steps; 0 is no bound. Every turn of a loop costs at least 1, and so does every call that is not inlined.
	Fuel int64
	// MaxDepth bounds the nesting of calls other than tail calls.
	MaxDepth int
	// MaxMemory bounds live data, in bytes. The Go engines measure the whole process.
	MaxMemory int64
}

// OrDefaults returns l with the default in place of each 0.
func (l Limits) OrDefaults() Limits {
	if l.MaxDepth <= 0 {
		l.MaxDepth = DefaultMaxDepth
	}
	if l.MaxMemory <= 0 {
		l.MaxMemory = DefaultMaxMemory
	}
	return l
}

// The reasons that every engine gives for reaching a limit.
const (
	OutOfFuel   = "the step limit was reached; raise it with --fuel"
	OutOfTime   = "the time limit was reached; raise it with --timeout"
	OutOfDepth  = "calls are nested too deeply; raise the limit with --max-depth"
	OutOfMemory = "the memory limit was reached; raise it with --max-memory"
	Interrupted = "interrupted"
	// WriteFailed is followed by ": " and the system's error.
	WriteFailed = "cannot write the output"
)

// Limit returns the failure of reaching a limit.
func Limit(reason string) *Failure { return &Failure{End: Limited, Reason: reason} }

// Cancellation returns the limit that a finished context stands for, or nil while it is live.
func Cancellation(ctx context.Context) *Failure {
	switch err := ctx.Err(); {
	case err == nil:
		return nil
	case errors.Is(err, context.DeadlineExceeded):
		return Limit(OutOfTime)
	default:
		return Limit(Interrupted)
	}
}

// meter watches the fuel, time and memory of a run on a Go engine.
type meter struct {
	ctx       context.Context
	limits    Limits
	spent     int64
	nextLook  int64
	collected int64 // memory in use after the last collection that the meter forced
}

// lookEvery is the number of steps between looks at the clock and the heap.
const lookEvery = 1 << 13

// Spend accounts for some steps, and returns the limit that they reach, if any.
func (w *World) Spend(steps int64) *Failure {
	if w.spent += steps; w.spent < w.nextLook {
		return nil
	}
	return w.look()
}

// Limits returns the limits in force, with their defaults filled in.
func (w *World) Limits() Limits { return w.limits }

// LiftLimits frees w from the limits on time and memory, which do not fall at the
// same step in each run. It is for replaying steps that have been taken before.
func (w *World) LiftLimits() {
	w.ctx, w.limits.MaxMemory = context.WithoutCancel(w.ctx), math.MaxInt64/2
}

func (w *World) look() *Failure {
	if w.limits.Fuel > 0 && w.spent > w.limits.Fuel {
		return Limit(OutOfFuel)
	}
	w.scheduleLook()
	// A program that prints and then computes for long should be seen to print.
	if w.Flush(); w.failure != nil {
		return w.failure
	}
	if failure := Cancellation(w.ctx); failure != nil {
		return failure
	}
	return w.checkMemory(0)
}

func (w *World) scheduleLook() {
	w.nextLook = w.spent + lookEvery
	if w.limits.Fuel > 0 {
		w.nextLook = min(w.nextLook, w.limits.Fuel+1)
	}
}

// Reserve is for an operation that is about to build something large in one
// step. It returns the limit that so many bytes more would reach, if any.
func (w *World) Reserve(bytes int) *Failure {
	const small = 1 << 12
	if bytes < small {
		return nil
	}
	if failure := Cancellation(w.ctx); failure != nil {
		return failure
	}
	return w.checkMemory(int64(bytes))
}

func (w *World) checkMemory(wanted int64) *Failure {
	// Garbage does not count, but a collection is slow: force one only after real growth.
	if memoryInUse()+wanted <= max(w.limits.MaxMemory, w.collected+w.limits.MaxMemory/2) {
		return nil
	}
	runtime.GC()
	if w.collected = memoryInUse(); w.collected+wanted > w.limits.MaxMemory {
		return Limit(OutOfMemory)
	}
	return nil
}

func memoryInUse() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() + samples[1].Value.Uint64())
}
