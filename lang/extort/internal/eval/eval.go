// Package eval is the definitional evaluator of the family, on its syntax tree. It has its
// own values, arithmetic and printing, so that it can show a mistake in the lowering.
//
// Each rule is declared over the function that applies it, and which names it to the tracer. The judgement
//
//	ρ ⊢ e ⇓ r
//
// says that where the variables are ρ, the expression e has the result r. That is a value v, or err,
// or raise v. Premises are taken from left to right. The heap and the streams are left unwritten.
package eval

import (
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/semantics"
)

type env = definitional.Env[value]

type evaluator struct {
	*definitional.Budget
	*trace.Tracer
	program   *tree.Program
	input     []byte
	functions map[string]*closure
	// literals has the one object of each string literal that has run.
	literals map[*tree.Expr]*object
	// empties has the one empty vector and the one empty string, once they are made.
	empties map[kind]*object
	objects int
	next    tail
}

var programRule = rule(group.Always, "Program", "⊢ e ⇓ r").Gives("the program ⇓ r", trace.Minor)

// Run evaluates a program. The tracer may be nil.
func Run(program *tree.Program, input []byte, fuel int64, t *trace.Tracer) semantics.Report {
	declareOperators()
	return definitional.Run(fuel, func(b *definitional.Budget) semantics.Report {
		m := &evaluator{
			Budget: b, Tracer: t, program: program, input: input,
			functions: map[string]*closure{}, literals: map[*tree.Expr]*object{}, empties: map[kind]*object{},
		}
		b.Attach(t, m.brief)
		for _, f := range program.Definitions {
			m.functions[f.Name] = &closure{f, nil}
		}
		v, failed := m.eval(program.Body, nil)
		if failed != nil {
			return m.report(failed)
		}
		if m.Conclude(programRule, v, false); v != (void{}) {
			m.Write(m.show(v, 0), "\n")
		}
		return semantics.Report{}
	})
}

// A tail is an expression whose result is that of the one being evaluated.
type tail struct {
	expr *tree.Expr
	env  *env
	// call and its site are set if expr is the body of a function.
	call *call
	site semantics.Span
}

// pending stands for the result of the evaluator's next expression.
type pending struct{}

// last is eval for an expression in tail position. It takes no stack: the eval in progress goes on with e.
func (m *evaluator) last(e *tree.Expr, ρ *env) (value, *failure) {
	m.next = tail{expr: e, env: ρ}
	return pending{}, nil
}

func (m *evaluator) eval(e *tree.Expr, ρ *env) (value, *failure) { return m.finish(m.last(e, ρ)) }

// finish turns a result that may be pending into one that is not.
func (m *evaluator) finish(v value, failed *failure) (value, *failure) {
	m.Enter()
	defer m.Leave()
	mark := m.Mark()
	for first, inCall := true, false; v == (pending{}); first = false {
		next := m.next
		if !first {
			m.Spend(1)
		}
		if next.call != nil {
			m.Call(next.site, callRule, next.call, inCall)
			inCall = true
		}
		m.Begin(next.expr.Span, next.env)
		v, failed = m.byForm(next.expr, next.env)
	}
	if failed == nil {
		m.End(mark, v)
	} else if !failed.isLimit {
		failed.rule = m.Throw(mark, failed, failed.rule, propagate)
	}
	return v, failed
}

func (m *evaluator) evalAll(es []*tree.Expr, ρ *env) ([]value, *failure) {
	values := make([]value, len(es))
	for i, e := range es {
		var failed *failure
		if values[i], failed = m.eval(e, ρ); failed != nil {
			return nil, failed
		}
	}
	return values, nil
}

var (
	literal  = rule(group.Always, "Literal").Gives("ρ ⊢ v ⇓ v", trace.Minor)
	variable = rule(group.Variables, "Variable", "ρ(x) = v").Gives("ρ ⊢ x ⇓ v", trace.Minor, trace.Reads)
	function = rule(group.Lambda, "Function", "the program defines f as the procedure v").Gives("ρ ⊢ f ⇓ v", trace.Minor)
	lambda   = rule(group.Lambda, "Lambda", "v is a new procedure that keeps ρ").Gives("ρ ⊢ (λ (x …) e) ⇓ v", trace.Minor)
)

func (m *evaluator) byForm(e *tree.Expr, ρ *env) (value, *failure) {
	switch e.Form {
	case tree.Variable:
		m.By(variable)
		return ρ.Lookup(m.Budget, e.Name), nil
	case tree.Function:
		m.By(function)
		return m.functions[e.Name], nil
	case tree.Lambda, tree.CaseLambda:
		m.By(lambda)
		m.Allocate(1)
		return &closure{e, ρ}, nil
	case tree.Let, tree.LetStar:
		return m.let(e, ρ)
	case tree.Cond:
		return m.cond(e, ρ)
	case tree.Case:
		return m.chooseCase(e, ρ)
	case tree.Match:
		return m.match(e, ρ)
	case tree.Call, tree.Apply:
		return m.application(e, ρ)
	case tree.Handle:
		return m.withHandlers(e, ρ)
	case tree.List:
		return m.operation(e, ρ)
	}
	m.By(literal)
	return m.constant(e), nil
}

func (m *evaluator) constant(e *tree.Expr) value {
	switch e.Form {
	case tree.Integer:
		return e.Number
	case tree.Boolean:
		return e.Truth
	case tree.Character:
		return character(e.Number)
	case tree.EOF:
		return eof{}
	case tree.Empty:
		return empty{}
	}
	if m.literals[e] == nil {
		characters := make([]value, len(e.Text))
		for i, c := range e.Text {
			characters[i] = character(c)
		}
		m.literals[e] = m.object(stringKind, characters...)
	}
	return m.literals[e]
}
