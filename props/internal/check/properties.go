package check

import (
	"bytes"
	"context"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
	"time"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

// testProperties tests all but the agreement of the engines, and stops at the first breach.
func (c *Checker) testProperties(ctx context.Context, t *trial) {
	test := func(property string, violation func(context.Context, *trial) error) {
		if t.broken != nil {
			return
		}
		defer func() {
			if p := recover(); p != nil {
				t.fail(property, fmt.Sprint("internal error: ", p))
			}
		}()
		if err := violation(ctx, t); err != nil {
			t.fail(property, err.Error())
		}
	}
	test(Environments, c.functionsPrintAlike)
	if slices.ContainsFunc(c.Engines, func(e Engine) bool { return e.Name == engines.Smallstep }) {
		steps := 0
		test(Collection, func(ctx context.Context, t *trial) (err error) {
			steps, err = c.collectionChangesNothing(ctx, t)
			return err
		})
		test(PlugBack, func(ctx context.Context, t *trial) error { return c.statesPlugBack(ctx, t, steps) })
	}
	if t.fromFile { // the laws may rely on the shape of generated programs
		return
	}
	test(Derivation, c.derivationIsSound)
	test(RoundTrip, c.printingRoundTrips)
	for _, law := range c.Dialect.Laws {
		test(law.Name, func(ctx context.Context, t *trial) error { return law.Check(ctx, t.Trial) })
	}
}

// longestPrint bounds the printing of a value whose parts are so shared that its text is vast.
const longestPrint = time.Second

func (c *Checker) report(ctx context.Context, t *trial, o semantics.Outcome) semantics.Report {
	ctx, cancel := context.WithTimeout(ctx, longestPrint)
	defer cancel()
	return t.Program.Report(ctx, o, c.Limits)
}

// functionsPrintAlike looks inside the functions that outcomes hold opaque: a
// closure with its environment must read as the term that substitution made.
func (c *Checker) functionsPrintAlike(ctx context.Context, t *trial) error {
	if !slices.ContainsFunc(t.expected.Values, func(v string) bool { return strings.HasPrefix(v, "function") }) {
		return nil
	}
	const limitReached = 3
	want := c.report(ctx, t, t.Outcome)
	for i, a := range t.answers {
		if want.Exit == limitReached || a.engine != engines.Interp && a.engine != engines.Smallstep {
			continue
		}
		if got := c.report(ctx, t, a.outcome); got != want && got.Exit != limitReached {
			t.answers[i].differs = true
			return fmt.Errorf("%s prints %q, not %q", a.engine, got.Stdout, want.Stdout)
		}
	}
	return nil
}

// collectionChangesNothing collects before every step of a short run, and ever
// more rarely in a long one. It returns the number of steps.
func (c *Checker) collectionChangesNothing(ctx context.Context, t *trial) (steps int, err error) {
	const everyStepFor = 500
	m := smallstep.New(ctx, t.Program, c.job(t).config())
	for next := 0; ; steps++ {
		if steps == next {
			m.Collect()
			next++
			if steps >= everyStepFor {
				next += steps / 16
			}
		}
		if !m.Step() {
			return steps, t.mustMatch(m.Outcome(), "with collections")
		}
	}
}

func (t *trial) mustMatch(o semantics.Outcome, how string) error {
	if o.End == semantics.Limited {
		return nil
	}
	if diff := t.difference(o.Canonical()); diff != "" {
		return fmt.Errorf("%s the outcome differs:\n%s", how, diff)
	}
	return nil
}

// statesPlugBack tries states evenly spaced through the run, from a start that the text decides.
func (c *Checker) statesPlugBack(ctx context.Context, t *trial, steps int) error {
	states := 4
	if t.thorough {
		states = 200
	}
	stride := steps/states + 1
	first := int(crc32.ChecksumIEEE([]byte(t.Source.Text))>>1) % stride
	job := c.job(t)
	m := smallstep.New(ctx, t.Program, job.config())
	for step := 0; step < steps; step++ {
		// A term cannot say what is in a mailbox.
		if step%stride == first && len(m.World().Processes.Mailbox(semantics.MainProcess)) == 0 {
			term, store, ok := m.Plug()
			if !ok {
				return nil
			}
			output, log := m.World().Kept()
			consumed := m.World().Consumed()
			rest, err := bigstep.Resume(ctx, term, store, semantics.Config{Input: bytes.NewReader(t.Input[consumed:]), Limits: job.Limits})
			if err != nil {
				return err
			}
			rest.Output, rest.Log, rest.Consumed = output+rest.Output, log+rest.Log, consumed+rest.Consumed
			if err := t.mustMatch(rest, fmt.Sprintf("from the state after step %d", step)); err != nil {
				return err
			}
		}
		if !m.Step() {
			break
		}
	}
	return nil
}

// printingRoundTrips demands that the printed program prints as itself, lowers
// to the same term, and has the same outcome but for its place.
func (c *Checker) printingRoundTrips(_ context.Context, t *trial) error {
	language := c.Dialect.Language
	if language.Format == nil {
		return nil
	}
	text, err := language.Format(t.Source)
	if err != nil {
		return err
	}
	printed := &semantics.Source{Name: t.Source.Name, Text: text}
	programs, err := language.Lower(printed, t.Options)
	if err != nil || len(programs) != 1 {
		return fmt.Errorf("the printed program is refused:\n%s\n%v", text, err)
	}
	if again, err := language.Format(printed); err != nil || again != text {
		return fmt.Errorf("it prints as\n%s\nand that prints as\n%s", text, again)
	}
	if language.PrintTerm != nil {
		if before, after := language.PrintTerm(t.Program.Body, nil).Text, language.PrintTerm(programs[0].Body, nil).Text; before != after {
			return fmt.Errorf("it lowers to\n%s\nbut once printed, to\n%s", before, after)
		}
	}
	outcome := t.Run(programs[0])
	outcome.Where = t.Outcome.Where
	return t.mustMatch(outcome, "once printed as\n"+text+"\n")
}
