package mistake

import (
	"fmt"
	"slices"

	s "github.com/unwind-lang/unwind/semantics"
)

// A Rewrite changes a term. With nothing to change, it gives back that very term.
type Rewrite = func(s.Term) s.Term

// Together makes several rewrites in turn.
func Together(rewrites ...Rewrite) Rewrite {
	return func(body s.Term) s.Term {
		for _, r := range rewrites {
			body = r(body)
		}
		return body
	}
}

// Each rewrites every term of one form, from the leaves up.
func Each[T s.Term](change func(T) s.Term) Rewrite {
	return func(body s.Term) s.Term {
		return s.Rewrite(body, func(e s.Term) s.Term {
			if form, ok := e.(T); ok {
				return change(form)
			}
			return e
		})
	}
}

// Conditionals tells the conditionals that were written as such from the other
// forms that a language lowers to an If. Where it is nil, there are no others.
type Conditionals func(*s.If) bool

func (written Conditionals) each(change func(*s.If) s.Term) Rewrite {
	return Each(func(e *s.If) s.Term {
		if written != nil && !written(e) {
			return e
		}
		return change(e)
	})
}

// EachOp rewrites every primitive with one of some operations.
func EachOp(change func(*s.Primitive) s.Term, ops ...s.Op) Rewrite {
	return Each(func(e *s.Primitive) s.Term {
		if slices.Contains(ops, e.Prim.Op) {
			return change(e)
		}
		return e
	})
}

// Altered gives the primitives with one of some operations a changed definition.
func Altered(change func(*s.Prim), ops ...s.Op) Rewrite {
	return EachOp(func(e *s.Primitive) s.Term {
		p := *e.Prim
		p.Checks = slices.Clone(p.Checks)
		change(&p)
		return Applied(e, &p, e.Args...)
	}, ops...)
}

// Becomes puts another operation behind the same checks.
func Becomes(from, to s.Op) Rewrite { return Altered(func(p *s.Prim) { p.Op = to }, from) }

// Rebounded changes the range checks of some operations.
func Rebounded(change func(*s.Check), test s.Test, ops ...s.Op) Rewrite {
	return Altered(func(p *s.Prim) {
		for i := range p.Checks {
			if p.Checks[i].Test == test {
				change(&p.Checks[i])
			}
		}
	}, ops...)
}

func Applied(at s.Term, p *s.Prim, args ...s.Term) s.Term {
	return &s.Primitive{Node: *at.Info(), Prim: p, Args: args}
}

func Op(o s.Op, args ...s.Term) s.Term { return &s.Primitive{Prim: &s.Prim{Op: o}, Args: args} }

func IsKind(kinds s.Kind, e s.Term) s.Term {
	return &s.Primitive{Prim: &s.Prim{Op: s.IsKind, Kinds: kinds}, Args: []s.Term{e}}
}

func Lit(v s.Value) s.Term { return &s.Lit{Value: v} }

func Seq(first, second s.Term) s.Term { return &s.Seq{First: first, Second: second} }

func Cond(test, yes, no s.Term) s.Term { return &s.If{Cond: test, Then: yes, Else: no} }

// Named evaluates terms, in order or backwards, and gives use variables for their
// values. No program has such names, and the terms are in scope of them but never mention them.
func Named(terms []s.Term, backwards bool, use func(values []s.Term) s.Term) s.Term {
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

// With evaluates one term, and gives use a variable for its value.
func With(e s.Term, use func(value s.Term) s.Term) s.Term {
	return &s.Let{Name: "mistake value", Bound: e, Body: use(&s.Var{Name: "mistake value"})}
}

// OnValues rewrites what some operations do once their operands are evaluated.
// right is the primitive on those values, as it should be.
func OnValues(change func(right s.Term, values []s.Term) s.Term, ops ...s.Op) Rewrite {
	return EachOp(func(e *s.Primitive) s.Term {
		return Named(e.Args, false, func(values []s.Term) s.Term { return change(Applied(e, e.Prim, values...), values) })
	}, ops...)
}

// Backwards evaluates the operands of some operations from right to left.
func Backwards(ops ...s.Op) Rewrite {
	return EachOp(func(e *s.Primitive) s.Term {
		return Named(e.Args, true, func(values []s.Term) s.Term { return Applied(e, e.Prim, values...) })
	}, ops...)
}

// Swapped exchanges the values of two operands.
func Swapped(ops ...s.Op) Rewrite {
	return EachOp(func(e *s.Primitive) s.Term {
		if len(e.Args) != 2 {
			return e
		}
		return Named(e.Args, false, func(v []s.Term) s.Term { return Applied(e, e.Prim, v[1], v[0]) })
	}, ops...)
}

// Lenient makes some operations give a fixed value unless all their operands are of some kinds.
func Lenient(kinds s.Kind, v s.Value, ops ...s.Op) Rewrite {
	return OnValues(func(right s.Term, values []s.Term) s.Term {
		for _, value := range values {
			right = Cond(IsKind(kinds, value), right, Lit(v))
		}
		return right
	}, ops...)
}

// Coerced makes some operations take a fixed value in place of an operand that is not of some kinds.
func Coerced(kinds s.Kind, v s.Value, ops ...s.Op) Rewrite {
	return OnValues(func(right s.Term, values []s.Term) s.Term {
		operands := make([]s.Term, len(values))
		for i, value := range values {
			operands[i] = Cond(IsKind(kinds, value), value, Lit(v))
		}
		return Applied(right, right.(*s.Primitive).Prim, operands...)
	}, ops...)
}

// CheckedEarly makes some operations check their left operand before they evaluate their right one.
func CheckedEarly(ops ...s.Op) Rewrite {
	return EachOp(func(e *s.Primitive) s.Term {
		if len(e.Args) != 2 || len(e.Prim.Checks) == 0 {
			return e
		}
		return Applied(e, e.Prim, Applied(e, &s.Prim{Op: s.Identity, Checks: e.Prim.Checks[:1]}, e.Args[0]), e.Args[1])
	}, ops...)
}

// ShortCircuit skips the right operand of an operation when the left one is decisive.
func ShortCircuit(o s.Op, decisive s.Bool) Rewrite {
	return EachOp(func(e *s.Primitive) s.Term {
		return With(e.Args[0], func(left s.Term) s.Term {
			return Cond(Op(s.Same, left, Lit(decisive)), left, Applied(e, e.Prim, left, e.Args[1]))
		})
	}, o)
}

// Narrowed keeps only the low 32 bits of an integer literal.
func Narrowed(e *s.Lit) s.Term {
	if n, ok := e.Value.(s.Int); ok && n != s.Int(int32(n)) {
		return Lit(s.Int(int32(n)))
	}
	return e
}

// NarrowedWithTag is [Narrowed] for a compiler, which spends one of the bits on a tag.
func NarrowedWithTag(e *s.Lit) s.Term {
	if n, ok := e.Value.(s.Int); ok && n != s.Int(int32(n)<<1>>1) {
		return Lit(s.Int(int32(n) << 1 >> 1))
	}
	return e
}

// Wrapped keeps only the low 32 bits of the results of some operations.
func Wrapped(ops ...s.Op) Rewrite {
	return EachOp(func(e *s.Primitive) s.Term { // scaled up, those bits are all that fit
		return Op(s.Quotient, Op(s.Multiply, e, Lit(s.Int(1<<31))), Lit(s.Int(1<<31)))
	}, ops...)
}

// Caught evaluates body and, if it raises, handler with the raised value.
func Caught(body s.Term, handler func(raised s.Term) s.Term) s.Term {
	return &s.Try{Body: body, Name: "mistake raised", Handler: handler(&s.Var{Name: "mistake raised"})}
}

// Reversed returns a copy of items, last first.
func Reversed[T any](items []T) []T {
	items = slices.Clone(items)
	slices.Reverse(items)
	return items
}
