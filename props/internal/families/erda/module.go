package erda

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

var langLines = map[string]string{rvm: "erda/rvm", sigma: "erda/sigma-rvm", cxx: "erda/cxx"}

func draw(dice *family.Dice, o family.Options) family.Program {
	g := &generator{Dice: dice, Options: o, variant: rvm, wellTyped: true}
	if variants := slices.DeleteFunc([]string{rvm, sigma, cxx}, func(v string) bool { return !o.Features[v] }); len(variants) > 0 {
		g.variant = family.Pick(g, variants...)
	}
	if deep.Wanted(dice, o, 8) {
		return g.deepProgram()
	}
	g.hasData = o.Features[data] && g.variant != cxx && g.OneIn(3)
	g.hasNumbers = o.Features[numbers] && g.variant != cxx && g.OneIn(2)
	forms := g.forms()
	if !o.Portable && g.OneIn(2) {
		forms = append(forms, g.trials()...)
	}
	imports := make([]*tree.Node, len(g.imports))
	for i, name := range g.imports {
		imports[i] = tree.Form("import", name)
	}
	modules := "racket/base"
	if g.hasNumbers {
		modules = "(combine-in racket/base racket/list)"
	}
	header := "#lang " + langLines[g.variant] + "\n(require (only-in " + modules + " □))\n□\n"
	p := family.Program{Tree: tree.Form("module", header, tree.List(" ", imports...), tree.List("\n", forms...)), WellTyped: g.wellTyped}
	if strings.Contains(p.Tree.String(), "read-line") {
		p.Input = []byte(family.Pick(g, "", "12\n", "one\r\n\n-3", "a b\n4611686018427387903\n"))
	}
	return p
}

func top(text string, parts ...*tree.Node) *tree.Node { return tree.Form("form", text, parts...) }

func (g *generator) forms() []*tree.Node {
	var s scope
	forms := g.declarations()
	functions, expressions := g.Below(4), 1+g.Below(4)
	share := max(1, g.Size/(functions+expressions))
	for i := range g.Below(3) {
		name, of := fmt.Sprint("g", i), g.someType()
		forms = append(forms, top("(define "+name+" □)", g.expr(s, of, 2)))
		s = s.withLocal(name, of)
	}
	for i := range functions {
		forms = append(forms, g.function(s, fmt.Sprint("f", i), share))
	}
	for range expressions {
		e := g.expr(s, anything, share)
		if len(g.functions) > 0 && g.OneIn(2) {
			e = g.apply(s, family.Pick(g, g.functions...), share)
		}
		forms = append(forms, top("□", e))
	}
	if g.errs(12) { // the last expression runs before the definitions that it may need
		last := len(forms) - 1
		forms = slices.Insert(forms[:last:last], g.Below(last+1), forms[last])
	}
	if g.variant == sigma {
		for _, v := range s.variables {
			forms = append(forms, top(v.name))
		}
	}
	return forms
}

func (g *generator) declarations() (forms []*tree.Node) {
	declare := func(text string, imports ...string) {
		if !g.OneIn(3) {
			g.host(imports...)
			forms = append(forms, top(text))
		}
	}
	if g.OneIn(2) {
		declare("(declare (quotient n d) #:alert ([low pre-when (= d 0)] [odd post-unless (< value 7)]))", "quotient", "=", "<")
		declare("(declare (string-length s) #:alert ([low post-when (zero? value)]))", "string-length", "zero?")
	}
	if g.variant != cxx && g.OneIn(2) {
		declare("(declare (modulo n d) #:alert ([high on-throw exn:fail:contract:divide-by-zero?]))", "modulo", "exn:fail:contract:divide-by-zero?")
		declare("(declare (list-ref l i) #:alert ([odd on-throw exn:fail:user?] [high on-throw exn:fail:contract?]))",
			"list-ref", "exn:fail:user?", "exn:fail:contract?")
		declare("(declare (substring s i j) #:alert ([low on-throw exn?]))", "substring", "exn?")
	}
	if g.hasData {
		g.host("<=", "<")
		forms = append(forms, top("(require erda/data)"), top("(define-data span (lo hi) #:invariant (<= lo hi))"))
		if g.OneIn(3) {
			forms = append(forms, top("(declare (span lo hi) #:alert ([low pre-when (< lo 0)]))"))
		}
	}
	return forms
}

func (g *generator) function(s scope, name string, size int) *tree.Node {
	f := operation{result: g.someType(), name: name}
	names := []string{"x", "y", "z"}[:g.Below(4)]
	body, tests := s, s
	for _, param := range names {
		of := g.someType()
		f.params += string(of)
		body, tests = body.withLocal(param, of), tests.with(variable{name: param, of: of})
	}
	header := "(define (" + strings.Join(append([]string{name}, names...), " ") + ")"
	kind := family.Pick(g, "", "", "", " #:handler", " #:handler", " #:direct")
	if header += kind; g.variant == cxx && g.OneIn(2) {
		header += " #:: (export)"
	}
	defer func() { g.functions = append(g.functions, f) }()
	if kind == " #:direct" || g.OneIn(3) {
		return top(header+" □)", g.functionBody(body, f.result, size))
	}
	alerts := make([]*tree.Node, 1+g.Below(2))
	for i := range alerts {
		alerts[i] = g.alert(tests, f.result)
	}
	return top(header+" #:alert (□) □)", tree.List(" ", alerts...), g.functionBody(body, f.result, size))
}

// functionBody often shows that it ran.
func (g *generator) functionBody(s scope, of valueType, size int) *tree.Node {
	if g.OneIn(2) {
		return g.sequence(s, of, size)
	}
	return g.expr(s, of, size)
}

func (g *generator) alert(s scope, result valueType) *tree.Node {
	kind := family.Pick(g, "pre-when", "pre-unless", "post-when", "post-unless", "on-throw")
	switch {
	case kind == "on-throw" && g.variant != cxx:
		predicate := family.Pick(g, "exn:fail?", "exn:fail:contract?", "exn:fail:user?", "exn:fail:contract:divide-by-zero?", "exn?")
		g.host(predicate)
		return tree.Form("alert", "["+g.alertName()+" on-throw "+predicate+"]")
	case kind == "on-throw":
		kind = "post-when"
	}
	if strings.HasPrefix(kind, "post") {
		s = s.withValue(result)
	}
	return tree.Form("alert", "["+g.alertName()+" "+kind+" □]", g.expr(s, boolean, 3))
}
