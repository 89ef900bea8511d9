package bigstep

import (
	"fmt"

	"github.com/unwind-lang/unwind/semantics"
)

// eval applies the rule for the form of e, in the store s.
//
// A rule derives each premise with [process.premise], and gives the result r of
// its conclusion. But where its last premise has the same result as its
// conclusion, it hands back that premise's term in place of r.
//
// The rules in the comments leave out the store, which passes through the premises from left to right.
func (p *process) eval(e semantics.Term, s *store) (last semantics.Term, r result, _ *store) {
	switch e := e.(type) {
	case *semantics.Lit:
		return nil, p.by(semantics.RuleValue, value(e.Value)), s
	case *semantics.Fun:
		return nil, p.by(semantics.RuleValue, value(&semantics.Closure{Fun: e})), s
	case *semantics.Apply:
		return p.apply(e, s)
	case *semantics.Called:
		return p.called(e, s)
	case *semantics.Let:
		return p.let(e, s)
	case *semantics.LetRec:
		return p.letRec(e, s)
	case *semantics.If:
		return p.conditional(e, s)
	case *semantics.Seq:
		return p.sequence(e, s)
	case *semantics.While:
		return p.while(e, s)
	case *semantics.Primitive:
		return concluded(p.primitive(e, s))
	case *semantics.Raise:
		return concluded(p.raise(e, s))
	case *semantics.Try:
		return p.try(e, s)
	case *semantics.Finally:
		return p.finally(e, s)
	case *semantics.Return:
		return concluded(p.leave(e, s))
	case *semantics.Perform:
		return concluded(p.perform(e, s))
	case *semantics.Outside:
		return concluded(p.outside(e, s))
	case *semantics.Handle:
		return concluded(p.handle(e, s))
	case *semantics.Spawn:
		return nil, p.spawn(e), s
	}
	panic(fmt.Sprintf("there is no rule for %T", e))
}

// concluded is for the rules that never hand back a premise.
func concluded(r result, s *store) (semantics.Term, result, *store) { return nil, r, s }

// by concludes r by a rule. No rule concludes that a term is stuck or at a limit.
func (p *process) by(rule string, r result) result {
	if p.fired != nil && !r.halts() {
		p.fire(rule)
	}
	return r
}

// fault concludes that e fails one of its own checks.
func (p *process) fault(e semantics.Term, f *semantics.Fault, operands ...semantics.Value) result {
	return p.by(f.Rule, failed(e, f.Trigger(operands...)))
}
