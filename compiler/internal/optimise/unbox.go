package optimise

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/internal/coverage"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	callersUnknown   = ir.Point("unbox: held back by unknown callers")
	resultsDiffer    = ir.Point("unbox: held back by a tail call")
	parameterUnboxed = ir.Point("unbox: parameter of a function")
	loopUnboxed      = ir.Point("unbox: parameter of a loop")
	labelUnboxed     = ir.Point("unbox: parameter of a block's label")
	resultUnboxed    = ir.Point("unbox: result of a call")
)

// Unbox needs types. Where a parameter or a result is always data of one tag around one
// scalar, it passes just the scalar: data has no identity. The receiver makes the data
// again, and simplifying then drops that unless the whole is needed.
func Unbox(p *ir.Program) {
	u := unboxer{program: p, passed: make([]bool, p.Vars()), boxes: make([]*ir.Shape, p.Vars())}
	if u.survey() {
		u.function(p.Main)
	}
}

type unboxer struct {
	program *ir.Program
	// passed says that a function may have callers that are not known.
	passed []bool
	// boxes gives the shape to be left out, for a parameter or for the Result of a function.
	boxes []*ir.Shape
}

const shaped = semantics.DataKind | semantics.RecordKind | semantics.CellKind | semantics.TupleKind | semantics.FunctionKind

// boxOf returns the shape of v, if it is always data around a scalar.
func boxOf(v *ir.Var) *ir.Shape {
	if v == nil || v.Kinds != semantics.DataKind || len(v.Shapes) != 1 {
		return nil
	}
	if shape := v.Shapes[0]; shape.Kind == semantics.DataKind && shape.Size == 1 && (shape.Holds&shaped == 0 || isNumeric(shape.Holds)) {
		return shape
	}
	return nil
}

// isNumeric reports whether some kinds are those of a language whose large numbers are data. They count as scalars.
func isNumeric(kinds semantics.Kind) bool {
	return kinds&semantics.IntKind != 0 && kinds&shaped == semantics.DataKind
}

func isBox(v *ir.Var) bool { return boxOf(v) != nil }

// survey chooses the boxes, and reports whether there may be any.
func (u *unboxer) survey() (found bool) {
	funcs := []*ir.Func{u.program.Main}
	choose := func(vars ...*ir.Var) {
		for _, v := range vars {
			if box := boxOf(v); box != nil {
				u.boxes[v.ID], found = box, true
			}
		}
	}
	ir.WalkAll(u.program.Main.Body, func(s *ir.Step) {
		funcs = append(funcs, s.Funcs...)
		for i, a := range s.Args {
			u.passed[a.ID] = u.passed[a.ID] || i > 0 || directCallee(s) == nil
		}
		if s.Op == ir.Block || s.Op == ir.Loop {
			choose(s.Label.Params...)
		}
	})
	for _, f := range funcs[1:] {
		if !u.passed[f.Bound.ID] {
			choose(f.Params...)
			choose(f.Result)
		} else {
			u.program.CountIf(boxOf(f.Result) != nil || slices.ContainsFunc(f.Params, isBox), callersUnknown)
		}
	}
	if found {
		u.agreeOnResults(funcs)
	}
	return found
}

func (u *unboxer) resultBox(f *ir.Func) *ir.Shape {
	if f == nil || f.Result == nil {
		return nil
	}
	return u.boxes[f.Result.ID]
}

// agreeOnResults keeps the box of a result wherever a tail call joins it to one that is given another way.
func (u *unboxer) agreeOnResults(funcs []*ir.Func) {
	joined := map[*ir.Func][]*ir.Func{}
	var keep func(f *ir.Func)
	keep = func(f *ir.Func) {
		if u.resultBox(f) != nil {
			u.program.Count(resultsDiffer)
			u.boxes[f.Result.ID] = nil
			for _, other := range joined[f] {
				keep(other)
			}
		}
	}
	for _, f := range funcs {
		ir.Walk(f.Body, func(s *ir.Step) {
			if s.Op != ir.TailCall {
				return
			}
			callee := directCallee(s)
			if joined[f], joined[callee] = append(joined[f], callee), append(joined[callee], f); u.resultBox(f) != u.resultBox(callee) {
				keep(f)
				keep(callee)
			}
		})
	}
}

func (u *unboxer) function(f *ir.Func) {
	f.Body = u.block(u.receive(nil, f.Params, parameterUnboxed), f.Body, f)
}

// block appends the rewritten steps of a block of f to out.
func (u *unboxer) block(out, block []*ir.Step, f *ir.Func) []*ir.Step {
	for _, s := range block {
		callee := directCallee(s)
		switch {
		case callee != nil:
			out = u.send(out, s.Args[1:], callee.Params)
		case s.Op == ir.Jump || s.Op == ir.Loop:
			out = u.send(out, s.Args, s.Label.Params)
		case s.Op == ir.Return && f.Result != nil:
			out = u.send(out, s.Args, []*ir.Var{f.Result})
		}
		for _, inner := range s.Funcs {
			u.function(inner)
		}
		if s.Op == ir.Loop {
			s.Body = u.block(u.receive(nil, s.Label.Params, loopUnboxed), s.Body, f)
		} else if s.Body != nil {
			s.Body = u.block(nil, s.Body, f)
		}
		if out = append(out, s); s.Op == ir.Block {
			out = u.receive(out, s.Label.Params, labelUnboxed)
		} else if box := u.resultBox(callee); box != nil && s.Op == ir.Call {
			u.program.Count(resultUnboxed)
			whole := s.Dest
			out = append(out, rebox(whole, box, u.program.Named(s, box.Holds).Dest))
		}
	}
	return out
}

// send appends to out the steps that open the arguments for some parameters.
// One that is newer than the survey has already been given its scalar.
func (u *unboxer) send(out []*ir.Step, args, params []*ir.Var) []*ir.Step {
	for i, param := range params {
		kinds := param.Kinds
		if isWhole := param.ID < len(u.boxes); isWhole && u.boxes[param.ID] == nil {
			continue
		} else if isWhole {
			kinds = u.boxes[param.ID].Holds
		}
		open := &ir.Step{Op: ir.Prim, Prim: &semantics.Prim{Op: semantics.Field}, Args: []*ir.Var{args[i]}}
		out, args[i] = append(out, u.program.Named(open, kinds)), open.Dest
	}
	return out
}

// receive gives some parameters scalars to hold, and appends to out the steps that make their data again.
func (u *unboxer) receive(out []*ir.Step, params []*ir.Var, point coverage.Point) []*ir.Step {
	for i, whole := range params {
		if box := u.boxes[whole.ID]; box != nil {
			u.program.Count(point)
			params[i] = u.program.NewVar(box.Holds)
			out = append(out, rebox(whole, box, params[i]))
		}
	}
	return out
}

func rebox(whole *ir.Var, box *ir.Shape, scalar *ir.Var) *ir.Step {
	whole.Kinds, whole.Origin = semantics.DataKind, &ir.Step{Op: ir.Prim, Dest: whole, Prim: &semantics.Prim{Op: semantics.MakeData, Tag: box.Tag}, Args: []*ir.Var{scalar}}
	return whole.Origin
}
