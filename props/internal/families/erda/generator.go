package erda

import (
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// A valueType is written as one letter, so that a string is a list of them.
type valueType = byte

const (
	integer   valueType = 'i'
	anyNumber valueType = 'n'
	boolean   valueType = 'b'
	text      valueType = 's'
	symbol    valueType = 'y'
	list      valueType = 'l' // of integers
	span      valueType = 'd' // the data type
	// anything is for a value that is only shown or dropped. It is still wrapped.
	anything valueType = '*'
)

type generator struct {
	*family.Dice
	family.Options
	variant    string
	hasData    bool
	hasNumbers bool
	wellTyped  bool
	// imports are the names used from racket/base and racket/list.
	imports []string
	// functions are those defined so far.
	functions []operation
}

// An operation is a function that can be applied.
type operation struct {
	result valueType
	name   string
	params string
}

type variable struct {
	name       string
	of         valueType
	bare       bool
	assignable bool
}

// A scope is what an expression can see, and the mode that it is in.
type scope struct {
	variables []variable
	bare      bool
}

// with returns s with v, which hides any other variable of its name.
func (s scope) with(v variable) scope {
	s.variables = append(slices.DeleteFunc(slices.Clone(s.variables), func(old variable) bool { return old.name == v.name }), v)
	return s
}

func (s scope) withLocal(name string, of valueType) scope {
	return s.with(variable{name, of, s.bare, true})
}

func (s scope) withValue(of valueType) scope { return s.with(variable{name: "value", of: of}) }

// without returns s with names out of use, as they are while a definition of them has yet to run.
func (s scope) without(names ...string) scope {
	s.variables = slices.DeleteFunc(slices.Clone(s.variables), func(v variable) bool { return slices.Contains(names, v.name) })
	return s
}

func (s scope) sort() string {
	if s.bare {
		return bareSort
	}
	return wrappedSort
}

func (s scope) form(text string, parts ...*tree.Node) *tree.Node {
	return tree.Form(s.sort(), text, parts...)
}

// errs reports whether to make a mistake here.
func (g *generator) errs(oneIn int) bool {
	errs := g.Features[mistakes] && g.OneIn(oneIn)
	g.wellTyped = g.wellTyped && !errs
	return errs
}

func (g *generator) someType() valueType {
	if g.hasData && g.OneIn(6) {
		return span
	}
	if g.hasNumbers && g.OneIn(4) {
		return anyNumber
	}
	return family.Pick(g, integer, integer, integer, boolean, text, symbol, list)
}

// Few names make shadowing, and matches between alerts and clauses, likely.
func (g *generator) localName() string { return family.Pick(g, "x", "y", "z", "total") }

func (g *generator) alertName() string { return family.Pick(g, "low", "high", "odd", "bad-arg") }

// host notes that the program uses a function of racket/base or racket/list.
func (g *generator) host(names ...string) {
	for _, name := range names {
		if !slices.Contains(g.imports, name) {
			g.imports = append(g.imports, name)
		}
	}
}
