package extort

import (
	"github.com/unwind-lang/unwind/props/internal/family"
	m "github.com/unwind-lang/unwind/props/internal/mistake"
	s "github.com/unwind-lang/unwind/semantics"
)

// What a program may use of the room that the course's compilers have. A student's may be less thrifty than the course's.
const (
	mostWords = 10_000 / 2
	mostCalls = 20_000 // of 50 words each, in 8 MiB
)

// fillsHeap counts the words that a run allocates. It errs on the high side, as with strings and the lowering's own lists.
func fillsHeap(p family.Posed) bool {
	words := 0
	spend := func(count s.Term) s.Term {
		return m.Computed(func(v []s.Value, _ s.Heap) s.Value {
			words += int(v[0].(s.Int))
			return v[0]
		}, count)
	}
	var counted func(e s.Term, _ []string) s.Term
	counted = func(e s.Term, _ []string) s.Term {
		if group, ok := e.(*s.LetRec); ok { // its functions must stay functions
			return s.MapParts(e, func(part s.Term, _ []string) s.Term {
				if part == group.Body {
					return counted(part, nil)
				}
				return s.MapParts(part, counted)
			})
		}
		switch e := s.MapParts(e, counted).(type) {
		case *s.Fun:
			return m.Seq(spend(m.Lit(s.Int(1+namesUsedIn(e)))), e)
		case *s.Primitive:
			if e.Prim.Op == s.FillTuple {
				return m.Applied(e, e.Prim, m.Seq(spend(m.Lit(s.Int(1))), spend(e.Args[0])), e.Args[1])
			}
			if e.Prim.Op == s.MakeTuple || e.Prim.Op == s.MakeCell {
				return m.Seq(spend(m.Lit(s.Int(1+len(e.Args)))), e)
			}
			return e
		default:
			return e
		}
	}
	if p.Body == nil {
		return false
	}
	body := counted(p.Body, nil)
	return body != p.Body && (p.Run(body).Exit > 1 || words > mostWords)
}

// namesUsedIn is at least the number of a function's free variables.
func namesUsedIn(f *s.Fun) int {
	names := map[string]bool{}
	s.Walk(f, func(e s.Term) bool {
		if v, ok := e.(*s.Var); ok {
			names[v.Name] = true
		}
		return true
	})
	return len(names)
}

// mayFillStack bounds the calls of a run by its steps. Only a strained probe has no count of those, and its calls are tail calls.
func mayFillStack(p family.Posed) bool {
	steps := 0
	for _, times := range p.Fired {
		steps += times
	}
	const leastStepsOfCall = 3
	return steps > leastStepsOfCall*mostCalls
}
