package mistakes

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/words"
	s "github.com/unwind-lang/unwind/semantics"
)

func trinket() []family.Mistake {
	comparisons := []s.Op{s.Less, s.LessEqual, s.Greater, s.GreaterEqual}
	return []family.Mistake{
		narrowIntegers(), minusSwapped(), rightToLeft(), argumentFirst(), bothBranches(), testTwice(), anyTestIsTrue(), anyTestIsFalse(),
		firstDropped(), firstKept(), letDoesNotShadow(), parameterDoesNotShadow(),
		handlerCatchesItself(), handlerCatchesAll(), handlerNeverCatches(), guardedTwice(),
		mistake("sum-wraps", "+, -, add1 and sub1 wrap round; a result that does not fit is an overflow error.", altered(func(p *s.Prim) { p.Overflow = nil }, s.Add, s.Subtract)),
		mistake("product-wraps", "* wraps round; a result that does not fit is an overflow error.", altered(func(p *s.Prim) { p.Overflow = nil }, s.Multiply)),
		mistake("checks-right-first", "Arithmetic checks its right operand first; the error should carry the first that is no number.",
			altered(func(p *s.Prim) { slices.Reverse(p.Checks) }, s.Add, s.Subtract, s.Multiply)),
		mistake("operand-checked-early", "Arithmetic checks its left operand before it evaluates the right one; both should run first.", checkedEarly(s.Add, s.Subtract, s.Multiply)),
		unchecked("arithmetic-unchecked", "Arithmetic accepts what is no number; that should be an error.", coerced(s.IntKind, s.Int(0), s.Add, s.Subtract, s.Multiply)),
		unchecked("not-unchecked", "! accepts what is no boolean; that should be an error.", altered(func(p *s.Prim) { p.Checks = nil }, s.Not)),
		mistake("logic-runs-both", "&& and || evaluate their right operand even when the left one decides; they should skip it.",
			eachConnective(eager)),
		mistake("logic-right-unchecked", "&& and || give their right operand whatever it is; it must be a boolean.",
			altered(func(p *s.Prim) {
				p.Checks = slices.DeleteFunc(p.Checks, func(c s.Check) bool { return c.Kinds == s.BoolKind })
			}, s.Identity)),
		respelling("times-binds-tighter", "* binds tighter than + and -; all binary operators share one level, and group to the left.", timesFirst),
		unchecked("pattern-length-unchecked", "A tuple pattern matches a tuple of another length; the lengths must be equal.",
			each(func(e *s.Primitive) s.Term {
				at := slices.IndexFunc(e.Prim.Checks, func(c s.Check) bool { return c.Test == s.OfLength })
				if at < 0 {
					return e
				}
				return applied(e, &s.Prim{Op: e.Prim.Op, Checks: e.Prim.Checks[:at]}, e.Args...)
			})),
		mistake("pending-error-wins", "When a try block and its finally block both fail, the first error goes outward; the finally block's should.",
			each(func(e *s.Finally) s.Term {
				return seq(caught(e.Body, func(v s.Term) s.Term {
					return with(v, func(first s.Term) s.Term {
						return seq(caught(e.Cleanup, func(s.Term) s.Term { return first }), &s.Raise{Exn: first})
					})
				}), e.Cleanup)
			})),
		mistake("less-includes-equal", "< is true of equal numbers.", becomes(s.Less, s.LessEqual)),
		mistake("greater-includes-equal", "> is true of equal numbers.", becomes(s.Greater, s.GreaterEqual)),
		mistake("at-most-excludes-equal", "<= is false of equal numbers.", becomes(s.LessEqual, s.Less)),
		mistake("at-least-excludes-equal", ">= is false of equal numbers.", becomes(s.GreaterEqual, s.Greater)),
		unchecked("comparison-unchecked", "A comparison gives false for what is no number; that should be an error.", lenient(s.IntKind, s.Bool(false), comparisons...)),
		mistake("comparison-right-to-left", "A comparison evaluates its right operand first; the left one comes first.", backwards(comparisons...)),
		mistake("same-is-structural", "== compares the contents of tuples; it should ask whether they are the very same tuple.", becomes(s.Same, s.Equal)),
		mistake("equal-is-identity", "equal asks whether tuples are the very same; it should compare their contents.", becomes(s.Equal, s.Same)),
		mistake("nil-is-no-tuple", "istuple(nil) is false; it should be true.", altered(func(p *s.Prim) { p.Kinds &^= s.NilKind }, s.IsKind)),
		mistake("tuple-right-to-left", "A tuple evaluates its elements from last to first; they run in order.", backwards(s.MakeTuple)),
		mistake("index-0-refused", "Index 0 is taken as too low; indices count from 0.", rebounded(func(c *s.Check) { c.Low++ }, s.InRange, s.GetIndex, s.SetIndex)),
		unchecked("length-unchecked", "An index past the end gives a value; it should be an error.", uncheckedIndex(s.BelowLength)),
		unchecked("negative-index-unchecked", "A negative index gives a value; it should be an error.", uncheckedIndex(s.InRange)),
		mistake("store-gives-tuple", "t[i] := v gives the tuple; it should give v.",
			onValues(func(right s.Term, v []s.Term) s.Term { return seq(right, v[0]) }, s.SetIndex)),
		mistake("store-right-to-left", "t[i] := v evaluates v first; t comes first, then i, then v.", backwards(s.SetIndex)),
		mistake("finally-gives-body", "try ... finally gives the value of the try block; it should give that of the finally block.",
			each(func(e *s.Finally) s.Term {
				return with(cleanedUpOnError(e), func(v s.Term) s.Term { return seq(e.Cleanup, v) })
			})),
		mistake("finally-skipped-on-error", "A finally block does not run when its try block fails; it should run either way.",
			each(func(e *s.Finally) s.Term { return seq(e.Body, e.Cleanup) })),
		mistake("finally-only-on-error", "A finally block runs only when its try block fails; it should run either way.", each(cleanedUpOnError)),
		mistake("finally-twice", "A finally block runs twice when its try block fails; it should run exactly once.",
			each(func(e *s.Finally) s.Term {
				return &s.Finally{Node: e.Node, Body: cleanedUpOnError(e), Cleanup: e.Cleanup}
			})),
		mistake("finally-swallows-error", "An error ends at a finally block; it should go on outward afterwards.",
			each(func(e *s.Finally) s.Term { return seq(caught(e.Body, func(v s.Term) s.Term { return v }), e.Cleanup) })),
	}
}

func cleanedUpOnError(e *s.Finally) s.Term {
	return caught(e.Body, func(v s.Term) s.Term { return seq(e.Cleanup, &s.Raise{Exn: v}) })
}

// uncheckedIndex gives 0, as stray memory might, where one check of an index would fail.
func uncheckedIndex(test s.Test) rewrite {
	return onValues(func(right s.Term, _ []s.Term) s.Term {
		for _, c := range right.(*s.Primitive).Prim.Checks {
			if c.Test == test {
				return &s.Try{Body: right, Tag: c.Fault.Tag, Name: "mistake index", Handler: lit(s.Int(0))}
			}
		}
		return right
	}, s.GetIndex, s.SetIndex)
}

func eachConnective(change func(*s.If) s.Term) rewrite {
	return each(func(e *s.If) s.Term {
		if isConnective(e) {
			return change(e)
		}
		return e
	})
}

// timesFirst brackets a product that ends a chain of operators, and follows a + or a -.
func timesFirst(source string) string {
	return words.Infix.Rewrite(source, func(parts []string) []string {
		sum := slices.IndexFunc(parts, func(part string) bool { return part == "+" || part == "-" })
		if sum < 0 || !slices.Contains(parts[sum:], "*") {
			return nil
		}
		text := ""
		for i, part := range parts {
			if part[0] != '(' { // the bracket of a call must have no space before it
				text += " "
			}
			if text += part; i == sum {
				text += " ("
			}
		}
		return []string{text + ")"}
	})
}
