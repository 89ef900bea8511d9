// Package host holds the functions that Erda takes from Racket, and the bodies
// of those in its standard library. Each lowers in line, so that what it throws
// has the place of the call.
package host

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/unwind-lang/unwind/lang/erda/internal/emit"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/semantics"
)

type term = emit.Term

// A function takes from least to most arguments.
type function struct {
	least, most int
	// kinds are those of its arguments; the last stands for all that follow. Nil is anything.
	kinds []semantics.Kind
	// emit gets constants and variables that have passed those checks.
	emit emitter
	// opens says that the result can be any part of an argument, an instance included.
	opens bool
}

type emitter = func(c call, args []term) term

// many is the most arguments of a function that takes any number.
const many = 1 << 30

// A call is one use of a function.
type call struct {
	emit.Site
	name string
}

// Library is the module of the bodies of the standard library. No program can require it.
const Library = "the standard library"

var modules = sync.OnceValue(func() map[string]map[string]function {
	base := numbers()
	maps.Copy(base, tower())
	for _, more := range []map[string]function{structures(), texts(), effects(), exceptionPredicates()} {
		maps.Copy(base, more)
	}
	return map[string]map[string]function{
		"racket/base":      base,
		"racket/list":      listLibrary(),
		"racket/bool":      {"symbol=?": {2, 2, symbols, operation(semantics.Same), false}},
		"erda/i1-internal": wrappers(),
		Library:            library(),
	}
})

// Names returns the functions of a module, in order.
func Names(module string) []string { return slices.Sorted(maps.Keys(modules()[module])) }

// IsExtra reports whether a function is one that only erda/rvm and erda/sigma-rvm have.
func IsExtra(name string) bool { return extras()[name].emit != nil }

var extras = sync.OnceValue(func() map[string]function {
	all := tower()
	maps.Copy(all, listLibrary())
	return all
})

func find(name string) function {
	for _, module := range modules() {
		if f, ok := module[name]; ok {
			return f
		}
	}
	panic("host: no function " + name)
}

// MayGiveInstance reports whether a function's result can have a data invariant.
func MayGiveInstance(name string) bool { return find(name).opens }

// Call evaluates args, checks their number and kinds, and calls a function.
func Call(s emit.Site, name string, args []term) term {
	f := find(name)
	if len(args) < f.least || len(args) > f.most {
		return WrongCount(s, name, args, f.least, f.most)
	}
	return s.WithAll(args, func(atoms []term) term {
		var steps []term
		for i := 0; f.kinds != nil && i < len(atoms); i++ {
			kinds := f.kinds[min(i, len(f.kinds)-1)]
			if s.Surely(atoms[i], kinds) {
				continue
			}
			fault := emit.Throws(values.Contract, name+": expected "+kindNames[kinds]+", given", 0)
			steps = append(steps, s.Checked(atoms[i], semantics.Check{Test: semantics.OfKind, Kinds: kinds, Fault: fault}))
		}
		return s.Seq(append(steps, build.Shown(call{s, name}.emit(f, atoms)))...)
	})
}

func (c call) emit(f function, args []term) term {
	if c.Floats && !c.OnlySmall {
		return c.withFloats(f.emit, args)
	}
	return f.emit(c, args)
}

// WrongCount evaluates args and throws, since a function takes from least to most of them.
func WrongCount(s emit.Site, name string, args []term, least, most int) term {
	expected := fmt.Sprint(least)
	if most == many {
		expected = "at least " + expected
	} else if most > least {
		expected += fmt.Sprint(" to ", most)
	}
	message := fmt.Sprintf("%s: wrong number of arguments: expected %s, given %d", name, expected, len(args))
	return s.Seq(append(slices.Clip(args), s.Throw(values.Arity, message))...)
}

const nameKinds = semantics.SymbolKind | semantics.StringKind

var (
	anyAndIndex = []semantics.Kind{semantics.AnyKind, semantics.IntKind}
	strs        = []semantics.Kind{semantics.StringKind}
	symbols     = []semantics.Kind{semantics.SymbolKind}

	kindNames = map[semantics.Kind]string{
		semantics.IntKind: "an index", semantics.StringKind: "a string", semantics.SymbolKind: "a symbol",
		nameKinds: "a symbol or a string",
	}
)

func operation(op semantics.Op) func(call, []term) term {
	return func(c call, args []term) term { return c.Op(op, args...) }
}

func routine(r *semantics.Routine) func(call, []term) term {
	return func(c call, args []term) term { return c.Routine(r, args...) }
}

// chain tests whether every adjacent pair of arguments is related.
func chain(related func(call, []term) term) func(call, []term) term {
	return func(c call, args []term) term {
		if len(args) == 1 {
			return c.Bool(true)
		}
		all := related(c, args[len(args)-2:])
		for i := len(args) - 3; i >= 0; i-- {
			all = c.If(related(c, args[i:i+2]), all, c.Bool(false))
		}
		return all
	}
}

// expects returns the check that a lone operand has a tag.
func (c call) expects(tag, what string) semantics.Check {
	return emit.Tagged(tag, values.Contract, c.name+": expected "+what+", given")
}
