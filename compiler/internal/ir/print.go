package ir

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

var (
	opNames = [...]string{
		Opaque: "opaque", Prim: "prim", Part: "part", Length: "length", Truth: "truth", Call: "call",
		Closures: "closures", Load: "load", Store: "store", Locate: "locate", Spawn: "spawn", Box: "box", Unbox: "unbox",
		If: "if", Block: "block", Try: "try", Loop: "loop", Jump: "jump", Return: "return", TailCall: "tail-call",
		Raise: "raise", Fail: "fail",
	}
	questionNames = [...]string{
		Identical: "identical", Less: "less", FloatLess: "float-less", FloatLessEqual: "float-less-equal",
		FloatEqual: "float-equal", FloatIsWhole: "is-whole", Recalled: "recalled", IsKind: "is", SameKind: "same-kind", HasTag: "has-tag", HasLabel: "has-label",
		HasLabels: "has-labels", HasArity: "has-arity",
	}
	globalNames = [...]string{
		Handler: "handler", Effects: "effects", RaisedAt: "raised_at", Calls: "calls", Returning: "returning", Static: "static",
	}
	placeNames = [...]string{Register: "r", Slot: "s", Pinned: "p", Extra: "x", Scratch: "t"}
	kindNames  = strings.Fields("int bool char float string symbol void eof nil data record cell tuple function")
	primNames  = map[semantics.Op]string{ // where the name is not the operation's own
		semantics.Identity: "identity", semantics.Add: "add", semantics.Subtract: "subtract", semantics.Multiply: "multiply",
		semantics.FloatAdd: "float-add", semantics.FloatSubtract: "float-subtract", semantics.FloatMultiply: "float-multiply",
		semantics.FloatDivide: "float-divide", semantics.CharToInt: "char-to-int",
		semantics.IntToChar: "int-to-char", semantics.Same: "same", semantics.Equal: "equal", semantics.GetIndex: "get-index",
	}
)

// String prints p.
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
	header := fmt.Sprintf("function %v(%s)", f, declare(f.Params...))
	if f.Self != nil {
		header += " closure " + f.Self.String()
	}
	p.line(depth, header)
	p.moves(f.Frame.Entry, depth+1)
	p.block(f.Body, depth+1)
}

func (p *printer) moves(moves []Move, depth int) {
	for _, m := range moves {
		p.line(depth, fmt.Sprintf("%v <- %v", m.To, m.From))
	}
}

func (p *printer) block(block []*Step, depth int) {
	for _, s := range block {
		text := s.String()
		if l := s.Layout; l != nil {
			if p.moves(l.Moves, depth); len(l.In)+len(l.Out) > 0 {
				text += fmt.Sprintf("  ; %v <- %v", l.Out, l.In)
			}
		}
		p.line(depth, text)
		for _, f := range s.Funcs {
			if p.nested {
				p.function(f, depth+1)
			}
		}
		p.block(s.Body, depth+1)
		if s.Op == Block || s.Op == Try {
			p.line(depth, fmt.Sprintf("%v(%s):", s.Label, declare(s.Label.Params...)))
		}
	}
}

// declare prints variables with their kinds, where those are known.
func declare(vars ...*Var) string {
	texts := make([]string, len(vars))
	for i, v := range vars {
		if texts[i] = v.String(); v.Raw {
			texts[i] += ":raw"
		} else if v.Kinds != semantics.AnyKind {
			texts[i] += ":" + kindsText(v.Kinds)
		}
	}
	return strings.Join(texts, " ")
}

func kindsText(kinds semantics.Kind) string {
	var names []string
	for i, name := range kindNames {
		if kinds>>i&1 != 0 {
			names = append(names, name)
		}
	}
	if names == nil {
		return "none"
	}
	return strings.Join(names, "|")
}

// String prints s without its Body and the bodies of its functions.
func (s *Step) String() string {
	words := s.words()
	if s.Dest != nil {
		words = append([]string{declare(s.Dest), "="}, words...)
	}
	for _, a := range s.Args {
		words = append(words, a.String())
	}
	return strings.Join(words, " ")
}

func (s *Step) words() []string {
	name := opNames[s.Op]
	switch {
	case s.Op == Prim:
		return primWords(s.Prim)
	case s.Op == If || s.Op == Truth:
		return []string{name, s.Test.String()}
	case s.Op == Fail:
		return []string{name, fmt.Sprintf("%v %q", s.Fault.End, s.Fault.Tag+s.Fault.Reason)}
	case s.Op == Part:
		return []string{name, fmt.Sprint(s.Index), "of"}
	case s.Op == Closures:
		return []string{name, fmt.Sprint(s.Funcs)}
	case s.Op == Loop:
		return []string{name, fmt.Sprintf("%v(%s)", s.Label, declare(s.Label.Params...))}
	case s.Label != nil:
		return []string{name, s.Label.String()}
	case s.Callee != nil:
		return []string{name, "known", s.Callee.String()}
	case s.Global == Static:
		return []string{name, fmt.Sprint(s.Global, s.Index)}
	case s.Op == Load || s.Op == Store:
		return []string{name, s.Global.String()}
	}
	return []string{name}
}

func primWords(p *semantics.Prim) []string {
	name := cmp.Or(primNames[p.Op], p.Op.String())
	switch p.Op {
	case semantics.MakeData:
		return []string{name, fmt.Sprintf("%q", p.Tag)}
	case semantics.MakeRecord, semantics.Select:
		return []string{name, fmt.Sprintf("%q", p.Labels)}
	case semantics.Field:
		return []string{name, fmt.Sprint(p.Index), "of"}
	case semantics.CallRoutine:
		return []string{name, p.Routine.Name}
	}
	return []string{name}
}

// String prints t.
func (t Test) String() string {
	text := questionNames[t.Question]
	if t.Question == IsKind {
		text += " " + kindsText(t.Kinds)
	}
	if t.Not {
		return "not " + text
	}
	return text
}

// String names g as the runtime does.
func (g Global) String() string { return globalNames[g] }

// String names l.
func (l *Label) String() string { return fmt.Sprintf("L%d", l.ID) }

// String names f uniquely within its program.
func (f *Func) String() string { return fmt.Sprintf("%s#%d", f.Name, f.Bound.ID) }

// String prints p.
func (p Place) String() string {
	switch p.Kind {
	case Nowhere:
		return "_"
	case Constant:
		return p.Value.String()
	}
	return fmt.Sprintf("%s%d", placeNames[p.Kind], p.Index)
}

// String prints v.
func (v *Var) String() string {
	switch c := v.Const.(type) {
	case nil:
		if v.Func != nil {
			return v.Func.String()
		}
		return fmt.Sprintf("v%d", v.ID)
	case *semantics.Data:
		return fmt.Sprintf("(data %q)", c.Tag)
	case *semantics.Record:
		return fmt.Sprintf("(record %q)", c.Labels)
	}
	return strings.TrimPrefix(fmt.Sprintf("%#v", v.Const), "semantics.")
}
