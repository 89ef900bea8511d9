package anf

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

func (c *converter) primitive(e *semantics.Primitive) *ir.Var {
	p := e.Prim
	args := c.values(make([]*ir.Var, 0, len(e.Args)+len(p.Extra)), e.Args)
	for _, extra := range p.Extra {
		args = append(args, c.program.Const(extra))
	}
	for i := range p.Checks {
		c.check(&p.Checks[i], e.Span, args)
	}
	if q, ok := c.asQuery(p, args); ok {
		return c.named(&ir.Step{Op: ir.Truth, Span: e.Span, Test: q.Test, Args: q.args}, semantics.BoolKind)
	}
	switch p.Op {
	case semantics.Identity:
		return args[0]
	case semantics.Set, semantics.SetIndex:
		c.add(&ir.Step{Op: ir.Prim, Span: e.Span, Prim: p, Args: args})
		return args[len(args)-1]
	case semantics.Remember:
		c.program.Tests = max(c.program.Tests, p.Index+1)
		c.add(&ir.Step{Op: ir.Prim, Span: e.Span, Prim: p, Args: args})
		return c.void
	case semantics.FillTuple:
		const short = 16 // such a tuple is made in line, and the passes know its size
		if length, known := args[0].Const.(semantics.Int); known && 0 <= length && length <= short {
			return c.operate(&semantics.Prim{Op: semantics.MakeTuple}, e.Span, slices.Repeat(args[1:], int(length))...)
		}
	}
	result := c.operate(p, e.Span, args...)
	if p.Overflow != nil && p.Op.Overflows() {
		result.Origin.Body = c.block(func() { c.fail(p.Overflow, e.Span, []*ir.Var{args[0], args[1], result}) })
	}
	return result
}

func (c *converter) operate(p *semantics.Prim, span semantics.Span, args ...*ir.Var) *ir.Var {
	return c.named(&ir.Step{Op: ir.Prim, Span: span, Prim: p, Args: args}, resultKinds(p.Op))
}

func (c *converter) field(data *ir.Var, index int, span semantics.Span) *ir.Var {
	return c.operate(&semantics.Prim{Op: semantics.Field, Index: index}, span, data)
}

// asQuery returns the test that a primitive is, if its answer can never change.
func (c *converter) asQuery(p *semantics.Prim, args []*ir.Var) (query, bool) {
	switch p.Op {
	case semantics.Less:
		return ask(ir.Less, args[0], args[1]), true
	case semantics.Greater:
		return ask(ir.Less, args[1], args[0]), true
	case semantics.LessEqual:
		return ask(ir.Less, args[1], args[0]).opposite(), true
	case semantics.GreaterEqual:
		return ask(ir.Less, args[0], args[1]).opposite(), true
	case semantics.FloatLess:
		return ask(ir.FloatLess, args[0], args[1]), true
	case semantics.FloatGreater:
		return ask(ir.FloatLess, args[1], args[0]), true
	case semantics.FloatLessEqual:
		return ask(ir.FloatLessEqual, args[0], args[1]), true
	case semantics.FloatGreaterEqual:
		return ask(ir.FloatLessEqual, args[1], args[0]), true
	case semantics.FloatIsWhole:
		return ask(ir.FloatIsWhole, args[0]), true
	case semantics.Recall: // its answer can change, but an old one will do
		c.program.Tests = max(c.program.Tests, p.Index+1)
		return ask(ir.Recalled, args[0], c.integer(p.Index)), true
	case semantics.Not:
		return c.truthy(args[0]).opposite(), true
	case semantics.IsKind:
		return isKind(args[0], p.Kinds), true
	case semantics.HasTag:
		return c.askName(ir.HasTag, args[0], p.Tag), true
	case semantics.HasLabels:
		return ask(ir.HasLabels, args[0], c.program.Const(&semantics.Record{Labels: p.Labels})), true
	}
	return query{}, false
}

func resultKinds(op semantics.Op) semantics.Kind {
	switch op {
	case semantics.Add, semantics.Subtract, semantics.Multiply, semantics.Quotient, semantics.Remainder,
		semantics.CharToInt, semantics.Self, semantics.FloatToInt, semantics.TextLength:
		return semantics.IntKind
	case semantics.And, semantics.Or, semantics.Same, semantics.Equal,
		semantics.Send, semantics.Link, semantics.Unlink, semantics.Await:
		return semantics.BoolKind
	case semantics.FloatAdd, semantics.FloatSubtract, semantics.FloatMultiply, semantics.FloatDivide,
		semantics.FloatModulo, semantics.FloatPower, semantics.FloatRoot, semantics.FloatFloor, semantics.FloatAbs, semantics.IntToFloat,
		semantics.FloatAnd, semantics.FloatOr, semantics.FloatXor, semantics.FloatShiftLeft, semantics.FloatShiftRight:
		return semantics.FloatKind
	case semantics.Concatenate, semantics.Substring:
		return semantics.StringKind
	case semantics.IntToChar:
		return semantics.CharKind
	case semantics.MakeData, semantics.MakeRecord, semantics.MakeCell, semantics.MakeTuple:
		return ir.KindMadeBy(op)
	case semantics.FillTuple:
		return semantics.TupleKind
	case semantics.Join:
		return semantics.RecordKind
	case semantics.ReadByte, semantics.PeekByte:
		return semantics.IntKind | semantics.EOFKind
	case semantics.WriteByte, semantics.Write, semantics.Warn, semantics.Notify, semantics.SetDeadline, semantics.TakeSignal:
		return semantics.VoidKind
	}
	return semantics.AnyKind
}
