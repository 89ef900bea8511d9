package bigstep

import "github.com/unwind-lang/unwind/semantics"

// raise is the rule
//
//	      e ⇒ v
//	───────────────── Raise
//	Raise e ⇒ Raise v
func (p *process) raise(e *semantics.Raise, s *store) (result, *store) {
	r, s := p.premise(e.Exn, s)
	switch {
	case !r.isValue():
		return p.bubble(e, 0, r), s
	case e.NotData != nil && r.value.Kind() != semantics.DataKind:
		return p.fault(e, e.NotData, r.value), s
	default:
		return p.by(semantics.RuleRaise, raised(r.value, e.Span)), s
	}
}

// try is the rules
//
//	e₁ ⇒ Raise (#t v)    e₂[v/x] ⇒ r               e₁ ⇒ r    r is no Raise (#t v)
//	──────────────────────────────── Try Catch     ────────────────────────────── Try
//	   Try e₁ With #t x → e₂ ⇒ r                     Try e₁ With #t x → e₂ ⇒ r
func (p *process) try(e *semantics.Try, s *store) (semantics.Term, result, *store) {
	r, s := p.premise(e.Body, s)
	if r.isAbandon() {
		return nil, p.by(semantics.RuleAbandon, r), s
	}
	if r.isRaise() {
		if v, caught := e.Catches(r.value); caught {
			p.fire(semantics.RuleTryCatch)
			return substituted(e.Handler, e.Name, v), r, s
		}
	}
	return nil, p.by(semantics.RuleTry, r), s
}

// finally is three rules for e₁ Finally e₂:
//
//	e₁ ⇒ v          e₂ ⇒ r           gives r           Finally
//	e₁ ⇒ Raise v    e₂ ⇒ v′          gives Raise v     Finally Reraise
//	e₁ ⇒ Raise v    e₂ ⇒ Raise v′    gives Raise v′    Finally Replace
func (p *process) finally(e *semantics.Finally, s *store) (semantics.Term, result, *store) {
	body, s := p.premise(e.Body, s)
	if body.isValue() {
		p.fire(semantics.RuleFinally)
		return e.Cleanup, body, s
	}
	if body.halts() {
		return nil, body, s
	}
	cleanup, s := p.premise(e.Cleanup, s)
	if cleanup.isValue() {
		return nil, p.by(semantics.RuleFinallyRaise, body), s
	}
	return nil, p.by(semantics.RuleFinallyLose, cleanup), s
}

// leave is these rules. Where Returns nest, the first applies to a Return as to a value.
//
//	       e ⇒ v                      e ⇒ Return v
//	─────────────────── Return     ─────────────────── Double Return
//	Return e ⇒ Return v            Return e ⇒ Return v
func (p *process) leave(e *semantics.Return, s *store) (result, *store) {
	r, s := p.premise(e.Result, s)
	switch {
	case r.isValue():
		return p.by(semantics.RuleReturn, returned(r.value, 1, e.Span)), s
	case r.isReturn() && e.Nested:
		return p.by(semantics.RuleReturn, returned(r.value, r.abrupt.returns+1, r.abrupt.where)), s
	default:
		return p.bubble(e, 0, r), s
	}
}
