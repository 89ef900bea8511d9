package derive

import (
	"math"

	"github.com/unwind-lang/unwind/internal/explain/notation"
	s "github.com/unwind-lang/unwind/semantics"
)

// A namer follows the judgements of a derivation in the order of evaluation, and
// names their values. Printing and checking each have one, and so agree on the names.
// A nil namer names nothing.
type namer struct {
	*notation.Names
	time int
	uses []notation.Use
	used map[string]bool
	// spend, unless nil, is told how many terms have been gone through.
	spend func(int)
}

func newNamer(n notation.Notation, program s.Term) *namer {
	return &namer{Names: notation.NewNames(n, program), used: map[string]bool{}}
}

// enter notes that a form goes on to a premise about subject, when those before it have given some values.
func (n *namer) enter(form s.Term, values []s.Value, subject s.Term) {
	if n == nil {
		return
	}
	n.time++
	switch form := form.(type) {
	case *s.Let:
		if len(values) == 1 {
			n.Let(form.Name, values[0], n.time)
		}
	case *s.Apply:
		if len(values) == len(form.Args)+1 {
			n.Call(values, n.time)
		}
	case *s.LetRec: // a derivation has its functions only where they are used
		s.Walk(subject, func(e s.Term) bool {
			if lit, ok := e.(*s.Lit); ok {
				if c, ok := lit.Value.(*s.Closure); ok && c.Group != nil {
					n.LetRec(c.Group, n.time)
				}
			}
			return true
		})
	}
}

// leave notes that all the premises of a form have given their values.
func (n *namer) leave(form s.Term, values []s.Value) {
	if call, ok := form.(*s.Apply); ok && n != nil && len(values) == len(call.Args)+2 {
		last := len(values) - 1
		n.Gave(values[:last], values[last], n.time)
	}
}

func (n *namer) namesAny() bool { return n != nil && !n.IsEmpty() }

// named returns e with the names that values have by now.
func (n *namer) named(e s.Term) s.Term {
	page := n.At(n.time)
	if e = page.Term(e); n.spend != nil {
		n.spend(page.Written())
	}
	for _, u := range page.Uses() {
		if !n.used[u.Name] {
			n.used[u.Name], n.uses = true, append(n.uses, u)
		}
	}
	return e
}

// definitions returns those of all the names that have been written.
func (n *namer) definitions() []notation.Definition {
	if n == nil {
		return nil
	}
	return notation.Glossary{}.Define(n.uses, math.MaxInt)
}
