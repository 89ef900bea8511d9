package lower

import (
	"cmp"
	"slices"
	"strings"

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

// typeOf resolves the names in a type.
func (l *lowerer) typeOf(n *parse.Node) *set {
	if n.Kind == parse.Name {
		return l.namedType(n)
	}
	switch parts := each(n.Parts, l.typeOf); n.Kind {
	case parse.Literal:
		return l.holding(n.Value)
	case parse.Field:
		return parts[0]
	case parse.Union:
		return l.make(set{form: union, kinds: parts[0].kinds | parts[1].kinds, parts: parts})
	case parse.Intersection:
		return l.make(set{form: intersection, kinds: parts[0].kinds & parts[1].kinds, parts: parts})
	case parse.Complement:
		return l.make(set{form: complement, kinds: semantics.AnyKind, parts: parts})
	case parse.FuncType:
		return l.make(set{form: function, kinds: semantics.FunctionKind, arity: len(parts) - 1})
	case parse.Tuple:
		return l.tupleOf(parts...)
	default:
		return l.structureOf(labelsOf(n), parts)
	}
}

func labelsOf(structure *parse.Node) []string {
	return each(structure.Parts, func(field *parse.Node) string { return field.Text })
}

func (l *lowerer) namedType(n *parse.Node) *set {
	if argument, ok := l.typeParams[n.Text]; ok {
		wantTypeArguments(n, 0)
		return argument
	}
	kinds, builtIn := builtInTypes[n.Text]
	switch {
	case !builtIn:
		d := l.resolve(n, "class")
		wantTypeArguments(n, len(d.TypeParams))
		return l.classOf(d, each(n.Parts, l.typeOf))
	case n.Text == "list":
		wantTypeArguments(n, 1)
		return l.listOf(l.typeOf(n.Parts[0]))
	}
	if wantTypeArguments(n, 0); n.Text == "int" {
		return l.integer
	}
	return l.ofKinds(kinds)
}

func (l *lowerer) classOf(d *declaration, types []*set) *set {
	kinds := semantics.AnyKind
	if base := d.Params[0].Parts[0]; base.Kind == parse.Name && !slices.Contains(d.TypeParams, base.Text) {
		kinds = cmp.Or(builtInTypes[base.Text], kinds)
	}
	return l.make(set{form: class, kinds: kinds, declared: d, parts: types})
}

// typeIn resolves a type that is written in d.
func (l *lowerer) typeIn(d *declaration, types []*set, n *parse.Node) *set {
	defer l.enter(d, types)()
	return l.typeOf(n)
}

// baseOf returns the type of the parameter of a class.
func (l *lowerer) baseOf(t *set) *set {
	if t.base == nil {
		t.base = l.typeIn(t.declared, t.parts, t.declared.Params[0].Parts[0])
	}
	return t.base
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
