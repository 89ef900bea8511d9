package closure

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
)

var (
	setAgain      = ir.Point("statics: variable held back, as it may be set again")
	addressFixed  = ir.Point("statics: variable given a fixed address")
	stillCaptures = ir.Point("statics: closure held back by what it captures")
	identitySeen  = ir.Point("statics: closure held back by its identity")
	closureFixed  = ir.Point("statics: closure made before the program starts")
)

// FindStatics gives a fixed address to each captured variable that is set at most once in a run,
// and has functions load it from there. A closure that then captures nothing is made before the
// program starts, where that cannot be seen: if it would be made once, or is only ever called.
func FindStatics(p *ir.Program) {
	s := statics{program: p, vars: newSurvey(p), addresses: map[*ir.Var]int{}}
	p.Main.Body = s.block(nil, p.Main.Body, p.Main)
}

type statics struct {
	program   *ir.Program
	vars      survey
	addresses map[*ir.Var]int
}

// block appends the rewritten steps of a block of f to out.
func (s *statics) block(out, block []*ir.Step, f *ir.Func) []*ir.Step {
	out = slices.Grow(out, len(block))
	for _, step := range block {
		for i, a := range step.Args {
			if address, ok := s.addresses[a]; ok && f != s.program.Main {
				out = append(out, fetched(s.program, &ir.Step{Op: ir.Load, Global: ir.Static, Index: address}, a))
				step.Args[i] = ir.Last(out).Dest
			}
		}
		s.group(step.Funcs)
		if step.Body != nil {
			step.Body = s.block(s.publish(nil, step.Dest), step.Body, f)
		}
		if out = s.publish(append(out, step), step.Dest); step.Op == ir.Block || step.Op == ir.Try {
			out = s.publish(out, step.Label.Params...)
		}
	}
	return out
}

// publish appends to out the steps that put variables at their fixed addresses.
func (s *statics) publish(out []*ir.Step, vars ...*ir.Var) []*ir.Step {
	for _, v := range vars {
		if v == nil || s.vars[v.ID].freeIn == nil || s.program.CountIf(!s.vars[v.ID].once, setAgain) {
			continue
		}
		if _, ok := s.addresses[v]; !ok {
			s.addresses[v] = s.program.Statics
			s.program.Statics++
			s.program.Count(addressFixed)
		}
		out = append(out, &ir.Step{Op: ir.Store, Global: ir.Static, Index: s.addresses[v], Args: []*ir.Var{v}})
	}
	return out
}

func (s *statics) group(funcs []*ir.Func) {
	for _, f := range funcs {
		f.Bound.Static = true
	}
	static := !slices.ContainsFunc(funcs, func(f *ir.Func) bool {
		about := &s.vars[f.Bound.ID]
		captures := slices.ContainsFunc(about.free, func(v *ir.Var) bool { return !v.Static && !s.vars[v.ID].once })
		return s.program.CountIf(captures, stillCaptures) || s.program.CountIf(about.passed && !about.once, identitySeen)
	})
	for _, f := range funcs {
		f.Bound.Static = s.program.CountIf(static, closureFixed)
	}
	for _, f := range funcs {
		f.Body = s.block(nil, f.Body, f)
	}
}
