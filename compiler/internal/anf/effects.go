package anf

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

// The clauses in force are a row with a place for each effect, which holds its innermost clause or nil.
// A Handle makes a new row, so a Perform takes the same time under any number of them.
const (
	rowTag = "clauses in force"
	// widestRow bounds the code of a Handle. Further effects share places, each of which is then a list.
	widestRow = 32
)

// The fields of a clause, which is data.
const (
	clauseFunction = iota
	clauseEffects  // the row outside its Handle
	clauseHandler  // the innermost Try outside its Handle
	clauseNext     // what its place held before, where places are shared
)

func clauseTag(effect string) string { return "clause for " + effect }

func (c *converter) noteEffect(name string) {
	if _, known := c.effects[name]; !known {
		c.effects[name] = len(c.effects)
	}
}

func (c *converter) rowWidth() int { return min(len(c.effects), widestRow) }

func (c *converter) noClauses() *ir.Var {
	return c.program.Const(semantics.NewData(rowTag, slices.Repeat([]semantics.Value{semantics.Nil{}}, c.rowWidth())...))
}

func (c *converter) handle(e *semantics.Handle) *ir.Var {
	if len(e.Clauses) == 0 {
		return c.value(e.Body)
	}
	outside, handler := c.load(ir.Effects, semantics.DataKind), c.load(ir.Handler, semantics.AnyKind)
	row := make([]*ir.Var, c.rowWidth())
	for i := range row {
		row[i] = c.field(outside, i, e.Span)
	}
	for _, clause := range e.Clauses {
		place := &row[c.effects[clause.Effect]%widestRow]
		fields := []*ir.Var{
			clauseFunction: c.closure(&semantics.Fun{Node: e.Node, Params: clause.Params, Body: clause.Body}, frame{}),
			clauseEffects:  outside,
			clauseHandler:  handler,
			clauseNext:     *place,
		}
		if len(c.effects) <= widestRow {
			fields = fields[:clauseNext]
		}
		*place = c.operate(&semantics.Prim{Op: semantics.MakeData, Tag: clauseTag(clause.Effect)}, e.Span, fields...)
	}
	c.store(ir.Effects, c.operate(&semantics.Prim{Op: semantics.MakeData, Tag: rowTag}, e.Span, row...))
	result := c.value(e.Body)
	c.store(ir.Effects, outside)
	return result
}

// A Perform calls its clause with the handlers that were in force outside the clause's Handle.
func (c *converter) perform(e *semantics.Perform) *ir.Var {
	args := c.values(make([]*ir.Var, 1, 1+len(e.Args)), e.Args)
	row, handler := c.load(ir.Effects, semantics.DataKind), c.load(ir.Handler, semantics.AnyKind)
	clause := c.findClause(e, c.field(row, c.effects[e.Effect]%widestRow, e.Span))
	c.store(ir.Effects, c.field(clause, clauseEffects, e.Span))
	c.store(ir.Handler, c.field(clause, clauseHandler, e.Span))
	args[0] = c.field(clause, clauseFunction, e.Span)
	result := c.call(e.Span, args)
	c.store(ir.Effects, row)
	c.store(ir.Handler, handler)
	return result
}

var unhandled = semantics.Fault{End: semantics.Stuck, Reason: semantics.Unhandled}

// findClause returns the clause for e, given what its place in the row holds.
func (c *converter) findClause(e *semantics.Perform, first *ir.Var) *ir.Var {
	if len(c.effects) <= widestRow {
		c.requireKind(first, semantics.DataKind, &unhandled, e.Span)
		return first
	}
	return c.join(false, func(found *ir.Label) {
		clause := c.program.NewVar(semantics.AnyKind)
		again := c.program.NewLabel(clause)
		c.add(&ir.Step{Op: ir.Loop, Span: e.Span, Label: again, Args: []*ir.Var{first}, Body: c.block(func() {
			c.requireKind(clause, semantics.DataKind, &unhandled, e.Span)
			c.when(c.askName(ir.HasTag, clause, clauseTag(e.Effect)), e.Span, func() { c.jump(found, clause) })
			c.jump(again, c.field(clause, clauseNext, e.Span))
		})})
	})
}
