package optimise

import "github.com/unwind-lang/unwind/compiler/internal/ir"

var (
	tooLargeToUnroll     = ir.Point("unroll: held back by size")
	unrollMakesFunctions = ir.Point("unroll: held back by an inner function")
	tooManyToUnroll      = ir.Point("unroll: held back by the number of calls")
	unrolled             = ir.Point("unroll: function inlined in itself")
	unrolledTwice        = ir.Point("unroll: at several calls")
)

// The largest functions that are unrolled: in steps apart from checks, and in calls of themselves.
const (
	unrolledSize  = 24
	unrolledCalls = 3
)

// Unroll inlines each small recursive function in itself, once. That halves its calls.
func Unroll(p *ir.Program) {
	ir.WalkAll(p.Main.Body, func(s *ir.Step) {
		for _, f := range s.Funcs {
			unroll(p, f)
		}
	})
}

func unroll(p *ir.Program, f *ir.Func) {
	if p.CountIf(sizeUpTo(f.Body, nil, unrolledSize) > unrolledSize, tooLargeToUnroll) {
		return
	}
	var calls []*ir.Step
	makesFunctions := false
	ir.Walk(f.Body, func(s *ir.Step) {
		if s.Op == ir.Call && directCallee(s) == f {
			calls = append(calls, s)
		}
		makesFunctions = makesFunctions || s.Op == ir.Closures
	})
	if len(calls) == 0 || p.CountIf(makesFunctions, unrollMakesFunctions) || p.CountIf(len(calls) > unrolledCalls, tooManyToUnroll) {
		return
	}
	p.Count(unrolled)
	p.CountIf(len(calls) > 1, unrolledTwice)
	copies := make([]*ir.Step, len(calls))
	for i, call := range calls {
		copies[i] = expand(p, call, f)[0]
	}
	for i, call := range calls {
		*call = *copies[i]
	}
}
