package extort

import (
	"unicode"

	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	s "github.com/unwind-lang/unwind/semantics"
)

func catalogue() []family.Mistake {
	return []family.Mistake{
		m.Or(m.NarrowIntegers(), m.Each(m.NarrowedWithTag)), m.BothBranches(nil), m.TestTwice(nil), m.BranchesSwapped(nil), m.AnyTestIsFalse(nil), m.FirstDropped(), m.FirstKept(), m.SequenceSwallows(),
		m.New("zero-is-false", "if takes 0 as false; only #f is.",
			m.Each(func(e *s.If) s.Term {
				return m.Cond(m.With(e.Cond, func(v s.Term) s.Term { return m.Cond(m.Op(s.Same, v, m.Lit(s.Int(0))), m.Lit(s.Bool(false)), v) }), e.Then, e.Else)
			})),
		m.New("if-swallows-error", "An error in the test of an if counts as true; it should be the answer.",
			m.Each(func(e *s.If) s.Term {
				return m.Cond(m.Caught(e.Cond, func(v s.Term) s.Term { return v }), e.Then, e.Else)
			})),
		m.New("void-is-false", "if takes void as false; only #f is.",
			m.Each(func(e *s.If) s.Term {
				return m.Cond(m.With(e.Cond, func(v s.Term) s.Term { return m.Cond(m.IsKind(s.VoidKind, v), m.Lit(s.Bool(false)), v) }), e.Then, e.Else)
			})),
		m.Unchecked("add1-unchecked", "add1 accepts what is no integer; that should be err.", m.Coerced(s.IntKind, s.Int(0), s.Add)),
		m.Unchecked("sub1-unchecked", "sub1 accepts what is no integer; that should be err.", m.Coerced(s.IntKind, s.Int(0), s.Subtract)),
		m.Unchecked("char-to-integer-unchecked", "char->integer accepts what is no character; that should be err.", m.Coerced(s.CharKind, s.Char(0), s.CharToInt)),
		m.Unchecked("integer-to-char-unchecked", "integer->char accepts what is no integer; that should be err.", m.Coerced(s.IntKind, s.Int(0), s.IntToChar)),
		m.Unchecked("write-unchecked", "write-byte accepts what is no integer; that should be err.", m.Coerced(s.IntKind, s.Int(0), s.WriteByte)),
		m.New("32-bit-arithmetic", "add1 and sub1 wrap at 32 bits; integers have 63.", m.Wrapped(s.Add, s.Subtract)),
		m.New("32-bit-integers", "Integers have only 32 bits; they should have 63.", m.Together(m.Each(m.Narrowed), m.Wrapped(s.Add, s.Subtract))),
		m.New("predicate-swallows-error", "char? and eof-object? give #f when their operand is an error; the answer should be err.",
			m.EachOp(func(e *s.Primitive) s.Term { return m.Caught(e, func(s.Term) s.Term { return m.Lit(s.Bool(false)) }) }, s.IsKind)),
		m.Unchecked("surrogates-accepted", "integer->char accepts the surrogates, 55296 to 57343; they are no characters.",
			m.Rebounded(func(c *s.Check) { c.High = c.Low - 1 }, s.OutOfRange, s.IntToChar)),
		m.Unchecked("write-takes-any-size", "write-byte accepts numbers above 255; that should be err.", m.Rebounded(func(c *s.Check) { c.High = s.MaxInt }, s.InRange, s.WriteByte)),
		m.New("sub1-adds", "sub1 adds.", m.Becomes(s.Subtract, s.Add)),
		m.New("zero-unchecked", "zero? gives #f for what is no integer; that should be err.", m.Lenient(s.IntKind, s.Bool(false), s.Same)),
		m.New("peek-consumes", "peek-byte consumes its byte; it should leave it for the next read.", m.Becomes(s.PeekByte, s.ReadByte)),
		m.New("read-does-not-consume", "read-byte leaves its byte in the input; it should consume it.", m.Becomes(s.ReadByte, s.PeekByte)),
		byte255IsEOF(),
		m.New("signed-byte", "A byte from 128 up is read as a negative number, as happens when it is kept in a char; bytes run from 0 to 255.", signed(s.ReadByte, s.PeekByte)),
		m.New("read-signed", "read-byte gives a negative number for a byte from 128 up; bytes run from 0 to 255.", signed(s.ReadByte)),
		m.New("peek-signed", "peek-byte gives a negative number for a byte from 128 up; bytes run from 0 to 255.", signed(s.PeekByte)),
		m.New("eof-is-minus-one", "At the end of the input, read-byte and peek-byte give -1; they should give eof.",
			m.EachOp(func(e *s.Primitive) s.Term {
				return m.With(e, func(b s.Term) s.Term { return m.Cond(m.IsKind(s.EOFKind, b), m.Lit(s.Int(-1)), b) })
			}, s.ReadByte, s.PeekByte)),
		m.New("add1-subtracts", "add1 subtracts.", m.Becomes(s.Add, s.Subtract)),
		m.New("zero-inverted", "zero? gives the opposite answer.", m.EachOp(func(e *s.Primitive) s.Term { return m.Op(s.Not, e) }, s.Same)),
		m.Unchecked("negative-code-point", "integer->char accepts a negative number; code points start at 0.", anyCharacterIf(s.Less, 0)),
		m.Unchecked("code-point-unbounded", "integer->char accepts any number past 1114111, the last code point.", anyCharacterIf(s.Greater, unicode.MaxRune)),
		m.Unchecked("write-range-unchecked", "write-byte accepts any integer; a byte is from 0 to 255.",
			m.Rebounded(func(c *s.Check) { c.Low, c.High = s.MinInt, s.MaxInt }, s.InRange, s.WriteByte)),
		m.Unchecked("write-takes-256", "write-byte accepts 256; a byte is at most 255.", m.Rebounded(func(c *s.Check) { c.High++ }, s.InRange, s.WriteByte)),
		m.New("write-refuses-255", "write-byte refuses 255, which is a byte.", m.Rebounded(func(c *s.Check) { c.High-- }, s.InRange, s.WriteByte)),
		m.New("write-refuses-0", "write-byte refuses 0, which is a byte.", m.Rebounded(func(c *s.Check) { c.Low++ }, s.InRange, s.WriteByte)),
		m.Unchecked("write-takes-negative", "write-byte accepts a negative number; a byte is at least 0.", m.Rebounded(func(c *s.Check) { c.Low = s.MinInt }, s.InRange, s.WriteByte)),
		m.New("write-gives-byte", "write-byte gives its byte; it should give void.",
			m.OnValues(func(right s.Term, v []s.Term) s.Term { return m.Seq(right, v[0]) }, s.WriteByte)),
		m.Unchecked("first-surrogate-accepted", "integer->char accepts 55296, the first surrogate.", m.Rebounded(func(c *s.Check) { c.Low++ }, s.OutOfRange, s.IntToChar)),
		m.Unchecked("last-surrogate-accepted", "integer->char accepts 57343, the last surrogate.", m.Rebounded(func(c *s.Check) { c.High-- }, s.OutOfRange, s.IntToChar)),
		m.Handout(m.New("55295-refused", "integer->char refuses 55295, the last code point before the surrogates.", m.Rebounded(func(c *s.Check) { c.Low-- }, s.OutOfRange, s.IntToChar))),
		m.Handout(m.New("57344-refused", "integer->char refuses 57344, the first code point after the surrogates.", m.Rebounded(func(c *s.Check) { c.High++ }, s.OutOfRange, s.IntToChar))),
		m.New("last-code-point-refused", "integer->char refuses 1114111, the last code point.", m.Rebounded(func(c *s.Check) { c.High-- }, s.InRange, s.IntToChar)),
		m.Unchecked("past-last-code-point", "integer->char accepts 1114112, which is past the last code point.", m.Rebounded(func(c *s.Check) { c.High++ }, s.InRange, s.IntToChar)),
	}
}

func signed(ops ...s.Op) m.Rewrite {
	return m.EachOp(func(e *s.Primitive) s.Term {
		return m.With(e, func(b s.Term) s.Term {
			return m.Cond(m.IsKind(s.EOFKind, b), b, m.Cond(m.Op(s.Less, b, m.Lit(s.Int(128))), b, m.Op(s.Subtract, b, m.Lit(s.Int(256)))))
		})
	}, ops...)
}

// anyCharacterIf lets integer->char give some character for the integers on one side of a bound.
func anyCharacterIf(compare s.Op, bound s.Int) m.Rewrite {
	return m.OnValues(func(right s.Term, v []s.Term) s.Term {
		return m.Cond(m.IsKind(s.IntKind, v[0]), m.Cond(m.Op(compare, v[0], m.Lit(bound)), m.Lit(s.Char('?')), right), right)
	}, s.IntToChar)
}

// byte255IsEOF is in the course's runtime. There peek-byte also loses the byte, since C cannot push back what it takes for EOF.
func byte255IsEOF() family.Mistake {
	taking := func(peekLoses bool) m.Rewrite {
		return m.EachOp(func(e *s.Primitive) s.Term {
			eof := m.Lit(s.EOF{})
			if peekLoses && e.Prim.Op == s.PeekByte {
				eof = m.Seq(m.Op(s.ReadByte), eof)
			}
			return m.With(e, func(b s.Term) s.Term { return m.Cond(m.Op(s.Same, b, m.Lit(s.Int(255))), eof, b) })
		}, s.ReadByte, s.PeekByte)
	}
	return m.Handout(m.Or(m.New("byte-255-is-eof", "Byte 255 is read as eof, as happens when it is kept in a char.", taking(false)), taking(true)))
}
