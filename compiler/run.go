package compiler

import (
	"bytes"
	"context"

	"github.com/unwind-lang/unwind/compiler/internal/amd64"
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/compiler/internal/runtime"
	"github.com/unwind-lang/unwind/semantics"
)

// A Job is one run of a program in a batch.
type Job struct {
	Program *semantics.Program
	Input   []byte
	Limits  semantics.Limits
	Options Options
}

// Run compiles and runs p. It is a [semantics.Engine].
func Run(ctx context.Context, p *semantics.Program, c semantics.Config) (semantics.Outcome, error) {
	outcomes, err := run(ctx, []Job{{Program: p, Limits: c.Limits}}, []semantics.Config{c}, nil)
	if err != nil {
		return semantics.Outcome{}, err
	}
	return outcomes[0], nil
}

// RunBatch returns an outcome for each job. All share one process.
// A job that ctx cuts short has reached a limit.
func RunBatch(ctx context.Context, jobs []Job) ([]semantics.Outcome, error) {
	return RunBatchCounting(ctx, jobs, nil)
}

// RunBatchCounting is [RunBatch], and adds to reached, unless that is nil, how often the jobs reach each
// notable point in the passes and in the collector. A batch that runs to its end gives every point a key,
// such as "cells: held back by a Try". The keys describe this version of the compiler, and may change.
func RunBatchCounting(ctx context.Context, jobs []Job, reached map[string]int) ([]semantics.Outcome, error) {
	if len(jobs) == 0 {
		return nil, nil
	}
	configs := make([]semantics.Config, len(jobs))
	for i, job := range jobs {
		configs[i] = semantics.Config{Input: bytes.NewReader(job.Input), Limits: job.Limits}
	}
	return run(ctx, jobs, configs, reached)
}

func run(ctx context.Context, jobs []Job, configs []semantics.Config, reached map[string]int) (outcomes []semantics.Outcome, err error) {
	defer recoverFault(&err)
	counts := ir.Points.Start(reached)
	defer ir.Points.Finish(reached, counts)
	unit, err := assemble(amd64.Image, jobs, counts)
	if err != nil {
		return nil, err
	}
	outcomes, err = runtime.Run(ctx, image{unit}, unit.Routines, unit.Sites, configs, reached)
	if cancelled := semantics.Cancellation(ctx); cancelled != nil {
		for len(outcomes) < len(jobs) {
			outcomes = append(outcomes, semantics.Outcome{End: semantics.Limited, Reason: cancelled.Reason})
		}
		return outcomes, nil
	}
	if err != nil {
		return nil, err
	}
	return outcomes, nil
}

// An image is a unit whose linking counts as a part of the last pass.
type image struct{ unit *amd64.Unit }

func (i image) Link(start uint32, host map[string]uint32) (code, data []byte, err error) {
	defer nameThePass(assemblyPass)
	return i.unit.Link(start, host)
}
