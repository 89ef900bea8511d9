package bigstep

import "github.com/unwind-lang/unwind/semantics"

// premise derives ⟨e, s⟩ ⇒ ⟨r, s′⟩. It is eval, with all that is no part of the rules:
// limits, Go's stack, collection, delayed substitution and the record of a derivation.
//
// It follows the chain of last premises that the rules hand back in a loop, so
// loops and tail calls take no space. It keeps only a count of the calls entered.
func (p *process) premise(e semantics.Term, s *store) (r result, _ *store) {
	if p.nesting == nestingPerStack {
		return p.premiseOnFreshStack(e, s)
	}
	p.nesting++
	calls, depth, outer, older := 0, p.depth, len(p.judgements), s.size
	var later *semantics.Substitution // what is still to be substituted in e
	for e != nil {
		if i, ok := e.(*instance); ok {
			e, later, calls = i.Term, i.after(later), calls+i.calls
		}
		if later != nil {
			e, later = p.expose(e, later)
		}
		if p.crowded(older, s) {
			s = p.collect(later.Apply(e), older, s)
		}
		if outer > 0 {
			p.open(e, s, calls)
		}
		if limit := p.spend(depth, calls); limit != nil {
			r = failed(e, limit)
			break
		}
		e, r, s = p.eval(e, s)
	}
	p.nesting, p.depth = p.nesting-1, depth
	for len(p.judgements) > outer { // each has the next as its last premise
		entered := p.judgements[len(p.judgements)-1].calls
		r, calls = p.endCalls(calls-entered, r), entered
		p.close(r, s)
	}
	if calls > 0 {
		r = p.endCalls(calls, r)
	}
	return r, s
}

// endCalls concludes so many nested calls, the innermost of whose bodies gave r.
func (p *process) endCalls(calls int, r result) result {
	for ; calls > 0 && (r.isReturn() || p.fired != nil); calls-- { // otherwise nothing would change
		r = p.endCall(r)
	}
	return r
}

// spend accounts for one rule, in a chain that began at depth and has entered so
// many calls since. All but the first of those were tail calls.
func (p *process) spend(depth, calls int) *semantics.Failure {
	if p.depth = depth + min(calls, 1); p.depth > p.world.Limits().MaxDepth {
		return semantics.Limit(semantics.OutOfDepth)
	}
	return p.world.Spend(1)
}

// nestingPerStack keeps each goroutine's stack far below the size at which Go kills the process.
const nestingPerStack = 6000

// premiseOnFreshStack is premise on a new goroutine, for which this one waits.
func (p *process) premiseOnFreshStack(e semantics.Term, s *store) (r result, after *store) {
	done := make(chan any)
	p.nesting = 0
	go func() {
		defer func() { done <- recover() }()
		r, after = p.premise(e, s)
	}()
	if fault := <-done; fault != nil {
		panic(fault)
	}
	p.nesting = nestingPerStack
	return r, after
}
