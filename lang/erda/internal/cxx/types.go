package cxx

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// A typ is a constructor with arguments or, with no name, an unknown that unification may link to another.
type typ struct {
	name string
	// defined is nil for a predefined constructor.
	defined *ast.TypeName
	args    []*typ
	link    *typ
}

const arrow = "->"

var (
	boolType = &typ{name: "Bool"}
	voidType = &typ{name: "Void"}
	// predefined gives the C++ name of each predefined type, and how many arguments it takes.
	predefined = map[string]struct {
		cxx   string
		arity int
	}{"Bool": {"bool", 0}, "Void": {"void", 0}, "AlertName": {"AlertName", 0}, "Maybe": {"Maybe", 1}, "Result": {"Result", 1}}
)

func result(t *typ) *typ { return &typ{name: "Result", args: []*typ{t}} }

func unknowns(n int) []*typ {
	all := make([]*typ, n)
	for i := range all {
		all[i] = &typ{}
	}
	return all
}

func (t *typ) find() *typ {
	for t.link != nil {
		t = t.link
	}
	return t
}

func (t *typ) is(predefinedName string) bool {
	t = t.find()
	return t.name == predefinedName && t.defined == nil
}

// String gives the type as Erda writes it, with ? for what is unknown.
func (t *typ) String() string {
	switch t = t.find(); {
	case t.name == "":
		return "?"
	case t.is(arrow):
		return "(-> " + strings.Trim(fmt.Sprint(t.args), "[]") + ")"
	case len(t.args) > 0:
		return "(<> " + t.name + " " + strings.Trim(fmt.Sprint(t.args), "[]") + ")"
	}
	return t.name
}

// expect makes the type found at a place the one wanted there, or refuses the program.
func expect(at semantics.Span, found, wanted *typ) {
	if !unify(found, wanted) {
		syntax.Stopf(at, "type error: this has type %s, but %s is expected here", found, wanted)
	}
}

func unify(a, b *typ) bool {
	switch a, b = a.find(), b.find(); {
	case a == b:
		return true
	case a.name == "":
		if b.mentions(a) {
			return false
		}
		a.link = b
		return true
	case b.name == "":
		return unify(b, a)
	}
	return a.name == b.name && a.defined == b.defined && slices.EqualFunc(a.args, b.args, unify)
}

func (t *typ) mentions(unknown *typ) bool {
	t = t.find()
	return t == unknown || slices.ContainsFunc(t.args, func(arg *typ) bool { return arg.mentions(unknown) })
}

// instantiate returns a written type with a new unknown for each quantified name.
func instantiate(written *ast.Type, bound map[*ast.TypeName]*typ) *typ {
	if written.Form == ast.ForAll || written.Form == ast.Exists {
		for _, name := range written.Bound {
			bound[name] = &typ{}
		}
		return instantiate(written.Parts[0], bound)
	}
	t := &typ{name: arrow}
	for _, part := range written.Parts {
		t.args = append(t.args, instantiate(part, bound))
	}
	switch name := written.Name; {
	case written.Form == ast.FunctionType:
	case bound[name] != nil && len(t.args) == 0:
		return bound[name]
	case name.Span.Source == nil:
		if t.name = name.Name; len(t.args) != predefined[t.name].arity {
			syntax.Stopf(written.Span, "the type %s takes %d type arguments", t.name, predefined[t.name].arity)
		}
	default:
		t.name, t.defined = name.Name, name
	}
	return t
}

// cxx spells the type of what is at a place.
func (t *typ) cxx(at semantics.Span) string {
	var name string
	switch t = t.find(); {
	case t.name == "":
		syntax.Stopf(at, "type error: nothing decides the type here; give it in an annotation")
	case t.is(arrow):
		syntax.Stopf(at, "type error: a value cannot have the function type %s", t)
	case t.defined != nil:
		name = foreignName(t.defined.Binder, t.defined.Annotations)
	default:
		name = predefined[t.name].cxx
	}
	if len(t.args) == 0 {
		return name
	}
	args := make([]string, len(t.args))
	for i, arg := range t.args {
		args[i] = arg.cxx(at)
	}
	return name + "<" + strings.Join(args, ", ") + ">"
}

// stored is cxx for a variable, which C++ does not let be void.
func (t *typ) stored(at semantics.Span) string {
	if t.is("Void") {
		return "ErdaVoid"
	}
	return t.cxx(at)
}
