package extort

import (
	"slices"
	"strconv"

	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/semantics"
)

type term = semantics.Term

// In the core, a pair is a tuple, a box is a cell, the empty list is nil, and a procedure with
// a fixed number of parameters is a function. The rest is data with these tags. Data has no
// identity, so that of a vector, a string or a procedure is the identity of its first field.
const (
	vectorTag    = "vector"    // a tuple of its elements, and their number
	stringTag    = "string"    // the same
	procedureTag = "procedure" // a function that takes a new list of the arguments
	raiseTag     = "raise"     // the value that the program has raised
	errTag       = "err"       // a complaint and the value that it is about, or a function and the count that it was given

	lengthField = 1
)

// A lowering is what is known of one program.
type lowering struct {
	bits int
	// scope has the core names of each variable, the innermost last. Every core name is different.
	scope map[string][]string
	names int
	// definitions are by name. Each function has the core name "f.0".
	definitions map[string]*tree.Expr
	// arities are those of the program's fixed functions, and hasVariadics says that there are others.
	arities      []int
	hasVariadics bool
	// constants are made once, before the program starts, and so are the helpers that it uses.
	constants []binding
	helpers   semantics.LetRec
}

type binding struct {
	name  string
	bound term
}

// A site lowers at one place in the source.
type site struct {
	*lowering
	build.Site
}

func (l *lowering) at(span semantics.Span) site {
	return site{l, build.Site{Span: span, Learn: func(term) {}}}
}

func lower(program *tree.Program) term {
	l := &lowering{bits: program.Bits, scope: map[string][]string{}, definitions: map[string]*tree.Expr{}}
	for _, f := range program.Definitions {
		l.definitions[f.Name] = f
		f.Walk(l.noteArity)
	}
	program.Body.Walk(l.noteArity)
	s := l.at(program.Body.Span)
	defined := &semantics.LetRec{Node: s.Node()}
	for _, f := range program.Definitions {
		defined.Names, defined.Funs = append(defined.Names, functionName(f.Name)), append(defined.Funs, l.at(f.Span).function(f))
	}
	body := l.expr(program.Body)
	l.helpers.Node = s.Node()
	for _, group := range []*semantics.LetRec{defined, &l.helpers} {
		if len(group.Funs) > 0 {
			group.Body, body = body, group
		}
	}
	return s.lets(l.constants, body)
}

func (l *lowering) fresh(name string) string {
	l.names++
	return name + "." + strconv.Itoa(l.names)
}

// bind brings variables into scope, and returns their core names.
func (l *lowering) bind(names ...string) (fresh []string) {
	for _, name := range names {
		fresh = append(fresh, l.fresh(name))
		l.scope[name] = append(l.scope[name], fresh[len(fresh)-1])
	}
	return fresh
}

func (l *lowering) unbind(names ...string) {
	for _, name := range names {
		l.scope[name] = l.scope[name][:len(l.scope[name])-1]
	}
}

func (s site) lets(bindings []binding, body term) term {
	for _, b := range slices.Backward(bindings) {
		body = s.Let(b.name, b.bound, body)
	}
	return body
}

// evaluated runs some terms in order, and then what use makes of their values, which it may repeat.
func (s site) evaluated(terms []term, use func(values []term) term) term {
	var bindings []binding
	values := slices.Clone(terms)
	for i, e := range terms {
		if !build.IsAtomic(e) {
			name := s.fresh("operand")
			bindings, values[i] = append(bindings, binding{name, e}), s.Var(name)
		}
	}
	return s.lets(bindings, use(values))
}

// named is evaluated for one term.
func (s site) named(e term, use func(value term) term) term {
	return s.evaluated([]term{e}, func(values []term) term { return use(values[0]) })
}

func (s site) primitive(p *semantics.Prim, operands ...term) term {
	return &semantics.Primitive{Node: semantics.At(s.Span), Prim: p, Args: operands}
}

// fail gives err, with a complaint about a value.
func (s site) fail(complaint string, v term) term {
	return s.Raise(s.Data(errTag, s.String(complaint), v))
}

func (l *lowering) exprs(all []*tree.Expr) (terms []term) {
	for _, e := range all {
		terms = append(terms, l.expr(e))
	}
	return terms
}

func (l *lowering) expr(e *tree.Expr) term {
	s, node := l.at(e.Span), semantics.At(e.Span)
	switch e.Form {
	case tree.Integer:
		return &semantics.Lit{Node: node, Value: semantics.Int(e.Number)}
	case tree.Boolean:
		return &semantics.Lit{Node: node, Value: semantics.Bool(e.Truth)}
	case tree.Character:
		return &semantics.Lit{Node: node, Value: semantics.Char(e.Number)}
	case tree.EOF:
		return &semantics.Lit{Node: node, Value: semantics.EOF{}}
	case tree.Empty:
		return &semantics.Lit{Node: node, Value: semantics.Nil{}}
	case tree.String:
		return s.stringLiteral(e.Text)
	case tree.Variable:
		return &semantics.Var{Node: node, Name: l.scope[e.Name][len(l.scope[e.Name])-1]}
	case tree.Function:
		return s.procedure(l.definitions[e.Name], s.Var(functionName(e.Name)))
	case tree.Lambda, tree.CaseLambda:
		return s.procedure(e, s.function(e))
	case tree.Let, tree.LetStar:
		return s.let(e)
	case tree.Cond:
		return s.choose(e, func(c tree.Clause) term { return l.expr(c.Test) })
	case tree.Case:
		return s.named(l.expr(e.Operands[0]), func(v term) term {
			return s.choose(e, func(c tree.Clause) term { return s.isAmong(v, c.Data) })
		})
	case tree.Match:
		return s.match(e)
	case tree.Call:
		return s.call(e.Operands[0], l.exprs(e.Operands[1:]))
	case tree.Apply:
		return s.apply(e)
	case tree.Handle:
		return s.withHandlers(e)
	}
	return s.operation(e.Name, l.exprs(e.Operands))
}

// lowerDirectly returns the one core term of a form, or nil if it needs more.
func lowerDirectly(node semantics.Node, name string, operands []term) term {
	switch name {
	case "if":
		return &semantics.If{Node: node, Cond: operands[0], Then: operands[1], Else: operands[2]}
	case "begin":
		return &semantics.Seq{Node: node, First: operands[0], Second: operands[1]}
	case "void":
		return &semantics.Lit{Node: node, Value: semantics.Void{}}
	}
	if prim := primitiveNamed(name); prim != nil {
		return &semantics.Primitive{Node: node, Prim: prim, Args: operands}
	}
	return nil
}

func (s site) let(e *tree.Expr) term {
	bindings := make([]binding, len(e.Names))
	for i, name := range e.Names {
		if bindings[i].bound = s.expr(e.Operands[i]); e.Form == tree.LetStar {
			bindings[i].name = s.bind(name)[0]
		}
	}
	if e.Form == tree.Let {
		for i, name := range s.bind(e.Names...) {
			bindings[i].name = name
		}
	}
	body := s.expr(e.Body)
	s.unbind(e.Names...)
	for _, b := range slices.Backward(bindings) {
		body = build.Shown(s.Let(b.name, b.bound, body))
	}
	return body
}

// choose takes the first clause of a cond or a case that passes its test.
func (s site) choose(e *tree.Expr, test func(tree.Clause) term) term {
	rest := s.Lit(semantics.Void{})
	if e.Body != nil {
		rest = s.expr(e.Body)
	}
	for _, c := range slices.Backward(e.Clauses) {
		rest = build.Shown(s.at(c.Span).Branch(test(c), s.expr(c.Body), rest))
	}
	return rest
}

func (s site) isAmong(v term, data []*tree.Expr) term {
	found := s.Bool(false)
	for _, datum := range slices.Backward(data) {
		found = s.Branch(s.same(v, s.expr(datum)), s.Bool(true), found)
	}
	return found
}

func (s site) withHandlers(e *tree.Expr) term {
	var procedures []term
	for _, c := range e.Clauses {
		procedures = append(procedures, s.expr(c.Test), s.expr(c.Body))
	}
	return s.evaluated(procedures, func(procedures []term) term {
		name := s.fresh("raised")
		raised := []term{s.Var(name)}
		handler := s.Raise(s.Data(raiseTag, raised...))
		for i := len(procedures) - 2; i >= 0; i -= 2 {
			p, h := procedures[i], procedures[i+1]
			handler = s.Then(s.demandProcedure(p), s.Then(s.demandProcedure(h),
				s.Branch(s.callValue(p, raised), s.callValue(h, raised), handler)))
		}
		return &semantics.Try{Node: semantics.At(s.Span), Body: s.expr(e.Body), Tag: raiseTag, Name: name, Handler: handler}
	})
}
