package trinket

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// laws watch a run by adding writes to the log, which Trinket itself never uses.
func (r rung) laws() (laws []family.Law) {
	if r.has(tryFeature) {
		laws = []family.Law{
			{Name: "a finally block runs exactly once, inside out", Check: finallyRunsOnce},
			{Name: "a catch whose block does not fail changes nothing", Check: idleCatchChangesNothing},
		}
	}
	if r.has(booleans) {
		laws = append(laws, family.Law{Name: "output before an error is kept", Check: outputIsKept})
	}
	return append(laws, family.Law{Name: "no program is stuck, and a well-typed one has no type error", Check: progress})
}

var warn = &semantics.Prim{Op: semantics.Warn}

// logging returns a term that writes a word to the log and then evaluates e.
func logging(word string, e semantics.Term) semantics.Term {
	text := &semantics.Lit{Value: semantics.String(word + " ")}
	return &semantics.Seq{First: &semantics.Primitive{Prim: warn, Args: []semantics.Term{text}}, Second: e}
}

// rewritten returns the trial's program with each term of type T replaced by what f gives for it and its number.
func rewritten[T semantics.Term](t family.Trial, f func(e T, id string) semantics.Term) *semantics.Program {
	count := 0
	return t.Program.WithBody(semantics.Rewrite(t.Program.Body, func(e semantics.Term) semantics.Term {
		if found, ok := e.(T); ok {
			count++
			return f(found, strconv.Itoa(count))
		}
		return e
	}))
}

// differs reports whether o is conclusive and, its log aside, not the trial's outcome.
func differs(t family.Trial, o semantics.Outcome) bool {
	o.Log = t.Outcome.Log
	return o.End != semantics.Limited && !reflect.DeepEqual(o.Canonical(), t.Outcome.Canonical())
}

// finallyRunsOnce logs the start of each try block and finally block. The two must nest as brackets do.
func finallyRunsOnce(_ context.Context, t family.Trial) error {
	o := t.Run(rewritten(t, func(e *semantics.Finally, id string) semantics.Term {
		return &semantics.Finally{Node: semantics.At(e.Span), Body: logging("+"+id, e.Body), Cleanup: logging("-"+id, e.Cleanup)}
	}))
	if o.End == semantics.Limited {
		return nil
	}
	var open []string
	for word := range strings.FieldsSeq(o.Log) {
		switch id := word[1:]; {
		case word[0] == '+':
			open = append(open, id)
		case len(open) == 0 || open[len(open)-1] != id:
			return errors.New("a finally block ran twice, or before an inner one")
		default:
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		return errors.New("a finally block did not run")
	}
	return nil
}

// idleCatchChangesNothing removes every catch that never ran, and adds one around a program that gives a value.
func idleCatchChangesNothing(_ context.Context, t family.Trial) error {
	watched := t.Run(rewritten(t, func(e *semantics.Try, id string) semantics.Term {
		return &semantics.Try{Node: semantics.At(e.Span), Body: e.Body, Tag: e.Tag, Name: e.Name, Handler: logging("#"+id, e.Handler)}
	}))
	if watched.End == semantics.Limited {
		return nil
	}
	pruned := rewritten(t, func(e *semantics.Try, id string) semantics.Term {
		if strings.Contains(watched.Log, "#"+id+" ") {
			return e
		}
		return e.Body
	})
	if differs(t, t.Run(pruned)) {
		return errors.New("removing the catches that never ran changed the outcome")
	}
	if t.Outcome.End == semantics.Normal && differs(t, t.Run(catchingAll(t.Program))) {
		return errors.New("a catch around a program that gives a value changed the outcome")
	}
	return nil
}

func catchingAll(p *semantics.Program) *semantics.Program {
	return p.WithBody(&semantics.Try{Body: p.Body, Name: "_", Handler: &semantics.Lit{Value: semantics.Symbol("caught")}})
}

// outputIsKept demands a line for each print that ran, and the same output whether or not the last error is caught.
func outputIsKept(_ context.Context, t family.Trial) error {
	counted := t.Run(catchingAll(rewritten(t, func(e *semantics.Primitive, _ string) semantics.Term {
		if e.Prim.Name != "print" {
			return e
		}
		return &semantics.Let{Name: "printed", Bound: e, Body: logging("line", &semantics.Var{Name: "printed"})}
	})))
	switch prints, lines := strings.Count(counted.Log, "line"), strings.Count(t.Outcome.Output, "\n"); {
	case counted.End == semantics.Limited:
		return nil
	case prints != lines:
		return fmt.Errorf("print ran %d times, but the output has %d lines", prints, lines)
	case counted.Output != t.Outcome.Output:
		return errors.New("catching the error changed the output before it")
	}
	return nil
}

func progress(_ context.Context, t family.Trial) error {
	if t.Outcome.End == semantics.Stuck {
		return errors.New("the program is stuck: " + t.Outcome.Reason)
	}
	if raised, ok := t.Outcome.Value.(*semantics.Data); ok && t.WellTyped {
		// Types rule out neither overflow nor the end of the input.
		if raised.Tag != "OverflowException" && raised.Tag != "InputError" {
			return errors.New("a well-typed program raised " + raised.Tag)
		}
	}
	return nil
}
