package optimise

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
)

var (
	callFromInner      = ir.Point("loops: held back by a call from an inner function")
	callNotLast        = ir.Point("loops: held back by a call that is no tail call")
	functionChanges    = ir.Point("loops: function parameter kept, as it changes")
	functionLifted     = ir.Point("loops: function parameter lifted out of a recursion")
	loopMade           = ir.Point("loops: tail calls made a loop")
	parameterInvariant = ir.Point("loops: unchanging parameter left outside the loop")
)

// Loops turns each function's tail calls of itself into a Loop. If a function passes a
// function that it was given to every call of itself, its recursion moves to an inner
// function without that parameter. Either way the outer function can now be inlined.
func Loops(p *ir.Program) {
	l := looper{program: p, recursions: make([]*recursion, p.Vars()), called: make([]bool, p.Vars())}
	l.function(p.Main)
}

type looper struct {
	program *ir.Program
	// recursions has an entry for each function around the current step, by its closure.
	recursions []*recursion
	called     []bool
}

// A recursion lists the calls that a function makes of itself.
type recursion struct {
	all []*ir.Step
	// tail holds the tail calls, but for those in inner functions.
	tail []*ir.Step
}

func (l *looper) function(f *ir.Func) {
	r := &recursion{}
	l.recursions[f.Bound.ID] = r
	ir.Walk(f.Body, func(s *ir.Step) {
		for _, inner := range s.Funcs {
			l.function(inner)
		}
		if s.Op != ir.Call && s.Op != ir.TailCall {
			return
		}
		callee := s.Args[0]
		l.called[callee.ID] = true
		if of := l.recursions[callee.ID]; of != nil && directCallee(s) != nil {
			l.program.CountIf(of != r && s.Op == ir.TailCall, callFromInner)
			l.program.CountIf(s.Op == ir.Call, callNotLast)
			if of.all = append(of.all, s); of == r && s.Op == ir.TailCall {
				r.tail = append(r.tail, s)
			}
		}
	})
	l.recursions[f.Bound.ID] = nil
	if len(r.all) > len(r.tail) {
		f = l.dropFunctions(f, r.all)
	}
	if len(r.tail) > 0 {
		l.makeLoop(f, r.tail)
	}
}

// changes reports whether some call passes something other than the parameter at a position of f.
func changes(f *ir.Func, position int, calls []*ir.Step) bool {
	return slices.ContainsFunc(calls, func(call *ir.Step) bool { return call.Args[1+position] != f.Params[position] })
}

// handOver gives f fresh parameters at some positions, and leaves the calls just their arguments
// there. It returns the old parameters, which the body uses, and the fresh ones.
func (l *looper) handOver(f *ir.Func, calls []*ir.Step, positions []int) (old, fresh []*ir.Var) {
	for _, call := range calls {
		args := []*ir.Var{call.Args[0]}
		for _, i := range positions {
			args = append(args, call.Args[1+i])
		}
		call.Args = args
	}
	for _, i := range positions {
		old = append(old, f.Params[i])
		f.Params[i] = copyVar(l.program, f.Params[i])
		fresh = append(fresh, f.Params[i])
	}
	return old, fresh
}

// dropFunctions returns the function that now does the recursion of f.
func (l *looper) dropFunctions(f *ir.Func, calls []*ir.Step) *ir.Func {
	var kept []int
	for i, param := range f.Params {
		if !l.called[param.ID] || l.program.CountIf(changes(f, i, calls), functionChanges) {
			kept = append(kept, i)
		}
	}
	if len(kept) == len(f.Params) {
		return f
	}
	l.program.Count(functionLifted)
	inner := l.program.NewFunc(f.Name, f.Span)
	old, fresh := l.handOver(f, calls, kept)
	for _, call := range calls {
		call.Args[0], call.Callee = inner.Bound, inner
	}
	inner.Params, inner.Body = old, f.Body
	f.Body = []*ir.Step{
		{Op: ir.Closures, Span: f.Span, Funcs: []*ir.Func{inner}},
		{Op: ir.TailCall, Span: f.Span, Args: append([]*ir.Var{inner.Bound}, fresh...), Callee: inner},
	}
	return inner
}

func (l *looper) makeLoop(f *ir.Func, calls []*ir.Step) {
	var changing []int
	for i := range f.Params {
		if changes(f, i, calls) {
			changing = append(changing, i)
		}
	}
	l.program.Count(loopMade)
	l.program.CountIf(len(changing) < len(f.Params), parameterInvariant)
	old, fresh := l.handOver(f, calls, changing)
	again := l.program.NewLabel(old...)
	for _, call := range calls {
		*call = ir.Step{Op: ir.Jump, Span: call.Span, Label: again, Args: call.Args[1:]}
	}
	f.Body = []*ir.Step{{Op: ir.Loop, Span: f.Span, Label: again, Args: fresh, Body: f.Body}}
}
