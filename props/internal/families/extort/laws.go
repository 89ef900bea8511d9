package extort

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

var laws = []family.Law{
	{Name: "no Extort program is stuck", Check: neverStuck},
	{Name: "a well-typed program has no type error", Check: wellTypedHasNoTypeError},
	{Name: "output before an error is kept", Check: outputIsKept},
	{Name: "err propagates through every form", Check: errPropagates},
	{Name: "peek-byte consumes nothing", Check: peekConsumesNothing},
}

func neverStuck(_ context.Context, t family.Trial) error {
	if end := t.Outcome.End; end != semantics.Normal && end != semantics.Raised {
		return fmt.Errorf("the run ended with %s, which is neither a value nor err", end)
	}
	return nil
}

// wellTypedHasNoTypeError allows only the errors of an integer that is out of range.
func wellTypedHasNoTypeError(_ context.Context, t family.Trial) error {
	if !t.WellTyped || t.Outcome.End != semantics.Raised {
		return nil
	}
	err := t.Outcome.Value.(*semantics.Data)
	complaint, operand := string(err.Fields[0].(semantics.String)), err.Fields[1]
	if operand.Kind() != semantics.IntKind || !strings.Contains(complaint, "an integer from") {
		return errors.New("a well-typed program gave err for an operand of the wrong type")
	}
	return nil
}

// outputIsKept makes a program that gives a value fail at its very end.
func outputIsKept(_ context.Context, t family.Trial) error {
	if t.Outcome.End != semantics.Normal {
		return nil
	}
	failure := &semantics.Raise{Exn: &semantics.Lit{Value: semantics.NewData("err")}}
	got := t.Run(t.Program.WithBody(&semantics.Seq{First: t.Program.Body, Second: failure}))
	if got.End != semantics.Limited && (got.End != semantics.Raised || got.Output != t.Outcome.Output) {
		return fmt.Errorf("it writes %q, but followed by an error it writes %q and ends with %s", t.Outcome.Output, got.Output, got.End)
	}
	return nil
}

// errPropagates puts a failing program first in each form, with parts after it that would write if they ran.
func errPropagates(_ context.Context, t family.Trial) error {
	if t.Outcome.End != semantics.Raised {
		return nil
	}
	write := &semantics.Primitive{Prim: &semantics.Prim{Op: semantics.WriteByte, Extra: []semantics.Value{semantics.Int('!')}}}
	for _, rule := range bubblingFromFirst() {
		next := t.Program.Body
		around := semantics.MapParts(rule.Form, func(semantics.Term, []string) (part semantics.Term) {
			part, next = next, write
			return part
		})
		if differs(t, around) {
			return fmt.Errorf("the outcome changes under the rule %s", rule.Name)
		}
	}
	return nil
}

var bubblingFromFirst = sync.OnceValue(func() []semantics.Rule {
	return slices.DeleteFunc(extort.Language.Rules(), func(r semantics.Rule) bool {
		return r.Bubbles != semantics.Raised || r.Position != 0
	})
})

// peekConsumesNothing peeks before every primitive.
func peekConsumesNothing(_ context.Context, t family.Trial) error {
	peek := &semantics.Primitive{Prim: &semantics.Prim{Op: semantics.PeekByte}}
	peeking := semantics.Rewrite(t.Program.Body, func(e semantics.Term) semantics.Term {
		if _, ok := e.(*semantics.Primitive); ok {
			return &semantics.Seq{First: peek, Second: e}
		}
		return e
	})
	if differs(t, peeking) {
		return errors.New("the outcome changes when every operation peeks first")
	}
	return nil
}

// differs reports whether body ends otherwise than the trial did, and within the limits.
func differs(t family.Trial, body semantics.Term) bool {
	got := t.Run(t.Program.WithBody(body))
	return got.End != semantics.Limited && !reflect.DeepEqual(t.Outcome.Canonical(), got.Canonical())
}
