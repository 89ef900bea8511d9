package oracle

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/unwind-lang/unwind/props/internal/ordered"
)

// An exchange is a question and the implementation's answer. It has no Question if the run was interrupted first.
type exchange struct {
	*Question
	got   Answer
	wrong bool
}

// An examination is the questioning of one implementation.
type examination struct {
	*Oracle
	implementation Implementation
	// running is held for reading by each run, so that one can have the machine to itself.
	running sync.RWMutex

	mutex   sync.Mutex
	answers map[asking]Answer
	// kept is the size of the answers, in bytes.
	kept int
	// slowest is the longest that the implementation has taken to give an answer.
	slowest time.Duration

	// The rest belongs to the goroutine that looks into wrong answers.
	causes []*cause
	// verdicts holds what has been found out about each mistake and each form.
	verdicts sync.Map
	// rightComplaints holds the gist of what the implementation says when it rightly fails.
	rightComplaints map[string]bool
}

type asking struct {
	source, input string
	// hasty says that the run was given little time, and did not end in it.
	hasty bool
}

func (o *Oracle) examine(implementation Implementation) *examination {
	return &examination{Oracle: o, implementation: implementation, answers: map[asking]Answer{}, rightComplaints: map[string]bool{}}
}

func (x *examination) judged(ctx context.Context, q *Question, got Answer) exchange {
	wrong := !x.judge.accepts(ctx, q, got)
	if ctx.Err() != nil {
		return exchange{}
	}
	return exchange{q, got, wrong}
}

func (x *examination) recall(key asking) (Answer, bool) {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	got, known := x.answers[key]
	return got, known
}

func (x *examination) remember(key asking, got Answer, took time.Duration) {
	const most, mostBytes = 20_000, 16 << 20
	x.mutex.Lock()
	defer x.mutex.Unlock()
	if got.Trouble == "" {
		x.slowest = max(x.slowest, took)
	}
	if len(x.answers) >= most || x.kept > mostBytes {
		clear(x.answers)
		x.kept = 0
	}
	x.kept += len(got.Stdout) + len(got.Stderr)
	x.answers[key] = got
}

// ask runs the implementation, unless it has answered the question before.
func (x *examination) ask(ctx context.Context, q *Question) (exchange, error) {
	if got, known := x.recall(asking{q.Source, string(q.Input), false}); known {
		return x.judged(ctx, q, got), nil
	}
	x.running.RLock()
	defer x.running.RUnlock()
	return x.run(ctx, q)
}

// askAlone runs the implementation with nothing else running, since a busy machine can make a right one late.
func (x *examination) askAlone(ctx context.Context, q *Question) (exchange, error) {
	x.running.Lock()
	defer x.running.Unlock()
	return x.run(ctx, q)
}

func (x *examination) run(ctx context.Context, q *Question) (exchange, error) {
	start := time.Now()
	got, err := x.implementation.Run(ctx, Job{Source: q.Source, Input: q.Input, Stdout: []string{q.Expected.Stdout}})
	if err != nil || ctx.Err() != nil {
		return exchange{}, err
	}
	got = Understood(x.dialect, got).clipped(q.Expected.Answer)
	x.remember(asking{q.Source, string(q.Input), false}, got, time.Since(start))
	return x.judged(ctx, q, got), nil
}

// askHastily takes a run for a hang once it has lasted some times as long as the slowest so far.
func (x *examination) askHastily(ctx context.Context, q *Question, times int) exchange {
	const least = 100 * time.Millisecond
	key := asking{q.Source, string(q.Input), true}
	if got, known := x.recall(key); known {
		return x.judged(ctx, q, got)
	}
	x.mutex.Lock()
	patience := time.Duration(times) * max(least, x.slowest)
	x.mutex.Unlock()
	hasty, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	// An implementation that can no longer be started is reported by the series.
	if e, _ := x.ask(hasty, q); e.Question != nil || ctx.Err() != nil || hasty.Err() == nil {
		return e
	}
	x.remember(key, Answer{Trouble: Hung}, 0)
	return x.judged(ctx, q, Answer{Trouble: Hung})
}

// How many times its slowest answer an implementation gets, by whether it is likely to hang.
const (
	littlePatience = 5
	muchPatience   = 15
)

// askAll asks side questions on every core. It leaves out those that an interruption kept from an answer.
func (x *examination) askAll(ctx context.Context, questions []*Question) []exchange {
	all := slices.Collect(ordered.Map(ctx, slices.Values(questions), func(ctx context.Context, q *Question) exchange {
		return x.askHastily(ctx, q, muchPatience)
	}))
	return slices.DeleteFunc(all, func(e exchange) bool { return e.Question == nil })
}

func count(exchanges []exchange, holds func(exchange) bool) (n int) {
	for _, e := range exchanges {
		if holds(e) {
			n++
		}
	}
	return n
}

func isWrong(e exchange) bool { return e.wrong }
