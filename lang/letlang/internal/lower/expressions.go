package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// expression lowers n. It may add steps to the current scope; the result must be evaluated next after them.
func (l *lowerer) expression(n *parse.Node) term {
	defer l.moveTo(n.Span)()
	written := lang.Written{Span: n.Span}
	if _, isVariable := l.lookUp(n.Text); isVariable && n.Kind == parse.Name {
		written.Role = lang.Variable
	} else if n.Kind == parse.Binary || n.Kind == parse.Is {
		written.Role = lang.Operation
	}
	e := l.form(n)
	return l.giving(l.known(e), written.Mark(e))
}

func (l *lowerer) form(n *parse.Node) term {
	switch n.Kind {
	case parse.Literal:
		return l.Lit(n.Value)
	case parse.Name:
		return l.name(n)
	case parse.Tuple:
		return l.tuple(l.operands(n.Parts)...)
	case parse.List:
		return l.before(l.operands(n.Parts), l.Lit(semantics.Nil{}))
	case parse.Prepend:
		return l.prepend(l.kept(n.Parts))
	case parse.Struct:
		return l.structure(n)
	case parse.Field:
		return l.expression(n.Parts[0])
	case parse.Final:
		return l.data(values.FinalTag, l.expression(n.Parts[0]))
	case parse.Recurse:
		return l.data(values.RecurseTag(len(n.Parts)), l.operands(n.Parts)...)
	case parse.Unary:
		return l.unary(n.Text, l.expression(n.Parts[0]))
	case parse.Binary:
		operands := l.operands(n.Parts)
		return l.scope(func() term { return l.binary(n.Text, operands[0], operands[1]) })
	case parse.Select:
		return l.selectField(l.expression(n.Parts[0]), n.Text,
			supported(0, semantics.RecordKind),
			semantics.Check{Test: semantics.WithLabel, Name: n.Text, Fault: throwing(values.Undefined(n.Text))})
	case parse.Is:
		v := l.keep(l.expression(n.Parts[0]))
		return l.contains(l.typeOf(n.Parts[1]), v)
	case parse.Call:
		return l.call(n)
	case parse.Bind:
		return l.binding(n)
	case parse.Let:
		return l.constrain(n)
	case parse.Perform:
		return l.perform(l.effect(n, len(n.Parts)), l.kept(n.Parts))
	case parse.Do:
		return l.do(n)
	case parse.Spawn:
		return l.spawn(l.kept(n.Parts))
	default:
		return l.control(n, l.expression)
	}
}

// scoped lowers an expression that is a scope of its own.
func (l *lowerer) scoped(n *parse.Node) term {
	return l.scope(func() term { return l.expression(n) })
}

func (l *lowerer) tuple(parts ...term) term {
	return l.giving(l.tupleOf(each(parts, l.known)...), l.data(values.TupleTag(len(parts)), parts...))
}

func (l *lowerer) structure(n *parse.Node) term {
	labels, fields := slices.Sorted(slices.Values(labelsOf(n))), make([]term, len(n.Parts))
	for i, value := range l.kept(n.Parts) {
		place, _ := slices.BinarySearch(labels, n.Parts[i].Text)
		fields[place] = value
	}
	return l.giving(l.structureOf(labels, each(fields, l.known)), l.Prim(semantics.Prim{Op: semantics.MakeRecord, Labels: labels}, fields...))
}

func (l *lowerer) selectField(v term, label string, checks ...semantics.Check) term {
	return l.giving(l.reason().fieldOf(l.known(v), label), l.guarded(semantics.Prim{Op: semantics.Select, Labels: []string{label}, Checks: checks}, v))
}

func (l *lowerer) name(n *parse.Node) term {
	value, declared := l.lookUp(n.Text)
	switch {
	case !declared:
		return l.functionValue(l.resolve(n, "function"), n)
	case len(n.Parts) > 0:
		syntax.Stopf(n.Span, "the variable `%s` cannot have type arguments", n.Text)
	case value == nil:
		return l.Raise(l.Lit(values.Undefined(n.Text)))
	}
	return value
}
