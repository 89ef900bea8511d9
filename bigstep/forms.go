package bigstep

import "github.com/unwind-lang/unwind/semantics"

// operands evaluates some operands of e, the first of which is at a position.
//
//	e₁ ⇒ v₁  …  eᵢ₋₁ ⇒ vᵢ₋₁    eᵢ ⇒ Raise v
//	─────────────────────────────────────── F Raise i, and the same for Return
//	        F(e₁, …, eₙ) ⇒ Raise v
func (p *process) operands(e semantics.Term, position int, terms []semantics.Term, s *store) (_ []semantics.Value, r result, _ *store) {
	values := make([]semantics.Value, len(terms))
	for i, term := range terms {
		if r, s = p.premise(term, s); !r.isValue() {
			return nil, p.bubble(e, position+i, r), s
		}
		values[i] = r.value
	}
	return values, r, s
}

// bubble concludes that e has the abrupt result of its operand at a position.
func (p *process) bubble(e semantics.Term, position int, r result) result {
	switch {
	case p.fired == nil || r.halts():
		return r
	case r.isAbandon():
		return p.by(semantics.RuleAbandon, r)
	default:
		return p.by(semantics.BubbleRule(e, position, r.abrupt.end), r)
	}
}

// let is the rule
//
//	e₁ ⇒ v    e₂[v/x] ⇒ r
//	────────────────────── Let
//	Let x = e₁ In e₂ ⇒ r
func (p *process) let(e *semantics.Let, s *store) (semantics.Term, result, *store) {
	r, s := p.premise(e.Bound, s)
	if !r.isValue() {
		return nil, p.bubble(e, 0, r), s
	}
	p.fire(semantics.RuleLet)
	return substituted(e.Body, e.Name, r.value), r, s
}

// letRec is this rule, where the closures c̄ are of the functions ē and know one another as f̄.
//
//	       e[c̄/f̄] ⇒ r
//	─────────────────────── Let Rec
//	Let Rec f̄ = ē In e ⇒ r
func (p *process) letRec(e *semantics.LetRec, s *store) (semantics.Term, result, *store) {
	p.fire(semantics.RuleLetRec)
	return &instance{Term: e.Body, names: e.Names, values: semantics.NewGroup(e).Members}, result{}, s
}

// condition evaluates the test of an If or a While.
func (p *process) condition(e, test semantics.Term, notBool *semantics.Fault, s *store) (result, *store) {
	r, s := p.premise(test, s)
	switch {
	case !r.isValue():
		return p.bubble(e, 0, r), s
	case notBool != nil && r.value.Kind() != semantics.BoolKind:
		return p.fault(e, notBool, r.value), s
	default:
		return r, s
	}
}

// conditional is the rules
//
//	   e₁ ⇒ True    e₂ ⇒ r                   e₁ ⇒ False    e₃ ⇒ r
//	───────────────────────── If True     ───────────────────────── If False
//	If e₁ Then e₂ Else e₃ ⇒ r             If e₁ Then e₂ Else e₃ ⇒ r
func (p *process) conditional(e *semantics.If, s *store) (semantics.Term, result, *store) {
	r, s := p.condition(e, e.Cond, e.NotBool, s)
	switch {
	case !r.isValue():
		return nil, r, s
	case r.value == semantics.Bool(false):
		p.fire(semantics.RuleIfFalse)
		return e.Else, r, s
	default:
		p.fire(semantics.RuleIfTrue)
		return e.Then, r, s
	}
}

// sequence is the rule
//
//	e₁ ⇒ v    e₂ ⇒ r
//	──────────────── Sequence
//	   e₁; e₂ ⇒ r
func (p *process) sequence(e *semantics.Seq, s *store) (semantics.Term, result, *store) {
	r, s := p.premise(e.First, s)
	if !r.isValue() {
		return nil, p.bubble(e, 0, r), s
	}
	p.fire(semantics.RuleSeq)
	return e.Second, r, s
}

// while is the rules
//
//	    e₁ ⇒ False                     e₁ ⇒ True    e₂ ⇒ v    While e₁ Do e₂ ⇒ r
//	────────────────── While False     ───────────────────────────────────────── While True
//	While e₁ Do e₂ ⇒ 0                            While e₁ Do e₂ ⇒ r
func (p *process) while(e *semantics.While, s *store) (semantics.Term, result, *store) {
	r, s := p.condition(e, e.Cond, e.NotBool, s)
	if !r.isValue() {
		return nil, r, s
	}
	if r.value == semantics.Bool(false) {
		return nil, p.by(semantics.RuleWhileFalse, value(semantics.Int(0))), s
	}
	if r, s = p.premise(e.Body, s); !r.isValue() {
		return nil, p.bubble(e, 1, r), s
	}
	p.fire(semantics.RuleWhileTrue)
	return e, r, s
}

// primitive is one rule for each primitive, and one for each of its checks that raises.
//
//	⟨ē, S⟩ ⇒ ⟨v̄, S′⟩    op(v̄, S′) = ⟨r, S″⟩
//	─────────────────────────────────────── op
//	         ⟨op(ē), S⟩ ⇒ ⟨r, S″⟩
func (p *process) primitive(e *semantics.Primitive, s *store) (result, *store) {
	operands, r, s := p.operands(e, 0, e.Args, s)
	if !r.isValue() {
		return r, s
	}
	return p.operate(e, operands, s)
}
