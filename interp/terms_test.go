package interp_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/interp"
	"github.com/unwind-lang/unwind/semantics"
)

// This file has shorthand for core terms.

type term = semantics.Term

func lit(v semantics.Value) term  { return &semantics.Lit{Value: v} }
func num(n int) term              { return lit(semantics.Int(n)) }
func use(name string) term        { return &semantics.Var{Name: name} }
func raise(e term) term           { return &semantics.Raise{Exn: e} }
func say(text string) term        { return op(semantics.Write, lit(semantics.String(text))) }
func when(c, yes, no term) term   { return &semantics.If{Cond: c, Then: yes, Else: no} }
func call(f term, a ...term) term { return &semantics.Apply{Fun: f, Args: a} }

func prim(p semantics.Prim, args ...term) term { return &semantics.Primitive{Prim: &p, Args: args} }

func op(o semantics.Op, args ...term) term {
	return prim(semantics.Prim{Op: o, Functions: semantics.ByIdentity}, args...)
}

func fun(body term, params ...string) *semantics.Fun {
	return &semantics.Fun{Params: params, Body: body}
}

func let(name string, bound, body term) term {
	return &semantics.Let{Name: name, Bound: bound, Body: body}
}

func rec(name string, f *semantics.Fun, body term) term {
	return &semantics.LetRec{Names: []string{name}, Funs: []*semantics.Fun{f}, Body: body}
}

func seq(first term, rest ...term) term {
	if len(rest) == 0 {
		return first
	}
	return &semantics.Seq{First: first, Second: seq(rest[0], rest[1:]...)}
}

func try(body term, name string, handler term) term {
	return &semantics.Try{Body: body, Name: name, Handler: handler}
}

func perform(effect string, arg term) term {
	return &semantics.Perform{Effect: effect, Args: []term{arg}}
}

// handle has one clause, whose parameter is x.
func handle(body term, effect string, clause term) term {
	return &semantics.Handle{Body: body, Clauses: []semantics.Clause{{Effect: effect, Params: []string{"x"}, Body: clause}}}
}

// descend evaluates bottom under depth nested calls, and adds depth to its value.
func descend(depth int, bottom term) term {
	deeper := op(semantics.Add, num(1), call(use("down"), op(semantics.Subtract, use("n"), num(1))))
	return rec("down", fun(when(op(semantics.Same, use("n"), num(0)), bottom, deeper), "n"), call(use("down"), num(depth)))
}

func run(t *testing.T, e term, limits semantics.Limits) semantics.Outcome {
	t.Helper()
	outcome, err := interp.Run(t.Context(), &semantics.Program{Body: e}, semantics.Config{Limits: limits})
	require.NoError(t, err)
	return outcome
}
