package lower

import (
	"sync"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// standardSources declares the standard modules. The bodies are those of standardCall.
var standardSources = map[string]string{
	"std::io": `
pub effect __println(message: string) -> @ok;
pub effect __readline(prompt: string) -> (@ok, string) | (@error, @eof) | (@error, (@io, string));
pub func println(message: string) -> any {}
pub func readline(prompt: string) -> any {}`,
	"std::proc": `
pub effect __send(proc: pid, message: any) -> @ok | (@error, @dead_process);
pub effect __link(proc: pid) -> @ok | (@error, @dead_process);
pub effect __unlink(proc: pid) -> @ok | (@error, @dead_process);
pub func send(proc: pid, message: any) -> any {}
pub func link(proc: pid) -> any {}
pub func unlink(proc: pid) -> any {}
pub func self() -> pid {}`,
	"std::math": `
pub func sqrt(x: number) -> number {}
pub func floor(x: number) -> number {}
pub func ceil(x: number) -> number {}
pub func abs(x: number) -> number {}
pub func min(x: number, y: number) -> number {}
pub func max(x: number, y: number) -> number {}`,
	"std::list": `
pub func length(l: list<any>) -> int {}
pub func reverse(l: list<any>) -> list<any> {}
pub func append(l: list<any>, m: list<any>) -> list<any> {}
pub func range(from: int, to: int) -> list<int> {}
pub func map(l: list<any>, f: func[(any) -> any]) -> list<any> {}
pub func filter(l: list<any>, f: func[(any) -> any]) -> list<any> {}
pub func fold(l: list<any>, start: any, f: func[(any, any) -> any]) -> any {}`,
	"std::string": `
pub func length(s: string) -> int {}
pub func slice(s: string, from: int, to: int) -> string {}
pub func chars(s: string) -> list<string> {}
pub func trim(s: string) -> string {}
pub func split(s: string, separator: string) -> list<string> {}
pub func join(l: list<string>, separator: string) -> string {}
pub func to_number(s: string) -> (@ok, number) | (@error, @not_a_number) {}`,
}

var standardModules = sync.OnceValue(func() map[string]*module {
	modules := map[string]*module{}
	for path, text := range standardSources {
		modules[path] = newModule(parse.BuiltIn(path, text), path, 0)
		for _, d := range modules[path].declared {
			d.standard = true
		}
	}
	return modules
})

// builtInEffect returns the effect of the standard modules with that bare name, or nil.
func builtInEffect(name string) *declaration {
	for _, m := range standardModules() {
		if d := m.declared[name]; d != nil && d.Keyword == "effect" {
			return d
		}
	}
	return nil
}

// standardCall is the body of a standard function. It goes in the caller's
// place, so that an error points at the user's own text.
func (l *lowerer) standardCall(d *declaration, args []term) term {
	switch operation := (lang.Written{Span: l.Span, Role: lang.Operation}); {
	case d.module.Source.Name == "std::list":
		return l.listFunction(d.Name, args)
	case d.module.Source.Name == "std::math":
		return operation.Mark(l.mathFunction(d.Name, args))
	case d.module.Source.Name == "std::string":
		return operation.Mark(l.stringFunction(d.Name, args))
	case d.Name == "self":
		return l.Op(semantics.Self)
	}
	return l.perform(builtInEffect("__"+d.Name), args)
}

func (l *lowerer) mathFunction(name string, args []term) term {
	negated := func(e term) term { return l.Op(semantics.FloatMultiply, e, l.Lit(semantics.Float(-1))) }
	// Of two that are not in order, the sum gives NaN, or the greater of two zeros.
	extreme := func(wins semantics.Op, sum term) term {
		x, y := args[0], args[1]
		tie := l.both(l.Op(semantics.Same, x, y), l.Op(semantics.Not, l.same(x, semantics.Float(0))))
		chosen := l.Branch(l.Op(wins, x, y), x, l.Branch(l.eitherHolds(l.Op(wins, y, x), tie), y, sum))
		if l.allWhole(args) {
			return l.giving(l.integer, chosen)
		}
		return chosen
	}
	switch x := args[0]; name {
	case "sqrt":
		return l.Op(semantics.FloatRoot, x)
	case "floor":
		return l.Op(semantics.FloatFloor, x)
	case "ceil":
		return negated(l.Op(semantics.FloatFloor, negated(x)))
	case "abs":
		return l.Op(semantics.FloatAbs, x)
	case "min":
		return extreme(semantics.FloatLess, negated(l.Op(semantics.FloatSubtract, negated(x), args[1])))
	default:
		return extreme(semantics.FloatGreater, l.Op(semantics.FloatAdd, x, args[1]))
	}
}

func (l *lowerer) stringFunction(name string, args []term) term {
	switch s := args[0]; name {
	case "length":
		return l.Op(semantics.IntToFloat, l.Op(semantics.TextLength, s))
	case "slice":
		return l.Op(semantics.Substring, s, l.Op(semantics.FloatToInt, args[1]), l.Op(semantics.FloatToInt, args[2]))
	case "chars":
		return l.tabulate(name, l.Op(semantics.TextLength, s), func(index term) term {
			return l.Op(semantics.Substring, s, index, l.Op(semantics.Add, index, l.Int(1)))
		})
	case "split":
		pieces := l.giving(l.listOf(l.ofKinds(semantics.StringKind)), l.Routine(values.Standard[name], args...))
		return l.choose(l.same(args[1], semantics.String("")), l.stringFunction("chars", args), pieces)
	}
	return l.Routine(values.Standard[name], args...)
}

// runtimeClause is what happens to an effect that passes every block.
func (l *lowerer) runtimeClause(d *declaration, args []term) term {
	if !d.standard {
		return l.data(values.UnansweredTag, l.fault(values.UnknownEffect, append([]term{l.String(d.Name)}, args...)...))
	}
	var alive term
	switch d.Name {
	case crashEffect.Name:
		return l.Apply(args[0])
	case "__println":
		return l.seq(l.Op(semantics.Write, args[0]), l.Op(semantics.Write, l.String("\n")), l.Lit(values.OK))
	case "__readline":
		return l.seq(l.Op(semantics.Write, args[0]), l.Op(semantics.Write, l.String(" ")), l.Routine(values.ReadLine))
	case "__send":
		alive = l.Op(semantics.Send, args[0], l.data("message", l.Op(semantics.Self), args[1]))
	case "__link":
		alive = l.Op(semantics.Link, args[0])
	default:
		alive = l.Op(semantics.Unlink, args[0])
	}
	return l.choose(alive, l.Lit(values.OK), l.Lit(values.Tuple(values.Error, semantics.Symbol("@dead_process"))))
}
