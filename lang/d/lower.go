package d

import (
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/d/internal/types"
	"github.com/unwind-lang/unwind/semantics"
)

const hiddenMark = types.HiddenMark

// parameter returns the parameter of a function as it was written.
func parameter(f *semantics.Fun) string { return strings.TrimPrefix(f.Params[0], hiddenMark) }

// lower returns the core term that e is, with those of its parts inside.
func (d *dialect) lower(e *tree.Expr, o lang.Options) semantics.Term {
	parts := make([]semantics.Term, len(e.Parts))
	for i, part := range e.Parts {
		parts[i] = d.lower(part, o)
	}
	node := semantics.At(e.Span)
	if e.Declared != nil {
		node.Note = e.Declared
	}
	switch e.Form {
	case tree.Integer:
		return &semantics.Lit{Node: node, Value: semantics.Int(e.Number)}
	case tree.Boolean:
		return &semantics.Lit{Node: node, Value: semantics.Bool(e.Text == "True")}
	case tree.String:
		return &semantics.Lit{Node: node, Value: semantics.String(e.Text)}
	case tree.Variable:
		return &semantics.Var{Node: node, Name: e.Name}
	case tree.Function:
		return &semantics.Fun{Node: node, Params: []string{e.Name}, Body: parts[0]}
	case tree.Apply:
		return &semantics.Apply{Node: node, Fun: parts[0], Args: parts[1:], Faults: d.call}
	case tree.Let:
		return &semantics.Let{Node: node, Name: e.Name, Bound: parts[0], Body: parts[1]}
	case tree.LetRec:
		fun := parts[0].(*semantics.Fun)
		if fun.Name = e.Name; fun.Params[0] == e.Name {
			fun.Params[0] = hiddenMark + e.Name
		}
		return &semantics.LetRec{Node: node, Names: []string{e.Name}, Funs: []*semantics.Fun{fun}, Body: parts[1]}
	case tree.If:
		notBool := d.mismatch("the condition of `If` is not a boolean")
		return &semantics.If{Node: node, Cond: parts[0], Then: parts[1], Else: parts[2], NotBool: &notBool}
	case tree.While:
		notBool := d.mismatch("the condition of `While` is not a boolean")
		return &semantics.While{Node: node, Cond: parts[0], Body: parts[1], NotBool: &notBool}
	case tree.Sequence:
		return &semantics.Seq{Node: node, First: parts[0], Second: parts[1]}
	case tree.Raise:
		raise := &semantics.Raise{Node: node, Exn: parts[0]}
		if d.Has(exceptionValues) {
			raise.NotData = new(d.mismatch("`Raise` needs an exception, such as `#Oops 0`"))
		}
		return raise
	case tree.Try:
		return &semantics.Try{Node: node, Body: parts[0], Tag: e.Text, Name: e.Name, Handler: parts[1]}
	case tree.Return:
		return &semantics.Return{Node: node, Result: parts[0], Nested: o.NestedReturn}
	case tree.List:
		return d.list(e.Span, parts)
	case tree.Match:
		return d.match(e, parts)
	case tree.Create:
		return d.create(e.Span, parts)
	}
	operation := &semantics.Primitive{Node: node, Prim: d.primitiveOf(e), Args: parts}
	switch {
	case e.Text == "Tail":
		return tail(operation)
	case e.Text == "<-":
		return d.send(operation)
	case e.Text == "=" && d.Has(actors):
		return d.compare(operation)
	}
	return operation
}

func (d *dialect) primitiveOf(e *tree.Expr) *semantics.Prim {
	switch e.Form {
	case tree.Record:
		return &semantics.Prim{Name: "Record", Op: semantics.MakeRecord, Labels: e.Labels}
	case tree.Exception:
		return &semantics.Prim{Name: "Exception", Op: semantics.MakeData, Tag: e.Text}
	case tree.Variant:
		return &semantics.Prim{Name: "Variant", Op: semantics.MakeData, Tag: e.Text}
	case tree.Select:
		return d.selectPrim(e.Text)
	default:
		return d.operators[e.Text]
	}
}
