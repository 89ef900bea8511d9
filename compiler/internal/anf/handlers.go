package anf

import (
	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

// guard adds a Try that catches everything.
func (c *converter) guard(span semantics.Span, tail bool, body func(), handler func(caught ir.Atom)) ir.Atom {
	var effects ir.Atom
	if c.hasEffects {
		effects = c.load(ir.Effects)
	}
	guarded, caught := c.guarded, c.program.NewVar()
	c.guarded = true
	tried := c.block(body)
	c.guarded = guarded
	handled := c.block(func() {
		if c.hasEffects {
			c.store(ir.Effects, effects) // the raise may have left some Handles
		}
		handler(ir.Use(caught))
	})
	return c.join(&ir.Step{Op: ir.Try, Span: span, Caught: caught, Blocks: [][]*ir.Step{tried, handled}}, tail)
}

func (c *converter) try(e *semantics.Try, tail bool) ir.Atom {
	return c.guard(e.Span, tail, func() { c.finish(e.Body, tail) }, func(caught ir.Atom) {
		if e.Tag != "" {
			c.branch(c.operate(semantics.Prim{Op: semantics.HasTag, Tag: e.Tag}, e.Span, caught), e.Span, false,
				func() { c.leave(ir.Yield, e.Span, void) }, func() { c.leave(ir.Reraise, e.Span, caught) })
			caught = c.field(caught, 0, e.Span)
		}
		c.bind(e.Name, caught)
		c.finish(e.Handler, tail)
		c.unbind(e.Name)
	})
}

// The body of a Finally gives false, or its exception and where that was raised.
func (c *converter) finally(e *semantics.Finally) ir.Atom {
	pending := c.guard(e.Span, false, func() {
		c.value(e.Body)
		c.leave(ir.Yield, e.Span, ir.Const(semantics.Bool(false)))
	}, func(caught ir.Atom) {
		c.leave(ir.Yield, e.Span, c.operate(semantics.Prim{Op: semantics.MakeData}, e.Span, caught, c.load(ir.RaisedAt)))
	})
	result := c.value(e.Cleanup)
	c.when(pending, e.Span, func() {
		c.store(ir.RaisedAt, c.field(pending, 1, e.Span))
		c.leave(ir.Reraise, e.Span, c.field(pending, 0, e.Span))
	})
	return result
}

func (c *converter) handle(e *semantics.Handle) ir.Atom {
	effects, handler := c.load(ir.Effects), c.load(ir.Handler)
	clauses := effects
	for _, clause := range e.Clauses {
		fields := []ir.Atom{
			ir.ClauseNext:     clauses,
			ir.ClauseFunction: c.closure(&semantics.Fun{Node: e.Node, Params: clause.Params, Body: clause.Body}),
			ir.ClauseEffects:  effects,
			ir.ClauseHandler:  handler,
		}
		clauses = c.operate(semantics.Prim{Op: semantics.MakeData, Tag: clause.Effect}, e.Span, fields...)
	}
	c.store(ir.Effects, clauses)
	result := c.value(e.Body)
	c.store(ir.Effects, effects)
	return result
}

var unhandled = semantics.Fault{End: semantics.Stuck, Reason: semantics.Unhandled}

// A Perform calls its clause with the handlers that were in force outside the clause's Handle.
func (c *converter) perform(e *semantics.Perform) ir.Atom {
	args := c.values(e.Args)
	clause := c.named(&ir.Step{Op: ir.FindClause, Span: e.Span, Args: []ir.Atom{ir.Const(semantics.Symbol(e.Effect))}})
	c.checkKind(semantics.DataKind, &unhandled, e.Span, clause)
	effects, handler := c.load(ir.Effects), c.load(ir.Handler)
	c.store(ir.Effects, c.field(clause, ir.ClauseEffects, e.Span))
	c.store(ir.Handler, c.field(clause, ir.ClauseHandler, e.Span))
	args = append([]ir.Atom{c.field(clause, ir.ClauseFunction, e.Span)}, args...)
	result := c.named(&ir.Step{Op: ir.Call, Span: e.Span, Args: args})
	c.store(ir.Effects, effects)
	c.store(ir.Handler, handler)
	return result
}
