package extort

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// functionNames include some that are no labels in assembly.
var functionNames = []string{"f", "g", "go-on!", "h?"}

// resultType favours the types into which every variable can be mixed.
func (g *builder) resultType() string {
	if g.has("pairs") && g.OneIn(2) {
		return anyType
	}
	return family.Pick(g, intType, g.someType(2))
}

func (g *builder) program(size int) *tree.Node {
	var s scope
	var definitions []*tree.Node
	raises := g.has("exceptions") && g.OneIn(3)
	if g.has("functions") {
		for _, name := range functionNames[:min(g.Below(len(functionNames)+1), size/6)] {
			s.mayRaise = raises
			f, definition := g.definition(s, name, size/4)
			s, definitions, size = s.with(f), append(definitions, definition), size-size/5
		}
	}
	want := g.resultType()
	var main *tree.Node
	if raises {
		main = form("(with-handlers ([(lambda (e) #t) (lambda (e) e)]) □)", g.main(s, want, size))
	} else {
		main = g.main(s, want, size)
	}
	for _, text := range definitionsFor(spaced(append(slices.Clip(definitions), main)).String()) {
		definitions = append(definitions, tree.Form("definition", text))
	}
	if definitions == nil {
		return main
	}
	return tree.Form("program", "□\n□", tree.List("\n", family.Shuffled(g, definitions)...), main)
}

// main makes the program's expression, and calls any function that nothing else does.
func (g *builder) main(s scope, want string, size int) *tree.Node {
	n := g.expression(s, want, size)
	for _, f := range slices.Backward(s.variables) {
		if !f.used {
			n = form("(cons □ □)", g.callOf(s, f, 4), n)
		}
	}
	return n
}

// definition makes a function that can call those before it, and perhaps itself.
func (g *builder) definition(s scope, name string, size int) (*variable, *tree.Node) {
	result := g.resultType()
	if (g.has("rest") || g.has("case-lambda")) && g.OneIn(3) {
		f := &variable{name: name, typ: variadic + " " + g.someType(0) + " " + result, defined: true}
		if !g.has("rest") || g.has("case-lambda") && g.OneIn(2) {
			return f, tree.Form("definition", "(define "+name+" □)", g.caseLambda(s, f.typ, size))
		}
		params, body := g.variadicClause(s, f.typ, g.Below(2), true, size)
		return f, tree.Form("definition", "(define ("+name+" "+params+") □)", body)
	}
	types := g.someTypes(family.Pick(g, 0, 1, 1, 2, 2, 3, 4, 7))
	f := &variable{name: name, typ: functionType(types, result), defined: true}
	params := g.newVariables(types...)
	if !g.OneIn(3) {
		return f, tree.Form("definition", "(define ("+name+" "+namesOf(params)+") □)", g.body(s, result, size, params...))
	}
	itself, count := *f, &variable{name: "n", typ: "byte"}
	itself.count, f.count = "(sub1 n)", strconv.Itoa(1+g.Below(4))
	last, inside := g.body(s.with(count), result, size/3, params...), s.with(count, &itself).with(params...)
	turn := g.expression(inside, result, size*2/3)
	if !itself.used && slices.Contains(inside.variables, &itself) {
		turn = form("(begin □ □)", turn, g.callOf(inside, &itself, size/3))
	}
	return f, tree.Form("definition", "(define ("+name+" n "+namesOf(params)+") (if (zero? n) □ □))", last, turn)
}

func functionType(params []string, result string) string {
	return fmt.Sprint("fn", len(params), " ", strings.Join(append(slices.Clip(params), result), " "))
}

func namesOf(variables []*variable) string {
	names := make([]string, len(variables))
	for i, v := range variables {
		names[i] = v.name
	}
	return strings.Join(names, " ")
}

func (g *builder) lambda(s scope, t string, size int) *tree.Node {
	head, parts := split(t)
	keyword := "(lambda "
	if !g.Portable && g.OneIn(4) {
		keyword = "(λ "
	}
	switch {
	case head != variadic:
		params := g.newVariables(parts[:len(parts)-1]...)
		return form(keyword+"("+namesOf(params)+") □)", g.body(s, parts[len(parts)-1], size, params...))
	case !g.has("rest") || g.has("case-lambda") && g.OneIn(2):
		return g.caseLambda(s, t, size)
	}
	params, body := g.variadicClause(s, t, g.Below(2), true, size)
	return form(keyword+bracketed(params)+" □)", body)
}

// closure names a function that has several free variables, and outlives them.
func (g *builder) closure(s scope, want string, size int) *tree.Node {
	variables := g.newVariables(g.someTypes(3 + g.Below(4))...)
	param, result := variables[0], family.Pick(g, intType, anyType)
	n := form("(lambda ("+param.name+") □)", g.body(s, result, size/6, variables...))
	for i := len(variables) - 1; i > 0; i-- {
		n = form("(let (("+variables[i].name+" □)) □)", g.value(scope{}, variables[i].typ, 1), n)
	}
	f := g.newVariables(functionType([]string{param.typ}, result))[0]
	return form("(let (("+f.name+" □)) □)", n, g.body(s, want, size/2, f))
}

// bracketed writes a list of parameters. A rest parameter that is alone has no brackets.
func bracketed(params string) string {
	if rest, alone := strings.CutPrefix(params, " . "); alone {
		return rest
	}
	return "(" + params + ")"
}

func (g *builder) variadicClause(s scope, t string, required int, hasRest bool, size int) (params string, body *tree.Node) {
	_, parts := split(t)
	variables := g.newVariables(append(slices.Repeat(parts[:1], required), "list "+parts[0])...)
	if params = namesOf(variables[:required]); hasRest {
		return params + " . " + variables[required].name, g.body(s, parts[1], size, variables...)
	}
	return params, g.body(s, parts[1], size, variables[:required]...)
}

// caseLambda has clauses in any order, which may overlap.
func (g *builder) caseLambda(s scope, t string, size int) *tree.Node {
	var clauses []*tree.Node
	for _, required := range family.Shuffled(g, []int{0, 1, 2, 3}) {
		hasRest := g.has("rest") && g.OneIn(3)
		params, body := g.variadicClause(s, t, required, hasRest, g.share(size, 3))
		if clauses = append(clauses, tree.Form("clause", "["+bracketed(params)+" □]", body)); hasRest && required <= 1 && g.OneIn(2) {
			break
		}
	}
	return form("(case-lambda □)", spaced(clauses))
}

func (g *builder) namedCall(s scope, want string, size int) *tree.Node {
	result := func(f *variable) string {
		_, parts := split(f.typ)
		return parts[len(parts)-1]
	}
	f := g.pickVariable(s, func(f *variable) bool { return isFunction(f.typ) && leadsTo(result(f), want) })
	switch {
	case f == nil:
		return nil
	case within(result(f), want):
		return g.callOf(s, f, size)
	}
	v := g.newVariables(result(f))[0]
	return form("(let (("+v.name+" □)) □)", g.callOf(s, f, size), g.extract(s.with(v), leaf(v.name), v.typ, want, 0))
}

func (g *builder) computedCall(s scope, want string, size int) *tree.Node {
	t := functionType(g.someTypes(g.Below(4)), want)
	if slices.Contains(g.heads, variadic) && g.OneIn(3) {
		t = variadic + " " + g.someType(0) + " " + want
	}
	return g.call(s, g.checked(s, t, size*2/3), nil, t, size/3)
}

func (g *builder) callOf(s scope, f *variable, size int) *tree.Node {
	var args []*tree.Node
	if f.used = true; f.count != "" {
		args = append(args, leaf(f.count))
	}
	return g.call(s, leaf(f.name), args, f.typ, size)
}

// call adds to some arguments those that a function of type t takes.
func (g *builder) call(s scope, operator *tree.Node, args []*tree.Node, t string, size int) *tree.Node {
	head, parts := split(t)
	params := parts[:len(parts)-1]
	if head == variadic {
		params = slices.Repeat(params, 1+g.Below(3))
	}
	if size >= 0 && g.slips() {
		params = family.Pick(g, nil, params[min(1, len(params)):], append(slices.Clone(params), intType))
	}
	for _, param := range params {
		args = append(args, g.expression(s, param, g.share(size, len(params))))
	}
	if !g.has("apply") || !g.OneIn(4) {
		return form("(□ □)", operator, spaced(args))
	}
	first, tail := g.Below(len(args)+1), leaf("'()")
	if size >= 0 && g.slips() {
		tail = leaf("0")
	}
	for _, arg := range slices.Backward(args[first:]) {
		tail = list("cons", arg, tail)
	}
	return form("(apply □ □ □)", operator, spaced(args[:first]), tail)
}

func (g *builder) raise(s scope, want string, size int) *tree.Node {
	g.mayFail = true
	raise := list("raise", g.expression(s, anyType, size/2))
	if g.OneIn(2) {
		return raise
	}
	return list("if", g.expression(s, "bool", size/4), raise, g.expression(s, want, size/4))
}

func (g *builder) withHandlers(s scope, want string, size int) *tree.Node {
	clauses := make([]*tree.Node, 1)
	if g.has("n-ary-handlers") && g.OneIn(2) {
		clauses = make([]*tree.Node, g.Below(4))
	}
	procedure := g.checked
	if g.Portable && len(clauses) > 1 { // the order in which they are evaluated is open
		procedure = g.lambda
	}
	for i := range clauses {
		predicate := leaf("(lambda (e) " + family.Pick(g, "#t", "0", "e", "(cons? e)", "(if (cons? e) #f e)") + ")")
		if g.OneIn(3) {
			predicate = procedure(s, functionType([]string{anyType}, family.Pick(g, "bool", anyType)), size/6)
		}
		clauses[i] = tree.Form("clause", "[□ □]", predicate, procedure(s, functionType([]string{anyType}, want), size/3/len(clauses)))
	}
	s.mayRaise = true
	body := g.expression(s, want, size/2)
	if g.OneIn(3) {
		v := g.newVariables(want)[0]
		body = form("(let (("+v.name+" □)) □)", body, g.raise(s.with(v), want, 2))
	}
	return form("(with-handlers (□) □)", spaced(clauses), body)
}
