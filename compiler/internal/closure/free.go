package closure

import (
	"slices"

	"github.com/unwind-lang/unwind/compiler/internal/ir"
)

// A survey holds what is known of each variable, by ID.
type survey []variable

type variable struct {
	owner *ir.Func
	// once says that it is set at most once in a run: in Main, and in no loop.
	once bool
	// passed says that it is used, other than by calling it.
	passed bool
	// freeIn is the last function found to have it free.
	freeIn *ir.Func
	// free lists the free variables of the function that it is bound to, in order of first use.
	free []*ir.Var
}

func newSurvey(p *ir.Program) survey {
	s := make(survey, p.Vars())
	s.function(p.Main, true)
	return s
}

func (s survey) function(f *ir.Func, once bool) {
	s.define(f, false, f.Params...)
	s[f.Bound.ID].free = slices.DeleteFunc(s.block(f.Body, f, once, nil), func(v *ir.Var) bool {
		repeated := s[v.ID].freeIn == f
		s[v.ID].freeIn = f
		return repeated || v == f.Bound
	})
}

func (s survey) define(owner *ir.Func, once bool, vars ...*ir.Var) {
	for _, v := range vars {
		if v != nil {
			s[v.ID].owner, s[v.ID].once = owner, once
		}
	}
}

// block appends to free each use of a variable that f does not set.
func (s survey) block(block []*ir.Step, f *ir.Func, once bool, free []*ir.Var) []*ir.Var {
	use := func(vars []*ir.Var) {
		for _, v := range vars {
			if !v.Fixed() && s[v.ID].owner != f {
				free = append(free, v)
			}
		}
	}
	for _, step := range block {
		use(step.Args)
		for i, a := range step.Args {
			s[a.ID].passed = s[a.ID].passed || i > 0 || step.Op != ir.Call && step.Op != ir.TailCall
		}
		s.define(f, once, step.Dest)
		for _, inner := range step.Funcs {
			s.define(f, once, inner.Bound)
		}
		for _, inner := range step.Funcs {
			s.function(inner, false)
			use(s[inner.Bound.ID].free)
		}
		if step.Body != nil {
			once := once && step.Op != ir.Loop
			if step.Label != nil {
				s.define(f, once, step.Label.Params...)
			}
			free = s.block(step.Body, f, once, free)
		}
	}
	return free
}
