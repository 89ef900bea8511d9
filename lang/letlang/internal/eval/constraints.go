package eval

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

var (
	letRule    = rule("Let", "let x: T { … } on ρ(x) ⇓ holds", "‹x› is bound, and is constrained for the rest of the scope").Gives("ρ ⊢ let x: T { … } ⇓ @ok")
	letDeclare = rule("Let-Declare", "‹x› has no value yet, and is constrained for the rest of the scope").Gives("ρ ⊢ let x: T { … } ⇓ @ok")
)

func (p *process) let(e *parse.Node, ρ *scope) (value, *abrupt) {
	p.Allocate(1 + len(ρ.constraints)/4)
	ρ.constraints = append(slices.Clip(ρ.constraints), e)
	if v, _ := ρ.variables.Find(p.Budget, e.Text); v != nil {
		p.By(letRule, trace.Word(e.Text))
		return okAtom, p.enforce(e, *ρ, e.Span)
	}
	p.By(letDeclare, trace.Word(e.Text))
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

var (
	constraint       = rule("Constraint", "ρ' ⊢ ci ⇓ true", "‹v› is in the type").Gives("‹let x: T { c1, …, cn }› on ‹v› ⇓ holds")
	constraintBroken = rule("Constraint-Broken", "the value is not in the type, or a check does not give true").
				Gives("let x: T { c1, …, cn } on v ⇓ throw (@type_error, (@constraint, \"x\"))", trace.Raises)
)

// enforce runs the checks with no constraint in force.
func (p *process) enforce(let *parse.Node, ρ scope, at semantics.Span) *abrupt {
	ρ.constraints = nil
	v, mark := ρ.variables.Lookup(p.Budget, let.Text), p.Mark()
	p.Open(let.Span, constraint, &let.Span, v)
	holds, err := p.contains(let.Parts[0], ρ.names, v)
	for checks := let.Parts[1:]; holds && len(checks) > 0; checks = checks[1:] {
		holds, err = p.isTrue(checks[0], ρ)
	}
	if err == nil && !holds {
		err = typeError(at, atom("@constraint"), let.Text).by(constraintBroken)
	}
	p.end(mark, nil, err)
	return err
}

func (p *process) isTrue(e *parse.Node, ρ scope) (bool, *abrupt) {
	v, err := p.eval(e, &ρ)
	return err == nil && v == true, err
}
