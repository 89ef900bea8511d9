package check

import (
	"context"
	"fmt"
	"runtime/metrics"
	"sync/atomic"
	"time"
)

// A watch knows what an examination is doing, so that work which hangs or grows without bound can be named.
type watch struct {
	// patience is the time that any stage may take, however little it has to do.
	patience time.Duration
	current  atomic.Pointer[stage]
}

type stage struct {
	name string
	// allowance is the time that it may take; 0 is no bound.
	allowance time.Duration
}

// No engine or property is slower than the reference by anything like this factor,
// nor takes this long to read or compile a byte of source.
const (
	slowest     = 100
	timeForByte = 20 * time.Microsecond
)

// begin says that some work on trials starts now. With no trials, its time has no bound.
func (w *watch) begin(name string, trials ...*trial) {
	s, factor := &stage{name: name}, int64(slowest)
	if len(trials) > 1 { // a batch that overruns is only tried again, one program at a time
		factor /= 10
	}
	for _, t := range trials {
		s.allowance = max(s.allowance, w.patience) + time.Duration(factor*t.took.Nanoseconds()) + time.Duration(len(t.text))*timeForByte
	}
	w.current.Store(s)
}

// A trouble says why an examination gave no verdicts.
type trouble struct {
	Reason string
	// Lingers says that its work ignored the request to stop, and still runs.
	Lingers bool
}

// tick is the unit of time. Ticks are counted, and a clock is not read, so that a machine
// which stalls or sleeps uses up only one of them.
const tick = 20 * time.Millisecond

// supervise runs work on a goroutine of its own. It gives up on that goroutine if a stage
// overruns its allowance, or if the process grows by more than so many bytes.
func supervise[T any](parent context.Context, patience time.Duration, mostGrowth int64, work func(context.Context, *watch) T) (none T, _ *trouble) {
	ctx, cancel := context.WithCancel(parent)
	defer cancel()
	w := &watch{patience: patience}
	w.begin("the check")
	done, faults := make(chan T, 1), make(chan string, 1)
	go func() {
		defer func() {
			if p := recover(); p != nil {
				faults <- fmt.Sprintf("%s panics: %v", w.current.Load().name, p)
			}
		}()
		done <- work(ctx, w)
	}()
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for seen, elapsed, ceiling := w.current.Load(), time.Duration(0), liveBytes()+mostGrowth; ; elapsed += tick {
		select {
		case result := <-done:
			return result, nil
		case fault := <-faults:
			return none, &trouble{Reason: fault}
		case <-ticker.C:
		}
		if now := w.current.Load(); now != seen {
			seen, elapsed = now, 0
		}
		var complaint string
		switch {
		case liveBytes() > ceiling:
			complaint = " grows without bound"
		case seen.allowance > 0 && elapsed > seen.allowance:
			complaint = " does not end"
		case parent.Err() != nil:
			complaint = " was interrupted"
		default:
			continue
		}
		cancel()
		const grace = 10 * tick
		select {
		case <-done:
			return none, &trouble{Reason: seen.name + complaint}
		case <-time.After(grace):
			return none, &trouble{Reason: seen.name + complaint, Lingers: true}
		}
	}
}

func liveBytes() int64 {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() + samples[1].Value.Uint64())
}
