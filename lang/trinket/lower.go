package trinket

import (
	"slices"
	"strconv"

	"github.com/unwind-lang/unwind/semantics"
)

// The notes that lowering leaves on terms, for lift to undo its work.
type (
	// defNote marks the LetRec of a def group.
	defNote struct{}
	// builtinNote marks the Let that makes the one closure of a built-in.
	builtinNote struct{}
	// connectiveNote marks the If of an && or an ||, and is that operator.
	connectiveNote string
	// matchNote marks the Let of a tuple pattern. The next lets Lets take the tuple apart.
	matchNote struct {
		pattern *pattern
		lets    int
	}
)

// hiddenPrefix starts the names that lowering invents. No program can write one.
const hiddenPrefix = "%"

type lowerer struct {
	// asValue holds a place where each built-in is used other than in a direct call.
	asValue map[*builtin]semantics.Span
}

func lowerProgram(p *program) semantics.Term {
	l := lowerer{asValue: map[*builtin]semantics.Span{}}
	body := l.expr(p.main)
	for _, group := range slices.Backward(p.groups) {
		body = l.recursive(semantics.Node{Span: group[0].value.span.To(p.main.span), Note: defNote{}}, group, body)
	}
	for _, b := range builtins {
		if span, used := l.asValue[b]; used {
			node := semantics.Node{Span: span, Glue: true, Note: builtinNote{}}
			body = &semantics.Let{Node: node, Name: b.prim.Name, Bound: b.function(span), Body: body}
		}
	}
	return body
}

func (b *builtin) function(span semantics.Span) *semantics.Fun {
	call := primitive(semantics.At(span), b.prim)
	for _, param := range b.params {
		call.Args = append(call.Args, &semantics.Var{Node: glue(span), Name: param})
	}
	return &semantics.Fun{Node: glue(span), Name: b.prim.Name, Params: b.params, Body: call}
}

func glue(span semantics.Span) semantics.Node { return semantics.Node{Span: span, Glue: true} }

func primitive(node semantics.Node, prim *semantics.Prim, args ...semantics.Term) *semantics.Primitive {
	return &semantics.Primitive{Node: node, Prim: prim, Args: args}
}

func (l *lowerer) exprs(es []*expr) []semantics.Term {
	terms := make([]semantics.Term, len(es))
	for i, e := range es {
		terms[i] = l.expr(e)
	}
	return terms
}

func (l *lowerer) expr(e *expr) semantics.Term {
	node := semantics.At(e.span)
	switch {
	case e.form == lambdaForm:
		return l.function("", e)
	case e.form == callForm && e.parts[0].builtin != nil:
		return primitive(node, e.parts[0].builtin.prim, l.exprs(e.parts[1:])...)
	}
	parts := l.exprs(e.parts)
	switch e.form {
	case constantForm:
		return &semantics.Lit{Node: node, Value: constants[e.text]}
	case numberForm:
		n, _ := parseInteger(e.text) // check has refused those out of range
		return &semantics.Lit{Node: node, Value: n}
	case nameForm:
		if e.builtin != nil {
			l.asValue[e.builtin] = e.span
		}
		return &semantics.Var{Node: node, Name: e.text}
	case unaryForm:
		return primitive(node, unaryPrims[e.text], parts...)
	case binaryForm:
		return binary(node, e.text, parts[0], parts[1])
	case tupleForm:
		return primitive(node, tuplePrim, parts...)
	case indexForm:
		return primitive(node, indexPrim, parts...)
	case assignForm:
		return primitive(node, assignPrim, parts...)
	case callForm:
		return &semantics.Apply{Node: node, Fun: parts[0], Args: parts[1:], Faults: &callFaults}
	case letForm:
		body := parts[0]
		for _, b := range slices.Backward(e.bindings) {
			body, _ = match(node, b.pattern, l.expr(b.value), body, 0)
		}
		return body
	case letRecForm:
		return l.recursive(node, e.bindings, parts[0])
	case ifForm:
		return &semantics.If{Node: node, Cond: parts[0], Then: parts[1], Else: parts[2], NotBool: &conditionFault}
	case sequenceForm:
		return &semantics.Seq{Node: node, First: parts[0], Second: parts[1]}
	case catchForm:
		try := &semantics.Try{Node: node, Body: parts[0], Tag: e.text, Name: wildcard, Handler: parts[1]}
		if e.patterns != nil {
			try.Name = e.patterns[0].name
		}
		return try
	case finallyForm:
		return &semantics.Finally{Node: node, Body: parts[0], Cleanup: parts[1]}
	default: // begin ... end only groups
		return parts[0]
	}
}

func isConnective(operator string) bool { return operator == "&&" || operator == "||" }

func binary(node semantics.Node, operator string, left, right semantics.Term) semantics.Term {
	if !isConnective(operator) {
		return primitive(node, binaryPrims[operator], left, right)
	}
	e := &semantics.If{
		Node: semantics.Node{Span: node.Span, Note: connectiveNote(operator)}, Cond: left, NotBool: &connectiveFault,
		Then: primitive(semantics.At(right.Info().Span), binaryPrims[operator], right),
		Else: &semantics.Lit{Node: glue(node.Span), Value: semantics.Bool(operator == "||")},
	}
	if operator == "||" {
		e.Then, e.Else = e.Else, e.Then
	}
	return e
}

func (l *lowerer) recursive(node semantics.Node, group []binding, body semantics.Term) semantics.Term {
	e := &semantics.LetRec{Node: node, Body: body}
	for _, b := range group {
		e.Names, e.Funs = append(e.Names, b.pattern.name), append(e.Funs, l.function(b.pattern.name, b.value))
	}
	return e
}

func (l *lowerer) function(name string, lambda *expr) *semantics.Fun {
	f := &semantics.Fun{Node: semantics.At(lambda.span), Name: name, Body: l.expr(lambda.parts[0])}
	f.Params = make([]string, len(lambda.patterns))
	for i, p := range slices.Backward(lambda.patterns) {
		if f.Params[i] = p.name; p.isTuple() || p.name == wildcard {
			f.Params[i] = hiddenPrefix + "arg" + strconv.Itoa(i)
		}
		if p.isTuple() {
			f.Body, _ = match(semantics.At(p.span), p, &semantics.Var{Node: glue(p.span), Name: f.Params[i]}, f.Body, 0)
		}
	}
	return f
}

// match binds the names of p to the parts of value around body, and says how
// many Lets that took. Tuples in mid-match are named by their depth in the pattern.
func match(node semantics.Node, p *pattern, value, body semantics.Term, depth int) (semantics.Term, int) {
	if !p.isTuple() {
		return &semantics.Let{Node: node, Name: p.name, Bound: value, Body: body}, 1
	}
	tuple, note := hiddenPrefix+"tuple"+strconv.Itoa(depth), matchNote{pattern: p}
	for i, part := range slices.Backward(p.parts) {
		if part.name == wildcard {
			continue
		}
		at := glue(part.span)
		element := primitive(at, indexPrim, &semantics.Var{Node: at, Name: tuple}, &semantics.Lit{Node: at, Value: semantics.Int(i)})
		var lets int
		body, lets = match(at, part, element, body, depth+1)
		note.lets += lets
	}
	node.Note = note
	checked := primitive(semantics.At(p.span), matchPrim(len(p.parts)), value)
	return &semantics.Let{Node: node, Name: tuple, Bound: checked, Body: body}, note.lets + 1
}
