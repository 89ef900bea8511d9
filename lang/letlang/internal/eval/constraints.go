package eval

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

// Let: let x: T { … } gives @ok, and constrains x for the rest of the scope. If x is bound, it is enforced at once.
//
// Let-Declare: if x is not bound, it is now declared, and has no value.
func (p *process) let(e *parse.Node, ρ *scope) (value, *abrupt) {
	p.Allocate(1 + len(ρ.constraints)/4)
	ρ.constraints = append(slices.Clip(ρ.constraints), e)
	if v, _ := ρ.variables.Find(p.Budget, e.Text); v != nil {
		return okAtom, p.enforce(e, *ρ, e.Span)
	}
	p.bind(ρ, e.Text, nil)
	return okAtom, nil
}

// enforceOn enforces the constraints on the names that a match has bound, oldest first.
func (p *process) enforceOn(m *matching, at semantics.Span) *abrupt {
	p.Spend(len(m.constraints) * len(m.bound))
	for _, let := range m.constraints {
		if !slices.Contains(m.bound, let.Text) {
			continue
		}
		if err := p.enforce(let, m.scope, at); err != nil {
			return err
		}
	}
	return nil
}

// enforce is the rules
//
//	ρ(x) ∈ T   ρ' ⊢ c₁ ⇓ true   …   ρ' ⊢ cₙ ⇓ true
//	────────────────────────────────────────────── Constraint
//	      let x: T { c₁, …, cₙ } holds in ρ
//
// No constraint is in force inside a check. Constraint-Broken: the first premise that fails throws.
func (p *process) enforce(let *parse.Node, ρ scope, at semantics.Span) *abrupt {
	ρ.constraints = nil
	holds, err := p.contains(let.Parts[0], ρ.names, ρ.variables.Lookup(p.Budget, let.Text))
	for checks := let.Parts[1:]; holds && len(checks) > 0; checks = checks[1:] {
		holds, err = p.isTrue(checks[0], ρ)
	}
	if err == nil && !holds {
		return typeError(at, atom("@constraint"), let.Text)
	}
	return err
}

func (p *process) isTrue(e *parse.Node, ρ scope) (bool, *abrupt) {
	v, err := p.eval(e, &ρ)
	return err == nil && v == true, err
}
