package eval

import (
	"slices"
	"strconv"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
)

// An actor is its index among the behaviours.
type actor int

func (a actor) String() string { return "a_" + strconv.Itoa(int(a)+1) }

type message struct {
	to      actor
	payload value
	sentAt  *tree.Expr
}

// A configuration is all that changes as actors run. The rules leave it unwritten.
type configuration struct {
	behaviours []value
	// inFlight has the oldest message first.
	inFlight []message
}

var programRule = actorRules.Add("Program", "⊢ e ⇓ v", "messages are then delivered, until none is in flight").Gives("the program ⇓ v", trace.Minor)

func (m *evaluator) program(e *tree.Expr) (value, *escape) {
	v, out := m.eval(e, nil)
	for turn := 0; out == nil && (len(m.inFlight) > 0 || turn < len(m.Order)); turn++ {
		index := 0
		if turn < len(m.Order) {
			index = m.Order[turn] - 1
		}
		if index >= len(m.inFlight) {
			return nil, m.mismatch(e, "the order asks for a message that is not in flight")
		}
		out = m.deliver(index)
	}
	if out == nil {
		m.Conclude(programRule, v, false)
	}
	return v, out
}

var createRule = actorRules.Add("Create", "ρ ⊢ e1 ⇓ f", "ρ ⊢ e2 ⇓ v", "f a ⇓ g", "g v ⇓ b", "‹a› is a new actor, whose behaviour is ‹b›").
	Gives("ρ ⊢ Create(e1, e2) ⇓ a")

func (m *evaluator) create(e *tree.Expr, f, data value) (value, *escape) {
	const notFunction = "`Create` needs a function that takes the new actor, and then its data"
	m.Allocate(1)
	a := actor(len(m.behaviours))
	m.behaviours = append(m.behaviours, nil)
	g, out := m.apply(e, f, a, notFunction)
	if out != nil {
		return nil, out
	}
	behaviour, out := m.apply(e, g, data, notFunction)
	if out != nil {
		return nil, out
	}
	m.become(a, behaviour)
	m.By(createRule, a, behaviour)
	return a, nil
}

func (m *evaluator) become(a actor, behaviour value) {
	m.behaviours[a] = behaviour
	if m.Recording() {
		m.Store(a, a.String(), behaviour)
	}
}

var sendRule = actorRules.Add("Send", "ρ ⊢ e1 ⇓ a", "ρ ⊢ e2 ⇓ v", "‹a <- v› is now in flight").Gives("ρ ⊢ e1 <- e2 ⇓ v")

func (m *evaluator) send(e *tree.Expr, to, payload value) (value, *escape) {
	a, ok := to.(actor)
	if !ok {
		return nil, m.mismatch(e, "`<-` needs an actor on its left")
	}
	m.Allocate(1)
	m.inFlight = append(m.inFlight, message{a, payload, e})
	m.By(sendRule, message{a, payload, e})
	trace.SetInFlight(m.Tracer, m.inFlight)
	return payload, nil
}

var deliverRule = actorRules.Add("Deliver", "f v ⇓ b", "the message was in flight, and the actor's behaviour was ‹f›", "the result is its new behaviour").
	Gives("deliver ‹a <- v› ⇓ b", trace.Performs)

func (m *evaluator) deliver(index int) *escape {
	next := m.inFlight[index]
	if index == 0 {
		m.inFlight = m.inFlight[1:]
	} else {
		m.Scan(len(m.inFlight))
		m.inFlight = slices.Concat(m.inFlight[:index], m.inFlight[index+1:])
	}
	mark := m.Mark()
	m.Open(next.sentAt.Span, deliverRule, next, m.behaviours[next.to])
	trace.SetInFlight(m.Tracer, m.inFlight)
	behaviour, out := m.apply(next.sentAt, m.behaviours[next.to], next.payload, "this message goes to an actor whose behaviour is not a function")
	if out == nil {
		m.become(next.to, behaviour)
		m.End(mark, behaviour)
	}
	return out
}

var printRule = actorRules.Add("Print", "ρ ⊢ e ⇓ v", "‹v› is written on a line").Gives("ρ ⊢ Print e ⇓ False")

func (m *evaluator) print(v value) value {
	if bare, ok := v.(string); ok {
		m.Write(bare)
	} else {
		printer{evaluator: m}.value(v, tree.SequenceLevel)
	}
	m.Write("\n")
	m.By(printRule, v)
	return false
}
