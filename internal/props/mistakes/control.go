package mistakes

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/props/family"
	s "github.com/unwind-lang/unwind/semantics"
)

// These are the mistakes in the forms of the core, which several languages share.
var (
	bothBranches = mistake("if-runs-both", "A conditional evaluates both branches; it should evaluate only the one that its test selects.",
		each(func(e *s.If) s.Term {
			return named([]s.Term{e.Cond, e.Then, e.Else}, false, func(v []s.Term) s.Term {
				return &s.If{Node: e.Node, Cond: v[0], Then: v[1], Else: v[2], NotBool: e.NotBool}
			})
		}))
	testTwice = mistake("if-tests-twice", "A conditional evaluates its test twice; it should do so once.",
		each(func(e *s.If) s.Term { return seq(e.Cond, e) }))
	branchesSwapped = mistake("if-swapped", "A conditional takes the wrong branch.",
		each(func(e *s.If) s.Term {
			return &s.If{Node: e.Node, Cond: e.Cond, Then: e.Else, Else: e.Then, NotBool: e.NotBool}
		}))
	anyTestIsTrue = mistake("if-anything-true", "A test that is no boolean counts as true; it should be an error.",
		each(func(e *s.If) s.Term { return cond(e.Cond, e.Then, e.Else) }))
	anyTestIsFalse = mistake("if-anything-false", "A test that is no boolean selects the second branch, and it should not.",
		each(func(e *s.If) s.Term { return cond(op(s.Same, e.Cond, lit(s.Bool(true))), e.Then, e.Else) }))

	firstDropped = mistake("sequence-skips-first", "A sequence skips its first part; that should run, for its effects and its errors.",
		each(func(e *s.Seq) s.Term { return e.Second }))
	firstKept = mistake("sequence-gives-first", "A sequence gives the value of its first part; it should give that of its second.",
		each(func(e *s.Seq) s.Term { return with(e.First, func(v s.Term) s.Term { return seq(e.Second, v) }) }))
	sequenceSwallows = mistake("sequence-swallows-error", "An error in the first part of a sequence is dropped; it should end the whole sequence.",
		each(func(e *s.Seq) s.Term { return seq(caught(e.First, func(v s.Term) s.Term { return v }), e.Second) }))

	argumentFirst = mistake("call-right-to-left", "A call evaluates its parts from right to left; the function comes first, then the arguments in order.",
		each(func(e *s.Apply) s.Term {
			return named(s.Operands(e), true, func(v []s.Term) s.Term { return &s.Apply{Node: e.Node, Fun: v[0], Args: v[1:], Faults: e.Faults} })
		}))
	letByName = mistake("let-by-name", "A let puts its expression, not its value, in place of the name; it should evaluate it once, first.",
		each(func(e *s.Let) s.Term {
			call := &s.Apply{Fun: &s.Var{Name: e.Name}}
			return &s.Let{Name: e.Name, Bound: &s.Fun{Body: e.Bound}, Body: replaceFree(e.Body, e.Name, call)}
		}))
	letDoesNotShadow = mistake("let-does-not-shadow", "Substitution goes into a let that binds the same name again; the inner binding should hide the outer.",
		unshadowed[*s.Let])
	parameterDoesNotShadow = mistake("parameter-does-not-shadow", "Substitution goes into a function whose parameter has the same name; the parameter should hide the outer binding.",
		unshadowed[*s.Fun])
	handlerDoesNotShadow = mistake("handler-does-not-shadow", "Substitution goes into a handler that binds the same name; the handler's variable should hide the outer one.",
		unshadowed[*s.Try])

	handlerCatchesItself = mistake("handler-catches-itself", "A handler is still in force while its own body runs; what it raises should go outward.",
		each(func(e *s.Try) s.Term {
			again := *e
			again.Body = e.Handler
			return &s.Try{Node: e.Node, Body: e.Body, Tag: e.Tag, Name: e.Name, Handler: &again}
		}))
	handlerCatchesAll = mistake("handler-catches-all", "A handler catches exceptions of every name; it should let others pass.",
		each(func(e *s.Try) s.Term {
			if e.Tag == "" {
				return e
			}
			return caught(e.Body, func(v s.Term) s.Term { return &s.Let{Name: e.Name, Bound: op(s.Field, v), Body: e.Handler} })
		}))
	handlerNeverCatches = mistake("handler-never-catches", "A handler never runs; it should catch what its body raises.",
		each(func(e *s.Try) s.Term { return e.Body }))
	guardedTwice = mistake("try-body-twice", "The body of a try runs twice when it gives a value; it should run once.",
		each(func(e *s.Try) s.Term {
			return &s.Try{Node: e.Node, Body: seq(e.Body, e.Body), Tag: e.Tag, Name: e.Name, Handler: e.Handler}
		}))

	narrowIntegers = mistake("32-bit-literals", "Integer literals are cut to 32 bits; integers have 63.", narrowed)
	minusSwapped   = mistake("minus-swapped", "Subtraction takes the left operand from the right; it should be the other way round.", swapped(s.Subtract))
	rightToLeft    = mistake("arithmetic-right-to-left", "Arithmetic evaluates its right operand first; the left one comes first.", backwards(s.Add, s.Subtract, s.Multiply))
)

func replaceFree(e s.Term, name string, replacement s.Term) s.Term {
	if v, ok := e.(*s.Var); ok && v.Name == name {
		return replacement
	}
	return s.MapParts(e, func(part s.Term, bound []string) s.Term {
		if slices.Contains(bound, name) {
			return part
		}
		return replaceFree(part, name, replacement)
	})
}

// unshadowed renames each binder of one form that would hide an outer name, so that the outer one shows through.
func unshadowed[T s.Term](body s.Term) s.Term {
	var walk func(e s.Term, scope []string) s.Term
	walk = func(e s.Term, scope []string) s.Term {
		e = s.MapParts(e, func(part s.Term, bound []string) s.Term { return walk(part, slices.Concat(scope, bound)) })
		if _, ok := e.(T); !ok {
			return e
		}
		rename := func(name string) string {
			if slices.Contains(scope, name) {
				return name + " hidden"
			}
			return name
		}
		switch e := e.(type) {
		case *s.Let:
			return &s.Let{Node: e.Node, Name: rename(e.Name), Bound: e.Bound, Body: e.Body}
		case *s.Try:
			return &s.Try{Node: e.Node, Body: e.Body, Tag: e.Tag, Name: rename(e.Name), Handler: e.Handler}
		case *s.Fun:
			f := &s.Fun{Node: e.Node, Name: e.Name, Body: e.Body}
			for _, param := range e.Params {
				f.Params = append(f.Params, rename(param))
			}
			return f
		}
		return e
	}
	return walk(body, nil)
}

// Of returns the mistakes that implementations of a language make.
func Of(language string) []family.Mistake {
	return map[string][]family.Mistake{
		"fb":      slices.Concat(fb, stuckOnTypes),
		"fbsr":    slices.Concat(fb, stuckOnTypes, records, cells),
		"fbrx":    slices.Concat(fb, records, exceptions, fbrx),
		"d":       slices.Concat(fb, records, cells, exceptions, d),
		"extort":  extort,
		"trinket": trinket,
		"letlang": letlang,
		"erda":    erda,
	}[language]
}
