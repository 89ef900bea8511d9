package extort

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// A scope is what is known of one place in a program. It is passed by value.
type scope struct {
	variables []*variable
	// mayRaise says that a handler is likely to be in force.
	mayRaise bool
}

type variable struct {
	name, typ string
	used      bool
	// defined says that it names a definition.
	defined bool
	// count, unless it is empty, is the text of the first argument of every call. The type leaves that out.
	count string
}

// with adds some variables, which hide others of their names.
func (s scope) with(variables ...*variable) scope {
	for _, v := range variables {
		s.variables = append(slices.DeleteFunc(slices.Clone(s.variables), func(old *variable) bool { return old.name == v.name }), v)
	}
	return s
}

// pickVariable returns one that passes a test, and is unused if it can be, or nil.
func (g *builder) pickVariable(s scope, test func(*variable) bool) *variable {
	fitting := slices.DeleteFunc(slices.Clone(s.variables), func(v *variable) bool { return !test(v) })
	if unused := slices.DeleteFunc(slices.Clone(fitting), func(v *variable) bool { return v.used }); len(unused) > 0 {
		fitting = unused
	}
	if len(fitting) == 0 {
		return nil
	}
	v := family.Pick(g, fitting...)
	v.used = true
	return v
}

// newVariables returns one of each type, with different names.
func (g *builder) newVariables(types ...string) (variables []*variable) {
	names := family.Shuffled(g, g.names)
	for i, t := range types {
		variables = append(variables, &variable{name: names[i%len(names)] + strings.Repeat("*", i/len(names)), typ: t})
	}
	return variables
}

// mention gets a value of a type out of some variable, or gives nil.
func (g *builder) mention(s scope, want string, size int) *tree.Node {
	v := g.pickVariable(s, func(v *variable) bool {
		if v.defined {
			return g.has("lambda") && v.count == "" && v.typ == want
		}
		return leadsTo(v.typ, want) && (size >= 0 || within(v.typ, want)) // a call's arguments must come to an end
	})
	if v == nil {
		return nil
	}
	return g.extract(s, leaf(v.name), v.typ, want, size)
}

// extract takes apart, or calls, a value whose type leads to the one wanted. Anything leads to an integer.
func (g *builder) extract(s scope, n *tree.Node, t, want string, size int) *tree.Node {
	head, parts := split(t)
	next := func(text, part string, more ...*tree.Node) *tree.Node {
		return g.extract(s, form(text, append([]*tree.Node{n}, more...)...), part, want, size)
	}
	switch {
	case within(t, want) && (want != anyType || !isFunction(t) || size < 0):
		return n
	case isFunction(t):
		return g.extract(s, g.call(s, n, nil, t, min(size, 1)-1), parts[len(parts)-1], want, size)
	case head == "pair" && leadsTo(parts[0], want) && (!leadsTo(parts[1], want) || g.OneIn(2)):
		return next("(car □)", parts[0])
	case head == "pair":
		return next("(cdr □)", parts[1])
	case head == "box":
		return next("(unbox □)", parts[0])
	case head == "row":
		return next("(vector-ref □ □)", parts[0], g.checked(s, "small", -1))
	case head == "list":
		return form("(if (empty? □) □ □)", n, g.value(s, want, -1), next("(car □)", parts[0]))
	case head == "vector":
		return form("(if (zero? (vector-length □)) □ □)", n, g.value(s, want, -1), next("(vector-ref □ 0)", parts[0]))
	case head == "word":
		return next("(string-ref □ □)", "char", g.checked(s, "small", -1))
	case head == "string":
		return form("(string-length □)", n)
	case head == "char":
		return form("(char->integer □)", n)
	}
	return form("(if □ 5 8)", n)
}

// body makes the scope of some variables. If it can, it mixes into its value those that it has not used, or may have changed.
func (g *builder) body(s scope, want string, size int, variables ...*variable) *tree.Node {
	s = s.with(variables...)
	n := g.expression(s, want, size)
	for _, v := range variables {
		if v.used && !strings.Contains(v.typ, "row") || !slices.Contains(s.variables, v) || g.OneIn(4) {
			continue
		}
		switch {
		case want == intType:
			n = form("(- □ □)", family.Shuffled(g, []*tree.Node{n, g.extract(s, leaf(v.name), v.typ, intType, -1)})...)
		case want == anyType && g.has("pairs"):
			n = form("(cons □ □)", family.Shuffled(g, []*tree.Node{n, g.extract(s, leaf(v.name), v.typ, anyType, 0)})...)
		}
	}
	return n
}

func (g *builder) someTypes(count int) []string {
	types := make([]string, count)
	for i := range types {
		types[i] = g.someType(g.Below(3))
	}
	return types
}

func (g *builder) let(s scope, want string, size int) *tree.Node {
	if !g.has("n-ary-let") || g.OneIn(2) {
		v := g.newVariables(g.someType(2))[0]
		return tree.Binding(expression, "(let (("+v.name+" □)) □)", v.name, g.expression(s, v.typ, size/3), g.body(s, want, size-size/3, v))
	}
	variables := g.newVariables(g.someTypes(g.Below(5))...)
	bindings := make([]*tree.Node, len(variables))
	for i, v := range variables {
		bindings[i] = tree.Form("binding", "("+v.name+" □)", g.expression(s, v.typ, g.share(size/2, len(variables))))
	}
	return form("(let (□) □)", spaced(bindings), g.body(s, want, size/2, variables...))
}

func (g *builder) letStar(s scope, want string, size int) *tree.Node {
	var variables []*variable
	bindings := make([]*tree.Node, g.Below(5))
	for i := range bindings {
		v := g.newVariables(g.someType(1))[0]
		bindings[i] = tree.Form("binding", "("+v.name+" □)", g.expression(s.with(variables...), v.typ, g.share(size/2, len(bindings))))
		variables = append(variables, v)
	}
	return form("(let* (□) □)", spaced(bindings), g.body(s, want, size/2, variables...))
}

// mutation changes a vector that has a name, and so can be looked at again.
func (g *builder) mutation(s scope, want string, size int) *tree.Node {
	change := func(s scope, v *variable) *tree.Node {
		_, parts := split(v.typ)
		return form("(vector-set! □ □ □)", leaf(v.name), g.checked(s, "small", size/6), g.expression(s, parts[0], size/3))
	}
	if v := g.pickVariable(s, func(v *variable) bool { return strings.HasPrefix(v.typ, "row") }); v != nil {
		return form("(begin □ □)", change(s, v), g.expression(s, want, size/2))
	}
	v := g.newVariables("row " + family.Pick(g, intType, anyType, g.someType(1)))[0]
	return form("(let (("+v.name+" □)) (begin □ □))", g.value(s, v.typ, size/6), change(s.with(v), v), g.body(s, want, size/2, v))
}
