package eval

import (
	"bytes"

	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

// A handler is a do whose body is running. It links to the next one out.
type handler struct {
	intercepts []*parse.Node
	scope      scope
	outer      *handler
}

// do is the rules
//
//	ρ ⊢ b ⇓ v, with this block in force
//	─────────────────────────────────── Do
//	           ρ ⊢ do b … ⇓ v
//
// Do-Abandon: an exception from an intercept clause passes that clause's block, and every block inside it.
func (p *process) do(e *parse.Node, ρ *scope) (value, *abrupt) {
	clauses, count := e.Parts[1:], 0
	for count < len(clauses) && clauses[count].Kind == parse.Intercept {
		count++
	}
	h := &handler{clauses[:count], *ρ, p.handlers}
	p.handlers = h
	v, err := p.eval(e.Parts[0], ρ)
	p.handlers = h.outer
	switch {
	case err == nil:
		return v, nil
	case err.leaving == h:
		err.leaving = nil
	case err.leaving == nil && err.thrown != nil:
		return p.catch(clauses[count:], ρ, err)
	}
	return nil, err
}

// catch is the rules
//
//	ρ ⊢ b ⇓ throw v   p is the first pattern that matches v   ρ[p ↦ v] ⊢ c ⇓ r
//	────────────────────────────────────────────────────────────────────────── Catch
//	                        ρ ⊢ do b … catch p c … ⇓ r
//
// Catch-Pass: if none matches, the exception goes on outward.
func (p *process) catch(clauses []*parse.Node, ρ *scope, exception *abrupt) (value, *abrupt) {
	switch chosen, err := p.choose(clauses, ρ, exception.thrown); {
	case err != nil:
		return nil, err
	case chosen != nil:
		return p.take(chosen)
	}
	return nil, exception
}

// perform is the rule
//
//	effect e(T₁, …, Tₙ) -> R   each vᵢ ∈ Tᵢ   the blocks in force answer with v   v ∈ R
//	─────────────────────────────────────────────────────────────────────────────────── Perform
//	                              perform e(v₁, …, vₙ) ⇓ v
func (p *process) perform(effect *declaration, args []value, at semantics.Span) (value, *abrupt) {
	for i, param := range effect.Params {
		if err := p.check(param.Parts[0], effect.with(nil), args[i], at); err != nil {
			return nil, err
		}
	}
	v, err := p.search(effect, args, at)
	if err != nil {
		return nil, err
	}
	return v, p.check(effect.Result, effect.with(nil), v, at)
}

// Intercept-Pass: a block with no clause that matches leaves the effect to the next one out.
//
// A clause, patterns and all, runs with only the blocks outside its own in force.
func (p *process) search(effect *declaration, args []value, at semantics.Span) (value, *abrupt) {
	inForce := p.handlers
	defer func() { p.handlers = inForce }()
	for h := inForce; h != nil; h = h.outer {
		p.Spend(1 + len(h.intercepts))
		p.handlers = h.outer
		v, err := p.intercept(h, effect, args)
		if err != nil && err.leaving == nil {
			err.leaving = h
		}
		if v != nil || err != nil {
			return v, err
		}
	}
	return p.unhandled(effect, args, at)
}

// intercept is the rule
//
//	intercept e(p₁, …, pₙ) c is the first clause that matches   ρ[p₁ ↦ v₁, …] ⊢ c ⇓ v
//	───────────────────────────────────────────────────────────────────────────────── Intercept
//	             the block, whose scope is ρ, answers e(v₁, …, vₙ) with v
//
// It gives nil if no clause matches.
func (p *process) intercept(h *handler, effect *declaration, args []value) (value, *abrupt) {
	for i, clause := range h.intercepts {
		if h.scope.module.find(clause.Text) != effect {
			continue
		}
		switch chosen, err := p.choose(h.intercepts[i:i+1], &h.scope, args...); {
		case err != nil:
			return nil, err
		case chosen != nil:
			return p.take(chosen)
		}
	}
	return nil, nil
}

// Unknown-Effect: an effect that passes every block crashes its process, unless it is built in.
func (p *process) unhandled(effect *declaration, args []value, at semantics.Span) (value, *abrupt) {
	if !effect.module.standard {
		return nil, &abrupt{at: at, reason: string(p.appendAll(nil, "unknown effect: "+effect.Name+"(", args, ")"))}
	}
	switch effect.Name {
	case "__println":
		return p.printLine(args[0].(string)), nil
	case "__readline":
		return p.readLine(args[0].(string)), nil
	}
	return p.reach(args[0].(*process), effect.Name, args[1:]), nil
}

// Print-Line: the runtime answers __println by writing the string and a newline.
func (w *world) printLine(line string) value {
	w.Write(line, "\n")
	return okAtom
}

// Read-Line: the runtime answers __readline by writing the prompt and a space, and reading a line.
func (w *world) readLine(prompt string) value {
	if w.Write(prompt, " "); len(w.Input) == 0 {
		return tuple{errorAtom, atom("@eof")}
	}
	line, rest, ended := bytes.Cut(w.Input, []byte("\n"))
	if w.Input = rest; ended {
		line = bytes.TrimSuffix(line, []byte("\r"))
	}
	return tuple{okAtom, string(line)}
}
