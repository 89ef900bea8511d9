package check

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

// Most properties read or run the program again, some of them several times. A generated program is held to
// those one time in two, and more rarely for each so many rules and bytes, so that all take about the same time.
const briefRun = 1200

// samples chooses about one program in n, by its text.
func (x *examination) samples(t *trial, n int) bool {
	return x.Thorough || t.hash()%n == 0
}

// hash stands in for chance, so that a replay makes the same choices.
func (t *trial) hash() int { return int(crc32.ChecksumIEEE([]byte(t.text)) >> 1) }

// testProperties tests all but the agreement of the engines, and stops at the first breach.
func (x *examination) testProperties(ctx context.Context, t *trial) {
	test := func(property string, violation func(context.Context, *trial) error) {
		if t.broken != nil || !x.tests(property) {
			return
		}
		x.begin("the test that "+property, t)
		defer func() {
			if p := recover(); p != nil {
				t.fail(property, fmt.Sprint("internal error: ", p))
			}
		}()
		if err := violation(ctx, t); err != nil {
			t.fail(property, err.Error())
		}
	}
	test(Definition, x.keepsToItsDefinition)
	test(Environments, x.functionsPrintAlike)
	test(Executable, x.executableAgrees)
	if t.Outcome.End != semantics.Limited && !t.fromFile {
		test(Endless, x.limitsStopARunaway)
	}
	if t.Outcome.End == semantics.Limited || !t.fromFile && !x.samples(t, 2+2*(t.rules+len(t.text))/briefRun) {
		return
	}
	if slices.ContainsFunc(x.Engines, func(e Engine) bool { return e.Name == engines.Smallstep }) {
		test(Collection, x.collectionChangesNothing)
		test(PlugBack, x.statesPlugBack)
	}
	if t.fromFile { // the laws may rely on the shape of generated programs
		return
	}
	test(Derivation, x.derivationIsSound)
	test(RoundTrip, x.printingRoundTrips)
	for _, law := range x.Dialect.Laws {
		test(law.Name, func(ctx context.Context, t *trial) error { return law.Check(ctx, t.Trial) })
	}
}

// longestPrint bounds the printing of a value whose parts are so shared that its text is vast.
const longestPrint = time.Second

func (x *examination) report(ctx context.Context, t *trial, o semantics.Outcome) semantics.Report {
	ctx, cancel := context.WithTimeout(ctx, longestPrint)
	defer cancel()
	return t.Program.Report(ctx, o, x.Limits)
}

func (t *trial) showsFunction() bool {
	return slices.ContainsFunc(t.expected.Values, func(v string) bool { return strings.HasPrefix(v, "function") })
}

// functionsPrintAlike looks inside the functions that outcomes hold opaque: a
// closure with its environment must read as the term that substitution made.
func (x *examination) functionsPrintAlike(ctx context.Context, t *trial) error {
	if !t.showsFunction() {
		return nil
	}
	want := x.report(ctx, t, t.Outcome)
	for i, a := range t.answers {
		if want.Exit == limitReached || a.engine != engines.Interp && a.engine != engines.Smallstep {
			continue
		}
		if got := x.report(ctx, t, a.outcome); got != want && got.Exit != limitReached {
			t.answers[i].differs = true
			return fmt.Errorf("%s prints %q, not %q", a.engine, got.Stdout, want.Stdout)
		}
	}
	return nil
}

// collectionChangesNothing collects before every step of a small program's short run, and ever
// more rarely in others, since a collection walks the whole term.
func (x *examination) collectionChangesNothing(ctx context.Context, t *trial) error {
	const bytesWalked = 30_000
	everyStepFor, thinning := bytesWalked/max(len(t.text), 1), 4
	if x.Thorough || t.fromFile {
		everyStepFor, thinning = max(everyStepFor, 500), 16
	}
	m := smallstep.New(ctx, t.Program, x.job(t).config())
	for steps, next := 0, 0; ; steps++ {
		if steps == next {
			m.Collect()
			next++
			if steps >= everyStepFor {
				next += steps / thinning
			}
		}
		if !m.Step() {
			if m.Err() != nil {
				return m.Err()
			}
			if err := x.mustMatch(ctx, t, m.Outcome(), "with collections"); err != nil {
				return err
			}
			return leavesNoGarbage(m)
		}
	}
}

// leavesNoGarbage keeps a collector that does nothing from passing.
func leavesNoGarbage(m *smallstep.Machine) error {
	m.Collect()
	for i, live := range m.Reachable() {
		if !live && m.Store()[i] != nil {
			return errors.New("a collection leaves in the store what nothing can reach")
		}
	}
	return nil
}

func (x *examination) mustMatch(ctx context.Context, t *trial, o semantics.Outcome, how string) error {
	if o.End == semantics.Limited && ranOut(o.Reason) {
		if x.needless(ctx, t, o.Reason) {
			return fmt.Errorf("%s it reaches a limit that it otherwise stays far below: %s", how, o.Reason)
		}
		t.limited = true
		return nil
	}
	if diff := t.difference(o.Canonical()); diff != "" {
		return fmt.Errorf("%s the outcome differs:\n%s", how, diff)
	}
	return nil
}

// statesPlugBack tries states evenly spaced through the run, from a start that the text decides.
func (x *examination) statesPlugBack(ctx context.Context, t *trial) error {
	states := 4
	if x.Thorough {
		states = min(200, states+100*briefRun/max(t.rules, 1))
	}
	stride := t.rules/states + 1 // the machine takes about a step for each rule
	first := t.hash() % stride
	job := x.job(t)
	m := smallstep.New(ctx, t.Program, job.config())
	for step := 0; ; step++ {
		// A term cannot say what is in a mailbox.
		if step%stride == first && len(m.World().Processes.Mailbox(semantics.MainProcess)) == 0 {
			term, store, ok := m.Plug()
			if !ok && !hasProcesses(t.Program) {
				return fmt.Errorf("the state after step %d cannot be plugged back, though the program has no processes", step)
			} else if !ok {
				return nil
			}
			output, log := m.World().Kept()
			consumed := m.World().Consumed()
			rest, err := bigstep.Resume(ctx, term, store, semantics.Config{Input: bytes.NewReader(t.Input[consumed:]), Limits: job.Limits})
			if err != nil {
				return err
			}
			rest.Output, rest.Log, rest.Consumed = output+rest.Output, log+rest.Log, consumed+rest.Consumed
			if err := x.mustMatch(ctx, t, rest, fmt.Sprintf("from the state after step %d", step)); err != nil {
				return err
			}
		}
		if !m.Step() {
			return m.Err()
		}
	}
}

func hasProcesses(p *semantics.Program) (found bool) {
	semantics.Walk(p.Body, func(e semantics.Term) bool {
		switch e := e.(type) {
		case *semantics.Spawn:
			found = true
		case *semantics.Primitive:
			found = found || e.Prim.Op == semantics.Send || e.Prim.Op == semantics.Link
		}
		return !found
	})
	return found
}

var lineAndColumn = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`:\d+:\d+: `) })

// printingRoundTrips demands that the printed program prints as itself, lowers
// to the same term, and has the same outcome but for its places.
func (x *examination) printingRoundTrips(ctx context.Context, t *trial) error {
	language := x.Dialect.Language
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
	if lineAndColumn().ReplaceAllString(outcome.Log, "") == lineAndColumn().ReplaceAllString(t.Outcome.Log, "") {
		outcome.Log = t.Outcome.Log
	}
	return x.mustMatch(ctx, t, outcome, "once printed as\n"+text+"\n")
}
