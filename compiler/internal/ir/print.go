package ir

import (
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

var opNames = [...]string{
	Opaque: "opaque", Prim: "prim", Identical: "identical", Check: "check", CheckArity: "check-arity",
	Call: "call", Closures: "closures", Captured: "captured", Load: "load", Store: "store", Spawn: "spawn",
	FindClause: "find-clause", If: "if", Try: "try", Loop: "loop", Yield: "yield", Break: "break",
	Return: "return", TailCall: "tail-call", Raise: "raise", Reraise: "reraise", Fail: "fail",
}

// String prints p. A variable shows its home, once it has one.
func (p *Program) String() string {
	out := printer{nested: p.Funcs == nil}
	if out.nested {
		out.function(p.Main, 0)
	}
	for _, f := range p.Funcs {
		out.function(f, 0)
	}
	return out.String()
}

type printer struct {
	strings.Builder
	nested bool
}

func (p *printer) line(depth int, text string) {
	const deepest = 40 // keeps the text linear in the size of the program
	p.WriteString(strings.Repeat("  ", min(depth, deepest)) + text + "\n")
}

func (p *printer) function(f *Func, depth int) {
	p.line(depth, fmt.Sprintf("function %v self %v params %v", f, f.Self, f.Params))
	p.block(f.Body, depth+1)
}

func (p *printer) block(block []*Step, depth int) {
	for _, s := range block {
		p.line(depth, s.String())
		for _, f := range s.Funcs {
			if p.nested {
				p.line(depth+1, f.Bound.String()+" =")
				p.function(f, depth+1)
			} else {
				p.line(depth+1, fmt.Sprintf("%v = %v capturing %v", f.Bound, f, f.Captures))
			}
		}
		for i, inner := range s.Blocks {
			if i > 0 && s.Op == Try {
				p.line(depth, "catch "+s.Caught.String())
			} else if i > 0 {
				p.line(depth, "else")
			}
			p.block(inner, depth+1)
		}
	}
}

// String prints s without its blocks and functions.
func (s *Step) String() string {
	text := opNames[s.Op]
	if s.Dest != nil {
		text = s.Dest.String() + " = " + text
	}
	switch {
	case s.Prim != nil:
		text += fmt.Sprintf(" %q/%d", s.Prim.Name, s.Prim.Op)
	case s.Fault != nil:
		text += fmt.Sprintf(" (%v %q)", s.Fault.End, s.Fault.Tag+s.Fault.Reason)
	case s.Callee != nil:
		text += " known " + s.Callee.String()
	case s.Global != "":
		text += " " + string(s.Global)
	case s.Op == Captured:
		text += fmt.Sprintf(" %d of", s.Index)
	}
	for _, a := range s.Args {
		text += " " + a.String()
	}
	return text
}

// String names f uniquely within its program.
func (f *Func) String() string { return fmt.Sprintf("%s#%d", f.Name, f.Self.ID) }

// String names v, with its home.
func (v *Var) String() string {
	if v.Home.Kind == Nowhere {
		return fmt.Sprintf("v%d", v.ID)
	}
	return fmt.Sprintf("v%d@%s%d", v.ID, [...]string{Register: "r", Slot: "s"}[v.Home.Kind], v.Home.Index)
}

// String prints a.
func (a Atom) String() string {
	switch {
	case a.Var != nil:
		return a.Var.String()
	case a.Static != nil:
		return a.Static.String()
	}
	if data, ok := a.Const.(*semantics.Data); ok {
		return fmt.Sprintf("data %q", data.Tag)
	}
	if record, ok := a.Const.(*semantics.Record); ok {
		return fmt.Sprintf("record %q", record.Labels)
	}
	return strings.TrimPrefix(fmt.Sprintf("%#v", a.Const), "semantics.")
}
