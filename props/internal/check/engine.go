package check

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/semantics"
)

// A Job is one program for an engine to run.
type Job struct {
	Program *semantics.Program
	Input   []byte
	Limits  semantics.Limits
}

func (j Job) config() semantics.Config {
	return semantics.Config{Input: bytes.NewReader(j.Input), Limits: j.Limits}
}

// An Engine is compared with the reference, in one mode or in several.
type Engine struct {
	Name string
	// Modes describes each mode; the usual one is "".
	Modes []string
	// Run gives an outcome for each mode of the first job, then of the second, and so on.
	// An error that is [errors.ErrUnsupported] leaves the engine out, and is no failure.
	Run func(ctx context.Context, jobs []Job) ([]semantics.Outcome, error)

	// counting takes the place of Run, if coverage is measured.
	counting func(ctx context.Context, jobs []Job, reached Coverage) ([]semantics.Outcome, error)
}

// named returns one of unwind's engines.
func named(name string) (Engine, error) {
	if name == engines.Native {
		return native(), nil
	}
	run, err := engines.Find(name)
	return OneByOne(name, run), err
}

// OneByOne returns an engine that runs each job by itself.
func OneByOne(name string, run semantics.Engine) Engine {
	return Engine{Name: name, Modes: []string{""}, Run: func(ctx context.Context, jobs []Job) (outcomes []semantics.Outcome, err error) {
		outcomes = make([]semantics.Outcome, len(jobs))
		for i, job := range jobs {
			if outcomes[i], err = guarded(ctx, run, job); err != nil {
				return nil, err
			}
		}
		return outcomes, nil
	}}
}

// guarded runs a job on a goroutine of its own, so that nothing that the engine does ends the caller's.
func guarded(ctx context.Context, run semantics.Engine, job Job) (outcome semantics.Outcome, err error) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() {
			if p := recover(); p != nil {
				err = fmt.Errorf("it panics: %v", p)
			}
		}()
		err = errors.New("it left its goroutine, as t.Fatal does")
		outcome, err = run(ctx, job.Program, job.config())
	}()
	<-done
	return outcome, err
}

// native runs each program three ways, since the optimiser may fold a closed program to a
// constant, and a small program never fills the heap. The first is just what `build` makes,
// which has no counter of steps.
func native() Engine {
	modes := []string{"", "unoptimised", "literals hidden, collecting eagerly"}
	return Engine{Name: engines.Native, Modes: modes, Run: func(ctx context.Context, jobs []Job) ([]semantics.Outcome, error) {
		return runNative(ctx, jobs, nil)
	}}
}

func runNative(ctx context.Context, jobs []Job, reached Coverage) ([]semantics.Outcome, error) {
	var batch []compiler.Job
	for _, job := range jobs {
		uncounted, counted := job.Limits, job.Limits
		uncounted.Fuel = 0
		if counted.OrDefaults().MaxDepth == semantics.DefaultMaxDepth {
			counted.MaxDepth = semantics.DefaultMaxDepth - 1 // only a lower limit is kept by counting calls
		}
		add := func(limits semantics.Limits, o compiler.Options) {
			o.Verify = true
			batch = append(batch, compiler.Job{Program: job.Program, Input: job.Input, Limits: limits, Options: o})
		}
		add(uncounted, compiler.Options{})
		add(counted, compiler.Options{Unoptimised: true})
		add(job.Limits, compiler.Options{HideLiterals: true, CollectAlways: true})
	}
	return compiler.RunBatchCounting(ctx, batch, reached)
}

var warmRuntime sync.Once

// warmUp has the C compiler build the native runtime, if it is not in the cache. On a slow
// machine that would pass for a hang. Whatever goes wrong will show on the first program.
func (c *Checker) warmUp(ctx context.Context) {
	if !slices.Contains(c.engineNames(), engines.Native) {
		return
	}
	warmRuntime.Do(func() {
		const ample = 30 * time.Second
		ctx, cancel := context.WithTimeout(ctx, ample)
		defer cancel()
		_, _ = supervise(ctx, ample, DefaultMemory, func(ctx context.Context, _ *watch) error {
			zero := &semantics.Program{Body: &semantics.Lit{Value: semantics.Int(0)}}
			_, err := compiler.RunBatchCounting(ctx, []compiler.Job{{Program: zero}}, c.newCoverage())
			return err
		})
	})
}
