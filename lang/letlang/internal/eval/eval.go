// Package eval is the definitional evaluator of Letlang: its big-step rules, on its syntax tree. It has
// its own values, type tests, patterns, scheduler and printing, so that it can show a mistake in the lowering.
//
// Each rule is declared over the function that applies it, and which names it to the tracer. The judgement
//
//	ρ ⊢ e ⇓ r
//
// says that in the scope ρ the expression e has the result r, which is a value v or else "throw v".
// Premises are taken from left to right. A binding adds to ρ, so later premises see it. A premise
// that is written ρ' ⊢ … or ρ[…] ⊢ … has a scope of its own, whose bindings end with it.
package eval

import (
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

// Rules are Letlang's.
var Rules trace.Book

var rule = Rules.Add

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

// Run evaluates a file that has no static errors. The tracer may be nil.
func Run(file *parse.File, host Host, fuel int64, t *trace.Tracer) semantics.Report {
	return definitional.Run(fuel, func(b *definitional.Budget) semantics.Report {
		w := &world{Budget: b, Tracer: t, Host: host, modules: map[string]*module{}}
		defer w.dropProcesses()
		b.Attach(t, brief)
		m := w.load(file)
		main := w.start(func(p *process) *abrupt { return p.runFile(m) })
		w.schedule()
		return main.report(main.ended)
	})
}

// report says how the main process has fared, once no process can run.
func (p *process) report(finished bool) semantics.Report {
	switch log := string(p.log); {
	case !finished:
		return semantics.Report{Stderr: log + p.blockedAt.Diagnose(deadlock), Exit: 1}
	case p.crash != nil:
		return semantics.Report{Stderr: log + p.crash.at.Diagnose(p.explain(p.crash)), Exit: 1}
	default:
		return semantics.Report{Stderr: log}
	}
}

var (
	program = rule("Program", "main(arguments) ⇓ v", "main gets the arguments only if it has a parameter").Gives("the program ⇓ v", trace.Minor)
	script  = rule("Script", "⊢ { e1; …; en } ⇓ v", "the file has no main, and its last value is printed").Gives("the program ⇓ v", trace.Minor)
)

func (p *process) runFile(m *module) *abrupt {
	if main := m.declared["main"]; main != nil && main.IsMain() {
		v, err := p.apply(&function{declaration: main}, []value{listOf(p.world, p.Arguments)}[:len(main.Params)], main.Span)
		return p.conclude(program, v, err)
	}
	if len(m.Propositions) == 0 {
		return p.conclude(script, okAtom, nil)
	}
	v, err := p.block(&parse.Node{Parts: m.Propositions}, scope{names: names{module: m}})
	if err == nil {
		p.Write(p.show(v), "\n")
	}
	return p.conclude(script, v, err)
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
	if p.StackIsDeep() {
		return p.evalOnFreshStack(e, ρ)
	}
	p.Enter()
	mark := p.Mark()
	if p.Recording() {
		p.begin(e, ρ)
	}
	v, err := p.byForm(e, ρ)
	if p.Tracer != nil {
		p.end(mark, v, err)
	}
	p.Leave()
	if !passesOnAValue(e) {
		p.lastGiver = e
	}
	return v, err
}

func (p *process) evalOnFreshStack(e *parse.Node, ρ *scope) (v value, err *abrupt) {
	moved := *ρ // so that other scopes need not be on the heap
	p.OnFreshStack(func() { v, err = p.eval(e, &moved) })
	*ρ = moved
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

var literalRule = rule("Literal", "v is a number, a string, an atom or a boolean").Gives("ρ ⊢ v ⇓ v", trace.Minor)

func (p *process) byForm(e *parse.Node, ρ *scope) (value, *abrupt) {
	switch e.Kind {
	case parse.Literal:
		p.By(literalRule)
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
		p.By(block)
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
		return p.selectField(e, operands[0])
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

var (
	variable        = rule("Variable", "v is the latest binding of x").Gives("ρ ⊢ x ⇓ v", trace.Minor, trace.Reads)
	variableUnbound = rule("Variable-Unbound", "a let has declared the name, and nothing has bound it").
			Gives("ρ ⊢ x ⇓ throw (@error, (@undefined, \"x\"))", trace.Raises)
)

func (p *process) name(e *parse.Node, ρ *scope) (value, *abrupt) {
	v, declared := ρ.variables.Find(p.Budget, e.Text)
	switch {
	case !declared:
		return p.functionNamed(e, ρ), nil
	case v == nil:
		return nil, undefined(e.Span, e.Text).by(variableUnbound)
	}
	p.By(variable)
	return v, nil
}
