package main

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"time"
)

// A job is a command to run.
type job struct {
	args  []string
	env   []string // in addition to ours
	stdin []byte
	limit time.Duration
}

// An ending is what became of a job.
type ending struct {
	exit           int
	stdout, stderr firstBytes
	took           time.Duration
	overran        bool
}

// run leaves no process behind. Its error says that the job could not start, or that we were interrupted.
func (j job) run(parent context.Context) (e ending, err error) {
	ctx, cancel := context.WithTimeout(parent, j.limit)
	defer cancel()
	c := exec.CommandContext(ctx, j.args[0], j.args[1:]...)
	c.Env, c.Stdin, c.Stdout, c.Stderr = append(os.Environ(), j.env...), bytes.NewReader(j.stdin), &e.stdout, &e.stderr
	c.WaitDelay = 3 * time.Second
	killGroup := ownGroup(c)
	start := time.Now()
	if err := c.Start(); err != nil {
		return e, err
	}
	_ = c.Wait() // the state says all that matters
	killGroup()
	e.exit, e.took, e.overran = c.ProcessState.ExitCode(), time.Since(start), ctx.Err() != nil
	return e, context.Cause(parent)
}

// firstBytes keeps the start of what is written to it, since a mutant may print for ever.
type firstBytes []byte

func (b *firstBytes) Write(data []byte) (int, error) {
	const most = 16 << 20
	*b = append(*b, data[:min(len(data), most-len(*b))]...)
	return len(data), nil
}

// firstLine is short enough for a report.
func firstLine(text []byte) string {
	line, _, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
	return string(line[:min(len(line), 200)])
}
