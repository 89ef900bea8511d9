package trinket

import (
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	"github.com/unwind-lang/unwind/props/internal/words"
	s "github.com/unwind-lang/unwind/semantics"
)

const immediatesSentence = "A literal on the right of an operator is cut to 32 bits; only mov takes a 64-bit immediate, so load it into a register first."

func (r rung) garterMistakes() []family.Mistake {
	failing := r.allowed("nil[0]", "!(0)")
	written := func(e *s.If) bool { return !isConnective(e) }
	comparisons := []s.Op{s.Less, s.LessEqual, s.Greater, s.GreaterEqual}
	return []family.Mistake{
		m.Or(m.NarrowIntegers(), m.Each(m.NarrowedWithTag)), m.MinusSwapped(), m.RightToLeft(), m.ArgumentFirst(), m.BothBranches(written), m.TestTwice(written), m.BranchesSwapped(written), m.AnyTestIsTrue(written), m.AnyTestIsFalse(written),
		m.FirstDropped(), m.FirstKept(), m.LetDoesNotShadow(), m.ParameterDoesNotShadow(),
		m.New("sum-wraps", "+, -, add1 and sub1 wrap round; a result that does not fit is an overflow error.", m.Altered(func(p *s.Prim) { p.Overflow = nil }, s.Add, s.Subtract)),
		m.New("product-wraps", "* wraps round; a result that does not fit is an overflow error.", m.Altered(func(p *s.Prim) { p.Overflow = nil }, s.Multiply)),
		m.New("operand-checked-early", "Arithmetic checks its left operand before it evaluates the right one; both should run first.", m.CheckedEarly(s.Add, s.Subtract, s.Multiply)),
		m.Unchecked("arithmetic-unchecked", "Arithmetic accepts what is no number; that should be an error.", m.Coerced(s.IntKind, s.Int(0), s.Add, s.Subtract, s.Multiply)),
		m.Unchecked("not-unchecked", "! accepts what is no boolean; that should be an error.", m.Altered(func(p *s.Prim) { p.Checks = nil }, s.Not)),
		m.New("logic-runs-both", "&& and || evaluate their right operand even when the left one decides; they should skip it.",
			eachConnective(m.Eager)),
		m.New("logic-right-unchecked", "&& and || give their right operand whatever it is; it must be a boolean.",
			m.Altered(func(p *s.Prim) {
				p.Checks = slices.DeleteFunc(p.Checks, func(c s.Check) bool { return c.Kinds == s.BoolKind })
			}, s.Identity)),
		timesBindsTighter(),
		m.Unchecked("pattern-length-unchecked", "A tuple pattern matches a tuple of another length; the lengths must be equal.", patternLengthUnchecked()),
		m.Or(m.New("32-bit-immediates", immediatesSentence, narrowedOnTheRight(m.NarrowedWithTag, s.Add, s.Subtract, s.Multiply)),
			narrowedOnTheRight(m.NarrowedWithTag, append(comparisons, s.Add, s.Subtract, s.Multiply, s.Same)...)),
		m.New("product-doubled", "* gives twice the product, as happens when both operands keep their tags.",
			m.EachOp(func(e *s.Primitive) s.Term { return m.Applied(e, e.Prim, e, m.Lit(s.Int(2))) }, s.Multiply)),
		m.New("comparison-unsigned", "Comparisons take a negative number for a very large one; they should use the signed conditions.",
			m.OnValues(func(right s.Term, v []s.Term) s.Term {
				negative := func(n s.Term) s.Term { return m.Op(s.Less, n, m.Lit(s.Int(0))) }
				return m.With(right, func(signed s.Term) s.Term {
					return m.Cond(m.Op(s.Same, negative(v[0]), negative(v[1])), signed, m.Op(s.Not, signed))
				})
			}, comparisons...)),
		m.New("tuple-reversed", "A tuple holds its elements in reverse.",
			m.OnValues(func(right s.Term, v []s.Term) s.Term {
				return m.Applied(right, right.(*s.Primitive).Prim, m.Reversed(v)...)
			}, s.MakeTuple)),
		m.New("arguments-reversed", "A call passes its arguments in reverse.",
			m.Each(func(e *s.Apply) s.Term {
				return m.Named(s.Operands(e), false, func(v []s.Term) s.Term {
					return &s.Apply{Node: e.Node, Fun: v[0], Args: m.Reversed(v[1:]), Faults: e.Faults}
				})
			})),
		m.New("less-includes-equal", "< is true of equal numbers.", m.Becomes(s.Less, s.LessEqual)),
		m.New("greater-includes-equal", "> is true of equal numbers.", m.Becomes(s.Greater, s.GreaterEqual)),
		m.New("at-most-excludes-equal", "<= is false of equal numbers.", m.Becomes(s.LessEqual, s.Less)),
		m.New("at-least-excludes-equal", ">= is false of equal numbers.", m.Becomes(s.GreaterEqual, s.Greater)),
		m.Unchecked("comparison-unchecked", "A comparison gives false for what is no number; that should be an error.", m.Lenient(s.IntKind, s.Bool(false), comparisons...)),
		m.New("comparison-right-to-left", "A comparison evaluates its right operand first; the left one comes first.", m.Backwards(comparisons...)),
		m.New("same-is-structural", "== compares the contents of tuples; it should ask whether they are the very same tuple.", m.Becomes(s.Same, s.Equal)),
		m.New("equal-is-identity", "equal asks whether tuples are the very same; it should compare their contents.", m.Becomes(s.Equal, s.Same)),
		m.New("nil-is-no-tuple", "istuple(nil) is false; it should be true.", nilIsNoTuple()),
		m.New("tuple-right-to-left", "A tuple evaluates its elements from last to first; they run in order.", m.Backwards(s.MakeTuple)),
		m.New("index-0-refused", "Index 0 is taken as too low; indices count from 0.", m.Rebounded(func(c *s.Check) { c.Low++ }, s.InRange, s.GetIndex, s.SetIndex)),
		m.Unchecked("length-unchecked", "An index past the end gives a value; it should be an error.", uncheckedIndex(s.BelowLength)),
		m.Unchecked("negative-index-unchecked", "A negative index gives a value; it should be an error.", uncheckedIndex(s.InRange)),
		m.New("store-gives-tuple", "t[i] := v gives the tuple; it should give v.", storeGivesTuple()),
		m.New("store-right-to-left", "t[i] := v evaluates v first; t comes first, then i, then v.", m.Backwards(s.SetIndex)),
		m.UnboundOverlooked(r.Language, unboundPhrase, failing[0]),
	}
}

func tryMistakes() []family.Mistake {
	mistakes := []family.Mistake{
		m.New("checks-right-first", "Arithmetic checks its right operand first; the error should carry the first that is no number.",
			m.Altered(func(p *s.Prim) { slices.Reverse(p.Checks) }, s.Add, s.Subtract, s.Multiply)),
		m.HandlerCatchesItself(), m.HandlerCatchesAll(), m.HandlerNeverCatches(), m.GuardedTwice(),
		m.New("pending-error-wins", "When a try block and its finally block both fail, the first error goes outward; the finally block's should.",
			m.Each(func(e *s.Finally) s.Term {
				return m.Seq(m.Caught(e.Body, func(v s.Term) s.Term {
					return m.With(v, func(first s.Term) s.Term {
						return m.Seq(m.Caught(e.Cleanup, func(s.Term) s.Term { return first }), &s.Raise{Exn: first})
					})
				}), e.Cleanup)
			})),
		m.New("finally-gives-body", "try ... finally gives the value of the try block; it should give that of the finally block.",
			m.Each(func(e *s.Finally) s.Term {
				return m.With(cleanedUpOnError(e), func(v s.Term) s.Term { return m.Seq(e.Cleanup, v) })
			})),
		m.New("finally-skipped-on-error", "A finally block does not run when its try block fails; it should run either way.",
			m.Each(func(e *s.Finally) s.Term { return m.Seq(e.Body, e.Cleanup) })),
		m.New("finally-only-on-error", "A finally block runs only when its try block fails; it should run either way.", m.Each(cleanedUpOnError)),
		m.New("finally-twice", "A finally block runs twice when its try block fails; it should run exactly once.",
			m.Each(func(e *s.Finally) s.Term {
				return &s.Finally{Node: e.Node, Body: cleanedUpOnError(e), Cleanup: e.Cleanup}
			})),
		m.New("finally-swallows-error", "An error ends at a finally block; it should go on outward afterwards.",
			m.Each(func(e *s.Finally) s.Term {
				return m.Seq(m.Caught(e.Body, func(v s.Term) s.Term { return v }), e.Cleanup)
			})),
	}
	for i := range mistakes {
		mistakes[i].Feature = tryFeature
	}
	return mistakes
}

func narrowedOnTheRight(narrowed func(*s.Lit) s.Term, ops ...s.Op) m.Rewrite {
	return m.EachOp(func(e *s.Primitive) s.Term {
		if literal, ok := e.Args[len(e.Args)-1].(*s.Lit); ok && len(e.Args) == 2 && narrowed(literal) != s.Term(literal) {
			return m.Applied(e, e.Prim, e.Args[0], narrowed(literal))
		}
		return e
	}, ops...)
}

func patternLengthUnchecked() m.Rewrite {
	return m.Each(func(e *s.Primitive) s.Term {
		at := slices.IndexFunc(e.Prim.Checks, func(c s.Check) bool { return c.Test == s.OfLength })
		if at < 0 {
			return e
		}
		return m.Applied(e, &s.Prim{Op: e.Prim.Op, Checks: e.Prim.Checks[:at]}, e.Args...)
	})
}

func nilIsNoTuple() m.Rewrite {
	return m.EachOp(func(e *s.Primitive) s.Term {
		if e.Prim.Kinds&s.NilKind == 0 {
			return e
		}
		return m.IsKind(e.Prim.Kinds&^s.NilKind, e.Args[0])
	}, s.IsKind)
}

func storeGivesTuple() m.Rewrite {
	return m.OnValues(func(right s.Term, v []s.Term) s.Term { return m.Seq(right, v[0]) }, s.SetIndex)
}

func cleanedUpOnError(e *s.Finally) s.Term {
	return m.Caught(e.Body, func(v s.Term) s.Term { return m.Seq(e.Cleanup, &s.Raise{Exn: v}) })
}

// uncheckedIndex gives 0, as stray memory might, where one check of an index would fail.
func uncheckedIndex(test s.Test) m.Rewrite {
	return m.OnValues(func(right s.Term, _ []s.Term) s.Term {
		for _, c := range right.(*s.Primitive).Prim.Checks {
			if c.Test == test {
				return &s.Try{Body: right, Tag: c.Fault.Tag, Name: "mistake index", Handler: m.Lit(s.Int(0))}
			}
		}
		return right
	}, s.GetIndex, s.SetIndex)
}

func eachConnective(change func(*s.If) s.Term) m.Rewrite {
	return m.Each(func(e *s.If) s.Term {
		if isConnective(e) {
			return change(e)
		}
		return e
	})
}

func timesBindsTighter() family.Mistake {
	return m.Respelling("times-binds-tighter", "* binds tighter than + and -; all binary operators share one level, and group to the left.", timesFirst)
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

// isConnective tells && and ||, which are conditionals in the core.
func isConnective(e *s.If) bool { return e.NotBool != nil && e.NotBool.Tag == "LogicException" }
