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

// refusal is the Note of a Raise that only the call around it catches, and so needs no place.
type refusal struct{}

func (l *lowerer) refuse(fault term) term {
	e := l.Raise(l.data(refusedTag, fault))
	e.Info().Note = refusal{}
	return e
}

func raisesAgain(e term) bool { return e.Info().Note == again{} }

// keepPlaces makes a whole program report a crash at the place where it began.
// If it spawns, this also defines placeHelper.
func (l *lowerer) keepPlaces(program term, spawns bool) term {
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
	if len(places) == 0 { // nothing raises, but what would report it is there
		places = append(places, l.Span)
	}
	name := l.fresh("raised")
	raised := l.Var(name)
	if spawns {
		text := l.byPlace(raised, places, 0, func(at semantics.Span) term { return l.String(at.String()) })
		program = l.Let(placeHelper, l.Fun(placeHelper, []string{name}, text), program)
	}
	return l.Try(program, name, l.byPlace(raised, places, 0, func(at semantics.Span) term {
		return &semantics.Raise{Node: semantics.Node{Span: at, Glue: true}, Exn: raised}
	}))
}

// byPlace chooses the term for the place of what was raised, among places that are numbered from first.
func (l *lowerer) byPlace(raised term, places []semantics.Span, first int, at func(semantics.Span) term) term {
	if len(places) == 1 {
		return at(places[0])
	}
	half := len(places) / 2
	below := l.Op(semantics.Less, l.Field(raised, 0), l.Int(first+half))
	return l.choose(below, l.byPlace(raised, places[:half], first, at), l.byPlace(raised, places[half:], first+half, at))
}

// placed returns e with its number in whatever it raises itself.
func (l *lowerer) placed(e term, number func(term) semantics.Int) term {
	if raise, ok := e.(*semantics.Raise); ok && !raisesAgain(e) && raise.Note != (refusal{}) {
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
