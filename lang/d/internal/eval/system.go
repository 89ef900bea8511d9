package eval

import (
	"fmt"
	"maps"
	"slices"

	"github.com/unwind-lang/unwind/internal/race"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/semantics"
)

// A System is a program whose messages can be delivered in any order. It implements [race.System].
//
// It numbers behaviours and messages, so that two which cannot be told apart have one number.
// That lets a search see when two orders have come to the same state.
type System struct {
	program *tree.Expr
	rules   Rules
	result  value

	// numbered has the value or the message of each number.
	numbered []any
	byShape  map[any]int
	byObject map[value]int
	free     map[*tree.Expr][]string
}

// NewSystem returns the system of a closed program.
func NewSystem(program *tree.Expr, rules Rules) *System {
	return &System{program: program, rules: rules, byShape: map[any]int{}, byObject: map[value]int{}, free: map[*tree.Expr][]string{}}
}

// Start implements [race.System].
func (s *System) Start(fuel int64) race.Turn {
	return s.turn(fuel, 0, func(m *evaluator) (out *escape) {
		s.result, out = m.eval(s.program, nil)
		return out
	})
}

// Deliver implements [race.System].
func (s *System) Deliver(number, behaviour, actors int, fuel int64) race.Turn {
	return s.turn(fuel, actors, func(m *evaluator) *escape {
		next := s.numbered[number].(message)
		m.behaviours[next.to], m.inFlight = s.numbered[behaviour], []message{next}
		return m.deliver(0)
	})
}

// End implements [race.System].
func (s *System) End(fuel int64) race.Turn {
	return s.turn(fuel, 0, func(m *evaluator) *escape {
		m.report(s.result, nil)
		return nil
	})
}

// Receiver implements [race.System].
func (s *System) Receiver(number int) int { return int(s.numbered[number].(message).to) }

// Show implements [race.System].
func (s *System) Show(number int) string {
	const parts = 40
	return (&abridger{parts}).text(s.numbered[number])
}

// turn runs some work among so many actors. An actor sees no behaviour but its own, so the others are left nil.
func (s *System) turn(fuel int64, actors int, work func(*evaluator) *escape) (t race.Turn) {
	t.Spent = fuel
	t.Report = definitional.Run(fuel, func(b *definitional.Budget) semantics.Report {
		m := &evaluator{Rules: s.rules, Budget: b}
		defer func() { t.Spent -= b.Fuel() }()
		m.Scan(actors)
		m.behaviours = make([]value, actors)
		if out := work(m); out != nil {
			return m.report(nil, out)
		}
		t.Behaviours = map[int]int{}
		for a, behaviour := range m.behaviours {
			if behaviour != nil {
				t.Behaviours[a] = s.number(m, behaviour)
			}
		}
		for _, sent := range m.inFlight {
			t.Sent = append(t.Sent, s.intern(messageShape{sent.to, s.number(m, sent.payload), sent.sentAt}, sent))
		}
		return semantics.Report{}
	})
	return t
}

// A shape stands for all that are made in one way from parts with the same numbers.
type (
	shape struct {
		maker any
		parts string
	}
	messageShape struct {
		to      actor
		payload int
		sentAt  *tree.Expr
	}
)

func (s *System) intern(key, v any) int {
	number, known := s.byShape[key]
	if !known {
		number, s.byShape[key], s.numbered = len(s.numbered), len(s.numbered), append(s.numbered, v)
	}
	return number
}

func (s *System) number(m *evaluator, v value) int {
	if number, known := s.byObject[v]; known {
		return number
	}
	const cost = 16 // of what is kept, in steps, so that the fuel bounds the memory too
	m.Spend(cost)
	m.Enter()
	defer m.Leave()
	made := func(maker any, parts ...value) any {
		numbers := make([]int, len(parts))
		for i, part := range parts {
			numbers[i] = s.number(m, part)
		}
		return shape{maker, fmt.Sprint(numbers)}
	}
	key := any(v)
	switch v := v.(type) {
	case *pair:
		key = made(",", v.first, v.second)
	case *variant:
		key = made(v.name, v.payload)
	case *list:
		if v != nil {
			key = made("::", v.head, v.tail)
		}
	case *closure:
		var captured []value
		for _, name := range s.freeIn(m, v.function) {
			captured = append(captured, v.env.Lookup(m.Budget, name))
		}
		key = made(v.function, captured...)
	}
	s.byObject[v] = s.intern(key, v)
	return s.byObject[v]
}

// freeIn returns the variables that an expression needs from outside it, in order.
func (s *System) freeIn(m *evaluator, e *tree.Expr) []string {
	if names, known := s.free[e]; known {
		return names
	}
	names := map[string]bool{}
	if e.Form == tree.Variable {
		names[e.Name] = true
	}
	for i, part := range e.Parts {
		for _, name := range s.freeIn(m, part) {
			if m.Spend(1); name != e.Name || !e.Binds(i) {
				names[name] = true
			}
		}
	}
	s.free[e] = slices.Sorted(maps.Keys(names))
	return s.free[e]
}
