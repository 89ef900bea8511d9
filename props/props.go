// Package props tests your own implementation of one of unwind's languages
// against the reference, from Go. It is the library form of `unwind oracle`.
package props

import (
	"context"
	"fmt"

	"github.com/unwind-lang/unwind/internal/props/check"
	"github.com/unwind-lang/unwind/internal/props/families"
	"github.com/unwind-lang/unwind/internal/props/oracle"
	"github.com/unwind-lang/unwind/semantics"
)

// An Implementation runs a program on an input, and returns its standard output:
// what the program wrote, and then its result. The error says that the program
// failed or was refused. It is called from several goroutines at once, and must end.
type Implementation func(source string, input []byte) (stdout string, err error)

// Options say which programs to try. The zero Options are a good start.
type Options struct {
	// Programs is how many to try; 0 means 2,000.
	Programs int
	Seed     int64
	// Features names the parts of the language to use; nil means its usual ones.
	Features []string
}

// A Failure is a reduced program that an implementation gets wrong.
type Failure struct {
	Source string
	Input  []byte
	// Expected and Actual describe the two answers.
	Expected, Actual string
	// Mistake is a sentence on the likely cause, or is empty.
	Mistake string
}

// Error gives the program and both answers.
func (f *Failure) Error() string {
	return fmt.Sprintf("wrong answer for\n%sinput:    %q\nexpected: %s\nactual:   %s\n%s", f.Source, f.Input, f.Expected, f.Actual, f.Mistake)
}

// Check tries an implementation of the language that --lang would name. It
// returns nil if every answer is right, and a *[Failure] for the first that is
// wrong. A panic is a wrong answer. In a test:
//
//	if err := props.Check(t.Context(), "fb", interpret, props.Options{}); err != nil {
//		t.Fatal(err)
//	}
func Check(ctx context.Context, language string, run Implementation, o Options) error {
	const defaultPrograms, size = 2000, 40
	f, err := families.Named(language)
	if err != nil {
		return err
	}
	campaign := check.Campaign{Seed: o.Seed, Programs: o.Programs}
	if o.Programs <= 0 {
		campaign.Programs = defaultPrograms
	}
	if campaign.Options, err = f.Options(size, o.Features); err != nil {
		return err
	}
	report, findings, err := oracle.New(f, campaign, semantics.Limits{Fuel: oracle.DefaultFuel}).Test(ctx, run.answer, 1)
	if err != nil {
		return err
	}
	if len(findings) == 0 {
		return ctx.Err()
	}
	first := report.Failures[0]
	return &Failure{first.Source, findings[0].Input, first.Expected, first.Actual, first.Mistake}
}

func (run Implementation) answer(_ context.Context, source string, input []byte) (answer oracle.Answer, _ error) {
	defer func() {
		if p := recover(); p != nil {
			answer.Trouble = fmt.Sprint("panics: ", p)
		}
	}()
	stdout, err := run(source, input)
	if err != nil {
		return oracle.Answer{Stdout: stdout, Stderr: err.Error(), Exit: 1}, nil
	}
	return oracle.Answer{Stdout: stdout}, nil
}
