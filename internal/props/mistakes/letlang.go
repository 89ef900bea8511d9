package mistakes

import (
	"github.com/unwind-lang/unwind/internal/props/family"
	s "github.com/unwind-lang/unwind/semantics"
)

var letlang = []family.Mistake{
	mistake("less-includes-equal", "< is true of equal numbers.", becomes(s.FloatLess, s.FloatLessEqual)),
	mistake("minus-swapped", "Subtraction takes the left operand from the right; it should be the other way round.", swapped(s.FloatSubtract)),
	mistake("perform-twice", "A perform runs its handler twice; it should do so once.", each(func(e *s.Perform) s.Term {
		return named(e.Args, false, func(values []s.Term) s.Term {
			once := &s.Perform{Node: e.Node, Effect: e.Effect, Args: values}
			return seq(once, once)
		})
	})),
	respelt("not-in-is-in", "`not in` gives what `in` would.", " not in ", " in "),
	respelt("is-not-is-is", "`is not` gives what `is` would.", " is not ", " is "),
	respelt("int-is-number", "The type int contains numbers with a fraction; it should not.", ": int", ": number", " is int", " is number", "-> int", "-> number"),
	respelt("result-unchecked", "A result is not checked against its declared type; a wrong one should throw.", "-> int", "-> any", "-> number", "-> any", "-> string", "-> any"),
	respelt("argument-unchecked", "An argument is not checked against its declared type; a wrong one should throw.", ": int)", ": any)", ": number)", ": any)", ": string)", ": any)"),
}
