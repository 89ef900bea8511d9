package semantics

import (
	"context"
	"strings"
)

// A Program is a closed term, and how its language reports the end of a run.
type Program struct {
	Body Term
	// OnValue, OnRaise and OnReturn report those ends. A stuck program gives its
	// reason as a diagnostic and exit status 1; a limit does the same with status 3.
	OnValue, OnRaise, OnReturn Verdict
}

// A Verdict is what a language's own tools print at one kind of end. Each of
// its routines takes the value and the number of Returns, and gives a [String].
type Verdict struct {
	// Print gives the text for standard output, its newline included. Nil prints nothing.
	Print *Routine
	// Explain gives the message of a diagnostic at the outcome's place. Nil gives none.
	Explain *Routine
	Exit    int
}

// An Engine runs a program. The error is a *[LoweringError], a fault in the engine itself,
// or says that the engine cannot run it here: whatever a valid program does is an outcome.
type Engine func(ctx context.Context, p *Program, c Config) (Outcome, error)

// A Report is what the user sees at the end of a run, after the program's own output.
type Report struct {
	Stdout, Stderr string
	Exit           int
}

// Report returns what p's language prints for o. The limits bound the printing itself.
func (p *Program) Report(ctx context.Context, o Outcome, limits Limits) Report {
	var verdict Verdict
	switch o.End {
	case Normal:
		verdict = p.OnValue
	case Raised:
		verdict = p.OnRaise
	case Returned:
		verdict = p.OnReturn
	case Stuck:
		return Report{Stderr: o.Where.Diagnose(o.Reason), Exit: 1}
	case Limited:
		return Report{Stderr: o.Where.Diagnose(o.Reason), Exit: 3}
	}
	world := NewWorld(ctx, Config{Limits: limits})
	var texts [2]string
	for i, routine := range []*Routine{verdict.Print, verdict.Explain} {
		if routine == nil {
			continue
		}
		text, failure := routine.Run([]Value{o.Value, Int(o.Returns)}, o.Heap, world)
		if failure != nil {
			return Report{Stderr: failure.Reason + "\n", Exit: 3}
		}
		texts[i] = string(text.(String))
	}
	report := Report{Stdout: texts[0], Exit: verdict.Exit}
	if verdict.Explain != nil {
		report.Stderr = o.Where.Diagnose(strings.TrimSuffix(texts[1], "\n"))
	}
	return report
}

// WithBody returns a program that reports as p does, but evaluates body.
func (p *Program) WithBody(body Term) *Program {
	changed := *p
	changed.Body = body
	return &changed
}
