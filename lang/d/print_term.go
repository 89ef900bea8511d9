package d

import (
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/d/internal/types"
	"github.com/unwind-lang/unwind/semantics"
)

var phrases = []string{
	"Let _ =\n  _ In\n_", "If _ Then\n  _\nElse\n  _;", "Function _ ->\n  _", "Try\n  _\nWith _ ->\n  _", "While _ Do\n  _;",
}

func (p *printer) layOutTerm(e semantics.Term, place tree.Level) layout {
	// Beside a keyword anything may stand, except that inside braces a ";" would end the field.
	inner := tree.SequenceLevel
	if place == tree.FieldLevel {
		inner = tree.FieldLevel
	}
	// What ends an If or a While must stop wherever the whole has to.
	last := tree.OpenLevel
	if place == tree.FieldLevel || place == tree.StatementLevel {
		last = place
	}
	switch e := e.(type) {
	case *semantics.Lit:
		return p.layOutValue(e.Value, place)
	case *semantics.Var:
		return laid(tree.AtomLevel, text(e.Name))
	case *semantics.Fun:
		if len(e.Params) == 0 { // see [dialect.send]
			return laid(tree.AtomLevel, text("<a message>"))
		}
		header, _ := withTypes(e)
		return laid(tree.OpenLevel, text(p.functionWord()+header+" -> "), term(e.Body, inner))
	case *semantics.Apply:
		return laid(tree.ApplyLevel, term(e.Fun, tree.ApplyLevel), text(" "), term(e.Args[0], tree.BangLevel))
	case *semantics.Let:
		if strings.HasPrefix(e.Name, hiddenMark) {
			return p.layOutLowered(e, place, inner)
		}
		return laid(tree.OpenLevel, text("Let "+e.Name+" = "), term(e.Bound, inner), text(" In "), term(e.Body, inner))
	case *semantics.LetRec:
		header, result := withTypes(e.Funs[0])
		return laid(tree.OpenLevel, text("Let Rec "+e.Names[0]+" "+header+" = "), term(e.Funs[0].Body, inner), text(result+" In "), term(e.Body, inner))
	case *semantics.If:
		return laid(tree.StatementLevel, text("If "), term(e.Cond, inner), text(" Then "), term(e.Then, inner), text(" Else "), term(e.Else, last))
	case *semantics.While:
		return laid(tree.StatementLevel, text("While "), term(e.Cond, inner), text(" Do "), term(e.Body, last))
	case *semantics.Seq:
		return laid(tree.SequenceLevel, term(e.First, tree.Infixes[";"].Left), text("; "), term(e.Second, tree.Infixes[";"].Right))
	case *semantics.Try:
		return laid(tree.OpenLevel, text("Try "), term(e.Body, inner), text(" With "+e.Tag+" "+e.Name+" -> "), term(e.Handler, inner))
	case *semantics.Raise:
		if !p.Has(exceptionValues) {
			return laid(tree.OpenLevel, text("Raise "), term(e.Exn, inner))
		}
		return prefixed("Raise", piece{term: e.Exn})
	case *semantics.Return:
		return prefixed("Return", piece{term: e.Result})
	case *semantics.Primitive:
		return p.layOutPrimitive(e, inner)
	case *semantics.Called:
		calls := min(e.Calls, p.visibleCalls)
		if calls == 0 {
			return laid(tree.AtomLevel, term(e.Body, place))
		}
		return laid(tree.ApplyLevel, text(strings.Repeat("(Function _ -> ", calls)), piece{term: e.Body}, text(strings.Repeat(") 0", calls)))
	}
	return laid(tree.AtomLevel, text(fmt.Sprintf("<%T>", e)))
}

func (p *printer) layOutPrimitive(e *semantics.Primitive, inner tree.Level) layout {
	name := e.Prim.Name
	if op, ok := tree.Infixes[name]; ok {
		return laid(op.Level, term(e.Args[0], op.Left), text(tree.Spaced(name)), term(e.Args[1], op.Right))
	}
	if p.Has(actors) {
		return layOutDataTerm(e)
	}
	switch e.Prim.Op {
	case semantics.MakeRecord:
		return layOutRecord(e.Prim.Labels, func(i int) piece { return term(e.Args[i], tree.FieldLevel) })
	case semantics.Select:
		return laid(tree.AtomLevel, term(e.Args[0], tree.AtomLevel), text("."+e.Prim.Labels[0]))
	case semantics.MakeData:
		if p.Has(annotations) { // a Ref would be read as the end of the type
			inner = tree.ApplyLevel
		}
		return p.layOutException(e.Prim.Tag, term(e.Args[0], inner))
	case semantics.Get:
		if p.Has(tightBang) {
			return laid(tree.BangLevel, text("!"), term(e.Args[0], tree.BangLevel))
		}
		return laid(tree.PrefixLevel, text("!"), term(e.Args[0], tree.AtomLevel))
	default:
		return prefixed(name, piece{term: e.Args[0]})
	}
}

// withTypes returns the parameter of a function with any type that is written after it, and what is written after its body.
func withTypes(f *semantics.Fun) (header, result string) {
	declared, ok := f.Note.(*typing.Declared)
	if !ok {
		return parameter(f), ""
	}
	if declared.Result != nil {
		result = types.Annotation(declared.Result, true)
	}
	return parameter(f) + types.Annotation(declared.Parameter, false), result
}

// functionWord is the keyword as the dialect's own tools print it.
func (d *dialect) functionWord() string {
	if d.Has(actors) {
		return "Fun "
	}
	return "Function "
}

func prefixed(word string, operand piece) layout {
	operand.place = tree.BangLevel
	return laid(tree.PrefixLevel, text(word+" "), operand)
}

// layOutException leaves the operand in its place where it is the end of "Raise #Name e".
func (p *printer) layOutException(tag string, operand piece) layout {
	if p.Has(exceptionValues) {
		return prefixed(tag, operand)
	}
	return laid(tree.OpenLevel, text(tag+" "), operand)
}

func layOutRecord(labels []string, field func(i int) piece) layout {
	pieces, separator := []piece{text("{")}, ""
	for i, label := range labels {
		pieces, separator = append(pieces, text(separator+label+" = "), field(i)), "; "
	}
	return layout{tree.AtomLevel, append(pieces, text("}"))}
}
