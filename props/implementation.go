package props

import (
	"context"
	"errors"
	"fmt"

	"github.com/unwind-lang/unwind/props/internal/oracle"
	"github.com/unwind-lang/unwind/semantics"
)

// An Implementation runs a program on an input, and returns its standard output:
// what the program wrote, and then its result. The error says that the program
// failed or was refused. It is called from several goroutines at once, and must end.
type Implementation func(source string, input []byte) (stdout string, err error)

// Check tries an implementation of the language that --lang would name. It
// returns nil if every answer is right, and a *[Failure] for the first that is
// wrong. A panic is a wrong answer. A call of t.Fatal ends the check, and the
// Failure then has that program, unreduced. In a test:
//
//	if err := props.Check(t.Context(), "fb", interpret, props.Options{}); err != nil {
//		t.Fatal(err)
//	}
func Check(ctx context.Context, language string, run Implementation, o Options) error {
	l, err := Lookup(language)
	if err != nil {
		return err
	}
	return l.Check(ctx, run, o)
}

// Check tries an implementation of l, as the function [Check] does. It is the library form of `unwind oracle`.
func (l *Language) Check(ctx context.Context, run Implementation, o Options) error {
	campaign, err := l.campaign(o)
	if err != nil {
		return err
	}
	examiner, err := oracle.New(l.dialect(), campaign, oracle.Settings{Limits: semantics.Limits{Fuel: oracle.DefaultFuel}})
	if err != nil {
		return err
	}
	ctx, abandon := context.WithCancelCause(ctx)
	defer abandon(nil)
	report, findings, err := examiner.Test(ctx, run.apart(abandon), 1)
	if quit := (*Failure)(nil); errors.As(context.Cause(ctx), &quit) {
		return quit
	}
	if err != nil {
		return err
	}
	if len(findings) == 0 {
		return ctx.Err()
	}
	return failureOf(report.Failures[0])
}

// apart gives each run a goroutine of its own, since t.Fatal ends the one that calls it.
func (run Implementation) apart(abandon context.CancelCauseFunc) oracle.Func {
	return func(_ context.Context, source string, input []byte) oracle.Answer {
		answers := make(chan oracle.Answer, 1)
		go func() {
			defer close(answers)
			answers <- run.answer(source, input)
		}()
		answer, returned := <-answers
		if !returned {
			answer.Trouble = "ends its goroutine, as t.Fatal does"
			abandon(&Failure{Source: source, Input: input, Expected: "an output or an error", Actual: answer.Trouble})
		}
		return answer
	}
}

func (run Implementation) answer(source string, input []byte) (answer oracle.Answer) {
	defer func() {
		if p := recover(); p != nil {
			answer.Trouble = fmt.Sprint("panics: ", p)
		}
	}()
	stdout, err := run(source, input)
	if err != nil {
		return oracle.Answer{Stdout: stdout, Stderr: err.Error(), Exit: 1}
	}
	return oracle.Answer{Stdout: stdout}
}
