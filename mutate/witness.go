package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"log"
	"os"
	"regexp"
	"slices"
	"time"

	"github.com/unwind-lang/unwind/internal/engines"
)

// A trial is one way to run one program.
type trial struct {
	program
	// engine may also be standAlone.
	engine string
}

// standAlone stands for "unwind build" and a run of what it makes, which prints through code of its own.
const standAlone = "build"

// An answer is all that a user sees of a trial.
type answer struct {
	Exit   int
	Output string // a digest
}

const (
	// A trial is of no use if unwind takes longer than shortRun. A mutant gets much
	// longer, so that neither a busy machine nor a lost optimisation makes a witness.
	shortRun = 2 * time.Second
	longRun  = 15 * shortRun

	exitRefused = 2
	exitLimit   = 3
)

// trialsFor returns those that may run a mutant's code, the slow ones last.
func (c *campaign) trialsFor(m *mutant) (trials []trial) {
	add := func(engine string, programs []program) {
		for _, p := range programs {
			if m.area.engine != "" || slices.Contains(m.area.languages, p.language) {
				trials = append(trials, trial{p, engine})
			}
		}
	}
	add(m.engine(), slices.Concat(c.examples, c.cases))
	if m.engine() == engines.Native {
		add(standAlone, c.examples)
	}
	add(m.engine(), c.benchmarks)
	return trials
}

// programWitness names a program to which the mutant gives another answer than unwind does, if there is one.
func (c *campaign) programWitness(ctx context.Context, m *mutant, binary string) (string, error) {
	for _, t := range c.trialsFor(m) {
		original := func() (answer, error) { return c.workshop.answer(ctx, c.original, t, shortRun) }
		want, err := remember(c.memory, "answer-"+t.digest(), original)
		if err != nil {
			return "", err
		}
		if want.Exit == exitRefused || want.Exit == exitLimit {
			continue
		}
		got, err := c.workshop.answer(ctx, binary, t, longRun)
		if err != nil {
			return "", err
		}
		if got == want {
			continue
		}
		// A program that does not always give the same answer proves nothing.
		if again, err := c.workshop.answer(ctx, c.original, t, longRun); err != nil || again == want {
			return fmt.Sprintf("%s (%s)", t.name, t.engine), err
		}
	}
	return "", nil
}

func (t trial) digest() string {
	text, _ := os.ReadFile(t.file) // a case of a suite has no file
	return digestOf(fmt.Appendf(nil, "%q", []string{t.engine, t.language, t.file, t.source, string(text), string(t.stdin)}))
}

func digestOf(data []byte) string { return fmt.Sprintf("%.8x", sha256.Sum256(data)) }

func (w workshop) answer(ctx context.Context, binary string, t trial, limit time.Duration) (answer, error) {
	run := w.job(limit, binary, "run", "--lang", t.language, "--engine", t.engine, t.file)
	if t.file == "" {
		run.args[len(run.args)-1] = "--eval=" + t.source
	}
	if t.engine == standAlone {
		built, err := w.job(longRun, binary, "build", "-o", w.program("built"), t.file).run(ctx)
		if err != nil || built.exit != 0 {
			return answer{Exit: built.exit}, err
		}
		run.args = []string{w.program("built")}
	}
	run.stdin = t.stdin
	e, err := run.run(ctx)
	if e.overran {
		return answer{Exit: exitLimit}, err
	}
	return answer{e.exit, digestOf(fmt.Appendf(nil, "%q %q", e.stdout, e.stderr))}, err
}

var failedTest = regexp.MustCompile(`(?m)^--- FAIL: (\S+)|^FAIL\t(\S+)\t`)

// testWitness names a Go test that fails with the mutant, if there is one.
func (c *campaign) testWitness(ctx context.Context, m *mutant) (string, error) {
	// firstFailure is empty if time runs out before any test fails.
	firstFailure := func(flags ...string) (string, error) {
		args := slices.Concat([]string{"go", "test", "-vet=off", "-failfast"}, flags, []string{m.area.tests})
		// The go command looks for its own cache where unwind does.
		cache, err := job{args: []string{"go", "env", "GOCACHE"}, limit: buildLimit}.run(ctx)
		if err != nil {
			return "", err
		}
		tests := c.workshop.job(c.timeout, args...)
		tests.env = append(tests.env, "GOCACHE="+string(bytes.TrimSpace(cache.stdout)))
		e, err := tests.run(ctx)
		if found := failedTest.FindSubmatch(e.stdout); found != nil && !e.overran {
			return fmt.Sprintf("%s%s in go test %s", found[1], found[2], m.area.tests), err
		}
		return "", err
	}
	overlay, err := c.workshop.overlay(m)
	if err != nil {
		return "", err
	}
	witness, err := firstFailure(overlay)
	if err != nil || witness == "" {
		return "", err
	}
	anyway, err := remember(c.memory, "tests-"+digestOf([]byte(m.area.tests)), func() (string, error) { return firstFailure() })
	if anyway != "" {
		log.Printf("no test can be a witness, since %s fails even with no mutant", anyway)
		return "", err
	}
	return witness, err
}
