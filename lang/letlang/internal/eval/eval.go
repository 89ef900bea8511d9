// Package eval is the definitional evaluator of Letlang: its big-step rules, on its syntax tree. It has
// its own values, type tests, patterns, scheduler and printing, so that it can show a mistake in the lowering.
//
// Each rule stands over the function that applies it. The judgement
//
//	ρ ⊢ e ⇓ r
//
// says that in the scope ρ the expression e has the result r, which is a value v or else "throw v".
// Premises are taken from left to right. A binding adds to ρ, so later premises see it. A premise
// that is written ρ' ⊢ … or ρ[…] ⊢ … has a scope of its own, whose bindings end with it.
//
// Propagate: where a premise that should give a value throws, so does the conclusion.
package eval

import (
	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

// A Host is what a run takes from outside.
type Host struct {
	// Read returns the file at a path from the folder of the one being run, or nil if there is none.
	Read func(path string) *parse.File
	// Power is C's pow, to the last bit.
	Power func(x, y float64) float64
	Input []byte
	// Arguments are for main.
	Arguments []string
}

// Run evaluates a file that has no static errors.
func Run(file *parse.File, host Host, fuel int64) semantics.Report {
	return definitional.Run(fuel, func(b *definitional.Budget) semantics.Report {
		w := &world{Budget: b, Host: host, modules: map[string]*module{}}
		defer w.dropProcesses()
		m := w.load(file)
		main := w.start(func(p *process) *abrupt { return p.runFile(m) })
		switch w.schedule(); {
		case !main.ended:
			return semantics.Report{Stderr: string(w.log) + main.blockedAt.Diagnose(deadlock), Exit: 1}
		case main.crash != nil:
			return semantics.Report{Stderr: string(w.log) + main.crash.at.Diagnose(w.explain(main.crash)), Exit: 1}
		}
		return semantics.Report{Stderr: string(w.log)}
	})
}

// Program: a file with a function main calls it, with the list of its arguments if it has a parameter.
//
// Script: any other file runs its propositions, if it has some, as a block, and prints the value.
func (p *process) runFile(m *module) *abrupt {
	if main := m.declared["main"]; main != nil && (main.Keyword == "func" || main.Keyword == "tailrec") {
		_, err := p.apply(&function{declaration: main}, []value{listOf(p.world, p.Arguments)}[:len(main.Params)], main.Span)
		return err
	}
	if len(m.Propositions) == 0 {
		return nil
	}
	v, err := p.block(&parse.Node{Parts: m.Propositions}, scope{names: names{module: m}})
	if err == nil {
		p.Write(p.show(v), "\n")
	}
	return err
}

// A scope is what an expression sees. To copy one is to open a scope inside it.
type scope struct {
	names
	// variables holds nil for a name that a let has declared, and nothing has bound.
	variables   *definitional.Env[value]
	constraints []*parse.Node // the lets in force, oldest first
}

func (p *process) bind(ρ *scope, name string, v value) {
	ρ.variables = ρ.variables.Bind(p.Budget, name, v)
}

func (p *process) eval(e *parse.Node, ρ *scope) (value, *abrupt) {
	p.Enter()
	v, err := p.byForm(e, ρ)
	p.Leave()
	if !passesOnAValue(e) {
		p.lastGiver = e
	}
	return v, err
}

// evalInside evaluates e in a scope of its own.
func (p *process) evalInside(e *parse.Node, ρ scope) (value, *abrupt) { return p.eval(e, &ρ) }

func (p *process) evalAll(es []*parse.Node, ρ *scope) (vs []value, err *abrupt) {
	p.Allocate(1 + len(es)/2)
	vs = make([]value, len(es))
	for i, e := range es {
		if vs[i], err = p.eval(e, ρ); err != nil {
			return nil, err
		}
	}
	return vs, nil
}

func (p *process) byForm(e *parse.Node, ρ *scope) (value, *abrupt) {
	switch e.Kind {
	case parse.Literal:
		return literal(e), nil
	case parse.Name:
		return p.name(e, ρ)
	case parse.Field:
		return p.eval(e.Parts[0], ρ)
	case parse.Is:
		return p.is(e, ρ)
	case parse.Bind:
		return p.binding(e, ρ)
	case parse.Let:
		return p.let(e, ρ)
	case parse.Block:
		return p.block(e, *ρ)
	case parse.Match:
		return p.match(e, ρ)
	case parse.Cond:
		return p.cond(e, ρ)
	case parse.Do:
		return p.do(e, ρ)
	case parse.Receive:
		return p.receive(e, ρ)
	}
	operands, err := p.evalAll(e.Parts, ρ)
	if err != nil {
		return nil, err
	}
	return p.onValues(e, operands, ρ)
}

// onValues is the forms that evaluate all of their parts before they check any.
func (p *process) onValues(e *parse.Node, operands []value, ρ *scope) (value, *abrupt) {
	switch e.Kind {
	case parse.Unary:
		return p.unary(e, operands[0])
	case parse.Binary:
		return p.binary(e, operands[0], operands[1])
	case parse.Select:
		return selectField(e, operands[0])
	case parse.Prepend:
		return p.prepend(e, operands)
	case parse.Call:
		return p.call(e, operands[0], operands[1:])
	case parse.Perform:
		return p.perform(ρ.module.find(e.Text), operands, e.Span)
	case parse.Spawn:
		return p.spawn(operands[0], operands[1:], e.Span), nil
	}
	return p.build(e, operands), nil
}

// Variable: a name gives its latest binding.
//
// Variable-Unbound: it throws if a let has declared it, and nothing has bound it.
func (p *process) name(e *parse.Node, ρ *scope) (value, *abrupt) {
	v, declared := ρ.variables.Find(p.Budget, e.Text)
	switch {
	case !declared:
		return p.functionNamed(e, ρ), nil
	case v == nil:
		return nil, undefined(e.Span, e.Text)
	}
	return v, nil
}
