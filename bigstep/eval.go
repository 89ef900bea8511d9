package bigstep

import (
	"fmt"

	"github.com/unwind-lang/unwind/semantics"
)

// eval derives ⟨e, s⟩ ⇒ ⟨r, s′⟩.
//
// Where a rule's last premise has the same result as its conclusion, the rule
// hands back that premise's term, and eval goes round again. So loops and tail
// calls take no space. Only a count of the calls is kept, for Appl. Return.
func (p *process) eval(e semantics.Term, s *store) (r result, _ *store) {
	if p.nesting == nestingPerStack {
		return p.evalOnFreshStack(e, s)
	}
	p.nesting++
	calls, depth, outer, older := 0, p.depth, len(p.judgements), s.size
	var later *semantics.Substitution // what is still to be substituted in e
	for e != nil {
		if e, later = p.expose(e, later); p.crowded(older, s) {
			s = p.collect(later.Apply(e), older, s)
		}
		if outer > 0 {
			p.open(e, s)
		}
		if limit := p.spend(depth, calls); limit != nil {
			r = failed(e, limit)
			break
		}
		var last semantics.Term
		switch e := e.(type) {
		case *semantics.Lit:
			r = p.by(semantics.RuleValue, value(e.Value))
		case *semantics.Fun:
			r = p.by(semantics.RuleValue, value(&semantics.Closure{Fun: e}))
		case *semantics.Apply:
			if last, r, s = p.apply(e, s); last != nil {
				calls++
			}
		case *semantics.Called:
			last, calls = e.Body, calls+e.Calls
		case *semantics.Let:
			last, r, s = p.let(e, s)
		case *semantics.LetRec:
			last = p.letRec(e)
		case *semantics.If:
			last, r, s = p.conditional(e, s)
		case *semantics.Seq:
			last, r, s = p.sequence(e, s)
		case *semantics.While:
			last, r, s = p.while(e, s)
		case *semantics.Primitive:
			r, s = p.primitive(e, s)
		case *semantics.Raise:
			r, s = p.raise(e, s)
		case *semantics.Try:
			last, r, s = p.try(e, s)
		case *semantics.Finally:
			last, r, s = p.finally(e, s)
		case *semantics.Return:
			r, s = p.leave(e, s)
		case *semantics.Perform:
			r, s = p.perform(e, s)
		case *semantics.Outside:
			r, s = p.outside(e, s)
		case *semantics.Handle:
			r, s = p.handle(e, s)
		case *semantics.Spawn:
			r = p.spawn(e)
		default:
			panic(noRule(e))
		}
		e = last
	}
	p.nesting, p.depth = p.nesting-1, depth
	if outer > 0 {
		return p.conclude(outer, r, s), s
	}
	return p.endCalls(calls, r), s
}

func noRule(e semantics.Term) string {
	if v, ok := e.(*semantics.Var); ok {
		return fmt.Sprintf("the variable %s is unbound", v.Name)
	}
	return fmt.Sprintf("%T is not a term", e)
}

// spend accounts for one rule, in an eval that began at depth and has made so
// many calls since. All but the first of those were tail calls.
func (p *process) spend(depth, calls int) *semantics.Failure {
	if p.depth = depth + min(calls, 1); p.depth > p.world.Limits().MaxDepth {
		return semantics.Limit(semantics.OutOfDepth)
	}
	return p.world.Spend(1)
}

// nestingPerStack keeps each goroutine's stack far below the size at which Go kills the process.
const nestingPerStack = 6000

// evalOnFreshStack is eval on a new goroutine, for which this one waits.
func (p *process) evalOnFreshStack(e semantics.Term, s *store) (r result, after *store) {
	done := make(chan any)
	p.nesting = 0
	go func() {
		defer func() { done <- recover() }()
		r, after = p.eval(e, s)
	}()
	if fault := <-done; fault != nil {
		panic(fault)
	}
	p.nesting = nestingPerStack
	return r, after
}

// fire notes the use of a rule.
func (p *process) fire(rule string) {
	if p.fired != nil {
		p.fired(rule)
	}
	if n := len(p.judgements); n > 0 {
		p.judgements[n-1].Rule = rule
	}
}

// by concludes r by a rule. No rule concludes that a term is stuck or at a limit.
func (p *process) by(rule string, r result) result {
	if !r.halts() {
		p.fire(rule)
	}
	return r
}

// fault concludes that e fails one of its own checks.
func (p *process) fault(e semantics.Term, f *semantics.Fault, operands ...semantics.Value) result {
	return p.by(f.Rule, failed(e, f.Trigger(operands...)))
}
