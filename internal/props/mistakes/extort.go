package mistakes

import (
	"github.com/unwind-lang/unwind/internal/props/family"
	s "github.com/unwind-lang/unwind/semantics"
)

func extort() []family.Mistake {
	return []family.Mistake{
		narrowIntegers(), bothBranches(), testTwice(), branchesSwapped(), anyTestIsFalse(), firstDropped(), firstKept(), sequenceSwallows(),
		mistake("zero-is-false", "if takes 0 as false; only #f is.",
			each(func(e *s.If) s.Term {
				return cond(with(e.Cond, func(v s.Term) s.Term { return cond(op(s.Same, v, lit(s.Int(0))), lit(s.Bool(false)), v) }), e.Then, e.Else)
			})),
		mistake("if-swallows-error", "An error in the test of an if counts as true; it should be the answer.",
			each(func(e *s.If) s.Term { return cond(caught(e.Cond, func(v s.Term) s.Term { return v }), e.Then, e.Else) })),
		mistake("void-is-false", "if takes void as false; only #f is.",
			each(func(e *s.If) s.Term {
				return cond(with(e.Cond, func(v s.Term) s.Term { return cond(isKind(s.VoidKind, v), lit(s.Bool(false)), v) }), e.Then, e.Else)
			})),
		unchecked("add1-unchecked", "add1 accepts what is no integer; that should be err.", coerced(s.IntKind, s.Int(0), s.Add)),
		unchecked("sub1-unchecked", "sub1 accepts what is no integer; that should be err.", coerced(s.IntKind, s.Int(0), s.Subtract)),
		unchecked("char-to-integer-unchecked", "char->integer accepts what is no character; that should be err.", coerced(s.CharKind, s.Char(0), s.CharToInt)),
		unchecked("integer-to-char-unchecked", "integer->char accepts what is no integer; that should be err.", coerced(s.IntKind, s.Int(0), s.IntToChar)),
		unchecked("write-unchecked", "write-byte accepts what is no integer; that should be err.", coerced(s.IntKind, s.Int(0), s.WriteByte)),
		mistake("32-bit-arithmetic", "add1 and sub1 wrap at 32 bits; integers have 63.", wrapped(s.Add, s.Subtract)),
		mistake("32-bit-integers", "Integers have only 32 bits; they should have 63.", together(each(narrowed), wrapped(s.Add, s.Subtract))),
		mistake("predicate-swallows-error", "char? and eof-object? give #f when their operand is an error; the answer should be err.",
			eachOp(func(e *s.Primitive) s.Term { return caught(e, func(s.Term) s.Term { return lit(s.Bool(false)) }) }, s.IsKind)),
		unchecked("surrogates-accepted", "integer->char accepts the surrogates, 55296 to 57343; they are no characters.",
			rebounded(func(c *s.Check) { c.High = c.Low - 1 }, s.OutOfRange, s.IntToChar)),
		unchecked("write-takes-any-size", "write-byte accepts numbers above 255; that should be err.", rebounded(func(c *s.Check) { c.High = s.MaxInt }, s.InRange, s.WriteByte)),
		mistake("sub1-adds", "sub1 adds.", becomes(s.Subtract, s.Add)),
		mistake("zero-unchecked", "zero? gives #f for what is no integer; that should be err.", lenient(s.IntKind, s.Bool(false), s.Same)),
		mistake("peek-consumes", "peek-byte consumes its byte; it should leave it for the next read.", becomes(s.PeekByte, s.ReadByte)),
		mistake("read-does-not-consume", "read-byte leaves its byte in the input; it should consume it.", becomes(s.ReadByte, s.PeekByte)),
		mistake("byte-255-is-eof", "Byte 255 is read as eof, as happens when it is kept in a char.",
			eachOp(func(e *s.Primitive) s.Term {
				return with(e, func(b s.Term) s.Term { return cond(op(s.Same, b, lit(s.Int(255))), lit(s.EOF{}), b) })
			}, s.ReadByte, s.PeekByte)),
		unchecked("write-takes-256", "write-byte accepts 256; a byte is at most 255.", rebounded(func(c *s.Check) { c.High++ }, s.InRange, s.WriteByte)),
		mistake("write-refuses-255", "write-byte refuses 255, which is a byte.", rebounded(func(c *s.Check) { c.High-- }, s.InRange, s.WriteByte)),
		mistake("write-refuses-0", "write-byte refuses 0, which is a byte.", rebounded(func(c *s.Check) { c.Low++ }, s.InRange, s.WriteByte)),
		unchecked("write-takes-negative", "write-byte accepts a negative number; a byte is at least 0.", rebounded(func(c *s.Check) { c.Low = s.MinInt }, s.InRange, s.WriteByte)),
		mistake("write-gives-byte", "write-byte gives its byte; it should give void.",
			onValues(func(right s.Term, v []s.Term) s.Term { return seq(right, v[0]) }, s.WriteByte)),
		unchecked("first-surrogate-accepted", "integer->char accepts 55296, the first surrogate.", rebounded(func(c *s.Check) { c.Low++ }, s.OutOfRange, s.IntToChar)),
		unchecked("last-surrogate-accepted", "integer->char accepts 57343, the last surrogate.", rebounded(func(c *s.Check) { c.High-- }, s.OutOfRange, s.IntToChar)),
		mistake("55295-refused", "integer->char refuses 55295, the last code point before the surrogates.", rebounded(func(c *s.Check) { c.Low-- }, s.OutOfRange, s.IntToChar)),
		mistake("57344-refused", "integer->char refuses 57344, the first code point after the surrogates.", rebounded(func(c *s.Check) { c.High++ }, s.OutOfRange, s.IntToChar)),
		mistake("last-code-point-refused", "integer->char refuses 1114111, the last code point.", rebounded(func(c *s.Check) { c.High-- }, s.InRange, s.IntToChar)),
		unchecked("past-last-code-point", "integer->char accepts 1114112, which is past the last code point.", rebounded(func(c *s.Check) { c.High++ }, s.InRange, s.IntToChar)),
	}
}
