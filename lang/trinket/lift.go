package trinket

import (
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/trinket/internal/tree"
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

func (d *dialect) printTerm(e, mark semantics.Term) lang.Printed {
	l := lifter{mark: mark}
	var p tree.Program
	wholeMarked := false
	for {
		if let, ok := e.(*semantics.Let); ok && let.Note == (builtinNote{}) {
			wholeMarked = wholeMarked || e == mark || let.Bound == mark
			e = let.Body
		} else if group, ok := e.(*semantics.LetRec); ok && group.Note == (defNote{}) {
			wholeMarked = wholeMarked || e == mark
			p.Groups, e = append(p.Groups, l.group(group)), group.Body
		} else {
			break
		}
	}
	p.Main = l.term(e)
	printed := d.printProgram(&p, " ")
	if wholeMarked {
		printed.MarkEnd = len(printed.Text)
	}
	return printed
}

func (d *dialect) printValue(v semantics.Value) string {
	return d.printTerm(&semantics.Lit{Value: v}, nil).Text
}

func (l *lifter) term(e semantics.Term) *tree.Expr { return l.standingFor(e, l.unmarked(e)) }

// standingFor marks lifted if e is the marked term.
func (l *lifter) standingFor(e semantics.Term, lifted *tree.Expr) *tree.Expr {
	lifted.Marked = lifted.Marked || e == l.mark && l.closureDepth == 0
	return lifted
}

func (l *lifter) node(f tree.Form, text string, parts ...semantics.Term) *tree.Expr {
	e := &tree.Expr{Form: f, Text: text}
	for _, part := range parts {
		e.Parts = append(e.Parts, l.term(part))
	}
	return e
}

func (l *lifter) unmarked(e semantics.Term) *tree.Expr {
	switch e := e.(type) {
	case *semantics.Lit:
		return l.value(e.Value)
	case *semantics.Var:
		return l.node(tree.Name, strings.TrimSuffix(e.Name, defSuffix))
	case *semantics.Fun:
		return l.function(e)
	case *semantics.Apply:
		return l.node(tree.Call, "", semantics.Parts(e)...)
	case *semantics.Let:
		b, body := l.binding(e)
		let := l.node(tree.Let, "", body)
		let.Bindings = []tree.Binding{b}
		return let
	case *semantics.LetRec:
		let := l.node(tree.LetRec, "", e.Body)
		let.Bindings = l.group(e)
		return let
	case *semantics.If:
		return l.conditional(e)
	case *semantics.Seq:
		return l.node(tree.Sequence, "", e.First, e.Second)
	case *semantics.Primitive:
		return l.primitive(e)
	case *semantics.Try:
		try := l.node(tree.Catch, e.Tag, e.Body, e.Handler)
		if e.Tag != "" && e.Tag != nilDereference {
			try.Patterns = []*tree.Pattern{{Name: e.Name}}
		}
		return try
	case *semantics.Finally:
		return l.node(tree.Finally, "", e.Body, e.Cleanup)
	case *semantics.Raise: // an error in flight: no program can write this
		return l.node(tree.Unary, "raise", e.Exn)
	case *semantics.Called:
		return l.term(e.Body)
	default:
		return l.node(tree.Constant, "<not Trinket>")
	}
}

func (l *lifter) value(v semantics.Value) *tree.Expr {
	switch v := v.(type) {
	case *semantics.Data:
		if len(v.Fields) == 0 || v.Tag == nilDereference {
			return l.node(tree.Constant, v.Tag)
		}
		carried := l.value(v.Fields[0])
		if v.Tag == inputError {
			carried.Text = strconv.Quote(carried.Text)
		}
		return &tree.Expr{Form: tree.Unary, Text: v.Tag, Parts: []*tree.Expr{carried}}
	case semantics.Function:
		if v.Name() != "" {
			return l.node(tree.Name, v.Name())
		}
		if closure := v.Closure(); closure != nil && l.closureDepth < deepestClosure {
			inner := lifter{closureDepth: l.closureDepth + 1}
			return inner.function(closure.Fun)
		}
	}
	return l.node(tree.Constant, atomText(v))
}

func (l *lifter) group(e *semantics.LetRec) []tree.Binding {
	group := make([]tree.Binding, len(e.Funs))
	for i, f := range e.Funs {
		group[i] = tree.Binding{Pattern: &tree.Pattern{Name: strings.TrimSuffix(e.Names[i], defSuffix)}, Value: l.term(f)}
	}
	return group
}

// binding returns what e binds, and the body that follows the Lets of its pattern.
func (l *lifter) binding(e *semantics.Let) (tree.Binding, semantics.Term) {
	note, isMatch := e.Note.(matchNote)
	if !isMatch {
		return tree.Binding{Pattern: &tree.Pattern{Name: e.Name}, Value: l.term(e.Bound)}, e.Body
	}
	body := e.Body
	for range note.lets {
		if let, ok := body.(*semantics.Let); ok {
			body = let.Body
		}
	}
	return tree.Binding{Pattern: note.pattern, Value: l.checked(e.Bound, matchName)}, body
}

// checked lifts e without the checking primitive of that name, which its context implies.
func (l *lifter) checked(e semantics.Term, name string) *tree.Expr {
	if check, ok := e.(*semantics.Primitive); ok && check.Prim.Name == name {
		return l.standingFor(e, l.term(check.Args[0]))
	}
	return l.term(e)
}

func (l *lifter) function(f *semantics.Fun) *tree.Expr {
	lambda, body := &tree.Expr{Form: tree.Lambda}, f.Body
	for _, name := range f.Params {
		param := &tree.Pattern{Name: name}
		if strings.HasPrefix(name, hiddenPrefix) {
			param.Name = tree.Wildcard
		}
		if let, ok := body.(*semantics.Let); ok && param.Name == tree.Wildcard {
			if _, isMatch := let.Note.(matchNote); isMatch && checksVariable(let.Bound, name) {
				var b tree.Binding
				b, body = l.binding(let)
				param = b.Pattern
			}
		}
		lambda.Patterns = append(lambda.Patterns, param)
	}
	lambda.Parts = []*tree.Expr{l.term(body)}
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

func (l *lifter) conditional(e *semantics.If) *tree.Expr {
	operator, ok := e.Note.(connectiveNote)
	if !ok {
		return &tree.Expr{Form: tree.If, Parts: []*tree.Expr{l.checked(e.Cond, nonzeroPrim.Name), l.term(e.Then), l.term(e.Else)}}
	}
	right := e.Then
	if operator == "||" {
		right = e.Else
	}
	return &tree.Expr{Form: tree.Binary, Text: string(operator), Parts: []*tree.Expr{l.term(e.Cond), l.checked(right, string(operator))}}
}

func (l *lifter) primitive(e *semantics.Primitive) *tree.Expr {
	switch name := e.Prim.Name; {
	case isConnective(name): // the left operand did not decide
		return l.node(tree.Binary, name, &semantics.Lit{Value: semantics.Bool(name == "&&")}, e.Args[0])
	case binaryPrims[name] != nil:
		return l.node(tree.Binary, name, e.Args...)
	case name == tuplePrim.Name:
		return l.node(tree.Tuple, "", e.Args...)
	case name == indexPrim.Name:
		return l.node(tree.Index, "", e.Args...)
	case name == assignPrim.Name:
		return l.node(tree.Assign, "", e.Args...)
	case name == matchName: // on its own, as in a derivation
		size := e.Prim.Checks[len(e.Prim.Checks)-1].Low
		return l.node(tree.Unary, "match"+atomText(size), e.Args...)
	default:
		return l.node(tree.Call, "", append([]semantics.Term{&semantics.Var{Name: name}}, e.Args...)...)
	}
}
