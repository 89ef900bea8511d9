package oracle

import (
	"context"
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

// An Implementation is someone else's interpreter or compiler, however it is run.
type Implementation interface {
	// Run is called from several goroutines at once, and should return soon after
	// ctx ends. The error is for an implementation that cannot be started.
	Run(ctx context.Context, job Job) (Answer, error)
	// TakesInput reports whether a program can be given any input.
	TakesInput() bool
}

// A Job is a program to run.
type Job struct {
	Source string
	Input  []byte
	// Name is the program's path in its private folder, or is empty for the language's usual one.
	Name string
	// Files holds the other files of that folder, such as imports, by their paths in it.
	Files map[string]string
	// Args are for the program's executable.
	Args []string
	// Stdout and Stderr hold texts that are not dropped from those streams, however long they are.
	// They are for the judge, and never reach the implementation.
	Stdout, Stderr []string
}

// A Func is an [Implementation] in this process.
type Func func(ctx context.Context, source string, input []byte) Answer

// Run calls f.
func (f Func) Run(ctx context.Context, job Job) (Answer, error) {
	return f(ctx, job.Source, job.Input), nil
}

// TakesInput is true.
func (Func) TakesInput() bool { return true }

// An Answer is what an implementation made of a program.
type Answer struct {
	Stdout, Stderr string
	Exit           int
	// Trouble says that it hung, flooded its output or died by a signal. That is never right.
	Trouble string
}

// String puts the answer on one line.
func (a Answer) String() string {
	line := fmt.Sprintf("prints %.400q, ", a.Stdout)
	if a.Trouble != "" {
		return line + "and " + a.Trouble
	}
	line += fmt.Sprintf("exit %d", a.Exit)
	if complaint, _, _ := strings.Cut(strings.TrimSpace(a.Stderr), "\n"); complaint != "" && a.Exit != 0 {
		line += fmt.Sprintf(", says %.200q", complaint)
	}
	return line
}

func (a Answer) report() semantics.Report {
	return semantics.Report{Stdout: a.Stdout, Stderr: a.Stderr, Exit: a.Exit}
}

func (a Answer) failed() bool { return a.Exit != 0 || a.Trouble != "" }

// clipped drops what no judgement needs, such as most of a dump of the heap, since answers are kept.
func (a Answer) clipped(right Answer) Answer {
	const little, ample = 4 << 10, 256 << 10
	clip := func(text string, most int) string { return strings.Clone(text[:min(most, len(text))]) }
	spare := ample
	if a.failed() {
		spare = little
	}
	if complaints, warnings := splitWarnings(a.Stderr); complaints != "" && warnings != "" { // what matters comes first
		a.Stderr = strings.TrimSuffix(complaints, "\n") + "\n" + warnings
	}
	a.Stdout, a.Stderr = clip(a.Stdout, 4*len(right.Stdout)+spare), clip(a.Stderr, little)
	return a
}
