package d

import (
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

func (p *printer) layOutTerm(e semantics.Term, place level) layout {
	// Beside a keyword anything may stand, except that inside braces a ";" would end the field.
	inner := sequenceLevel
	if place == fieldLevel {
		inner = fieldLevel
	}
	// What ends an If or a While must stop wherever the whole has to.
	last := openLevel
	if place == fieldLevel || place == statementLevel {
		last = place
	}
	switch e := e.(type) {
	case *semantics.Lit:
		return p.layOutValue(e.Value, place)
	case *semantics.Var:
		return laid(atomLevel, text(e.Name))
	case *semantics.Fun:
		return laid(openLevel, text("Function "+e.Params[0]+" -> "), term(e.Body, inner))
	case *semantics.Apply:
		return laid(applyLevel, term(e.Fun, applyLevel), text(" "), term(e.Args[0], bangLevel))
	case *semantics.Let:
		return laid(openLevel, text("Let "+e.Name+" = "), term(e.Bound, inner), text(" In "), term(e.Body, inner))
	case *semantics.LetRec:
		fun := e.Funs[0]
		return laid(openLevel, text("Let Rec "+e.Names[0]+" "+fun.Params[0]+" = "), term(fun.Body, inner), text(" In "), term(e.Body, inner))
	case *semantics.If:
		return laid(statementLevel, text("If "), term(e.Cond, inner), text(" Then "), term(e.Then, inner), text(" Else "), term(e.Else, last))
	case *semantics.While:
		return laid(statementLevel, text("While "), term(e.Cond, inner), text(" Do "), term(e.Body, last))
	case *semantics.Seq:
		return laid(sequenceLevel, term(e.First, infixes[";"].left), text("; "), term(e.Second, infixes[";"].right))
	case *semantics.Try:
		return laid(openLevel, text("Try "), term(e.Body, inner), text(" With "+e.Tag+" "+e.Name+" -> "), term(e.Handler, inner))
	case *semantics.Raise:
		if !p.Has(exceptionValues) {
			return laid(openLevel, text("Raise "), term(e.Exn, inner))
		}
		return prefixed("Raise", piece{term: e.Exn})
	case *semantics.Return:
		return prefixed("Return", piece{term: e.Result})
	case *semantics.Primitive:
		return p.layOutPrimitive(e, inner)
	case *semantics.Called:
		calls := min(e.Calls, p.visibleCalls)
		if calls == 0 {
			return laid(atomLevel, term(e.Body, place))
		}
		return laid(applyLevel, text(strings.Repeat("(Function _ -> ", calls)), piece{term: e.Body}, text(strings.Repeat(") 0", calls)))
	}
	return laid(atomLevel, text(fmt.Sprintf("<%T>", e)))
}

func (p *printer) layOutPrimitive(e *semantics.Primitive, inner level) layout {
	name := e.Prim.Name
	if op, ok := infixes[name]; ok {
		return laid(op.level, term(e.Args[0], op.left), text(" "+name+" "), term(e.Args[1], op.right))
	}
	switch e.Prim.Op {
	case semantics.MakeRecord:
		return layOutRecord(e.Prim.Labels, func(i int) piece { return term(e.Args[i], fieldLevel) })
	case semantics.Select:
		return laid(atomLevel, term(e.Args[0], atomLevel), text("."+e.Prim.Labels[0]))
	case semantics.MakeData:
		return p.layOutException(e.Prim.Tag, term(e.Args[0], inner))
	case semantics.Get:
		if p.Has(tightBang) {
			return laid(bangLevel, text("!"), term(e.Args[0], bangLevel))
		}
		return laid(prefixLevel, text("!"), term(e.Args[0], atomLevel))
	default:
		return prefixed(name, piece{term: e.Args[0]})
	}
}

func prefixed(word string, operand piece) layout {
	operand.place = bangLevel
	return laid(prefixLevel, text(word+" "), operand)
}

// layOutException leaves the operand in its place where it is the end of "Raise #Name e".
func (p *printer) layOutException(tag string, operand piece) layout {
	if p.Has(exceptionValues) {
		return prefixed(tag, operand)
	}
	return laid(openLevel, text(tag+" "), operand)
}

func layOutRecord(labels []string, field func(i int) piece) layout {
	pieces, separator := []piece{text("{")}, ""
	for i, label := range labels {
		pieces, separator = append(pieces, text(separator+label+" = "), field(i)), "; "
	}
	return layout{atomLevel, append(pieces, text("}"))}
}
