package erda

import (
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

type production func(s scope, of valueType, size int) *tree.Node

func (g *generator) expr(s scope, of valueType, size int) *tree.Node {
	if g.errs(140) {
		return g.mistake(s, size-1)
	}
	if size <= 1 {
		return g.leaf(s, of)
	}
	productions := []production{g.hostCall, g.hostCall, g.hostCall, g.conditional, g.binding, g.sequence}
	if s.bare && g.variant != cxx {
		productions = append(productions, g.loop)
	}
	if !s.bare {
		productions = append(productions, g.functionCall, g.functionCall, g.antiDo)
	}
	if !s.bare && g.variant != cxx {
		productions = append(productions, g.failure, g.try, g.onAlert, g.libraryCall)
	}
	if g.variant != sigma {
		productions = append(productions, g.derived)
	}
	return family.Pick(g, productions...)(s, of, size)
}

func (g *generator) conditional(s scope, of valueType, size int) *tree.Node {
	size /= 3
	test, then, otherwise := g.expr(s, boolean, size+1), g.expr(s, of, size), g.expr(s, of, size)
	if g.variant == sigma && !s.bare && g.OneIn(2) {
		return s.form("(if □ □ □ #:cleanup □)", test, then, otherwise, g.effect(s.withValue(anything), 2))
	}
	return s.form("(if □ □ □)", test, then, otherwise)
}

// test is that of a form that is rare, and so would seldom meet a Bad one by chance.
func (g *generator) test(s scope, size int) *tree.Node {
	if !s.bare && g.variant != cxx && g.OneIn(8) {
		return g.failure(s, boolean, size)
	}
	return g.expr(s, boolean, size)
}

// derived is one of the forms that erda/sigma-rvm lacks.
func (g *generator) derived(s scope, of valueType, size int) *tree.Node {
	size /= 3
	test := func(s scope) *tree.Node { return g.test(s, size) }
	switch g.Below(5) {
	case 0:
		return s.form("(if-not □ □ □)", test(s), g.expr(s, of, size), g.expr(s, of, size))
	case 1:
		return s.form("(cond [□ □] [□ □] [else □])", test(s), g.expr(s, of, size), test(s), g.leaf(s, of), g.leaf(s, of))
	case 2:
		name := g.localName()
		inner := s.withLocal(name, of)
		return s.form("(block [#:let "+name+" □] [#:when □ #:let "+name+" □] □)",
			g.expr(s, of, size), test(inner), g.expr(inner, of, size), g.leaf(inner, of))
	case 3:
		return s.form("(if (and □ □) □ □)", test(s), test(s), g.expr(s, of, size), g.leaf(s, of))
	}
	connective := "or"
	if of == boolean {
		connective = family.Pick(g, "or", "and")
	}
	return s.form("("+connective+" □ □ □)", g.expr(s, of, size), g.expr(s, of, size), g.expr(s, of, size))
}

func (g *generator) binding(s scope, of valueType, size int) *tree.Node {
	name, bound := g.localName(), g.someType()
	inner := s.withLocal(name, bound)
	size /= 2
	switch g.Below(4) {
	case 0:
		shape := family.Pick(g, "(letrec (["+name+" □]) □)", "(let () (define "+name+" □) □)")
		return s.form(shape, g.expr(s.without(name), bound, size), g.expr(inner, of, size))
	case 1:
		second := g.localName()
		return s.form("(let* (["+name+" □] ["+second+" □]) □)",
			g.expr(s, bound, size), g.leaf(inner, integer), g.expr(inner.withLocal(second, integer), of, size))
	}
	return tree.Binding(s.sort(), "(let (["+name+" □]) □)", name, g.expr(s, bound, size), g.expr(inner, of, size))
}

func (g *generator) sequence(s scope, of valueType, size int) *tree.Node {
	if g.OneIn(4) {
		return s.form("(begin0 □ □)", g.expr(s, of, size/2), g.effect(s, size/2))
	}
	return s.form("(begin □ □)", g.effect(s, size/3), g.expr(s, of, size-size/3-1))
}

// effect is done for what it shows or stores. Its value may be bare void, so its node has a sort of its own.
func (g *generator) effect(s scope, size int) *tree.Node {
	const sort = "effect"
	targets := slices.DeleteFunc(slices.Clone(s.variables), func(v variable) bool { return !v.assignable || v.bare != s.bare })
	switch {
	case g.variant == sigma && size > 1 && g.OneIn(3):
		shape := "(" + family.Pick(g, "when", "unless") + " □ □"
		if s.bare || g.OneIn(2) {
			return tree.Form(sort, shape+")", g.test(s, size/2), g.effect(s, size/2))
		}
		return tree.Form(sort, shape+" #:cleanup □)", g.test(s, size/2), g.effect(s, size/2), g.effect(s.withValue(anything), 1))
	case g.variant == sigma && len(targets) > 0 && !g.OneIn(3):
		v := family.Pick(g, targets...)
		return tree.Form(sort, "(set! "+v.name+" □)", g.expr(s, v.of, size))
	}
	show := family.Pick(g, "display", "write", "print", "displayln", "writeln")
	g.host(show)
	return tree.Form(sort, "("+show+" □)", g.expr(s, anything, size))
}

func (g *generator) antiDo(s scope, of valueType, size int) *tree.Node {
	first, second := g.someType(), g.someType()
	inner := s
	inner.bare = true
	inner = inner.withLocal("x", first).withLocal("y", second)
	return s.form("(anti-do ([x □] [y □]) □)", g.expr(s, first, size/4), g.expr(s, second, size/4), g.expr(inner, of, size/2+1))
}

// loop is a named let that counts down. Its counter cannot be assigned.
func (g *generator) loop(s scope, of valueType, size int) *tree.Node {
	g.host("<", "-")
	inner := s.with(variable{name: "n", of: integer, bare: true}).withLocal("total", of)
	return s.form("(let again ([n "+family.Pick(g, "1", "0", "3")+"] [total □]) (if (< n 1) total (again (- n 1) □)))",
		g.leaf(s, of), g.expr(inner, of, size-1))
}

// failure is a Bad value, which has every type.
func (g *generator) failure(s scope, of valueType, size int) *tree.Node {
	name := " '" + g.alertName()
	switch g.Below(5) {
	case 0:
		return s.form("(raise-with-value"+name+" □)", g.expr(s, of, size-1))
	case 1:
		return s.form("(raise-with-cause"+name+" □)", g.expr(s, anything, size-1))
	case 2:
		return s.form("(set-bad-result-value □ □)", g.expr(s, anything, size/2), g.expr(s, of, size/2))
	case 3:
		return s.form("(default-to-bad (raise-with-value"+name+" □))", g.expr(s, of, size-1))
	}
	return s.form("(raise" + name + ")")
}

func (g *generator) try(s scope, of valueType, size int) *tree.Node {
	body := g.expr(s, of, size/2+1)
	if g.OneIn(3) {
		body = g.failure(s, of, size/2)
	}
	if g.OneIn(3) {
		return s.form("(default □ □)", body, g.expr(s, of, size/2))
	}
	headings := []string{"(" + g.alertName() + ")", "(" + g.alertName() + " broken-DI " + g.alertName() + ")", "_"}
	clauses := make([]*tree.Node, 1+g.Below(len(headings)))
	for i := range clauses {
		clauses[i] = tree.Form("clause", "["+headings[i]+" □]", g.expr(s.withValue(of), of, size/4))
	}
	return s.form("(try □ #:catch □)", body, tree.List(" ", clauses...))
}

// onAlert gives each clause the type of the function that it stands in for.
func (g *generator) onAlert(s scope, of valueType, size int) *tree.Node {
	candidates := append([]operation{{integer, "+", "ii"}, {integer, "quotient", "ii"}, {boolean, "<", "ii"}}, g.functions...)
	clauses := make([]*tree.Node, 1+g.Below(2))
	for i := range clauses {
		f := family.Pick(g, candidates...)
		clauses[i] = tree.Form("clause", "[("+f.name+") □]", g.expr(s.withValue(f.result), f.result, size/4))
	}
	return s.form("(on-alert (□) □)", tree.List(" ", clauses...), g.functionCall(s, of, size/2+1))
}
