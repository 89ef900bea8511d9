package notation

import (
	"fmt"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// corePrinter prints core terms as S-expressions.
type corePrinter struct {
	lang.Printed
	out   strings.Builder
	mark  semantics.Term
	value func(semantics.Value) string
}

func (p *corePrinter) term(e semantics.Term) {
	start := p.out.Len()
	switch e := e.(type) {
	case *semantics.Lit:
		p.out.WriteString(p.value(e.Value))
	case *semantics.Var:
		p.out.WriteString(e.Name)
	default:
		p.out.WriteString("(" + Head(e))
		for _, part := range semantics.Parts(e) {
			p.out.WriteByte(' ')
			p.term(part)
		}
		p.out.WriteByte(')')
	}
	if e == p.mark {
		p.MarkStart, p.MarkEnd = start, p.out.Len()
	}
}

// Head names the form of a core term, with the names that it binds.
func Head(e semantics.Term) string {
	list := func(names []string) string { return "[" + strings.Join(names, " ") + "]" }
	switch e := e.(type) {
	case *semantics.Fun:
		return "fun " + list(e.Params)
	case *semantics.Let:
		return "let " + e.Name
	case *semantics.LetRec:
		return "letrec " + list(e.Names)
	case *semantics.Try:
		return "try " + list(strings.Fields(e.Tag+" "+e.Name))
	case *semantics.Perform:
		return "perform " + e.Effect
	case *semantics.Handle:
		head := "handle"
		for _, c := range e.Clauses {
			head += " " + list(append([]string{c.Effect}, c.Params...))
		}
		return head
	case *semantics.Primitive:
		return primitiveHead(e.Prim)
	}
	return strings.ToLower(strings.TrimPrefix(fmt.Sprintf("%T", e), "*semantics."))
}

func primitiveHead(p *semantics.Prim) string {
	switch {
	case p.Name != "":
		return p.Name
	case p.Op == semantics.CallRoutine:
		return p.Routine.Name
	case p.Op == semantics.Field:
		return fmt.Sprint("field:", p.Index)
	case p.Tag != "":
		return p.Op.String() + ":" + p.Tag
	case p.Labels != nil:
		return p.Op.String() + ":" + strings.Join(p.Labels, ",")
	}
	return p.Op.String()
}
