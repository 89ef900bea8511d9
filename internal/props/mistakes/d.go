package mistakes

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/words"
	s "github.com/unwind-lang/unwind/semantics"
)

func fb() []family.Mistake {
	return []family.Mistake{
		mistake("logic-short-circuits", "And and Or skip their right operand when the left one decides; they should evaluate both, and both must be booleans.",
			together(shortCircuit(s.And, false), shortCircuit(s.Or, true))),
		mistake("and-short-circuits", "And skips its right operand when the left is False; it should evaluate both, and both must be booleans.", shortCircuit(s.And, false)),
		mistake("or-short-circuits", "Or skips its right operand when the left is True; it should evaluate both, and both must be booleans.", shortCircuit(s.Or, true)),
		mistake("and-is-or", "And computes Or.", becomes(s.And, s.Or)),
		mistake("or-is-and", "Or computes And.", becomes(s.Or, s.And)),
		mistake("not-does-nothing", "Not gives its operand back unchanged.", becomes(s.Not, s.Identity)),
		unchecked("not-unchecked", "Not accepts an operand that is no boolean; that should be an error.", altered(func(p *s.Prim) { p.Checks = nil }, s.Not)),
		mistake("minus-is-plus", "Subtraction adds.", becomes(s.Subtract, s.Add)),
		mistake("minus-stops-at-zero", "Subtraction never goes below zero; integers can be negative.",
			eachOp(func(e *s.Primitive) s.Term {
				return with(e, func(n s.Term) s.Term { return cond(op(s.Less, n, lit(s.Int(0))), lit(s.Int(0)), n) })
			}, s.Subtract)),
		mistake("32-bit-arithmetic", "Sums and differences wrap at 32 bits; integers have 63.", wrapped(s.Add, s.Subtract)),
		mistake("32-bit-integers", "Integers have only 32 bits; they should have 63.", together(each(narrowed), wrapped(s.Add, s.Subtract))),
		respelling("minus-groups-right", "a - b - c is read as a - (b - c); + and - group to the left.", groupedRight),
		mistake("arithmetic-takes-booleans", "+ and - take True and False as 1 and 0; that should be an error.",
			onValues(func(right s.Term, v []s.Term) s.Term {
				number := func(v s.Term) s.Term { return cond(isKind(s.BoolKind, v), cond(v, lit(s.Int(1)), lit(s.Int(0))), v) }
				return applied(right, right.(*s.Primitive).Prim, number(v[0]), number(v[1]))
			}, s.Add, s.Subtract)),
		mistake("dynamic-scope", "A function sees the variables of its caller; it should see those of the place where it was written.", dynamicScope),
		mistake("argument-by-name", "A call puts its argument, not the argument's value, in place of the parameter; it should evaluate it once, first.", argumentByName),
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
		minusSwapped(), narrowIntegers(), bothBranches(), branchesSwapped(), anyTestIsTrue(), anyTestIsFalse(),
		letByName(), letDoesNotShadow(), parameterDoesNotShadow(),
	}
}

func stuckOnTypes() []family.Mistake {
	return []family.Mistake{
		mistake("equal-unchecked", "= gives False for operands that are not two integers; that should be an error.", lenient(s.IntKind, s.Bool(false), s.Same, s.Equal)),
	}
}

// records are for dialects with an effect too, which makes the order of evaluation show.
func records() []family.Mistake {
	return []family.Mistake{
		rightToLeft(), argumentFirst(),
		mistake("plus-right-to-left", "+ evaluates its right operand first; the left one comes first.", backwards(s.Add)),
		mistake("minus-right-to-left", "- evaluates its right operand first; the left one comes first.", backwards(s.Subtract)),
		mistake("operators-right-to-left", "Binary operators evaluate their right operand first, as OCaml does with a pair; the left one comes first.",
			backwards(s.Add, s.Subtract, s.Same, s.Equal, s.And, s.Or)),
		unchecked("missing-field-unchecked", "Selecting a field that the record lacks gives a value; that should be an error.",
			onValues(func(right s.Term, v []s.Term) s.Term {
				zero := applied(right, &s.Prim{Op: s.MakeRecord, Labels: right.(*s.Primitive).Prim.Labels}, lit(s.Int(0)))
				return applied(right, right.(*s.Primitive).Prim, cond(isKind(s.RecordKind, v[0]), op(s.Join, zero, v[0]), v[0]))
			}, s.Select)),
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
}

func exceptions() []family.Mistake {
	return []family.Mistake{
		handlerCatchesItself(), handlerCatchesAll(), handlerNeverCatches(), handlerDoesNotShadow(),
		mistake("operand-checked-early", "+ and - check their left operand before they evaluate the right one; both should run first.", checkedEarly(s.Add, s.Subtract)),
	}
}

func fbrx() []family.Mistake {
	return []family.Mistake{
		mistake("append-swapped", "@ puts its right record first, so the left one wins a shared label; the right one should.", swapped(s.Join)),
		mistake("equal-ignores-contents", "= gives False for any two records; it should compare their fields.",
			onValues(func(right s.Term, v []s.Term) s.Term {
				return cond(isKind(s.RecordKind, v[0]), seq(right, lit(s.Bool(false))), right)
			}, s.Equal)),
	}
}

func d() []family.Mistake {
	return []family.Mistake{
		firstDropped(), firstKept(), sequenceSwallows(), guardedTwice(),
		mistake("raise-loses-store", "A caught exception undoes the changes to the store that came before it; they should stay.",
			withUndo(each(func(e *s.Try) s.Term {
				return marked(func(undo s.Term) s.Term {
					return &s.Try{Node: e.Node, Body: e.Body, Tag: e.Tag, Name: e.Name, Handler: seq(undo, e.Handler)}
				})
			}))),
		mistake("sequence-loses-store", "The second part of a sequence runs in the store from before the first; it should see the changes.",
			withUndo(each(func(e *s.Seq) s.Term { return seq(forgotten(e.First), e.Second) }))),
		mistake("double-return-leaves-two", "Return (Return e) leaves two calls; by the Double Return rule it leaves one.",
			each(func(e *s.Return) s.Term { return &s.Return{Node: e.Node, Result: e.Result, Nested: true} })),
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
}

// groupedRight brackets all that follows a minus, up to the end of its chain of + and -.
func groupedRight(source string) string {
	const looser = " = And Or := ; ;; In Then Else With Do "
	return words.Infix.Rewrite(source, func(parts []string) (grouped []string) {
		open := 0
		for _, part := range parts {
			if strings.Contains(looser, " "+part+" ") {
				part, open = strings.Repeat(")", open)+part, 0
			} else if part == "-" {
				part, open = "- (", open+1
			}
			grouped = append(grouped, part)
		}
		if !slices.Contains(parts, "-") {
			return nil
		}
		return append(grouped, strings.Repeat(")", open))
	})
}
