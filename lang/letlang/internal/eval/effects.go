package eval

import (
	"bytes"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

// A handler is a do whose body is running. It links to the next one out.
type handler struct {
	intercepts []*parse.Node
	scope      scope
	outer      *handler
	// do is the block, and outside is what a reader is shown of outer.
	do      *parse.Node
	outside *trace.Handlers
}

var (
	do        = rule("Do", "ρ ⊢ b ⇓ v", "the clauses are in force while the body runs").Gives("ρ ⊢ do b … ⇓ v")
	doAbandon = rule("Do-Abandon", "ρ ⊢ b ⇓ throw v", "an intercept clause of this block or of one outside it has thrown, so no catch here is tried").
			Gives("ρ ⊢ do b … ⇓ throw v")
)

func (p *process) do(e *parse.Node, ρ *scope) (value, *abrupt) {
	clauses, count := e.Parts[1:], 0
	for count < len(clauses) && clauses[count].Kind == parse.Intercept {
		count++
	}
	h := &handler{clauses[:count], *ρ, p.handlers, e, p.Install(func() []trace.Clause { return headings(clauses) })}
	p.handlers = h
	v, err := p.eval(e.Parts[0], ρ)
	p.handlers = h.outer
	switch p.SetHandlers(h.outside); {
	case err == nil:
		p.By(do)
		return v, nil
	case err.thrown == nil:
		return nil, err
	case err.leaving == nil:
		return p.catch(clauses[count:], ρ, err)
	case err.leaving == h:
		err.leaving = nil
	}
	return nil, err.by(doAbandon)
}

var (
	catch = rule("Catch", "ρ ⊢ b ⇓ throw v", "ρ[p ↦ v] ⊢ c ⇓ r", "‹catch p› is the first clause that matches ‹v›").
		Gives("ρ ⊢ do b … catch p c … ⇓ r", trace.Chooses)
	catchPass  = rule("Catch-Pass", "ρ ⊢ b ⇓ throw v", "no catch clause matches").Gives("ρ ⊢ do b … ⇓ throw v")
	clausePass = rule("Clause-Pass", "the clause does not match").Gives("‹clause› on ‹v› ⇓ passed")
)

func (p *process) catch(clauses []*parse.Node, ρ *scope, exception *abrupt) (value, *abrupt) {
	for i, clause := range clauses {
		switch chosen, err := p.choose(clauses[i:i+1], ρ, exception.thrown); {
		case err != nil:
			return nil, err
		case chosen != nil:
			p.ByAt(heading(clause).Heading, catch, heading(clause), exception.thrown)
			return p.take(chosen)
		}
		p.Note(heading(clause).Heading, clausePass, heading(clause), exception.thrown)
	}
	return nil, exception.by(catchPass)
}

var perform = rule("Perform", "ρ ⊢ ei ⇓ vi", "vi ∈ Ti ⇓ true", "a clause on e(v1, …, vn) ⇓ v", "v ∈ R ⇓ true", "‹e(v1, …, vn)› goes to the blocks in force, from the innermost out").
	Gives("ρ ⊢ perform e(e1, …, en) ⇓ v", trace.Performs)

func (p *process) perform(effect *declaration, args []value, at semantics.Span) (value, *abrupt) {
	for i, param := range effect.Params {
		if err := p.check(param.Parts[0], effect.with(nil), args[i], at); err != nil {
			return nil, err
		}
	}
	p.By(perform, invocation{effect, args})
	v, err := p.search(effect, args, at)
	if err != nil {
		return nil, err
	}
	return v, p.check(effect.Result, effect.with(nil), v, at)
}

var interceptPass = rule("Intercept-Pass", "no intercept clause of the block matches").Gives("‹do› on ‹e(v1, …, vn)› ⇓ passed")

// search runs a clause, patterns and all, with only the blocks outside its own in force.
func (p *process) search(effect *declaration, args []value, at semantics.Span) (value, *abrupt) {
	inForce, shown := p.handlers, p.Handlers()
	defer func() { p.handlers = inForce; p.SetHandlers(shown) }()
	for h := inForce; h != nil; h = h.outer {
		p.Spend(1 + len(h.intercepts))
		p.handlers = h.outer
		p.SetHandlers(h.outside)
		v, err := p.intercept(h, effect, args)
		if err != nil && err.leaving == nil {
			err.leaving = h
		}
		if v != nil || err != nil {
			return v, err
		}
		p.Note(keyword(h.do).Heading, interceptPass, keyword(h.do), invocation{effect, args})
	}
	return p.unhandled(effect, args, at)
}

var intercept = rule("Intercept", "ρ[p1 ↦ v1, …] ⊢ c ⇓ v", "the clause matches, and runs in the scope of its block, with only the blocks outside that in force").
	Gives("‹intercept e(p1, …, pn)› on ‹e(v1, …, vn)› ⇓ v", trace.Chooses)

// intercept gives nil if no clause matches.
func (p *process) intercept(h *handler, effect *declaration, args []value) (value, *abrupt) {
	for i, clause := range h.intercepts {
		if h.scope.module.find(clause.Text).Declaration == effect.Declaration {
			switch chosen, err := p.choose(h.intercepts[i:i+1], &h.scope, args...); {
			case err != nil:
				return nil, err
			case chosen != nil:
				mark := p.Mark()
				p.Open(heading(clause).Heading, intercept, heading(clause), invocation{effect, args})
				v, err := p.take(chosen)
				p.end(mark, v, err)
				return v, err
			}
		}
		p.Note(heading(clause).Heading, clausePass, heading(clause), invocation{effect, args})
	}
	return nil, nil
}

var unknownEffect = rule("Unknown-Effect", "the effect has passed every block, and is not built in").Gives("ρ ⊢ perform e(e1, …, en) ⇓ crash", trace.Raises)

func (p *process) unhandled(effect *declaration, args []value, at semantics.Span) (value, *abrupt) {
	if !effect.module.standard {
		return nil, &abrupt{at: at, rule: unknownEffect, reason: string(p.appendAll(nil, "unknown effect: "+effect.Name+"(", args, ")"))}
	}
	switch effect.Name {
	case "__println":
		return p.printLine(args[0].(string)), nil
	case "__readline":
		return p.readLine(args[0].(string)), nil
	}
	return p.reach(args[0].(*process), effect.Name, args[1:]), nil
}

var printLine = rule("Print-Line", "the runtime writes the string and a newline").Gives("__println(‹s›) ⇓ @ok")

func (w *world) printLine(line string) value {
	w.Write(line, "\n")
	w.Note(w.Here(), printLine, line)
	return okAtom
}

var (
	readLine = rule("Read-Line", "the runtime writes the prompt and a space, and reads a line").Gives("__readline(‹prompt›) ⇓ (@ok, ‹line›)")
	readEnd  = rule("Read-End", "the runtime writes the prompt and a space, and the input has ended").Gives("__readline(‹prompt›) ⇓ (@error, @eof)")
)

func (w *world) readLine(prompt string) value {
	w.Write(prompt, " ")
	if w.Input = w.MoreInput(w.Refill(w.Input)); len(w.Input) == 0 {
		w.Note(w.Here(), readEnd, prompt)
		return tuple{errorAtom, atom("@eof")}
	}
	line, rest, ended := bytes.Cut(w.Input, []byte("\n"))
	if w.Input = rest; ended {
		line = bytes.TrimSuffix(line, []byte("\r"))
	}
	w.Note(w.Here(), readLine, prompt, string(line))
	return tuple{okAtom, string(line)}
}
