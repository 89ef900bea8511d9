package anf

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

// A query is a test with its operands.
type query struct {
	ir.Test
	args []*ir.Var
}

func ask(q ir.Question, args ...*ir.Var) query { return query{ir.Test{Question: q}, args} }

func isKind(v *ir.Var, kinds semantics.Kind) query {
	return query{ir.Test{Question: ir.IsKind, Kinds: kinds}, []*ir.Var{v}}
}

func (q query) opposite() query { return query{q.Opposite(), q.args} }

func (c *converter) truthy(v *ir.Var) query { return ask(ir.Identical, v, c.no).opposite() }

func (c *converter) askName(q ir.Question, v *ir.Var, name string) query {
	return ask(q, v, c.program.Const(semantics.Symbol(name)))
}

// when adds steps that run only if q holds, and that leave.
func (c *converter) when(q query, span semantics.Span, then func()) {
	c.add(&ir.Step{Op: ir.If, Span: span, Test: q.Test, Args: q.args, Body: c.block(then)})
}

// fail adds the step of a fault, which may carry some of the operands.
func (c *converter) fail(fault *semantics.Fault, span semantics.Span, operands []*ir.Var) {
	s := &ir.Step{Op: ir.Fail, Span: span, Fault: fault}
	for _, carried := range fault.Carry {
		if carried.Constant != nil {
			s.Args = append(s.Args, c.program.Const(carried.Constant))
		} else {
			s.Args = append(s.Args, operands[carried.Operand])
		}
	}
	c.add(s)
}

func (c *converter) require(q query, fault *semantics.Fault, span semantics.Span, operands []*ir.Var) {
	c.when(q.opposite(), span, func() { c.fail(fault, span, operands) })
}

// requireKind adds nothing if there is no fault, or if the step that made v settles its kind.
func (c *converter) requireKind(v *ir.Var, kinds semantics.Kind, fault *semantics.Fault, span semantics.Span, operands ...*ir.Var) {
	if fault != nil && v.Kinds&^kinds != 0 {
		c.require(isKind(v, kinds), fault, span, operands)
	}
}

func (c *converter) check(check *semantics.Check, span semantics.Span, operands []*ir.Var) {
	v := operands[check.Operand]
	require := func(q query) { c.require(q, &check.Fault, span, operands) }
	// either fails unless first holds or second does.
	either := func(first, second query) {
		c.join(false, func(passed *ir.Label) {
			c.when(first, span, func() { c.jump(passed, c.void) })
			require(second)
			c.jump(passed, c.void)
		})
	}
	bound := func(n semantics.Int) *ir.Var { return c.program.Const(min(max(n, semantics.MinInt), semantics.MaxInt)) }
	length := func(tuple *ir.Var) *ir.Var {
		return c.named(&ir.Step{Op: ir.Length, Span: span, Args: []*ir.Var{tuple}}, semantics.IntKind)
	}
	switch check.Test {
	case semantics.OfKind:
		c.requireKind(v, check.Kinds, &check.Fault, span, operands...)
	case semantics.EitherOfKind:
		if operands[0].Kinds&^check.Kinds != 0 && operands[1].Kinds&^check.Kinds != 0 {
			either(isKind(operands[0], check.Kinds), isKind(operands[1], check.Kinds))
		}
	case semantics.OfSameKind:
		require(ask(ir.SameKind, operands[0], operands[1]))
	case semantics.InRange:
		if check.Low > semantics.MinInt {
			require(ask(ir.Less, v, bound(check.Low)).opposite())
		}
		if check.High < semantics.MaxInt {
			require(ask(ir.Less, bound(check.High), v).opposite())
		}
	case semantics.OutOfRange:
		either(ask(ir.Less, v, bound(check.Low)), ask(ir.Less, bound(check.High), v))
	case semantics.BelowLength:
		require(ask(ir.Less, v, length(operands[0])))
	case semantics.OfLength:
		require(ask(ir.Identical, length(v), bound(check.Low)))
	case semantics.WithLabel:
		require(c.askName(ir.HasLabel, v, check.Name))
	case semantics.WithTag:
		require(c.askName(ir.HasTag, v, check.Name))
	case semantics.WithoutTag:
		require(c.askName(ir.HasTag, v, check.Name).opposite())
	}
}
