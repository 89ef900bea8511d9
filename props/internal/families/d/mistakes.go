package d

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	"github.com/unwind-lang/unwind/props/internal/words"
	s "github.com/unwind-lang/unwind/semantics"
)

func (d dialect) mistakes() []family.Mistake {
	all := slices.Concat(functionalMistakes(), recursionMistakes(), d.closednessMistakes(), d.substitutionMistakes())
	for _, group := range []struct {
		applies  bool
		mistakes func() []family.Mistake
	}{
		{!d.has(mixedEquality) && !d.has(structuralEquality), stuckOnTypes},
		{d.has(records) && (d.has(state) || d.has(exceptions)), recordMistakes},
		{d.has(state, records), cellMistakes},
		{d.has(exceptions), exceptionMistakes},
		{d.has(exceptions, raisedErrors, records), d.bubblingMistakes},
		{d.has(joins, structuralEquality), appendMistakes},
		{d.has(returns, sequences, loops, state, exceptions), controlMistakes},
	} {
		if group.applies {
			all = append(all, group.mistakes()...)
		}
	}
	return all
}

func functionalMistakes() []family.Mistake {
	return []family.Mistake{
		m.New("logic-short-circuits", "And and Or skip their right operand when the left one decides; they should evaluate both, and both must be booleans.",
			m.Together(m.ShortCircuit(s.And, false), m.ShortCircuit(s.Or, true))),
		m.New("and-short-circuits", "And skips its right operand when the left is False; it should evaluate both, and both must be booleans.", m.ShortCircuit(s.And, false)),
		m.New("or-short-circuits", "Or skips its right operand when the left is True; it should evaluate both, and both must be booleans.", m.ShortCircuit(s.Or, true)),
		m.New("and-is-or", "And computes Or.", m.Becomes(s.And, s.Or)),
		m.New("or-is-and", "Or computes And.", m.Becomes(s.Or, s.And)),
		m.New("not-does-nothing", "Not gives its operand back unchanged.", m.Becomes(s.Not, s.Identity)),
		m.Unchecked("not-unchecked", "Not accepts an operand that is no boolean; that should be an error.", m.Altered(func(p *s.Prim) { p.Checks = nil }, s.Not)),
		m.New("minus-is-plus", "Subtraction adds.", m.Becomes(s.Subtract, s.Add)),
		m.New("minus-stops-at-zero", "Subtraction never goes below zero; integers can be negative.",
			m.EachOp(func(e *s.Primitive) s.Term {
				return m.With(e, func(n s.Term) s.Term { return m.Cond(m.Op(s.Less, n, m.Lit(s.Int(0))), m.Lit(s.Int(0)), n) })
			}, s.Subtract)),
		m.New("32-bit-arithmetic", "Sums and differences wrap at 32 bits; integers have 63.", m.Wrapped(s.Add, s.Subtract)),
		m.New("32-bit-integers", "Integers have only 32 bits; they should have 63.", m.Together(m.Each(m.Narrowed), m.Wrapped(s.Add, s.Subtract))),
		m.Respelling("minus-groups-right", "a - b - c is read as a - (b - c); + and - group to the left.", groupedRight),
		m.New("arithmetic-takes-booleans", "+ and - take True and False as 1 and 0; that should be an error.",
			m.OnValues(func(right s.Term, v []s.Term) s.Term {
				number := func(v s.Term) s.Term {
					return m.Cond(m.IsKind(s.BoolKind, v), m.Cond(v, m.Lit(s.Int(1)), m.Lit(s.Int(0))), v)
				}
				return m.Applied(right, right.(*s.Primitive).Prim, number(v[0]), number(v[1]))
			}, s.Add, s.Subtract)),
		m.New("dynamic-scope", "A function sees the variables of its caller; it should see those of the place where it was written.", dynamicScope),
		m.New("argument-by-name", "A call puts its argument, not the argument's value, in place of the parameter; it should evaluate it once, first.", argumentByName),
		m.New("equal-inverted", "= gives the opposite answer.", m.EachOp(func(e *s.Primitive) s.Term { return m.Op(s.Not, e) }, s.Same, s.Equal)),
		m.New("equal-takes-booleans", "= compares two booleans; that should be an error.",
			m.OnValues(func(right s.Term, v []s.Term) s.Term {
				return m.Cond(m.Op(s.And, m.IsKind(s.BoolKind, v[0]), m.IsKind(s.BoolKind, v[1])), m.Op(s.Same, v...), right)
			}, s.Same, s.Equal)),
		m.MinusSwapped(), m.NarrowIntegers(), m.BothBranches(nil), m.BranchesSwapped(nil), m.AnyTestIsTrue(nil), m.AnyTestIsFalse(nil),
		m.LetByName(), m.LetDoesNotShadow(), m.ParameterDoesNotShadow(),
	}
}

func stuckOnTypes() []family.Mistake {
	return []family.Mistake{
		m.New("equal-unchecked", "= gives False for operands that are not two integers; that should be an error.", m.Lenient(s.IntKind, s.Bool(false), s.Same, s.Equal)),
	}
}

// recordMistakes are for dialects with an effect too, which makes the order of evaluation show.
func recordMistakes() []family.Mistake {
	return []family.Mistake{
		m.RightToLeft(), m.ArgumentFirst(),
		m.New("plus-right-to-left", "+ evaluates its right operand first; the left one comes first.", m.Backwards(s.Add)),
		m.New("minus-right-to-left", "- evaluates its right operand first; the left one comes first.", m.Backwards(s.Subtract)),
		m.New("operators-right-to-left", "Binary operators evaluate their right operand first, as OCaml does with a pair; the left one comes first.",
			m.Backwards(s.Add, s.Subtract, s.Same, s.Equal, s.And, s.Or)),
		m.Unchecked("missing-field-unchecked", "Selecting a field that the record lacks gives a value; that should be an error.",
			m.OnValues(func(right s.Term, v []s.Term) s.Term {
				zero := m.Applied(right, &s.Prim{Op: s.MakeRecord, Labels: right.(*s.Primitive).Prim.Labels}, m.Lit(s.Int(0)))
				return m.Applied(right, right.(*s.Primitive).Prim, m.Cond(m.IsKind(s.RecordKind, v[0]), m.Op(s.Join, zero, v[0]), v[0]))
			}, s.Select)),
		m.New("equal-right-to-left", "= evaluates its right operand first; the left one comes first.", m.Backwards(s.Same, s.Equal)),
		m.New("logic-right-to-left", "And and Or evaluate their right operand first; the left one comes first.", m.Backwards(s.And, s.Or)),
		m.New("record-right-to-left", "A record evaluates its fields from last to first; they run in the order written.", m.Backwards(s.MakeRecord)),
		m.New("record-reversed", "A record's fields come out in reverse; they keep the order written.",
			m.OnValues(func(right s.Term, values []s.Term) s.Term {
				labels, fields := slices.Clone(right.(*s.Primitive).Prim.Labels), slices.Clone(values)
				slices.Reverse(labels)
				slices.Reverse(fields)
				return m.Applied(right, &s.Prim{Op: s.MakeRecord, Labels: labels}, fields...)
			}, s.MakeRecord)),
	}
}

func exceptionMistakes() []family.Mistake {
	return []family.Mistake{
		m.HandlerCatchesItself(), m.HandlerCatchesAll(), m.HandlerNeverCatches(), m.HandlerDoesNotShadow(),
		m.New("operand-checked-early", "+ and - check their left operand before they evaluate the right one; both should run first.", m.CheckedEarly(s.Add, s.Subtract)),
	}
}

func appendMistakes() []family.Mistake {
	return []family.Mistake{
		m.New("append-swapped", "@ puts its right record first, so the left one wins a shared label; the right one should.", m.Swapped(s.Join)),
		m.New("equal-ignores-contents", "= gives False for any two records; it should compare their fields.",
			m.OnValues(func(right s.Term, v []s.Term) s.Term {
				return m.Cond(m.IsKind(s.RecordKind, v[0]), m.Seq(right, m.Lit(s.Bool(false))), right)
			}, s.Equal)),
	}
}

func controlMistakes() []family.Mistake {
	return []family.Mistake{
		m.FirstDropped(), m.FirstKept(), m.SequenceSwallows(), m.GuardedTwice(),
		m.New("raise-loses-store", "A caught exception undoes the changes to the store that came before it; they should stay.",
			withUndo(m.Each(func(e *s.Try) s.Term {
				return marked(func(undo s.Term) s.Term {
					return &s.Try{Node: e.Node, Body: e.Body, Tag: e.Tag, Name: e.Name, Handler: m.Seq(undo, e.Handler)}
				})
			}))),
		m.New("sequence-loses-store", "The second part of a sequence runs in the store from before the first; it should see the changes.",
			withUndo(m.Each(func(e *s.Seq) s.Term { return m.Seq(forgotten(e.First), e.Second) }))),
		m.New("double-return-leaves-two", "Return (Return e) leaves two calls; by the Double Return rule it leaves one.",
			m.Each(func(e *s.Return) s.Term { return &s.Return{Node: e.Node, Result: e.Result, Nested: true} })),
		m.New("return-does-nothing", "Return just gives its value; it should leave the enclosing call.", m.Each(func(e *s.Return) s.Term { return e.Result })),
		m.New("let-stops-return", "Let stops a Return, as a function would; it should let it pass.",
			m.Each(func(e *s.Let) s.Term {
				return &s.Apply{Fun: &s.Fun{Params: []string{e.Name}, Body: e.Body}, Args: []s.Term{e.Bound}}
			})),
		m.New("while-stops-return", "While stops a Return, as its macro would; it should let it pass.",
			m.Each(func(e *s.While) s.Term { return &s.Apply{Fun: &s.Fun{Body: e}} })),
		m.New("while-runs-once-first", "While runs its body before its first test; the test comes first.",
			m.Each(func(e *s.While) s.Term { return m.Seq(e.Body, e) })),
		m.New("while-gives-false", "While gives False; it should give 0.", m.Each(func(e *s.While) s.Term { return m.Seq(e, m.Lit(s.Bool(false))) })),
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
