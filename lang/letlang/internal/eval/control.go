package eval

import "github.com/unwind-lang/unwind/lang/letlang/internal/parse"

// passesOnAValue reports whether e only chooses and sequences, so that its value is that of one of its parts.
func passesOnAValue(e *parse.Node) bool {
	return e.Kind == parse.Block && len(e.Parts) > 0 || e.Kind == parse.Match || e.Kind == parse.Cond || e.Kind == parse.Receive
}

// block is the rule
//
//	ρ' ⊢ e₁ ⇓ v₁   …   ρ' ⊢ eₙ ⇓ vₙ
//	─────────────────────────────── Block
//	     ρ ⊢ { e₁; …; eₙ } ⇓ vₙ
//
// An empty block gives @ok.
func (p *process) block(e *parse.Node, ρ scope) (v value, err *abrupt) {
	v = okAtom
	for _, proposition := range e.Parts {
		if v, err = p.eval(proposition, &ρ); err != nil {
			return nil, err
		}
	}
	return v, nil
}

// cond is the rules
//
//	no earlier test gives true   ρ' ⊢ c ⇓ true   ρ' ⊢ e ⇓ r
//	─────────────────────────────────────────────────────── Cond
//	             ρ ⊢ cond { …, c => e, … } ⇓ r
//
// Cond-Else: if no test gives true, the else branch gives the result.
func (p *process) cond(e *parse.Node, ρ *scope) (value, *abrupt) {
	branches, otherwise := e.SplitLast()
	for _, branch := range branches {
		inner := *ρ
		switch test, err := p.eval(branch.Parts[0], &inner); {
		case err != nil:
			return nil, err
		case test == true:
			return p.eval(branch.Parts[1], &inner)
		}
	}
	return p.evalInside(otherwise, *ρ)
}

// match is the rules
//
//	ρ ⊢ e ⇓ v   p is the first pattern that matches v   ρ[p ↦ v] ⊢ b ⇓ r
//	──────────────────────────────────────────────────────────────────── Match
//	                  ρ ⊢ match e { …, p => b, … } ⇓ r
//
// Match-Error: if none matches, it throws.
func (p *process) match(e *parse.Node, ρ *scope) (value, *abrupt) {
	v, err := p.eval(e.Parts[0], ρ)
	if err != nil {
		return nil, err
	}
	switch chosen, err := p.choose(e.Parts[1:], ρ, v); {
	case err != nil:
		return nil, err
	case chosen != nil:
		return p.take(chosen)
	}
	return nil, p.mismatch(e.Span, v)
}

// binding is the rules
//
//	ρ ⊢ e ⇓ v   p matches v   the constraints on its names hold
//	─────────────────────────────────────────────────────────── Bind
//	             ρ ⊢ p := e ⇓ v, and ρ gains p ↦ v
//
// Bind-Error: if p does not match, it throws.
func (p *process) binding(e *parse.Node, ρ *scope) (value, *abrupt) {
	v, err := p.eval(e.Parts[1], ρ)
	if err != nil {
		return nil, err
	}
	m := &matching{scope: *ρ}
	switch matches, err := p.matches(m, e.Parts[0], v); {
	case err != nil:
		return nil, err
	case !matches:
		return nil, p.mismatch(e.Span, v)
	}
	*ρ = m.scope
	return v, p.enforceOn(m, e.Span)
}
