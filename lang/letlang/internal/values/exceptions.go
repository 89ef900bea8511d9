package values

import (
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/semantics"
)

// What is raised is an exception as programs see it, or else Data with one of these
// tags. Field 0 of each is the number of the place that raised it, where places are numbered.
const (
	// FaultTag is for what a check of the core raises, which can only carry its
	// operands. Field 1 is the sort of fault, and the rest are its details.
	FaultTag = "fault"
	// PlacedTag adds a place to field 1, an exception or a fault.
	PlacedTag = "placed"
)

// UnansweredTag marks the runtime's answer to an unknown effect: a fault, with which the perform then crashes.
const UnansweredTag = "unanswered"

// The sorts of fault, with their details.
const (
	Unexpected     = semantics.Symbol("unexpected")      // the text of a type, and a value
	UnexpectedPair = semantics.Symbol("unexpected pair") // the text of a type, and two operands
	Arity          = semantics.Symbol("arity")           // a function, and the count of arguments given
	BadAction      = semantics.Symbol("bad action")      // the value of a tailrec body, and the count of parameters
	Mismatch       = semantics.Symbol("mismatch")        // a value that no pattern matched
	UnknownEffect  = semantics.Symbol("unknown effect")  // an effect's name and its arguments; no program catches it
)

// The routines on what was raised.
var (
	// Exception gives the exception that a program sees for a fault.
	Exception = routine("exception", func(args []semantics.Value, w *semantics.World) (semantics.Value, *semantics.Failure) {
		p := printer{world: w}
		if v := p.exception(args[0]); p.failure == nil {
			return v, nil
		}
		return nil, p.failure
	})
	// Crash says why a process that raised a value has crashed.
	Crash = routine("crash", crash)
)

// unpack takes the place off what was raised. If that is a fault, it also gives the sort and the details.
func unpack(raised semantics.Value) (v, sort semantics.Value, details []semantics.Value) {
	switch d, ok := raised.(*semantics.Data); {
	case ok && d.Tag == PlacedTag:
		return unpack(d.Fields[1])
	case ok && d.Tag == UnansweredTag: // seen only in a step or a derivation
		return unpack(d.Fields[0])
	case ok && d.Tag == FaultTag:
		return raised, d.Fields[1], d.Fields[2:]
	}
	return raised, nil, nil
}

// exception returns what a program sees for a raised value.
func (p *printer) exception(raised semantics.Value) semantics.Value {
	arity := func(wanted, given int) semantics.Value {
		return TypeError("@arity", semantics.String(strconv.Itoa(wanted)), semantics.String(strconv.Itoa(given)))
	}
	v, sort, details := unpack(raised)
	switch sort {
	case Unexpected:
		return TypeError("@unexpected", details[0], p.shown(details[1]))
	case UnexpectedPair:
		return TypeError("@unexpected", details[0], p.shown(Tuple(details[1:]...)))
	case Mismatch:
		return Tuple(semantics.Symbol("@match_error"), p.shown(details[0]))
	case Arity:
		return arity(details[0].(semantics.Function).Arity(), int(details[1].(semantics.Int)))
	case BadAction:
		if action, ok := details[0].(*semantics.Data); ok && strings.HasPrefix(action.Tag, recursePrefix) {
			return arity(int(details[1].(semantics.Int)), len(action.Fields))
		}
		return TypeError("@tailrec", details[0])
	case UnknownEffect: // seen only in a step or a derivation
		return Tuple(append([]semantics.Value{semantics.Symbol("@unknown_effect")}, details...)...)
	}
	return v
}

func crash(args []semantics.Value, w *semantics.World) (semantics.Value, *semantics.Failure) {
	p := printer{world: w}
	_, sort, details := unpack(args[0])
	if sort != UnknownEffect {
		p.WriteString("uncaught exception: ")
		p.show(p.exception(args[0]))
		return p.finish()
	}
	p.WriteString("unknown effect: " + string(details[0].(semantics.String)) + "(")
	for i, argument := range details[1:] {
		if i > 0 {
			p.WriteString(", ")
		}
		p.show(argument)
	}
	p.WriteByte(')')
	return p.finish()
}
