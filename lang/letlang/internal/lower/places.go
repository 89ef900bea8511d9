package lower

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// A Try of the core catches everything, so an exception that matches no clause
// is raised again, and would be reported there. In a program where that can
// happen, every exception carries the number of the place that first raised it,
// and one that ends the main process is raised once more at that place.

// again is the Note of a Raise that passes on what a Try has caught.
type again struct{}

func (l *lowerer) raiseAgain(raised term) term {
	e := l.Raise(raised)
	e.Info().Note = again{}
	return e
}

func raisesAgain(e term) bool { return e.Info().Note == again{} }

// keepPlaces makes a whole program report a crash at the place where it began.
func (l *lowerer) keepPlaces(program term) term {
	var places []semantics.Span
	numbers := map[semantics.Span]semantics.Int{}
	number := func(e term) semantics.Int {
		span := e.Info().Span
		if _, seen := numbers[span]; !seen {
			numbers[span], places = semantics.Int(len(places)), append(places, span)
		}
		return numbers[span]
	}
	program = semantics.Rewrite(program, func(e term) term { return l.placed(e, number) })
	if len(places) == 0 {
		return program
	}
	name := l.fresh("raised")
	raised := l.Var(name)
	var raiseAt func(low, high int) term
	raiseAt = func(low, high int) term {
		if high-low == 1 {
			return &semantics.Raise{Node: semantics.Node{Span: places[low], Glue: true}, Exn: raised}
		}
		middle := (low + high) / 2
		below := l.Op(semantics.Less, l.Field(raised, 0), l.Lit(semantics.Int(middle)))
		return l.choose(below, raiseAt(low, middle), raiseAt(middle, high))
	}
	return l.Try(program, name, raiseAt(0, len(places)))
}

// placed returns e with its number in whatever it raises itself.
func (l *lowerer) placed(e term, number func(term) semantics.Int) term {
	if raise, ok := e.(*semantics.Raise); ok && !raisesAgain(e) {
		defer l.moveTo(raise.Span)()
		wrapped := l.data(values.PlacedTag, l.Lit(number(e)), raise.Exn)
		return &semantics.Raise{Node: raise.Node, Exn: wrapped}
	}
	faulty := withOwnFaults(e)
	for _, fault := range semantics.Faults(faulty) {
		place := semantics.Carried{Constant: number(e)}
		if fault.Tag == values.FaultTag {
			fault.Carry = append([]semantics.Carried{place}, fault.Carry[1:]...)
		} else { // it is a constant
			fault.Tag, fault.Carry = values.PlacedTag, []semantics.Carried{place, {Constant: fault.Trigger().Value}}
		}
	}
	return faulty
}

// withOwnFaults returns e with a copy of any faults, which other terms may share.
func withOwnFaults(e term) term {
	switch e := e.(type) {
	case *semantics.Apply:
		if e.Faults != nil {
			faults := *e.Faults
			return &semantics.Apply{Node: e.Node, Fun: e.Fun, Args: e.Args, Faults: &faults}
		}
	case *semantics.Primitive:
		if len(e.Prim.Checks) > 0 {
			p := *e.Prim
			p.Checks = slices.Clone(p.Checks)
			return &semantics.Primitive{Node: e.Node, Prim: &p, Args: e.Args}
		}
	}
	return e
}
