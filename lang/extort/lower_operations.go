package extort

import (
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/lang/internal/build"
	"github.com/unwind-lang/unwind/semantics"
)

// operation lowers a form whose operands are all expressions.
func (s site) operation(name string, operands []term) term {
	switch {
	case name == "raise":
		return build.Shown(s.Raise(s.Data(raiseTag, operands...)))
	case name == "-" && len(operands) == 1:
		return s.operation("-", []term{s.Int(0), operands[0]})
	case name == "+" && len(operands) != 2:
		return s.evaluated(operands, s.sum)
	}
	if direct := lowerDirectly(semantics.At(s.Span), name, operands); direct != nil {
		return s.fitted(direct)
	}
	return s.evaluated(operands, func(v []term) term { return s.onValues(name, v) })
}

// onValues lowers an operation that takes several terms.
func (s site) onValues(name string, v []term) term {
	switch name {
	case "abs":
		isNegative := s.primitive(primitive(name, semantics.Prim{Op: semantics.Less, Extra: constant(0)}, anInteger(0)), v[0])
		return s.Branch(isNegative, s.operation("-", v), v[0])
	case "eq?":
		return s.same(v[0], v[1])
	case "list":
		return s.list(v, s.Lit(semantics.Nil{}))
	case "vector":
		return s.row(vectorTag, v)
	case "make-vector":
		return s.filled(name, vectorTag, v)
	case "make-string":
		return s.filled(name, stringTag, v, ofKind(1, semantics.CharKind, "a character"))
	case "vector-ref":
		return s.indexed(name, vectorTag, semantics.GetIndex, v)
	case "string-ref":
		return s.indexed(name, stringTag, semantics.GetIndex, v)
	case "vector-set!":
		return s.Then(s.indexed(name, vectorTag, semantics.SetIndex, v), s.Lit(semantics.Void{}))
	case "length":
		return s.withLength(name, v[0], func(n term) term { return n })
	case "reverse":
		return s.withLength(name, v[0], func(term) term { return s.reversed(v[0]) })
	case "list->vector":
		return s.withLength(name, v[0], func(n term) term {
			return s.rowOf(vectorTag, n, s.help(storeAll, v[0], s.Op(semantics.FillTuple, n, s.Int(0)), s.Int(0)))
		})
	}
	return s.help(listElements, s.elements(name, vectorTag, v[0]), s.Field(v[0], lengthField), s.Lit(semantics.Nil{}))
}

func (s site) sum(values []term) term {
	total := s.Int(0)
	for _, v := range values {
		total = s.operation("+", []term{total, v})
	}
	return total
}

// fitted keeps the result of an addition or a subtraction within integers that are narrower than the core's.
// A constant operand can move the result only one way, and so saves a comparison.
func (s site) fitted(e term) term {
	p, ok := e.(*semantics.Primitive)
	if !ok || p.Prim.Overflow == nil || s.bits == 63 {
		return e
	}
	greatest := semantics.Int(1)<<(s.bits-1) - 1
	check := semantics.Check{
		Test: semantics.InRange, Low: -greatest - 1, High: greatest,
		Fault: semantics.Fault{End: semantics.Limited, Reason: "the result is " + integerRange(s.bits)},
	}
	if step, known := constantStep(p); known && step >= 0 {
		check.Low = semantics.MinInt
	} else if known {
		check.High = semantics.MaxInt
	}
	narrow := *p.Prim
	narrow.Overflow = nil
	return s.Checked(s.primitive(&narrow, p.Args...), check)
}

// constantStep returns what an addition or a subtraction adds to its other operand, if that is a constant.
func constantStep(p *semantics.Primitive) (step semantics.Int, known bool) {
	for i, operand := range p.Args {
		if lit, ok := operand.(*semantics.Lit); ok && (i == 1 || p.Prim.Op == semantics.Add) {
			step, known = lit.Value.(semantics.Int)
		}
	}
	if len(p.Prim.Extra) > 0 {
		step, known = p.Prim.Extra[0].(semantics.Int)
	}
	if p.Prim.Op == semantics.Subtract {
		step = -step
	}
	return step, known
}

var eq = primitive("eq?", semantics.Prim{Op: semantics.Same, Functions: semantics.ByIdentity})

// same is eq? of two values.
func (s site) same(a, b term) term {
	_, firstIsConstant := a.(*semantics.Lit)
	_, secondIsConstant := b.(*semantics.Lit)
	if firstIsConstant || secondIsConstant {
		return s.primitive(eq, a, b)
	}
	identity := func(v term) term { return s.Branch(s.IsKind(semantics.DataKind, v), s.Field(v, 0), v) }
	return s.primitive(eq, identity(a), identity(b))
}

// empty returns the one empty vector, or the one empty string.
func (s site) empty(tag string) term {
	name := "empty " + tag
	if !slices.ContainsFunc(s.constants, func(b binding) bool { return b.name == name }) {
		s.constants = slices.Insert(s.constants, 0, binding{name, s.Data(tag, s.Op(semantics.MakeTuple), s.Int(0))})
	}
	return s.Var(name)
}

// row makes a vector or a string of some values.
func (s site) row(tag string, values []term) term {
	if len(values) == 0 {
		return s.empty(tag)
	}
	return s.Data(tag, s.Op(semantics.MakeTuple, values...), s.Int(len(values)))
}

// rowOf makes a vector or a string of a tuple, which it evaluates only if its length n is not 0.
func (s site) rowOf(tag string, n, tuple term) term {
	return s.Branch(s.Op(semantics.Same, n, s.Int(0)), s.empty(tag), s.Data(tag, tuple, n))
}

// stringLiteral is the same object each time that it runs.
func (s site) stringLiteral(text []rune) term {
	if len(text) == 0 {
		return s.empty(stringTag)
	}
	characters := make([]term, len(text))
	for i, c := range text {
		characters[i] = s.Lit(semantics.Char(c))
	}
	name := s.fresh("string")
	s.constants = append(s.constants, binding{name, s.row(stringTag, characters)})
	return s.Var(name)
}

// filled is make-vector or make-string.
func (s site) filled(name, tag string, v []term, element ...demand) term {
	demands := append([]demand{anInteger(0), notNegative(0, "a length of 0 or more")}, element...)
	check := primitive(name, semantics.Prim{Op: semantics.Identity}, demands...)
	check.Checks = append(check.Checks, semantics.Check{
		Test: semantics.InRange, Low: semantics.MinInt, High: semantics.LongestTuple,
		Fault: semantics.Fault{End: semantics.Limited, Reason: fmt.Sprintf("a %s has at most %d elements", tag, semantics.LongestTuple)},
	})
	return s.named(s.primitive(check, v...), func(n term) term { return s.rowOf(tag, n, s.Op(semantics.FillTuple, n, v[1])) })
}

// elements gives the tuple of a vector or a string, for the operation of some name.
func (s site) elements(name, tag string, v term) term {
	return s.primitive(primitive(name, semantics.Prim{Op: semantics.Field}, tagged(tag)), v)
}

func (s site) indexed(name, tag string, op semantics.Op, v []term) term {
	access := primitive(name, semantics.Prim{Op: op}, anInteger(1), notNegative(1, anIndex), belowLength)
	return s.primitive(access, append([]term{s.elements(name, tag, v[0])}, v[1:]...)...)
}
