package eval

import (
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
)

// passesOnAValue reports whether e only chooses and sequences, so that its value is that of one of its parts.
func passesOnAValue(e *parse.Node) bool {
	return e.Kind == parse.Block && len(e.Parts) > 0 || e.Kind == parse.Match || e.Kind == parse.Cond || e.Kind == parse.Receive
}

var block = rule("Block", "ρ' ⊢ ei ⇓ vi", "an empty block gives @ok").Gives("ρ ⊢ { e1; …; en } ⇓ vn", trace.Minor)

func (p *process) block(e *parse.Node, ρ scope) (v value, err *abrupt) {
	v = okAtom
	for _, proposition := range e.Parts {
		if v, err = p.eval(proposition, &ρ); err != nil {
			return nil, err
		}
	}
	return v, nil
}

var (
	cond     = rule("Cond", "ρ' ⊢ c ⇓ true", "ρ' ⊢ e ⇓ r", "no earlier test gives true").Gives("ρ ⊢ cond { …, c => e, … } ⇓ r", trace.Chooses)
	condElse = rule("Cond-Else", "ρ' ⊢ e ⇓ r", "no test gives true").Gives("ρ ⊢ cond { …, else => e } ⇓ r", trace.Chooses)
)

func (p *process) cond(e *parse.Node, ρ *scope) (value, *abrupt) {
	branches, otherwise := e.SplitLast()
	for _, branch := range branches {
		inner := *ρ
		switch test, err := p.eval(branch.Parts[0], &inner); {
		case err != nil:
			return nil, err
		case test == true:
			p.ByAt(branch.Span, cond)
			return p.eval(branch.Parts[1], &inner)
		}
	}
	p.ByAt(otherwise.Span, condElse)
	return p.evalInside(otherwise, *ρ)
}

var (
	match = rule("Match", "ρ ⊢ e ⇓ v", "ρ[p ↦ v] ⊢ b ⇓ r", "‹p› is the first pattern that matches ‹v›").
		Gives("ρ ⊢ match e { …, p => b, … } ⇓ r", trace.Chooses)
	matchError = rule("Match-Error", "ρ ⊢ e ⇓ v", "no pattern matches").Gives("ρ ⊢ match e { … } ⇓ throw (@match_error, …)", trace.Raises)
)

func (p *process) match(e *parse.Node, ρ *scope) (value, *abrupt) {
	v, err := p.eval(e.Parts[0], ρ)
	if err != nil {
		return nil, err
	}
	switch chosen, err := p.choose(e.Parts[1:], ρ, v); {
	case err != nil:
		return nil, err
	case chosen != nil:
		p.ByAt(chosen.branch.Span, match, &chosen.branch.Parts[0].Span, v)
		return p.take(chosen)
	}
	return nil, p.mismatch(e.Span, v).by(matchError)
}

var (
	bind      = rule("Bind", "ρ ⊢ e ⇓ v", "‹p› matches ‹v›", "its names are bound from here on").Gives("ρ ⊢ p := e ⇓ v")
	bindError = rule("Bind-Error", "ρ ⊢ e ⇓ v", "the pattern does not match").Gives("ρ ⊢ p := e ⇓ throw (@match_error, …)", trace.Raises)
)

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
		return nil, p.mismatch(e.Span, v).by(bindError)
	}
	*ρ = m.scope
	p.By(bind, &e.Parts[0].Span, v)
	return v, p.enforceOn(m, e.Span)
}
