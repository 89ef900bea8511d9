package d

import (
	"slices"

	"github.com/unwind-lang/unwind/semantics"
)

// The messages in flight are the mailbox of the main process, which is the only process.
// Each is a function that delivers it, so that a fault in a delivery has the place of its "<-".
const (
	countName   = hiddenMark + "actors" // a cell that counts those made
	actorName   = hiddenMark + "actor"
	resultName  = hiddenMark + "result"
	deliverName = hiddenMark + "deliver"

	behaviourField = 1
)

func (d *dialect) create(span semantics.Span, operands []semantics.Term) semantics.Term {
	s := glueAt(span)
	call := d.caller(span, "`Create` needs a function that takes the new actor, and then its data")
	number := s.Op(semantics.Set, s.Var(countName), s.Op(semantics.Add, s.Op(semantics.Get, s.Var(countName)), s.Int(1)))
	behaviour := call(call(s.Field(s.Var(operandName), 0), s.Var(actorName)), s.Field(s.Var(operandName), 1))
	return s.Let(operandName, &semantics.Primitive{Node: semantics.At(span), Prim: d.operators["Create"], Args: operands},
		s.Let(actorName, s.Data(actorTag, number, s.Op(semantics.MakeCell, s.Int(0))),
			s.Then(s.Op(semantics.Set, s.Field(s.Var(actorName), behaviourField), behaviour), s.Var(actorName))))
}

// send follows the primitive that pairs an actor with a message.
func (d *dialect) send(addressed *semantics.Primitive) semantics.Term {
	s := glueAt(addressed.Span)
	call := d.caller(addressed.Span, "this message goes to an actor whose behaviour is not a function")
	cell := func() semantics.Term { return s.Field(s.Field(s.Var(operandName), 0), behaviourField) }
	message := func() semantics.Term { return s.Field(s.Var(operandName), 1) }
	delivery := s.Fun("", nil, s.Op(semantics.Set, cell(), call(s.Op(semantics.Get, cell()), message())))
	return s.Let(operandName, addressed, s.Then(s.Op(semantics.Send, s.Int(semantics.MainProcess), delivery), message()))
}

// caller returns a maker of calls that are stuck, for a reason, on what is no function.
func (d *dialect) caller(span semantics.Span, reason string) func(f, argument semantics.Term) semantics.Term {
	faults := &semantics.CallFaults{NotFunction: d.mismatch(reason), Arity: d.mismatch(reason)}
	return func(f, argument semantics.Term) semantics.Term {
		return &semantics.Apply{Node: semantics.At(span), Fun: f, Args: []semantics.Term{argument}, Faults: faults}
	}
}

// withDeliveries evaluates main, and then delivers messages until there are none: first in some order, and then the oldest first.
func withDeliveries(main semantics.Term, order []int) semantics.Term {
	s := glueAt(main.Info().Span)
	// With a deadline of no time, Await says at once whether there is a message at an index.
	isThere := s.Then(s.Op(semantics.SetDeadline, s.Lit(semantics.Float(0))), s.Op(semantics.Await, s.Var("index"), s.Bool(true)))
	deliver := s.Fun("", []string{"index"}, s.Branch(isThere,
		s.Let("delivery", s.Op(semantics.PeekSignal, s.Var("index")),
			s.Then(s.Op(semantics.TakeSignal, s.Var("index")), s.Then(s.Call("delivery"), s.Bool(true)))),
		s.Bool(false)))
	rest := s.Then(&semantics.While{Node: s.Node(), Cond: s.Call(deliverName, s.Int(0)), Body: s.Int(0)}, s.Var(resultName))
	missing := semantics.Check{
		Test: semantics.OfKind, Kinds: semantics.IntKind,
		Fault: semantics.Fault{End: semantics.Stuck, Reason: "stuck: the order asks for a message that is not in flight"},
	}
	for _, position := range slices.Backward(order) {
		rest = s.Branch(s.Call(deliverName, s.Int(position-1)), rest, s.Checked(s.Bool(false), missing))
	}
	return s.Let(countName, s.Op(semantics.MakeCell, s.Int(0)), s.Let(deliverName, deliver, s.Let(resultName, main, rest)))
}
