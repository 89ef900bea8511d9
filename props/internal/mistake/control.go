package mistake

import (
	"github.com/unwind-lang/unwind/props/internal/family"
	s "github.com/unwind-lang/unwind/semantics"
)

// These are the mistakes in the forms of the core, which several languages share.

func BothBranches(written Conditionals) family.Mistake {
	return New("if-runs-both", "A conditional evaluates both branches; it should evaluate only the one that its test selects.",
		written.each(Eager))
}

// Eager evaluates all three parts of a conditional, and then chooses.
func Eager(e *s.If) s.Term {
	return Named([]s.Term{e.Cond, e.Then, e.Else}, false, func(v []s.Term) s.Term {
		return &s.If{Node: e.Node, Cond: v[0], Then: v[1], Else: v[2], NotBool: e.NotBool}
	})
}

func TestTwice(written Conditionals) family.Mistake {
	return New("if-tests-twice", "A conditional evaluates its test twice; it should do so once.",
		written.each(func(e *s.If) s.Term { return Seq(e.Cond, e) }))
}

func BranchesSwapped(written Conditionals) family.Mistake {
	return New("if-swapped", "A conditional takes the wrong branch.",
		written.each(func(e *s.If) s.Term {
			return &s.If{Node: e.Node, Cond: e.Cond, Then: e.Else, Else: e.Then, NotBool: e.NotBool}
		}))
}

func AnyTestIsTrue(written Conditionals) family.Mistake {
	return New("if-anything-true", "A test that is no boolean counts as true; it should be an error.",
		written.each(func(e *s.If) s.Term { return Cond(e.Cond, e.Then, e.Else) }))
}

func AnyTestIsFalse(written Conditionals) family.Mistake {
	return New("if-anything-false", "A test that is no boolean selects the second branch, and it should not.",
		written.each(func(e *s.If) s.Term { return Cond(Op(s.Same, e.Cond, Lit(s.Bool(true))), e.Then, e.Else) }))
}

func FirstDropped() family.Mistake {
	return New("sequence-skips-first", "A sequence skips its first part; that should run, for its effects and its errors.",
		Each(func(e *s.Seq) s.Term { return e.Second }))
}

func FirstKept() family.Mistake {
	return New("sequence-gives-first", "A sequence gives the value of its first part; it should give that of its second.",
		Each(func(e *s.Seq) s.Term { return With(e.First, func(v s.Term) s.Term { return Seq(e.Second, v) }) }))
}

func SequenceSwallows() family.Mistake {
	return New("sequence-swallows-error", "An error in the first part of a sequence is dropped; it should end the whole sequence.",
		Each(func(e *s.Seq) s.Term { return Seq(Caught(e.First, func(v s.Term) s.Term { return v }), e.Second) }))
}

func ArgumentFirst() family.Mistake {
	return New("call-right-to-left", "A call evaluates its parts from right to left; the function comes first, then the arguments in order.",
		Each(func(e *s.Apply) s.Term {
			return Named(s.Operands(e), true, func(v []s.Term) s.Term { return &s.Apply{Node: e.Node, Fun: v[0], Args: v[1:], Faults: e.Faults} })
		}))
}

func LetByName() family.Mistake {
	return New("let-by-name", "A let puts its expression, not its value, in place of the name; it should evaluate it once, first.",
		Each(func(e *s.Let) s.Term {
			call := &s.Apply{Fun: &s.Var{Name: e.Name}}
			return &s.Let{Name: e.Name, Bound: &s.Fun{Body: e.Bound}, Body: ReplaceFree(e.Body, e.Name, call)}
		}))
}

func LetDoesNotShadow() family.Mistake {
	return New("let-does-not-shadow", "Substitution goes into a let that binds the same name again; the inner binding should hide the outer.",
		Unshadowed[*s.Let])
}

func ParameterDoesNotShadow() family.Mistake {
	return New("parameter-does-not-shadow", "Substitution goes into a function whose parameter has the same name; the parameter should hide the outer binding.",
		Unshadowed[*s.Fun])
}

func HandlerDoesNotShadow() family.Mistake {
	return New("handler-does-not-shadow", "Substitution goes into a handler that binds the same name; the handler's variable should hide the outer one.",
		Unshadowed[*s.Try])
}

func HandlerCatchesItself() family.Mistake {
	return New("handler-catches-itself", "A handler is still in force while its own body runs; what it raises should go outward.",
		Each(func(e *s.Try) s.Term {
			again := *e
			again.Body = e.Handler
			return &s.Try{Node: e.Node, Body: e.Body, Tag: e.Tag, Name: e.Name, Handler: &again}
		}))
}

func HandlerCatchesAll() family.Mistake {
	return New("handler-catches-all", "A handler catches exceptions of every name; it should let others pass.",
		Each(func(e *s.Try) s.Term {
			if e.Tag == "" {
				return e
			}
			return Caught(e.Body, func(v s.Term) s.Term { return &s.Let{Name: e.Name, Bound: Op(s.Field, v), Body: e.Handler} })
		}))
}

func HandlerNeverCatches() family.Mistake {
	return New("handler-never-catches", "A handler never runs; it should catch what its body raises.",
		Each(func(e *s.Try) s.Term { return e.Body }))
}

func GuardedTwice() family.Mistake {
	return New("try-body-twice", "The body of a try runs twice when it gives a value; it should run once.",
		Each(func(e *s.Try) s.Term {
			return &s.Try{Node: e.Node, Body: Seq(e.Body, e.Body), Tag: e.Tag, Name: e.Name, Handler: e.Handler}
		}))
}

func NarrowIntegers() family.Mistake {
	return New("32-bit-literals", "Integer literals are cut to 32 bits; integers have 63.", Each(Narrowed))
}

func MinusSwapped() family.Mistake {
	return New("minus-swapped", "Subtraction takes the left operand from the right; it should be the other way round.", Swapped(s.Subtract))
}

func RightToLeft() family.Mistake {
	return New("arithmetic-right-to-left", "Arithmetic evaluates its right operand first; the left one comes first.", Backwards(s.Add, s.Subtract, s.Multiply))
}
