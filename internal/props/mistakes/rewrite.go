package mistakes

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/props/family"
	s "github.com/unwind-lang/unwind/semantics"
)

type rewrite = func(s.Term) s.Term

func mistake(id, sentence string, r rewrite) family.Mistake {
	return family.Mistake{ID: id, Sentence: sentence, Rewrite: r}
}

// unchecked is the mistake of leaving out a check.
func unchecked(id, sentence string, r rewrite) family.Mistake {
	return family.Mistake{ID: id, Sentence: sentence, Rewrite: r, Arbitrary: true}
}

// respelt is the mistake of reading some words of the source as others. The words come in pairs.
func respelt(id, sentence string, words ...string) family.Mistake {
	return respelling(id, sentence, strings.NewReplacer(words...).Replace)
}

func respelling(id, sentence string, respell func(source string) string) family.Mistake {
	return family.Mistake{ID: id, Sentence: sentence, Respell: respell}
}

// replacing respells each match of a regular expression.
func replacing(pattern, replacement string) func(string) string {
	compiled := regexp.MustCompile(pattern)
	return func(source string) string { return compiled.ReplaceAllString(source, replacement) }
}

// together makes several rewrites in turn.
func together(rewrites ...rewrite) rewrite {
	return func(body s.Term) s.Term {
		for _, r := range rewrites {
			body = r(body)
		}
		return body
	}
}

// each rewrites every term of one form, from the leaves up.
func each[T s.Term](change func(T) s.Term) rewrite {
	return func(body s.Term) s.Term {
		return s.Rewrite(body, func(e s.Term) s.Term {
			if form, ok := e.(T); ok {
				return change(form)
			}
			return e
		})
	}
}

// isConnective tells Trinket's && and ||, which are conditionals in the core.
func isConnective(e *s.If) bool { return e.NotBool != nil && e.NotBool.Tag == "LogicException" }

// eachIf rewrites every conditional that was written as one.
func eachIf(change func(*s.If) s.Term) rewrite {
	return each(func(e *s.If) s.Term {
		if isConnective(e) {
			return e
		}
		return change(e)
	})
}

// eachOp rewrites every primitive with one of some operations.
func eachOp(change func(*s.Primitive) s.Term, ops ...s.Op) rewrite {
	return each(func(e *s.Primitive) s.Term {
		if slices.Contains(ops, e.Prim.Op) {
			return change(e)
		}
		return e
	})
}

// altered gives the primitives with one of some operations a changed definition.
func altered(change func(*s.Prim), ops ...s.Op) rewrite {
	return eachOp(func(e *s.Primitive) s.Term {
		p := *e.Prim
		p.Checks = slices.Clone(p.Checks)
		change(&p)
		return applied(e, &p, e.Args...)
	}, ops...)
}

// becomes puts another operation behind the same checks.
func becomes(from, to s.Op) rewrite { return altered(func(p *s.Prim) { p.Op = to }, from) }

// rebounded changes the range checks of some operations.
func rebounded(change func(*s.Check), test s.Test, ops ...s.Op) rewrite {
	return altered(func(p *s.Prim) {
		for i := range p.Checks {
			if p.Checks[i].Test == test {
				change(&p.Checks[i])
			}
		}
	}, ops...)
}

func applied(at s.Term, p *s.Prim, args ...s.Term) s.Term {
	return &s.Primitive{Node: *at.Info(), Prim: p, Args: args}
}

func op(o s.Op, args ...s.Term) s.Term { return &s.Primitive{Prim: &s.Prim{Op: o}, Args: args} }

func isKind(kinds s.Kind, e s.Term) s.Term {
	return &s.Primitive{Prim: &s.Prim{Op: s.IsKind, Kinds: kinds}, Args: []s.Term{e}}
}

func lit(v s.Value) s.Term { return &s.Lit{Value: v} }

func seq(first, second s.Term) s.Term { return &s.Seq{First: first, Second: second} }

func cond(test, yes, no s.Term) s.Term { return &s.If{Cond: test, Then: yes, Else: no} }

// named evaluates terms, in order or backwards, and gives use variables for their
// values. No program has such names, and the terms are in scope of them but never mention them.
func named(terms []s.Term, backwards bool, use func(values []s.Term) s.Term) s.Term {
	values, order := make([]s.Term, len(terms)), make([]int, len(terms))
	for i := range terms {
		values[i], order[i] = &s.Var{Name: fmt.Sprint("mistake ", i)}, i
	}
	if !backwards {
		slices.Reverse(order)
	}
	body := use(values)
	for _, i := range order {
		body = &s.Let{Name: values[i].(*s.Var).Name, Bound: terms[i], Body: body}
	}
	return body
}

// with evaluates one term, and gives use a variable for its value.
func with(e s.Term, use func(value s.Term) s.Term) s.Term {
	return &s.Let{Name: "mistake value", Bound: e, Body: use(&s.Var{Name: "mistake value"})}
}

// onValues rewrites what some operations do once their operands are evaluated.
// right is the primitive on those values, as it should be.
func onValues(change func(right s.Term, values []s.Term) s.Term, ops ...s.Op) rewrite {
	return eachOp(func(e *s.Primitive) s.Term {
		return named(e.Args, false, func(values []s.Term) s.Term { return change(applied(e, e.Prim, values...), values) })
	}, ops...)
}

// backwards evaluates the operands of some operations from right to left.
func backwards(ops ...s.Op) rewrite {
	return eachOp(func(e *s.Primitive) s.Term {
		return named(e.Args, true, func(values []s.Term) s.Term { return applied(e, e.Prim, values...) })
	}, ops...)
}

// swapped exchanges the values of two operands.
func swapped(ops ...s.Op) rewrite {
	return eachOp(func(e *s.Primitive) s.Term {
		if len(e.Args) != 2 {
			return e
		}
		return named(e.Args, false, func(v []s.Term) s.Term { return applied(e, e.Prim, v[1], v[0]) })
	}, ops...)
}

// lenient makes some operations give a fixed value unless all their operands are of some kinds.
func lenient(kinds s.Kind, v s.Value, ops ...s.Op) rewrite {
	return onValues(func(right s.Term, values []s.Term) s.Term {
		for _, value := range values {
			right = cond(isKind(kinds, value), right, lit(v))
		}
		return right
	}, ops...)
}

// coerced makes some operations take a fixed value in place of an operand that is not of some kinds.
func coerced(kinds s.Kind, v s.Value, ops ...s.Op) rewrite {
	return onValues(func(right s.Term, values []s.Term) s.Term {
		operands := make([]s.Term, len(values))
		for i, value := range values {
			operands[i] = cond(isKind(kinds, value), value, lit(v))
		}
		return applied(right, right.(*s.Primitive).Prim, operands...)
	}, ops...)
}

// checkedEarly makes some operations check their left operand before they evaluate their right one.
func checkedEarly(ops ...s.Op) rewrite {
	return eachOp(func(e *s.Primitive) s.Term {
		if len(e.Args) != 2 {
			return e
		}
		return applied(e, e.Prim, applied(e, &s.Prim{Op: s.Identity, Checks: e.Prim.Checks[:1]}, e.Args[0]), e.Args[1])
	}, ops...)
}

// shortCircuit skips the right operand of an operation when the left one is decisive.
func shortCircuit(o s.Op, decisive s.Bool) rewrite {
	return eachOp(func(e *s.Primitive) s.Term {
		return with(e.Args[0], func(left s.Term) s.Term {
			return cond(op(s.Same, left, lit(decisive)), left, applied(e, e.Prim, left, e.Args[1]))
		})
	}, o)
}

// narrowed keeps only the low 32 bits of an integer literal.
func narrowed(e *s.Lit) s.Term {
	if n, ok := e.Value.(s.Int); ok && n != s.Int(int32(n)) {
		return lit(s.Int(int32(n)))
	}
	return e
}

// wrapped keeps only the low 32 bits of the results of some operations.
func wrapped(ops ...s.Op) rewrite {
	return eachOp(func(e *s.Primitive) s.Term { // scaled up, those bits are all that fit
		return op(s.Quotient, op(s.Multiply, e, lit(s.Int(1<<31))), lit(s.Int(1<<31)))
	}, ops...)
}

// stuck returns a term that no rule applies to.
func stuck() s.Term {
	return &s.If{Cond: lit(s.Int(0)), Then: lit(s.Int(0)), Else: lit(s.Int(0)), NotBool: &s.Fault{End: s.Stuck}}
}

// caught evaluates body and, if it raises, handler with the raised value.
func caught(body s.Term, handler func(raised s.Term) s.Term) s.Term {
	return &s.Try{Body: body, Name: "mistake raised", Handler: handler(&s.Var{Name: "mistake raised"})}
}
