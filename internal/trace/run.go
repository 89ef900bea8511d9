package trace

import (
	"context"

	"github.com/unwind-lang/unwind/semantics"
)

// A Run is all that a [Tracer] has been told.
type Run struct {
	// Source is the file that was run, which may have read others.
	Source *semantics.Source
	// Root is the judgement on the whole program.
	Root *Judgement
	// Steps are in order. The last has no rule, and is the end of the run.
	Steps []Step
	// Report is what the language prints at the end, after Output.
	Report      semantics.Report
	Output, Log []byte
	// Limit says which limit ended the run, if one did.
	Limit     string
	Store     []*History[Variable]
	Processes []*History[Process]
	InFlight  History[InFlight]
	// Changed has, for a step, the addresses in Store that are new or different there. They count from 1.
	Changed map[int][]int
	// Show returns one of the evaluator's values, in about so many characters at most.
	Show func(value any, room int) string
}

// A Judgement is one of a derivation.
type Judgement struct {
	// Span is the expression that it is about, unless About says what else it is about.
	Span  semantics.Span
	About *Use
	By    Use
	// Result is nil where About says what it is, and where the judgement has not Ended.
	Result       any
	Ended, Threw bool
	// Trivial says that it needs only minor rules.
	Trivial bool
	// InPlace says that its result is that of the expression at Span.
	InPlace  bool
	Premises []*Judgement
	// Chosen counts the premises before its last choice. A form such as a chain of tests makes several.
	Chosen int
}

// A Step is a moment at which a reader is shown a rule.
type Step struct {
	Use
	Span semantics.Span
	// Of is the judgement, which has so many Known premises by then. Ends says that its result is known too.
	Of    *Judgement
	Known int
	Ends  bool
	// Tail says that the step is a tail call, Returns that it ends the innermost call, and Stores that a variable has changed.
	Tail, Returns, Stores bool

	Calls     *Call
	Handlers  *Handlers
	Variables []Variable
	// Output and Log count the bytes written by then.
	Output, Log int
}

// A Call is one in progress, and the Depth-th of them.
type Call struct {
	Call   any
	Site   semantics.Span
	Depth  int
	Caller *Call
}

// limit is the panic that abandons a run, and its reason.
type limit string

const limitExit = 3

// Record keeps all of a run, within the limits of c. A unit of its fuel is a judgement.
// The fuel that evaluate gets is for all of the evaluator's work, of which side conditions may be most.
func Record(ctx context.Context, c semantics.Config, evaluate func(t *Tracer, fuel int64) (semantics.Report, error)) (*Run, error) {
	const workPerJudgement, leastWork = 64, 1 << 26
	r := newRecorder(semantics.NewWorld(ctx, c))
	report, err := func() (report semantics.Report, err error) {
		defer func() {
			switch reason := recover().(type) {
			case nil:
			case limit:
				report = semantics.Report{Stderr: string(reason) + "\n", Exit: limitExit}
			default:
				panic(reason)
			}
		}()
		return evaluate(&Tracer{recorder: r}, max(min(c.Limits.Fuel, 1<<40)*workPerJudgement, leastWork))
	}()
	if err != nil {
		return nil, err
	}
	r.finish(report)
	return r.Run, nil
}
