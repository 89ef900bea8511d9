package bigstep

import "github.com/unwind-lang/unwind/semantics"

// A handler is one evaluation of a Handle. The handlers in force, innermost
// first, are the H of H ⊢ e ⇒ r. The other rules pass H on unchanged.
type handler struct {
	clauses []semantics.Clause
	outer   *handler
}

// under derives handlers ⊢ e ⇒ r.
func (p *process) under(handlers *handler, e semantics.Term, s *store) (result, *store) {
	before := p.handlers
	p.handlers = handlers
	r, s := p.premise(e, s)
	p.handlers = before
	return r, s
}

// handle is these rules, where h is fresh.
//
//	h·H ⊢ e ⇒ r    r is no Abandon                h·H ⊢ e ⇒ Abandon h v
//	────────────────────────────── Handle     ───────────────────────────── Handle Abandon
//	   H ⊢ Handle e With h ⇒ r                H ⊢ Handle e With h ⇒ Raise v
func (p *process) handle(e *semantics.Handle, s *store) (result, *store) {
	h := &handler{e.Clauses, p.handlers}
	r, s := p.under(h, e.Body, s)
	switch {
	case !r.isAbandon():
		return p.by(semantics.RuleHandle, r), s
	case r.abrupt.abandons == h:
		return p.by(semantics.RuleHandleAbandon, raised(r.value, r.abrupt.where)), s
	default:
		return p.by(semantics.RuleAbandon, r), s
	}
}

// perform is this rule, where h is the first handler with a clause op(x̄) → b.
//
//	…·h·H ⊢ ē ⇒ v̄    H ⊢ b[v̄/x̄] ⇒ v
//	──────────────────────────────── Perform
//	   …·h·H ⊢ Perform op(ē) ⇒ v
func (p *process) perform(e *semantics.Perform, s *store) (result, *store) {
	args, r, s := p.operands(e, 0, e.Args, s)
	if !r.isValue() {
		return r, s
	}
	for h := p.handlers; h != nil; h = h.outer {
		for _, c := range h.clauses {
			if c.Effect != e.Effect {
				continue
			}
			if len(c.Params) != len(args) {
				panic(semantics.Unchecked(e, nil))
			}
			return p.clause(h, &instance{Term: c.Body, names: c.Params, values: args}, s)
		}
	}
	return failed(e, &semantics.Failure{End: semantics.Stuck, Reason: semantics.Unhandled}), s
}

// clause evaluates the body of one of h's clauses.
//
//	…·h·H ⊢ ē ⇒ v̄    H ⊢ b[v̄/x̄] ⇒ Raise v
//	────────────────────────────────────── Perform Abandon
//	 …·h·H ⊢ Perform op(ē) ⇒ Abandon h v
func (p *process) clause(h *handler, body semantics.Term, s *store) (result, *store) {
	r, s := p.under(h.outer, body, s)
	switch {
	case r.isRaise():
		abandon := result{r.value, &abrupt{end: semantics.Raised, where: r.abrupt.where, abandons: h}}
		return p.by(semantics.RulePerformRaise, abandon), s
	case r.isAbandon():
		return p.by(semantics.RuleAbandon, r), s
	default:
		return p.by(semantics.RulePerform, r), s
	}
}

// outside finishes a Perform whose clause has begun.
func (p *process) outside(e *semantics.Outside, s *store) (result, *store) {
	h := p.handlers
	for skip := e.Skip; skip > 1 && h != nil; skip-- {
		h = h.outer
	}
	if h == nil {
		panic(&semantics.LoweringError{Where: e.Span, Reason: "an Outside skips more handlers than are in force"})
	}
	return p.clause(h, e.Body, s)
}

// spawn is this rule, where the new process n will evaluate e.
//
//	─────────── Spawn
//	Spawn e ⇒ n
func (p *process) spawn(e *semantics.Spawn) result {
	return p.by(semantics.RuleSpawn, value(semantics.Int(p.fork(e.Body))))
}
