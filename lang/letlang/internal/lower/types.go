package lower

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// builtInTypes gives the kinds of the values in each built-in type.
var builtInTypes = map[string]semantics.Kind{
	"number": semantics.FloatKind, "string": semantics.StringKind, "atom": semantics.SymbolKind,
	"pid": semantics.IntKind, "bool": semantics.BoolKind, "boolean": semantics.BoolKind,
	"any": semantics.AnyKind, "int": semantics.FloatKind, "list": listKinds,
}

// checked gives the value of e, and throws unless that is in the type t. For an
// atomic e the check is a step, and the result is atomic too.
func (l *lowerer) checked(t *parse.Node, e term) term {
	kinds, whole := l.kindsOfType(t)
	if !whole {
		e = l.keep(e)
		l.require(l.contains(t, e), l.Raise(l.unexpected(t, e)))
		return l.narrowed(e, kinds)
	}
	if l.surely(e, kinds) {
		return e
	}
	check := l.Prim(semantics.Prim{Op: semantics.Identity, Checks: operandChecks(kinds, l.typeText(t), values.Unexpected, 0)}, e)
	if !build.IsAtomic(e) {
		return l.giving(kinds&l.kindsOf(e), check)
	}
	l.run(check)
	return l.narrowed(e, kinds)
}

// unexpected is the fault of a value that is not in the type t.
func (l *lowerer) unexpected(t *parse.Node, v term) term {
	return l.fault(values.Unexpected, l.String(l.typeText(t)), v)
}

// contains is whether the atomic term v is in the type t.
func (l *lowerer) contains(t *parse.Node, v term) term {
	switch t.Kind {
	case parse.Literal:
		return l.same(v, t.Value)
	case parse.Union:
		return l.either(l.contains(t.Parts[0], v), l.contains(t.Parts[1], v))
	case parse.Intersection:
		return l.both(l.contains(t.Parts[0], v), l.contains(t.Parts[1], v))
	case parse.Complement:
		return l.Op(semantics.Not, l.contains(t.Parts[0], v))
	case parse.FuncType:
		for _, part := range t.Parts {
			l.contains(part, v) // only to check the names
		}
		return l.giving(semantics.BoolKind, l.Routine(values.HasArity, v, l.Lit(semantics.Int(len(t.Parts)-1))))
	case parse.Tuple:
		rest := l.Bool(true)
		for i, part := range slices.Backward(t.Parts) {
			rest = l.both(l.containsPart(part, l.Field(v, i)), rest)
		}
		return l.both(l.hasTag(v, values.TupleTag(len(t.Parts))), rest)
	case parse.Struct:
		rest := l.Bool(true)
		for _, field := range slices.Backward(t.Parts) {
			rest = l.both(l.containsPart(field.Parts[0], l.selectField(v, field.Text)), rest)
		}
		return l.both(l.hasFields(v, t), rest)
	}
	return l.namedContains(t, v)
}

// containsPart is contains for a term that takes a part out of a value.
func (l *lowerer) containsPart(t *parse.Node, part term) term {
	if _, whole := l.kindsOfType(t); t.Kind == parse.Literal || whole && t.Kind == parse.Name {
		return l.contains(t, part) // which reads it once at most
	}
	name := l.fresh(partHint)
	l.known.definitions[name] = part
	test := l.contains(t, l.Var(name))
	if isConstant(test, true) {
		return test
	}
	return l.after([]step{{name, part}}, test)
}

func (l *lowerer) namedContains(t *parse.Node, v term) term {
	if predicate, ok := l.typeParams[t.Text]; ok {
		wantTypeArguments(t, 0)
		return l.giving(semantics.BoolKind, l.Call(predicate, v))
	}
	kind, builtIn := builtInTypes[t.Text]
	if !builtIn {
		class := l.resolve(t, "class")
		wantTypeArguments(t, len(class.TypeParams))
		return l.giving(semantics.BoolKind, l.Apply(l.Var(class.unique), append(each(t.Parts, l.predicate), v)...))
	}
	if t.Text == "list" {
		wantTypeArguments(t, 1)
		if count, ok := l.untested(t, v); ok {
			return l.startsWith(count, t.Parts[0], v)
		}
		return l.listContains(t.Parts[0], v)
	}
	if wantTypeArguments(t, 0); t.Text == "int" {
		return l.both(l.isKind(v, kind), l.Op(semantics.FloatIsWhole, v))
	}
	return l.isKind(v, kind)
}

// startsWith is whether the first count elements of a list, which has so many, are in a type.
func (l *lowerer) startsWith(count int, element *parse.Node, list term) term {
	if count == 0 {
		return l.Bool(true)
	}
	return l.both(l.containsPart(element, l.Field(list, 0)), l.startsWith(count-1, element, l.Field(list, 1)))
}

func (l *lowerer) listContains(element *parse.Node, v term) term {
	all, name := l.fresh("all"), l.fresh("list")
	list := l.Var(name)
	first := l.containsPart(element, l.Field(list, 0))
	if isConstant(first, true) {
		return l.isList(v)
	}
	elements := l.both(first, l.Call(all, l.Field(list, 1)))
	return l.loop(all, name, l.choose(l.hasTag(list, values.ConsTag), elements, l.isKind(list, semantics.NilKind)), v)
}

// predicate is the type t as a function, which is how a type argument is passed.
func (l *lowerer) predicate(t *parse.Node) term {
	if name, ok := l.typeParams[t.Text]; ok && len(t.Parts) == 0 {
		return l.Var(name)
	}
	v := l.fresh("v")
	return l.Fun("type", []string{v}, l.contains(t, l.Var(v)))
}

func wantTypeArguments(n *parse.Node, count int) {
	if len(n.Parts) != count {
		syntax.Stopf(n.Span, "wrong number of type arguments: `%s` takes %d, not %d", n.Text, count, len(n.Parts))
	}
}

// typeText is how a failed check names the type t.
func (l *lowerer) typeText(t *parse.Node) string {
	list := func(ts []*parse.Node) string { return strings.Join(each(ts, l.typeText), ", ") }
	tight := func(inner *parse.Node) string {
		if inner.Kind == parse.Union || inner.Kind == parse.Intersection && t.Kind == parse.Complement {
			return "(" + l.typeText(inner) + ")"
		}
		return l.typeText(inner)
	}
	switch t.Kind {
	case parse.Literal:
		return values.Show(t.Value)
	case parse.Union:
		return l.typeText(t.Parts[0]) + " | " + l.typeText(t.Parts[1])
	case parse.Intersection:
		return tight(t.Parts[0]) + " & " + tight(t.Parts[1])
	case parse.Complement:
		return "!" + tight(t.Parts[0])
	case parse.FuncType:
		params, result := t.SplitLast()
		return "func[(" + list(params) + ") -> " + l.typeText(result) + "]"
	case parse.Tuple:
		if len(t.Parts) == 1 {
			return "(" + list(t.Parts) + ",)"
		}
		return "(" + list(t.Parts) + ")"
	case parse.Struct:
		return "{" + list(t.Parts) + "}"
	case parse.Field:
		return t.Text + ": " + list(t.Parts)
	}
	switch _, isParam := l.typeParams[t.Text]; {
	case t.Text == "list" && !isParam:
		return "list<" + list(t.Parts) + ">"
	case t.Text == "boolean" && !isParam:
		return "bool"
	}
	return bareName(t.Text)
}
