package d

import (
	"slices"

	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	s "github.com/unwind-lang/unwind/semantics"
)

func cellMistakes() []family.Mistake {
	return []family.Mistake{
		m.TestTwice(nil),
		m.New("assign-gives-old", ":= gives the cell's old contents; it should give the value assigned.",
			m.OnValues(func(right s.Term, v []s.Term) s.Term {
				return m.Cond(m.IsKind(s.CellKind, v[0]), m.With(m.Op(s.Get, v[0]), func(old s.Term) s.Term { return m.Seq(right, old) }), right)
			}, s.Set)),
		m.New("assign-gives-cell", ":= gives the cell; it should give the value assigned.",
			m.OnValues(func(right s.Term, v []s.Term) s.Term { return m.Seq(right, v[0]) }, s.Set)),
		m.New("assign-right-to-left", ":= evaluates the value before the cell; the cell comes first.", m.Backwards(s.Set)),
		m.New("assign-loses-store", ":= leaves the store as it was; the cell should hold the new value afterwards.",
			m.OnValues(func(right s.Term, v []s.Term) s.Term { return m.Cond(m.IsKind(s.CellKind, v[0]), v[1], right) }, s.Set)),
		m.New("get-loses-store", "! hands on the store from before its operand ran; changes made by the operand should stay.", withUndo(m.EachOp(forgotten[*s.Primitive], s.Get))),
		m.New("get-reads-old-store", "! looks in the store from before its operand ran; it should see the changes.", firstOperandForgotten(s.Get)),
		m.New("ref-loses-store", "Ref hands on the store from before its operand ran; changes made by the operand should stay.", firstOperandForgotten(s.MakeCell)),
		m.New("left-operand-loses-store", "The right operand of + and - runs in the store from before the left one; it should see the changes.", firstOperandForgotten(s.Add, s.Subtract)),
		m.New("field-loses-store", "The second field of a record runs in the store from before the first; it should see the changes.", firstOperandForgotten(s.MakeRecord)),
		m.New("selection-loses-store", "A selection hands on the store from before its record ran; changes made there should stay.", firstOperandForgotten(s.Select)),
		m.New("test-loses-store", "If hands on the store from before its test ran; changes made by the test should stay.",
			withUndo(m.Each(func(e *s.If) s.Term {
				return &s.If{Node: e.Node, Cond: forgotten(e.Cond), Then: e.Then, Else: e.Else, NotBool: e.NotBool}
			}))),
		m.New("let-loses-store", "The body of a Let runs in the store from before its bound expression; it should see the changes.",
			withUndo(m.Each(func(e *s.Let) s.Term {
				return &s.Let{Node: e.Node, Name: e.Name, Bound: forgotten(e.Bound), Body: e.Body}
			}))),
		m.New("argument-loses-store", "A function's body runs in the store from before its argument; it should see the changes.",
			withUndo(m.Each(func(e *s.Apply) s.Term {
				return &s.Apply{Node: e.Node, Fun: e.Fun, Args: []s.Term{forgotten(e.Args[0])}, Faults: e.Faults}
			}))),
		m.New("call-loses-store", "A call hands on the store from before the function's body ran; changes made by the body should stay.",
			withUndo(m.Each(func(e *s.Fun) s.Term { return &s.Fun{Node: e.Node, Params: e.Params, Body: forgotten(e.Body)} }))),
		m.New("let-copies-cell", "Let makes a copy of a cell; two names for one cell should share it.",
			m.Each(func(e *s.Let) s.Term {
				copied := m.With(e.Bound, func(v s.Term) s.Term { return m.Cond(m.IsKind(s.CellKind, v), m.Op(s.MakeCell, m.Op(s.Get, v)), v) })
				return &s.Let{Node: e.Node, Name: e.Name, Bound: copied, Body: e.Body}
			})),
	}
}

// An interpreter that hands on a stale store loses the assignments made since.
// A rewrite does the same by logging each assignment, so that it can be undone.
// The log is a cell that holds a chain of tuples: the cell, its old contents, and the rest.

func undoLog() s.Term { return &s.Var{Name: "mistake log"} }

// withUndo makes a rewrite that uses [marked], and logs the program's own assignments.
func withUndo(r m.Rewrite) m.Rewrite {
	logged := m.EachOp(func(e *s.Primitive) s.Term {
		if e.Prim.Name == "" { // the log's own
			return e
		}
		return m.Named(e.Args, false, func(v []s.Term) s.Term {
			entry := m.Op(s.Set, undoLog(), m.Op(s.MakeTuple, v[0], m.Op(s.Get, v[0]), m.Op(s.Get, undoLog())))
			return m.Seq(m.Cond(m.IsKind(s.CellKind, v[0]), entry, v[0]), m.Applied(e, e.Prim, v...))
		})
	}, s.Set)
	return func(body s.Term) s.Term {
		changed := r(body)
		if undoable := logged(changed); changed != body && undoable != changed {
			return &s.Let{Name: "mistake log", Bound: m.Op(s.MakeCell, m.Lit(s.Int(0))), Body: undoable}
		}
		return body
	}
}

// marked gives use a term that undoes every assignment made since use's own term started.
func marked(use func(undo s.Term) s.Term) s.Term {
	last := func(i s.Int) s.Term { return m.Op(s.GetIndex, m.Op(s.Get, undoLog()), m.Lit(i)) }
	undo := &s.While{
		Cond: m.Op(s.Not, m.Op(s.Same, m.Op(s.Get, undoLog()), &s.Var{Name: "mistake mark"})),
		Body: m.Seq(m.Op(s.Set, last(0), last(1)), m.Op(s.Set, undoLog(), last(2))),
	}
	return &s.Let{Name: "mistake mark", Bound: m.Op(s.Get, undoLog()), Body: use(undo)}
}

// forgotten gives the value of e, and the store from before it.
func forgotten[T s.Term](e T) s.Term {
	return marked(func(undo s.Term) s.Term { return m.With(e, func(v s.Term) s.Term { return m.Seq(undo, v) }) })
}

func firstOperandForgotten(ops ...s.Op) m.Rewrite {
	return withUndo(m.EachOp(func(e *s.Primitive) s.Term {
		if len(e.Args) == 0 {
			return e
		}
		return m.Applied(e, e.Prim, slices.Concat([]s.Term{forgotten(e.Args[0])}, e.Args[1:])...)
	}, ops...))
}
