package mistakes

import (
	"github.com/unwind-lang/unwind/internal/props/family"
	s "github.com/unwind-lang/unwind/semantics"
)

// These are the mistakes in the forms of the core, which several languages share.

func bothBranches() family.Mistake {
	return mistake("if-runs-both", "A conditional evaluates both branches; it should evaluate only the one that its test selects.",
		eachIf(eager))
}

// eager evaluates all three parts of a conditional, and then chooses.
func eager(e *s.If) s.Term {
	return named([]s.Term{e.Cond, e.Then, e.Else}, false, func(v []s.Term) s.Term {
		return &s.If{Node: e.Node, Cond: v[0], Then: v[1], Else: v[2], NotBool: e.NotBool}
	})
}

func testTwice() family.Mistake {
	return mistake("if-tests-twice", "A conditional evaluates its test twice; it should do so once.",
		eachIf(func(e *s.If) s.Term { return seq(e.Cond, e) }))
}

func branchesSwapped() family.Mistake {
	return mistake("if-swapped", "A conditional takes the wrong branch.",
		eachIf(func(e *s.If) s.Term {
			return &s.If{Node: e.Node, Cond: e.Cond, Then: e.Else, Else: e.Then, NotBool: e.NotBool}
		}))
}

func anyTestIsTrue() family.Mistake {
	return mistake("if-anything-true", "A test that is no boolean counts as true; it should be an error.",
		eachIf(func(e *s.If) s.Term { return cond(e.Cond, e.Then, e.Else) }))
}

func anyTestIsFalse() family.Mistake {
	return mistake("if-anything-false", "A test that is no boolean selects the second branch, and it should not.",
		eachIf(func(e *s.If) s.Term { return cond(op(s.Same, e.Cond, lit(s.Bool(true))), e.Then, e.Else) }))
}

func firstDropped() family.Mistake {
	return mistake("sequence-skips-first", "A sequence skips its first part; that should run, for its effects and its errors.",
		each(func(e *s.Seq) s.Term { return e.Second }))
}

func firstKept() family.Mistake {
	return mistake("sequence-gives-first", "A sequence gives the value of its first part; it should give that of its second.",
		each(func(e *s.Seq) s.Term { return with(e.First, func(v s.Term) s.Term { return seq(e.Second, v) }) }))
}

func sequenceSwallows() family.Mistake {
	return mistake("sequence-swallows-error", "An error in the first part of a sequence is dropped; it should end the whole sequence.",
		each(func(e *s.Seq) s.Term { return seq(caught(e.First, func(v s.Term) s.Term { return v }), e.Second) }))
}

func argumentFirst() family.Mistake {
	return mistake("call-right-to-left", "A call evaluates its parts from right to left; the function comes first, then the arguments in order.",
		each(func(e *s.Apply) s.Term {
			return named(s.Operands(e), true, func(v []s.Term) s.Term { return &s.Apply{Node: e.Node, Fun: v[0], Args: v[1:], Faults: e.Faults} })
		}))
}

func letByName() family.Mistake {
	return mistake("let-by-name", "A let puts its expression, not its value, in place of the name; it should evaluate it once, first.",
		each(func(e *s.Let) s.Term {
			call := &s.Apply{Fun: &s.Var{Name: e.Name}}
			return &s.Let{Name: e.Name, Bound: &s.Fun{Body: e.Bound}, Body: replaceFree(e.Body, e.Name, call)}
		}))
}

func letDoesNotShadow() family.Mistake {
	return mistake("let-does-not-shadow", "Substitution goes into a let that binds the same name again; the inner binding should hide the outer.",
		unshadowed[*s.Let])
}

func parameterDoesNotShadow() family.Mistake {
	return mistake("parameter-does-not-shadow", "Substitution goes into a function whose parameter has the same name; the parameter should hide the outer binding.",
		unshadowed[*s.Fun])
}

func handlerDoesNotShadow() family.Mistake {
	return mistake("handler-does-not-shadow", "Substitution goes into a handler that binds the same name; the handler's variable should hide the outer one.",
		unshadowed[*s.Try])
}

func handlerCatchesItself() family.Mistake {
	return mistake("handler-catches-itself", "A handler is still in force while its own body runs; what it raises should go outward.",
		each(func(e *s.Try) s.Term {
			again := *e
			again.Body = e.Handler
			return &s.Try{Node: e.Node, Body: e.Body, Tag: e.Tag, Name: e.Name, Handler: &again}
		}))
}

func handlerCatchesAll() family.Mistake {
	return mistake("handler-catches-all", "A handler catches exceptions of every name; it should let others pass.",
		each(func(e *s.Try) s.Term {
			if e.Tag == "" {
				return e
			}
			return caught(e.Body, func(v s.Term) s.Term { return &s.Let{Name: e.Name, Bound: op(s.Field, v), Body: e.Handler} })
		}))
}

func handlerNeverCatches() family.Mistake {
	return mistake("handler-never-catches", "A handler never runs; it should catch what its body raises.",
		each(func(e *s.Try) s.Term { return e.Body }))
}

func guardedTwice() family.Mistake {
	return mistake("try-body-twice", "The body of a try runs twice when it gives a value; it should run once.",
		each(func(e *s.Try) s.Term {
			return &s.Try{Node: e.Node, Body: seq(e.Body, e.Body), Tag: e.Tag, Name: e.Name, Handler: e.Handler}
		}))
}

func narrowIntegers() family.Mistake {
	return mistake("32-bit-literals", "Integer literals are cut to 32 bits; integers have 63.", each(narrowed))
}

func minusSwapped() family.Mistake {
	return mistake("minus-swapped", "Subtraction takes the left operand from the right; it should be the other way round.", swapped(s.Subtract))
}

func rightToLeft() family.Mistake {
	return mistake("arithmetic-right-to-left", "Arithmetic evaluates its right operand first; the left one comes first.", backwards(s.Add, s.Subtract, s.Multiply))
}
