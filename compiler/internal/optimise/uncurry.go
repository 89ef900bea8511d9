package optimise

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	innerRecursive = ir.Point("uncurry: held back by an inner function that uses itself")
	longChain      = ir.Point("uncurry: twin of three or more functions")
	chainCut       = ir.Point("uncurry: chain cut at its longest")
	twinMade       = ir.Point("uncurry: twin made")
)

// Uncurry gives each function that does nothing but return another a twin, which takes
// all the arguments at once. The function becomes a wrapper that gathers them and calls
// the twin; once that is inlined, a call with all its arguments makes no closure.
//
//	f = λa. λb. e  ⇒  f = λa. λb. twin(a, b) and twin = λ(a, b). e
func Uncurry(p *ir.Program) {
	uses := make([]int, p.Vars())
	ir.WalkAll(p.Main.Body, func(s *ir.Step) {
		for _, a := range s.Args {
			uses[a.ID]++
		}
	})
	// returned gives the function that f does nothing but make and return, or nil.
	returned := func(f *ir.Func) *ir.Func {
		if len(f.Body) != 2 || len(f.Body[0].Funcs) != 1 || f.Body[1].Op != ir.Return || f.Wrapper {
			return nil
		}
		if inner := f.Body[0].Funcs[0]; f.Body[1].Args[0] == inner.Bound && !p.CountIf(uses[inner.Bound.ID] > 1, innerRecursive) {
			return inner
		}
		return nil
	}
	ir.WalkAll(p.Main.Body, func(s *ir.Step) {
		for _, f := range s.Funcs {
			var chain []*ir.Func
			for link := f; link != nil && len(chain) < longestChain; link = returned(link) {
				chain = append(chain, link)
			}
			p.CountIf(len(chain) > 2, longChain)
			p.CountIf(len(chain) == longestChain, chainCut)
			if p.CountIf(len(chain) > 1, twinMade) {
				s.Funcs = append(slices.Clip(s.Funcs), split(p, chain))
			}
		}
	})
}

// longestChain bounds the arguments gathered: inlining a chain of wrappers takes quadratic time.
const longestChain = 16

// split makes wrappers of a chain of functions, and returns their twin.
func split(p *ir.Program, chain []*ir.Func) *ir.Func {
	last := chain[len(chain)-1]
	twin := p.NewFunc(chain[0].Name, last.Span)
	call := &ir.Step{Op: ir.TailCall, Span: last.Span, Args: []*ir.Var{twin.Bound}}
	for _, f := range chain {
		twin.Params = append(twin.Params, f.Params...)
		f.Wrapper, f.Params = true, freshVars(p, len(f.Params))
		call.Args = append(call.Args, f.Params...)
	}
	twin.Body, last.Body = last.Body, []*ir.Step{call}
	return twin
}

func freshVars(p *ir.Program, count int) []*ir.Var {
	vars := make([]*ir.Var, count)
	for i := range vars {
		vars[i] = p.NewVar(semantics.AnyKind)
	}
	return vars
}
