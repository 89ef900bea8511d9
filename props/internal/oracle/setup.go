package oracle

import (
	"context"
	"fmt"
	"strings"
)

// The ids of the faults that spoil every answer.
const (
	tooSlow  = "too-slow"
	banner   = "banner"
	notAType = "not-a-type"
)

// ofEveryProgram returns the cause of a wrong answer if it lies in how the implementation is run, or nil.
func (x *examination) ofEveryProgram(ctx context.Context, e exchange) *cause {
	simplest := x.askSimplest(ctx)
	if simplest.got.Trouble == Hung && e.got.Trouble == Hung && simplest.Question != e.Question {
		simplest, _ = x.askAlone(ctx, simplest.Question) // without an answer it counts as right
	}
	if !simplest.wrong {
		return nil
	}
	if simplest.got.Trouble == Hung {
		c := newCause(tooSlow, simplest, nil)
		c.Hint, c.fatal = "Even the simplest program runs out of time. If your command is only slow, give it longer, as in --timeout 60s. It may also be waiting for more input.", true
		return c
	}
	if e.AsksType {
		c := newCause(notAType, simplest, nil)
		c.Hint, c.fatal = "Even the simplest program is not given its type. Your command must print just that, or be a top loop with its type checker on, "+
			"as with --typecheck. A top loop reads the program from standard input, so give it no {}.", true
		return c
	}
	lines := strings.Split(strings.TrimSpace(simplest.got.Stdout), "\n")
	for i, line := range lines[1:] {
		// A top loop puts its prompt before the answer.
		if !x.judge.fits(simplest.Source, simplest.Expected, Answer{Stdout: strings.TrimLeft(line, "#> ") + "\n", Exit: simplest.got.Exit}) {
			continue
		}
		greeting := strings.TrimSpace(lines[0])
		c := newCause(banner, simplest, func(_ context.Context, e exchange) bool { return strings.Contains(e.got.Stdout, greeting) })
		c.Hint = fmt.Sprintf("Your command prints a banner before the answer: %.100q. Print only the program's output and its result, and send the rest to standard error.", strings.Join(lines[:i+1], "\n"))
		if x.NoInput {
			c.Hint += " If it is a top loop, give it the program as a file, with {}."
		}
		return c
	}
	return nil
}
