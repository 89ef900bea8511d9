package mistakes

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/props/family"
	s "github.com/unwind-lang/unwind/semantics"
)

func cells() []family.Mistake {
	return []family.Mistake{
		testTwice(),
		mistake("assign-gives-old", ":= gives the cell's old contents; it should give the value assigned.",
			onValues(func(right s.Term, v []s.Term) s.Term {
				return cond(isKind(s.CellKind, v[0]), with(op(s.Get, v[0]), func(old s.Term) s.Term { return seq(right, old) }), right)
			}, s.Set)),
		mistake("assign-gives-cell", ":= gives the cell; it should give the value assigned.",
			onValues(func(right s.Term, v []s.Term) s.Term { return seq(right, v[0]) }, s.Set)),
		mistake("assign-right-to-left", ":= evaluates the value before the cell; the cell comes first.", backwards(s.Set)),
		mistake("assign-loses-store", ":= leaves the store as it was; the cell should hold the new value afterwards.",
			onValues(func(right s.Term, v []s.Term) s.Term { return cond(isKind(s.CellKind, v[0]), v[1], right) }, s.Set)),
		mistake("get-loses-store", "! hands on the store from before its operand ran; changes made by the operand should stay.", withUndo(eachOp(forgotten[*s.Primitive], s.Get))),
		mistake("get-reads-old-store", "! looks in the store from before its operand ran; it should see the changes.", firstOperandForgotten(s.Get)),
		mistake("ref-loses-store", "Ref hands on the store from before its operand ran; changes made by the operand should stay.", firstOperandForgotten(s.MakeCell)),
		mistake("left-operand-loses-store", "The right operand of + and - runs in the store from before the left one; it should see the changes.", firstOperandForgotten(s.Add, s.Subtract)),
		mistake("field-loses-store", "The second field of a record runs in the store from before the first; it should see the changes.", firstOperandForgotten(s.MakeRecord)),
		mistake("selection-loses-store", "A selection hands on the store from before its record ran; changes made there should stay.", firstOperandForgotten(s.Select)),
		mistake("test-loses-store", "If hands on the store from before its test ran; changes made by the test should stay.",
			withUndo(each(func(e *s.If) s.Term {
				return &s.If{Node: e.Node, Cond: forgotten(e.Cond), Then: e.Then, Else: e.Else, NotBool: e.NotBool}
			}))),
		mistake("let-loses-store", "The body of a Let runs in the store from before its bound expression; it should see the changes.",
			withUndo(each(func(e *s.Let) s.Term {
				return &s.Let{Node: e.Node, Name: e.Name, Bound: forgotten(e.Bound), Body: e.Body}
			}))),
		mistake("argument-loses-store", "A function's body runs in the store from before its argument; it should see the changes.",
			withUndo(each(func(e *s.Apply) s.Term {
				return &s.Apply{Node: e.Node, Fun: e.Fun, Args: []s.Term{forgotten(e.Args[0])}, Faults: e.Faults}
			}))),
		mistake("call-loses-store", "A call hands on the store from before the function's body ran; changes made by the body should stay.",
			withUndo(each(func(e *s.Fun) s.Term { return &s.Fun{Node: e.Node, Params: e.Params, Body: forgotten(e.Body)} }))),
		mistake("let-copies-cell", "Let makes a copy of a cell; two names for one cell should share it.",
			each(func(e *s.Let) s.Term {
				copied := with(e.Bound, func(v s.Term) s.Term { return cond(isKind(s.CellKind, v), op(s.MakeCell, op(s.Get, v)), v) })
				return &s.Let{Node: e.Node, Name: e.Name, Bound: copied, Body: e.Body}
			})),
	}
}

// An interpreter that hands on a stale store loses the assignments made since.
// A rewrite does the same by logging each assignment, so that it can be undone.
// The log is a cell that holds a chain of tuples: the cell, its old contents, and the rest.

func undoLog() s.Term { return &s.Var{Name: "mistake log"} }

// withUndo makes a rewrite that uses [marked], and logs the program's own assignments.
func withUndo(r rewrite) rewrite {
	logged := eachOp(func(e *s.Primitive) s.Term {
		if e.Prim.Name == "" { // the log's own
			return e
		}
		return named(e.Args, false, func(v []s.Term) s.Term {
			entry := op(s.Set, undoLog(), op(s.MakeTuple, v[0], op(s.Get, v[0]), op(s.Get, undoLog())))
			return seq(cond(isKind(s.CellKind, v[0]), entry, v[0]), applied(e, e.Prim, v...))
		})
	}, s.Set)
	return func(body s.Term) s.Term {
		changed := r(body)
		if undoable := logged(changed); changed != body && undoable != changed {
			return &s.Let{Name: "mistake log", Bound: op(s.MakeCell, lit(s.Int(0))), Body: undoable}
		}
		return body
	}
}

// marked gives use a term that undoes every assignment made since use's own term started.
func marked(use func(undo s.Term) s.Term) s.Term {
	last := func(i s.Int) s.Term { return op(s.GetIndex, op(s.Get, undoLog()), lit(i)) }
	undo := &s.While{
		Cond: op(s.Not, op(s.Same, op(s.Get, undoLog()), &s.Var{Name: "mistake mark"})),
		Body: seq(op(s.Set, last(0), last(1)), op(s.Set, undoLog(), last(2))),
	}
	return &s.Let{Name: "mistake mark", Bound: op(s.Get, undoLog()), Body: use(undo)}
}

// forgotten gives the value of e, and the store from before it.
func forgotten[T s.Term](e T) s.Term {
	return marked(func(undo s.Term) s.Term { return with(e, func(v s.Term) s.Term { return seq(undo, v) }) })
}

func firstOperandForgotten(ops ...s.Op) rewrite {
	return withUndo(eachOp(func(e *s.Primitive) s.Term {
		if len(e.Args) == 0 {
			return e
		}
		return applied(e, e.Prim, slices.Concat([]s.Term{forgotten(e.Args[0])}, e.Args[1:])...)
	}, ops...))
}
