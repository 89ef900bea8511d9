package trinket

import (
	"slices"
	"strconv"

	"github.com/unwind-lang/unwind/lang/trinket/internal/tree"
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
		pattern *tree.Pattern
		lets    int
	}
)

// hiddenPrefix starts the names that lowering invents. No program can write one.
const hiddenPrefix = "%"

// defSuffix ends the name of a def that a variable has too, and must not hide.
const defSuffix = "()"

type lowering struct {
	*dialect
	clashes map[string]bool
}

func (d *dialect) lowerProgram(p *tree.Program) semantics.Term {
	l := lowering{d, p.Clashes}
	body := l.lowerExpr(p.Main)
	for _, group := range slices.Backward(p.Groups) {
		body = l.lowerRecursive(semantics.Node{Span: group[0].Value.Span.To(p.Main.Span), Note: defNote{}}, group, body)
	}
	for _, b := range builtins {
		if span, used := p.AsValue[b.prim.Name]; used {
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

func (l lowering) lowerExprs(es []*tree.Expr) []semantics.Term {
	terms := make([]semantics.Term, len(es))
	for i, e := range es {
		terms[i] = l.lowerExpr(e)
	}
	return terms
}

func (l lowering) lowerExpr(e *tree.Expr) semantics.Term {
	node := semantics.At(e.Span)
	switch {
	case e.Form == tree.Lambda:
		return l.lowerFunction("", e)
	case e.Form == tree.Call && e.Parts[0].Builtin:
		return primitive(node, builtinNamed(e.Parts[0].Text).prim, l.lowerExprs(e.Parts[1:])...)
	}
	parts := l.lowerExprs(e.Parts)
	switch e.Form {
	case tree.Constant:
		return &semantics.Lit{Node: node, Value: constants[e.Text]}
	case tree.Number:
		return &semantics.Lit{Node: node, Value: literal(e.Text)} // check has refused those out of range
	case tree.Name:
		if e.TopLevel {
			return &semantics.Var{Node: node, Name: l.functionName(e.Text)}
		}
		return &semantics.Var{Node: node, Name: e.Text}
	case tree.Unary:
		return primitive(node, l.operator(unaryPrims, e.Text), parts...)
	case tree.Binary:
		return l.binary(node, e.Text, parts[0], parts[1])
	case tree.Tuple:
		return primitive(node, tuplePrim, parts...)
	case tree.Index:
		return primitive(node, indexPrim, parts...)
	case tree.Assign:
		return primitive(node, assignPrim, parts...)
	case tree.Call:
		return l.call(node, parts[0], parts[1:]...)
	case tree.Let:
		body := parts[0]
		for _, b := range slices.Backward(e.Bindings) {
			body, _ = match(node, b.Pattern, l.lowerExpr(b.Value), body, 0)
		}
		return body
	case tree.LetRec:
		return l.lowerRecursive(node, e.Bindings, parts[0])
	case tree.If:
		return l.conditional(node, parts[0], parts[1], parts[2])
	case tree.Sequence:
		return &semantics.Seq{Node: node, First: parts[0], Second: parts[1]}
	case tree.Catch:
		try := &semantics.Try{Node: node, Body: parts[0], Tag: e.Text, Name: tree.Wildcard, Handler: parts[1]}
		if e.Patterns != nil {
			try.Name = e.Patterns[0].Name
		}
		return try
	case tree.Finally:
		return &semantics.Finally{Node: node, Body: parts[0], Cleanup: parts[1]}
	default: // begin ... end only groups
		return parts[0]
	}
}

func (l lowering) operator(tagged map[string]*semantics.Prim, name string) *semantics.Prim {
	if l.Has(booleans) {
		return tagged[name]
	}
	return untaggedPrims[name]
}

func (l lowering) functionName(written string) string {
	if l.clashes[written] {
		return written + defSuffix
	}
	return written
}

func (l lowering) call(node semantics.Node, callee semantics.Term, args ...semantics.Term) semantics.Term {
	e := &semantics.Apply{Node: node, Fun: callee, Args: args}
	if l.Has(closures) { // or else check has refused every wrong call
		e.Faults = &callFaults
	}
	return e
}

func (l lowering) conditional(node semantics.Node, test, yes, no semantics.Term) semantics.Term {
	if l.Has(booleans) {
		return &semantics.If{Node: node, Cond: test, Then: yes, Else: no, NotBool: &conditionFault}
	}
	return &semantics.If{Node: node, Cond: primitive(glue(test.Info().Span), nonzeroPrim, test), Then: yes, Else: no}
}

func isConnective(operator string) bool { return operator == "&&" || operator == "||" }

func (l lowering) binary(node semantics.Node, operator string, left, right semantics.Term) semantics.Term {
	if !isConnective(operator) {
		return primitive(node, l.operator(binaryPrims, operator), left, right)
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

func (l lowering) lowerRecursive(node semantics.Node, group []tree.Binding, body semantics.Term) semantics.Term {
	e := &semantics.LetRec{Node: node, Body: body}
	for _, b := range group {
		e.Names, e.Funs = append(e.Names, l.functionName(b.Pattern.Name)), append(e.Funs, l.lowerFunction(b.Pattern.Name, b.Value))
	}
	return e
}

func (l lowering) lowerFunction(name string, lambda *tree.Expr) *semantics.Fun {
	f := &semantics.Fun{Node: semantics.At(lambda.Span), Name: name, Body: l.lowerExpr(lambda.Parts[0])}
	f.Params = make([]string, len(lambda.Patterns))
	for i, p := range slices.Backward(lambda.Patterns) {
		if f.Params[i] = p.Name; p.IsTuple() || p.Name == tree.Wildcard && l.Has(tuples) {
			f.Params[i] = hiddenPrefix + "arg" + strconv.Itoa(i)
		}
		if p.IsTuple() {
			f.Body, _ = match(semantics.At(p.Span), p, &semantics.Var{Node: glue(p.Span), Name: f.Params[i]}, f.Body, 0)
		}
	}
	return f
}

// match binds the names of p to the parts of value around body, and says how
// many Lets that took. Tuples in mid-match are named by their depth in the pattern.
func match(node semantics.Node, p *tree.Pattern, value, body semantics.Term, depth int) (semantics.Term, int) {
	if !p.IsTuple() {
		return &semantics.Let{Node: node, Name: p.Name, Bound: value, Body: body}, 1
	}
	tuple, note := hiddenPrefix+"tuple"+strconv.Itoa(depth), matchNote{pattern: p}
	for i, part := range slices.Backward(p.Parts) {
		if part.Name == tree.Wildcard {
			continue
		}
		at := glue(part.Span)
		element := primitive(at, indexPrim, &semantics.Var{Node: at, Name: tuple}, &semantics.Lit{Node: at, Value: semantics.Int(i)})
		var lets int
		body, lets = match(at, part, element, body, depth+1)
		note.lets += lets
	}
	node.Note = note
	checked := primitive(semantics.At(p.Span), matchPrim(len(p.Parts)), value)
	return &semantics.Let{Node: node, Name: tuple, Bound: checked, Body: body}, note.lets + 1
}
