package letlang

import (
	"context"
	"errors"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// Most laws add code to a program that does nothing where the law holds, and otherwise changes the output.
var laws = []family.Law{
	{Name: "a handler that only forwards changes nothing", Check: unchangedBy(forwardFirst)},
	{Name: "a block never sees what its own clauses throw", Check: unchangedBy(guardPerform)},
	{Name: "a block never sees what its own clauses perform", Check: unchangedBy(probeFromClauses)},
	{Name: "a perform resumes at most once", Check: unchangedBy(markResumption)},
	{Name: "reversing a list twice gives it back", Check: unchangedBy(reverseThrice)},
	{Name: "an unknown effect is reported at a perform of it", Check: blamesThePerform},
}

type term = semantics.Term

// unchangedBy is the law that rewriting every term leaves the outcome as it was.
func unchangedBy(rewrite func(term) term) func(context.Context, family.Trial) error {
	return func(_ context.Context, t family.Trial) error {
		body := semantics.Rewrite(t.Program.Body, rewrite)
		if body == t.Program.Body {
			return nil
		}
		after := t.Run(t.Program.WithBody(body))
		if after.End == semantics.Limited || reflect.DeepEqual(after.Canonical(), t.Outcome.Canonical()) {
			return nil
		}
		return errors.New("the rewritten program ends differently")
	}
}

// forwardFirst puts a handler that only forwards inside a Handle.
func forwardFirst(e term) term {
	h, ok := e.(*semantics.Handle)
	if !ok {
		return e
	}
	inner := &semantics.Handle{Body: h.Body}
	for _, c := range h.Clauses {
		again := &semantics.Perform{Effect: c.Effect}
		for _, param := range c.Params {
			again.Args = append(again.Args, variable(param))
		}
		inner.Clauses = append(inner.Clauses, semantics.Clause{Effect: c.Effect, Params: c.Params, Body: again})
	}
	return &semantics.Handle{Node: semantics.At(h.Span), Body: inner, Clauses: h.Clauses}
}

// guardPerform puts a Try around a Perform, which must never catch anything.
func guardPerform(e term) term {
	if _, ok := e.(*semantics.Perform); !ok {
		return e
	}
	return &semantics.Try{Body: e, Name: "seen", Handler: &semantics.Seq{First: alarm(), Second: &semantics.Raise{Exn: variable("seen")}}}
}

// probeFromClauses makes each clause of a Handle begin by performing a new
// effect. A handler just outside must answer it, and not the Handle itself.
func probeFromClauses(e term) term {
	h, ok := e.(*semantics.Handle)
	if !ok {
		return e
	}
	const probe = "probe"
	clauses := slices.Clone(h.Clauses)
	for i, c := range clauses {
		clauses[i].Body = &semantics.Seq{First: &semantics.Perform{Effect: probe}, Second: c.Body}
	}
	inner := &semantics.Handle{Node: semantics.At(h.Span), Body: h.Body, Clauses: append(clauses, semantics.Clause{Effect: probe, Body: alarm()})}
	return &semantics.Handle{Body: inner, Clauses: []semantics.Clause{{Effect: probe, Body: constant(semantics.Void{})}}}
}

// markResumption gives each run of a Perform a cell that says whether it has resumed.
func markResumption(e term) term {
	if _, ok := e.(*semantics.Perform); !ok {
		return e
	}
	resumed, answer := variable("resumed"), variable("answer")
	mark := &semantics.If{Cond: operation(semantics.Get, resumed), Then: alarm(), Else: operation(semantics.Set, resumed, constant(semantics.Bool(true)))}
	return &semantics.Let{
		Name: resumed.Name, Bound: operation(semantics.MakeCell, constant(semantics.Bool(false))),
		Body: &semantics.Let{Name: answer.Name, Bound: e, Body: &semantics.Seq{First: mark, Second: answer}},
	}
}

// reverseThrice turns a list round twice more, before the loop that reverses it.
func reverseThrice(e term) term {
	loop, ok := e.(*semantics.LetRec)
	if !ok || !strings.HasPrefix(loop.Names[0], "reverse.") {
		return e
	}
	call := loop.Body.(*semantics.Apply)
	reversed := func(list, rest term) term { return &semantics.Apply{Fun: call.Fun, Args: []term{rest, list}} }
	empty := constant(semantics.Nil{})
	return &semantics.LetRec{Names: loop.Names, Funs: loop.Funs, Body: reversed(reversed(reversed(call.Args[1], empty), empty), call.Args[0])}
}

var unknownEffect = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[^"\n]*unknown effect: (\w+)\(`) })

func blamesThePerform(ctx context.Context, t family.Trial) error {
	found := unknownEffect().FindStringSubmatch(t.Program.Report(ctx, t.Outcome, semantics.Limits{}).Stderr)
	if found == nil {
		return nil
	}
	if at := t.Outcome.Where; at.Source != nil {
		if text := at.Source.Text[at.Start:at.End]; strings.HasPrefix(text, "perform") && strings.Contains(text, found[1]) {
			return nil
		}
	}
	return errors.New("it is reported somewhere else")
}

func alarm() term { return operation(semantics.Write, constant(semantics.String("a law is broken"))) }

func variable(name string) *semantics.Var { return &semantics.Var{Name: name} }

func constant(v semantics.Value) term { return &semantics.Lit{Value: v} }

func operation(op semantics.Op, args ...term) term {
	return &semantics.Primitive{Prim: &semantics.Prim{Op: op}, Args: args}
}
