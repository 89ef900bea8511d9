package trinket

import (
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// deepestClosure is how many closures within closures show their text. Shared
// ones would otherwise make the text exponentially long.
const deepestClosure = 2

// A lifter turns a core term back into the syntax tree that lowers to it.
type lifter struct {
	mark         semantics.Term
	closureDepth int
}

func printTerm(e, mark semantics.Term) lang.Printed {
	l := lifter{mark: mark}
	var p program
	wholeMarked := false
	for {
		if let, ok := e.(*semantics.Let); ok && let.Note == (builtinNote{}) {
			wholeMarked = wholeMarked || e == mark || let.Bound == mark
			e = let.Body
		} else if group, ok := e.(*semantics.LetRec); ok && group.Note == (defNote{}) {
			wholeMarked = wholeMarked || e == mark
			p.groups, e = append(p.groups, l.group(group)), group.Body
		} else {
			break
		}
	}
	p.main = l.term(e)
	printed := printProgram(&p, " ")
	if wholeMarked {
		printed.MarkEnd = len(printed.Text)
	}
	return printed
}

func printValue(v semantics.Value) string { return printTerm(&semantics.Lit{Value: v}, nil).Text }

func (l *lifter) term(e semantics.Term) *expr { return l.standingFor(e, l.unmarked(e)) }

// standingFor marks lifted if e is the marked term.
func (l *lifter) standingFor(e semantics.Term, lifted *expr) *expr {
	lifted.marked = lifted.marked || e == l.mark && l.closureDepth == 0
	return lifted
}

func (l *lifter) node(f form, text string, parts ...semantics.Term) *expr {
	e := &expr{form: f, text: text}
	for _, part := range parts {
		e.parts = append(e.parts, l.term(part))
	}
	return e
}

func (l *lifter) unmarked(e semantics.Term) *expr {
	switch e := e.(type) {
	case *semantics.Lit:
		return l.value(e.Value)
	case *semantics.Var:
		return l.node(nameForm, e.Name)
	case *semantics.Fun:
		return l.function(e)
	case *semantics.Apply:
		return l.node(callForm, "", semantics.Parts(e)...)
	case *semantics.Let:
		b, body := l.binding(e)
		let := l.node(letForm, "", body)
		let.bindings = []binding{b}
		return let
	case *semantics.LetRec:
		let := l.node(letRecForm, "", e.Body)
		let.bindings = l.group(e)
		return let
	case *semantics.If:
		return l.conditional(e)
	case *semantics.Seq:
		return l.node(sequenceForm, "", e.First, e.Second)
	case *semantics.Primitive:
		return l.primitive(e)
	case *semantics.Try:
		try := l.node(catchForm, e.Tag, e.Body, e.Handler)
		if e.Tag != "" && e.Tag != nilDereference {
			try.patterns = []*pattern{{name: e.Name}}
		}
		return try
	case *semantics.Finally:
		return l.node(finallyForm, "", e.Body, e.Cleanup)
	case *semantics.Raise: // an error in flight: no program can write this
		return l.node(unaryForm, "raise", e.Exn)
	case *semantics.Called:
		return l.term(e.Body)
	default:
		return l.node(constantForm, "<not Trinket>")
	}
}

func (l *lifter) value(v semantics.Value) *expr {
	switch v := v.(type) {
	case *semantics.Data:
		if len(v.Fields) == 0 || v.Tag == nilDereference {
			return l.node(constantForm, v.Tag)
		}
		return &expr{form: unaryForm, text: v.Tag, parts: []*expr{l.value(v.Fields[0])}}
	case semantics.String:
		return l.node(constantForm, strconv.Quote(string(v)))
	case semantics.Function:
		if v.Name() != "" {
			return l.node(nameForm, v.Name())
		}
		if closure := v.Closure(); closure != nil && l.closureDepth < deepestClosure {
			inner := lifter{closureDepth: l.closureDepth + 1}
			return inner.function(closure.Fun)
		}
	}
	return l.node(constantForm, atomText(v))
}

func (l *lifter) group(e *semantics.LetRec) []binding {
	group := make([]binding, len(e.Funs))
	for i, f := range e.Funs {
		group[i] = binding{&pattern{name: e.Names[i]}, l.term(f)}
	}
	return group
}

// binding returns what e binds, and the body that follows the Lets of its pattern.
func (l *lifter) binding(e *semantics.Let) (binding, semantics.Term) {
	note, isMatch := e.Note.(matchNote)
	if !isMatch {
		return binding{&pattern{name: e.Name}, l.term(e.Bound)}, e.Body
	}
	body := e.Body
	for range note.lets {
		if let, ok := body.(*semantics.Let); ok {
			body = let.Body
		}
	}
	return binding{note.pattern, l.checked(e.Bound, matchName)}, body
}

// checked lifts e without the checking primitive of that name, which its context implies.
func (l *lifter) checked(e semantics.Term, name string) *expr {
	if check, ok := e.(*semantics.Primitive); ok && check.Prim.Name == name {
		return l.standingFor(e, l.term(check.Args[0]))
	}
	return l.term(e)
}

func (l *lifter) function(f *semantics.Fun) *expr {
	lambda, body := &expr{form: lambdaForm}, f.Body
	for _, name := range f.Params {
		param := &pattern{name: name}
		if strings.HasPrefix(name, hiddenPrefix) {
			param.name = wildcard
		}
		if let, ok := body.(*semantics.Let); ok && param.name == wildcard {
			if _, isMatch := let.Note.(matchNote); isMatch && checksVariable(let.Bound, name) {
				var b binding
				b, body = l.binding(let)
				param = b.pattern
			}
		}
		lambda.patterns = append(lambda.patterns, param)
	}
	lambda.parts = []*expr{l.term(body)}
	return lambda
}

func checksVariable(e semantics.Term, name string) bool {
	check, ok := e.(*semantics.Primitive)
	if !ok || check.Prim.Name != matchName {
		return false
	}
	v, ok := check.Args[0].(*semantics.Var)
	return ok && v.Name == name
}

func (l *lifter) conditional(e *semantics.If) *expr {
	operator, ok := e.Note.(connectiveNote)
	if !ok {
		return l.node(ifForm, "", e.Cond, e.Then, e.Else)
	}
	right := e.Then
	if operator == "||" {
		right = e.Else
	}
	return &expr{form: binaryForm, text: string(operator), parts: []*expr{l.term(e.Cond), l.checked(right, string(operator))}}
}

func (l *lifter) primitive(e *semantics.Primitive) *expr {
	switch name := e.Prim.Name; {
	case isConnective(name): // the left operand did not decide
		return l.node(binaryForm, name, &semantics.Lit{Value: semantics.Bool(name == "&&")}, e.Args[0])
	case binaryPrims[name] != nil:
		return l.node(binaryForm, name, e.Args...)
	case name == tuplePrim.Name:
		return l.node(tupleForm, "", e.Args...)
	case name == indexPrim.Name:
		return l.node(indexForm, "", e.Args...)
	case name == assignPrim.Name:
		return l.node(assignForm, "", e.Args...)
	case name == matchName: // on its own, as in a derivation
		size := e.Prim.Checks[len(e.Prim.Checks)-1].Low
		return l.node(unaryForm, "match"+atomText(size), e.Args...)
	default:
		return l.node(callForm, "", append([]semantics.Term{&semantics.Var{Name: name}}, e.Args...)...)
	}
}
