package lower

import (
	"math"
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// The builder knows of each term a set that holds any value that it gives, and leaves out
// a test that cannot fail. What it knows belongs to the node, not to a variable's name,
// so a check can teach it something about later uses alone.

// scalarKinds are those for which being equal is being the same.
const scalarKinds = semantics.FloatKind | semantics.BoolKind | semantics.SymbolKind | semantics.StringKind | semantics.IntKind | semantics.NilKind

func (b *builder) known(e term) *set {
	if known := b.facts[e]; known != nil {
		return known
	}
	if lit, ok := e.(*semantics.Lit); ok {
		b.facts[e] = b.holding(lit.Value)
		return b.facts[e]
	}
	return b.anything
}

// surely reports whether any value that e gives is of one of the kinds.
func (b *builder) surely(e term, kinds semantics.Kind) bool { return b.known(e).kinds&^kinds == 0 }

// learn works out what is known of a term that has just been made from what is known of its parts.
func (b *builder) learn(e term) {
	switch e := e.(type) {
	case *semantics.If:
		b.giving(b.either(b.known(e.Then), b.known(e.Else)), e)
	case *semantics.Seq:
		b.giving(b.known(e.Second), e)
	case *semantics.Try:
		b.giving(b.either(b.known(e.Body), b.known(e.Handler)), e)
	case *semantics.Raise:
		b.giving(b.nothing, e)
	case *semantics.Primitive:
		if b.givesWhole(e.Prim.Op, e.Args) {
			b.giving(b.integer, e)
		} else {
			b.giving(b.ofKinds(resultKinds(e.Prim.Op)), e)
		}
	}
}

// giving notes what is known of e, which must hold wherever that node is used.
func (b *builder) giving(known *set, e term) term {
	if known != b.anything {
		b.facts[e] = known
	}
	return e
}

func (b *builder) givingKinds(kinds semantics.Kind, e term) term {
	return b.giving(b.ofKinds(kinds), e)
}

// narrowed returns the atomic term v, for use where it is known to be in a set.
func (b *builder) narrowed(v term, known *set) term {
	if variable, ok := v.(*semantics.Var); ok && known != b.anything {
		return b.giving(known, b.Var(variable.Name))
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

// givesWhole knows that a sum or a product of whole numbers may be infinite, but not if one is a small addend or a sign.
func (b *builder) givesWhole(op semantics.Op, args []term) bool {
	constant := func(i int, low, high float64) bool {
		x, ok := b.known(args[i]).value.(semantics.Float)
		return ok && low <= math.Abs(float64(x)) && math.Abs(float64(x)) <= high
	}
	switch op {
	case semantics.IntToFloat, semantics.FloatAnd, semantics.FloatOr, semantics.FloatXor, semantics.FloatShiftLeft, semantics.FloatShiftRight:
		return true
	case semantics.FloatAdd, semantics.FloatSubtract:
		return b.allWhole(args) && (constant(0, 0, 1<<64) || constant(1, 0, 1<<64))
	case semantics.FloatMultiply:
		return b.allWhole(args) && constant(1, 1, 1)
	case semantics.FloatModulo:
		return b.allWhole(args) && constant(1, 1, 1<<64)
	case semantics.FloatAbs, semantics.FloatFloor:
		return b.allWhole(args)
	}
	return false
}

func (b *builder) allWhole(terms []term) bool {
	return !slices.ContainsFunc(terms, func(e term) bool { return !b.known(e).isWhole() })
}

func resultKinds(op semantics.Op) semantics.Kind {
	switch op {
	case semantics.FloatAdd, semantics.FloatSubtract, semantics.FloatMultiply, semantics.FloatDivide,
		semantics.FloatModulo, semantics.FloatPower, semantics.FloatRoot, semantics.FloatFloor, semantics.FloatAbs:
		return semantics.FloatKind
	case semantics.FloatLess, semantics.FloatLessEqual, semantics.FloatGreater, semantics.FloatGreaterEqual, semantics.FloatIsWhole, semantics.Recall,
		semantics.And, semantics.Or, semantics.Not, semantics.Same, semantics.Equal, semantics.IsKind, semantics.HasTag, semantics.HasLabels:
		return semantics.BoolKind
	case semantics.Concatenate, semantics.Substring:
		return semantics.StringKind
	case semantics.MakeData:
		return semantics.DataKind
	case semantics.Self:
		return semantics.IntKind
	}
	return semantics.AnyKind
}
