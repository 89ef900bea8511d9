package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

// The builder knows of each term which kinds of value it can give, and leaves
// out a test that cannot fail. What it knows belongs to the node, not to a
// variable's name, so a check can teach it something about later uses alone.

// scalarKinds are those for which being equal is being the same.
const scalarKinds = semantics.FloatKind | semantics.BoolKind | semantics.SymbolKind | semantics.StringKind | semantics.IntKind | semantics.NilKind

func (b *builder) kindsOf(e term) semantics.Kind {
	if lit, ok := e.(*semantics.Lit); ok {
		return lit.Value.Kind()
	}
	if kinds, ok := b.kinds[e]; ok {
		return kinds
	}
	return semantics.AnyKind
}

// surely reports whether any value that e gives is of one of the kinds.
func (b *builder) surely(e term, kinds semantics.Kind) bool { return b.kindsOf(e)&^kinds == 0 }

// learn works out the kinds of a term that has just been made from those of its parts.
func (b *builder) learn(e term) {
	switch e := e.(type) {
	case *semantics.If:
		b.giving(b.kindsOf(e.Then)|b.kindsOf(e.Else), e)
	case *semantics.Seq:
		b.giving(b.kindsOf(e.Second), e)
	case *semantics.Try:
		b.giving(b.kindsOf(e.Body)|b.kindsOf(e.Handler), e)
	case *semantics.Raise:
		b.giving(0, e)
	case *semantics.Primitive:
		b.giving(resultKinds(e.Prim.Op), e)
	}
}

// giving notes the kinds of e, which must hold wherever that node is used.
func (b *builder) giving(kinds semantics.Kind, e term) term {
	if kinds != semantics.AnyKind {
		b.kinds[e] = kinds
	}
	return e
}

// narrowed returns the atomic term v, for use where it is known to be of one of the kinds.
func (b *builder) narrowed(v term, kinds semantics.Kind) term {
	if variable, ok := v.(*semantics.Var); ok && !b.surely(v, kinds) {
		return b.giving(kinds&b.kindsOf(v), b.Var(variable.Name))
	}
	return v
}

// guarded is prim, without the checks of kind that are sure to pass.
func (b *builder) guarded(p semantics.Prim, args ...term) term {
	p.Checks = slices.DeleteFunc(slices.Clone(p.Checks), func(c semantics.Check) bool {
		return c.Test == semantics.OfKind && b.surely(args[c.Operand], c.Kinds)
	})
	return b.Prim(p, args...)
}

func resultKinds(op semantics.Op) semantics.Kind {
	switch op {
	case semantics.FloatAdd, semantics.FloatSubtract, semantics.FloatMultiply, semantics.FloatDivide:
		return semantics.FloatKind
	case semantics.FloatLess, semantics.FloatLessEqual, semantics.FloatGreater, semantics.FloatGreaterEqual, semantics.FloatIsWhole,
		semantics.And, semantics.Or, semantics.Not, semantics.Same, semantics.Equal, semantics.IsKind, semantics.HasTag, semantics.HasLabels:
		return semantics.BoolKind
	case semantics.MakeData:
		return semantics.DataKind
	case semantics.MakeRecord:
		return semantics.RecordKind
	case semantics.Self:
		return semantics.IntKind
	}
	return semantics.AnyKind
}

// kindsOfType returns the kinds of the values in t, and whether t holds every value of those kinds.
func (l *lowerer) kindsOfType(t *parse.Node) (kinds semantics.Kind, whole bool) {
	switch t.Kind {
	case parse.Literal:
		return t.Value.Kind(), false
	case parse.Tuple:
		return semantics.DataKind, false
	case parse.Struct:
		return semantics.RecordKind, false
	case parse.FuncType:
		return semantics.FunctionKind, false
	case parse.Union:
		left, allLeft := l.kindsOfType(t.Parts[0])
		right, allRight := l.kindsOfType(t.Parts[1])
		return left | right, allLeft && allRight
	case parse.Name:
		_, hidden := l.typeParams[t.Text]
		if kinds, builtIn := builtInTypes[t.Text]; builtIn && !hidden {
			return kinds, t.Text != "int" && t.Text != "list" && len(t.Parts) == 0
		}
	}
	return semantics.AnyKind, false
}

// kindsIn returns the kinds of the values in a type that is written in d.
func (l *lowerer) kindsIn(d *declaration, t *parse.Node) semantics.Kind {
	defer l.enter(d)()
	kinds, _ := l.kindsOfType(t)
	return kinds
}
