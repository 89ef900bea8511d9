package mistakes

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/props/family"
	s "github.com/unwind-lang/unwind/semantics"
)

func shortCircuit(o s.Op, decisive s.Bool) rewrite {
	return eachOp(func(e *s.Primitive) s.Term {
		return with(e.Args[0], func(left s.Term) s.Term {
			return cond(op(s.Same, left, lit(decisive)), left, applied(e, e.Prim, left, e.Args[1]))
		})
	}, o)
}

var fb = []family.Mistake{
	mistake("and-short-circuits", "And skips its right operand when the left is False; it should evaluate both, and both must be booleans.", shortCircuit(s.And, false)),
	mistake("or-short-circuits", "Or skips its right operand when the left is True; it should evaluate both, and both must be booleans.", shortCircuit(s.Or, true)),
	mistake("and-is-or", "And computes Or.", becomes(s.And, s.Or)),
	mistake("or-is-and", "Or computes And.", becomes(s.Or, s.And)),
	mistake("not-does-nothing", "Not gives its operand back unchanged.", becomes(s.Not, s.Identity)),
	mistake("not-unchecked", "Not accepts an operand that is no boolean; that should be an error.", altered(func(p *s.Prim) { p.Checks = nil }, s.Not)),
	mistake("minus-is-plus", "Subtraction adds.", becomes(s.Subtract, s.Add)),
	mistake("minus-stops-at-zero", "Subtraction never goes below zero; integers can be negative.",
		eachOp(func(e *s.Primitive) s.Term {
			return with(e, func(n s.Term) s.Term { return cond(op(s.Less, n, lit(s.Int(0))), lit(s.Int(0)), n) })
		}, s.Subtract)),
	mistake("32-bit-arithmetic", "Sums and differences wrap at 32 bits; integers have 63.",
		eachOp(func(e *s.Primitive) s.Term { // scaled up, the low 32 bits are all that fit
			return op(s.Quotient, op(s.Multiply, e, lit(s.Int(1<<31))), lit(s.Int(1<<31)))
		}, s.Add, s.Subtract)),
	mistake("equal-takes-booleans", "= compares two booleans; that should be an error.",
		onValues(func(right s.Term, v []s.Term) s.Term {
			return cond(op(s.And, isKind(s.BoolKind, v[0]), isKind(s.BoolKind, v[1])), op(s.Same, v...), right)
		}, s.Same, s.Equal)),
	mistake("function-hides-parameter", "In Let Rec f f, the function hides its parameter; the parameter should hide the function.",
		each(func(e *s.LetRec) s.Term {
			if f := e.Funs[0]; f.Params[0] == e.Names[0] {
				return &s.LetRec{Node: e.Node, Names: e.Names, Funs: []*s.Fun{{Node: f.Node, Params: []string{"hidden"}, Body: f.Body}}, Body: e.Body}
			}
			return e
		})),
	minusSwapped, narrowIntegers, bothBranches, branchesSwapped, anyTestIsTrue, anyTestIsFalse,
	letByName, letDoesNotShadow, parameterDoesNotShadow,
}

var stuckOnTypes = []family.Mistake{
	mistake("equal-unchecked", "= gives False for operands that are not two integers; that should be an error.", lenient(s.IntKind, s.Bool(false), s.Same, s.Equal)),
}

// records are for dialects with an effect too, which makes the order of evaluation show.
var records = []family.Mistake{
	rightToLeft, argumentFirst,
	mistake("equal-right-to-left", "= evaluates its right operand first; the left one comes first.", backwards(s.Same, s.Equal)),
	mistake("logic-right-to-left", "And and Or evaluate their right operand first; the left one comes first.", backwards(s.And, s.Or)),
	mistake("record-right-to-left", "A record evaluates its fields from last to first; they run in the order written.", backwards(s.MakeRecord)),
	mistake("record-reversed", "A record's fields come out in reverse; they keep the order written.",
		onValues(func(right s.Term, values []s.Term) s.Term {
			labels, fields := slices.Clone(right.(*s.Primitive).Prim.Labels), slices.Clone(values)
			slices.Reverse(labels)
			slices.Reverse(fields)
			return applied(right, &s.Prim{Op: s.MakeRecord, Labels: labels}, fields...)
		}, s.MakeRecord)),
}

var cells = []family.Mistake{
	testTwice,
	mistake("assign-gives-old", ":= gives the cell's old contents; it should give the value assigned.",
		onValues(func(right s.Term, v []s.Term) s.Term {
			return cond(isKind(s.CellKind, v[0]), with(op(s.Get, v[0]), func(old s.Term) s.Term { return seq(right, old) }), right)
		}, s.Set)),
	mistake("assign-gives-cell", ":= gives the cell; it should give the value assigned.",
		onValues(func(right s.Term, v []s.Term) s.Term { return seq(right, v[0]) }, s.Set)),
	mistake("assign-right-to-left", ":= evaluates the value before the cell; the cell comes first.", backwards(s.Set)),
	mistake("assign-loses-store", ":= leaves the store as it was; the cell should hold the new value afterwards.",
		onValues(func(right s.Term, v []s.Term) s.Term { return cond(isKind(s.CellKind, v[0]), v[1], right) }, s.Set)),
	mistake("get-loses-store", "! hands on the store from before its operand ran; changes made by the operand should stay.",
		eachOp(func(e *s.Primitive) s.Term { return applied(e, e.Prim, withoutAssignments(e.Args[0])) }, s.Get)),
	mistake("test-loses-store", "If hands on the store from before its test ran; changes made by the test should stay.",
		each(func(e *s.If) s.Term {
			return &s.If{Node: e.Node, Cond: withoutAssignments(e.Cond), Then: e.Then, Else: e.Else, NotBool: e.NotBool}
		})),
	mistake("let-copies-cell", "Let makes a copy of a cell; two names for one cell should share it.",
		each(func(e *s.Let) s.Term {
			copied := with(e.Bound, func(v s.Term) s.Term { return cond(isKind(s.CellKind, v), op(s.MakeCell, op(s.Get, v)), v) })
			return &s.Let{Node: e.Node, Name: e.Name, Bound: copied, Body: e.Body}
		})),
}

// withoutAssignments drops the effect of each := written in e.
var withoutAssignments = onValues(func(right s.Term, v []s.Term) s.Term { return cond(isKind(s.CellKind, v[0]), v[1], right) }, s.Set)

var exceptions = []family.Mistake{handlerCatchesItself, handlerCatchesAll, handlerNeverCatches, handlerDoesNotShadow}

var fbrx = []family.Mistake{
	mistake("append-swapped", "@ puts its right record first, so the left one wins a shared label; the right one should.", swapped(s.Join)),
	mistake("equal-ignores-contents", "= gives False for any two records; it should compare their fields.",
		onValues(func(right s.Term, v []s.Term) s.Term {
			return cond(isKind(s.RecordKind, v[0]), seq(right, lit(s.Bool(false))), right)
		}, s.Equal)),
}

var d = []family.Mistake{
	firstDropped, firstKept, sequenceSwallows, guardedTwice,
	mistake("return-does-nothing", "Return just gives its value; it should leave the enclosing call.", each(func(e *s.Return) s.Term { return e.Result })),
	mistake("let-stops-return", "Let stops a Return, as a function would; it should let it pass.",
		each(func(e *s.Let) s.Term {
			return &s.Apply{Fun: &s.Fun{Params: []string{e.Name}, Body: e.Body}, Args: []s.Term{e.Bound}}
		})),
	mistake("while-stops-return", "While stops a Return, as its macro would; it should let it pass.",
		each(func(e *s.While) s.Term { return &s.Apply{Fun: &s.Fun{Body: e}} })),
	mistake("while-runs-once-first", "While runs its body before its first test; the test comes first.",
		each(func(e *s.While) s.Term { return seq(e.Body, e) })),
	mistake("while-gives-false", "While gives False; it should give 0.", each(func(e *s.While) s.Term { return seq(e, lit(s.Bool(false))) })),
}
