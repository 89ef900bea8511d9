package lower

import (
	"slices"
	"strconv"

	"github.com/unwind-lang/unwind/semantics"
)

// A generic function or class is lowered again for each row of type arguments that it is given, so that
// its tests are as cheap as any. Past these bounds, which a recursion that makes ever new types
// meets, it has one version that takes a predicate for each type argument.
const (
	largestTypeArguments = 32
	mostInstances        = 256
)

// share returns the name of a function that is made once, after the declarations, by build.
func (l *lowerer) share(name string, build func() *semantics.Fun) string {
	if _, asked := l.functions[name]; !asked {
		l.functions[name] = nil
		l.pending = append(l.pending, func() { l.functions[name] = build() })
	}
	return name
}

// instance returns the name of the version of d for some type arguments, if it has one.
func (l *lowerer) instance(d *declaration, types []*set) (name string, ok bool) {
	if len(types) == 0 {
		return d.unique, true
	}
	row := l.tupleOf(types...)
	name = d.unique + "<" + strconv.Itoa(row.id) + ">"
	if _, asked := l.functions[name]; !asked {
		if row.open || row.size > largestTypeArguments || l.instances == mostInstances {
			return "", false
		}
		l.instances++
	}
	return l.share(name, func() *semantics.Fun { return l.define(d, types, nil) }), true
}

// callDeclared calls a function or a class, on atomic arguments that need no check.
func (l *lowerer) callDeclared(d *declaration, types []*set, args ...term) term {
	if name, ok := l.instance(d, types); ok {
		return l.Call(name, args...)
	}
	return l.Call(d.unique, slices.Concat(each(types, l.predicate), args)...)
}

// predicate is the type t as a function, which is how a type argument is passed.
func (l *lowerer) predicate(t *set) term {
	if t.form == parameter {
		return l.Var(t.name)
	}
	v := l.fresh("v")
	return l.Fun("type", []string{v}, l.contains(t, l.Var(v)))
}
