package types

import (
	"strings"

	"github.com/unwind-lang/unwind/internal/typing"
	s "github.com/unwind-lang/unwind/semantics"
)

// This file has the rules for what no program holds, but a state of its run does.

var value = typing.NewRule("Value",
	"⊢ e : τ    e is the term that makes v, or v is a cell and Σ(v) Ref is τ",
	"Γ ⊢ v : τ",
	func(c *checker, _ *env, e *s.Lit) *typ {
		switch v := e.Value.(type) {
		case s.Cell:
			return typing.Cell(c.Store[v-1])
		case *s.Record:
			record := &s.Primitive{Prim: &s.Prim{Name: "Record", Op: s.MakeRecord, Labels: v.Labels}}
			for _, field := range v.Fields {
				record.Args = append(record.Args, &s.Lit{Value: field})
			}
			return c.Value(v, record)
		}
		f := e.Value.(*s.Closure)
		if f.Group == nil {
			return c.Value(f, f.Fun)
		}
		return c.Value(f, &s.LetRec{Names: f.Group.Names, Funs: []*s.Fun{f.Fun}, Body: &s.Var{Name: f.Group.Names[0]}})
	})

var call = typing.NewRule("Call",
	"Γ ⊢ e : τ",
	"Γ ⊢ a call in progress whose body has become e : τ",
	func(c *checker, Γ *env, e *s.Called) *typ { return c.Type(Γ, e.Body) })

// A derivation of a result has judgements on exceptions, so one can be read. But it is no expression.
var exception = typing.NewRule("Exception", "", "",
	func(c *checker, _ *env, e *s.Primitive) *typ {
		c.Fail(e, "gives no type to an exception outside `Raise`")
		return nil
	})

// raised returns the e and the τ of Raise #xn@τ e. An exception in flight has its type only in its tag.
func raised(c *checker, e *s.Raise) (s.Term, *typ) {
	switch operand := e.Exn.(type) {
	case *s.Primitive:
		return operand.Args[0], declared(operand).Parameter
	case *s.Raise: // the operand has raised, and that has left #xn@τ behind
		return operand, typing.Bottom
	}
	inFlight := e.Exn.(*s.Lit).Value.(*s.Data)
	_, written, _ := strings.Cut(inFlight.Tag, "@")
	return &s.Lit{Value: inFlight.Fields[0]}, c.Read(written, nil)
}
