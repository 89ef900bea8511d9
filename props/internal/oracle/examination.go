package oracle

import (
	"context"
	"sync"
	"time"
)

// An exchange is a question and the implementation's answer.
type exchange struct {
	*Question
	got Answer
}

// An examination is the questioning of one implementation.
type examination struct {
	*Oracle
	implementation Implementation

	mutex sync.Mutex
	cache map[[2]string]Answer // by program text and input
	seen  []exchange
	// slowest is the longest that the implementation has taken to give an answer.
	slowest time.Duration
}

func (o *Oracle) examine(implementation Implementation) *examination {
	return &examination{Oracle: o, implementation: implementation, cache: map[[2]string]Answer{}}
}

// mostRemembered bounds the right answers that are kept as evidence against a mistake.
const mostRemembered = 3000

// ask gives no exchange, and counts it as right, if ctx ends first.
func (x *examination) ask(ctx context.Context, q *Question) (e exchange, right bool, err error) {
	key := [2]string{q.Source, string(q.Input)}
	x.mutex.Lock()
	got, known := x.cache[key]
	x.mutex.Unlock()
	start := time.Now()
	if !known {
		if got, err = x.implementation(ctx, q.Source, q.Input); err != nil || ctx.Err() != nil {
			return exchange{}, true, err
		}
	}
	took := time.Since(start)
	e, right = exchange{q, got}, q.Expected.Accepts(got, x.dialect.Oracle)
	x.mutex.Lock()
	defer x.mutex.Unlock()
	if got.Trouble == "" {
		x.slowest = max(x.slowest, took)
	}
	if !known && (!right || len(x.seen) < mostRemembered) {
		x.cache[key], x.seen = got, append(x.seen, e)
	}
	return e, right, nil
}

// patience is how long a run may take before, going by the earlier ones, it is probably hung.
func (x *examination) patience() time.Duration {
	const least, margin = 500 * time.Millisecond, 5
	x.mutex.Lock()
	defer x.mutex.Unlock()
	return max(least, margin*x.slowest)
}
