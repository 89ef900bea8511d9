package mistake

import (
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	s "github.com/unwind-lang/unwind/semantics"
)

// Computed applies a Go function to some terms, for what no operation of the core does.
func Computed(compute func(operands []s.Value, heap s.Heap) s.Value, operands ...s.Term) s.Term {
	routine := &s.Routine{Name: "mistake_routine", Run: func(operands []s.Value, heap s.Heap, _ *s.World) (s.Value, *s.Failure) {
		return compute(operands, heap), nil
	}}
	return &s.Primitive{Prim: &s.Prim{Op: s.CallRoutine, Routine: routine}, Args: operands}
}

// Stuck returns a term that no rule applies to, and that no handler can catch.
func Stuck(reason string) s.Term {
	return &s.If{Cond: Lit(s.Int(0)), Then: Lit(s.Int(0)), Else: Lit(s.Int(0)), NotBool: &s.Fault{End: s.Stuck, Reason: reason}}
}

// Meeting returns the test of whether a run gives one of some operations operands of a certain sort.
func Meeting(sort func(operands []s.Value, heap s.Heap) bool, ops ...s.Op) func(family.Posed) bool {
	const met = "the operands were met"
	watched := OnValues(func(right s.Term, values []s.Term) s.Term {
		return Cond(Computed(func(operands []s.Value, heap s.Heap) s.Value { return s.Bool(sort(operands, heap)) }, values...), Stuck(met), right)
	}, ops...)
	return func(p family.Posed) bool {
		if p.Body == nil {
			return false
		}
		body := watched(p.Body)
		return body != p.Body && strings.Contains(p.Run(body).Stderr, met)
	}
}

// Having reports whether some term of one form in body passes a test. A refused program has no body.
func Having[T s.Term](body s.Term, test func(T) bool) (found bool) {
	if body != nil {
		s.Walk(body, func(e s.Term) bool {
			form, ok := e.(T)
			found = found || ok && test(form)
			return !found
		})
	}
	return found
}
