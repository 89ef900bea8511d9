package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// A campaign tries mutants of one build of unwind, one at a time, since check uses every core.
type campaign struct {
	options
	workshop workshop
	memory   memory
	// original is unwind with no mutant, and build is its digest.
	original, build string

	examples, cases, benchmarks []program

	earlier map[string]result
	tried   []tried
}

// tried is a mutant that builds, with its result.
type tried struct {
	*mutant
	result
}

// runCampaign reports on what it has tried even if it is interrupted.
func runCampaign(ctx context.Context, out io.Writer, o options, all []*mutant) (err error) {
	judgementsFile := filepath.Join(o.results, "judgements.txt")
	if _, err := readJudgements(judgementsFile); err != nil { // now, and not after an hour
		return err
	}
	folder, err := os.MkdirTemp("", "unwind-mutate-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	c := &campaign{options: o, workshop: workshop(folder)}
	if err := c.prepare(ctx); err != nil {
		return err
	}
	take := func(m *mutant) (bool, error) { return c.take(ctx, m) }
	if len(o.only) > 0 {
		err = replay(all, o.only, take)
	} else {
		err = draw(all, o.seed, o.mutants, take)
	}
	if len(c.tried) == 0 {
		return err
	}
	judgements, unreadable := readJudgements(judgementsFile)
	_, unwritten := io.WriteString(out, report(c.tried, judgements))
	return errors.Join(err, unreadable, unwritten)
}

func replay(all []*mutant, ids []string, take func(*mutant) (bool, error)) error {
	for _, id := range ids {
		m, err := mutantWithID(all, id)
		if err != nil {
			return err
		}
		if _, err := take(m); err != nil {
			return err
		}
	}
	return nil
}

func (c *campaign) resultsFile() string { return filepath.Join(c.results, "results.jsonl") }

func (c *campaign) prepare(ctx context.Context) (err error) {
	for _, suite := range c.suites {
		cases, err := readSuite(suite)
		if err != nil {
			return err
		}
		c.cases = append(c.cases, cases...)
	}
	if c.examples, err = programsIn("examples"); err != nil {
		return err
	}
	if c.benchmarks, err = programsIn("bench/programs"); err != nil {
		return err
	}
	if c.original, c.build, err = c.workshop.buildOriginal(ctx); err != nil {
		return err
	}
	c.memory = memory(filepath.Join(c.results, "measured", c.build))
	if err := os.MkdirAll(string(c.memory), 0o777); err != nil {
		return err
	}
	c.earlier, err = readResults(c.resultsFile(), c.build, c.seed)
	return err
}

// take tries a mutant, unless an earlier run has. It reports whether the mutant builds.
func (c *campaign) take(ctx context.Context, m *mutant) (builds bool, err error) {
	r, known := c.earlier[m.id]
	if !known || len(c.only) > 0 {
		start := time.Now()
		if r, err = c.try(ctx, m); err != nil {
			return false, err
		}
		if err := c.requireSameTree(ctx); err != nil {
			return false, err
		}
		if err := appendLine(c.resultsFile(), r); err != nil {
			return false, err
		}
		log.Printf("%d. %s: %s [%.0f s in all]", len(c.tried)+1, m.id, r.describe(), time.Since(start).Seconds())
	}
	if r.Fate == unbuilt {
		return false, nil
	}
	c.tried = append(c.tried, tried{m, r})
	return true, nil
}

// requireSameTree keeps someone's edit from being counted as the work of a mutant.
func (c *campaign) requireSameTree(ctx context.Context) error {
	_, build, err := c.workshop.buildOriginal(ctx)
	if err == nil && build != c.build {
		return errors.New("the code has changed during the run; run it in a clone of its own")
	}
	return err
}

func (c *campaign) try(ctx context.Context, m *mutant) (result, error) {
	r := result{ID: m.id, Area: m.area.name, Build: c.build, Seed: c.seed, Fate: neverReached}
	binary, err := c.workshop.buildMutant(ctx, m)
	if refusal, ok := errors.AsType[compileError](err); ok {
		r.Fate, r.Detail = unbuilt, string(refusal)
		return r, nil
	} else if err != nil {
		return r, err
	}
	languages, err := c.languagesFor(ctx, m)
	if err != nil {
		return r, err
	}
	for _, language := range languages {
		e, err := c.checkJob(binary, language).run(ctx)
		r.Languages, r.Seconds = append(r.Languages, language), float64(e.took.Milliseconds())/1000
		if r.Fate, r.Detail, _ = readCheck(e); err != nil || r.Fate != survived {
			return r, err
		}
	}
	if r.Program, err = c.programWitness(ctx, m, binary); err == nil && r.Program == "" && c.tests {
		r.Test, err = c.testWitness(ctx, m)
	}
	return r, err
}

func (r result) describe() string {
	text := string(r.Fate)
	switch {
	case r.Fate == survived:
		text += " " + strings.Join(r.Languages, " and ")
	case len(r.Languages) > 0:
		text += fmt.Sprintf(" in %s after %.1f s", r.Languages[len(r.Languages)-1], r.Seconds)
	}
	if r.Detail != "" {
		text += " (" + r.Detail + ")"
	}
	if witness := r.Program + r.Test; witness != "" {
		text += "; witness: " + witness
	}
	return text
}
