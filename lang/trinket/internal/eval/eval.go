// Package eval is the definitional evaluator of Trinket, on its syntax tree. It
// has its own values, arithmetic and printing, so that it can show a mistake in the lowering.
package eval

import (
	"strconv"

	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/lang/trinket/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// A value is an int64, a bool, null, or a pointer to a tuple, a closure or a builtin.
type (
	value any
	env   = *definitional.Env[value]

	null    struct{}
	tuple   struct{ elements []value }
	closure struct {
		lambda *tree.Expr
		env    env
	}
)

var constants = map[string]value{"true": true, "false": false, "nil": null{}}

type evaluator struct {
	*definitional.Budget
	program *tree.Program
	input   []byte
	next    *tree.Expr
	nextEnv env
	// top holds the built-ins and the defs.
	top env
}

// Run evaluates a program that has no static errors.
func Run(program *tree.Program, input []byte, fuel int64) semantics.Report {
	return definitional.Run(fuel, func(b *definitional.Budget) semantics.Report {
		m := &evaluator{Budget: b, program: program, input: input}
		for _, f := range builtins {
			m.top = m.top.Bind(b, f.name, f)
		}
		for _, group := range program.Groups {
			m.top = m.recursive(group, m.top)
		}
		v, err := m.eval(program.Main, m.top)
		if err != nil {
			return semantics.Report{Stderr: err.at.Diagnose(m.message(err)), Exit: err.exit()}
		}
		m.Write(m.show(v), "\n")
		return semantics.Report{}
	})
}

func (m *evaluator) eval(e *tree.Expr, ρ env) (value, *raised) {
	m.Enter()
	v, err := m.byForm(e, ρ)
	for v == (pending{}) {
		m.Spend(1)
		v, err = m.byForm(m.next, m.nextEnv)
	}
	m.Leave()
	return v, err
}

// pending stands for the result of the expression that tail was last given.
type pending struct{}

// tail is eval for an expression in tail position. It takes no stack: the eval in progress goes on with e.
func (m *evaluator) tail(e *tree.Expr, ρ env) (value, *raised) {
	m.next, m.nextEnv = e, ρ
	return pending{}, nil
}

func (m *evaluator) byForm(e *tree.Expr, ρ env) (value, *raised) {
	switch e.Form {
	case tree.Constant:
		return constants[e.Text], nil
	case tree.Number:
		n, _ := strconv.ParseInt(e.Text, 10, 64) // one out of range is a static error
		return n, nil
	case tree.Name:
		if e.TopLevel {
			ρ = m.top
		}
		return ρ.Lookup(m.Budget, e.Text), nil
	case tree.Lambda:
		m.Allocate(1)
		return &closure{e, ρ}, nil
	case tree.Let:
		return m.let(e, ρ)
	case tree.LetRec:
		return m.tail(e.Parts[0], m.recursive(e.Bindings, ρ))
	case tree.If:
		return m.choose(e, ρ)
	case tree.Begin:
		return m.tail(e.Parts[0], ρ)
	case tree.Sequence:
		if _, err := m.eval(e.Parts[0], ρ); err != nil {
			return nil, err
		}
		return m.tail(e.Parts[1], ρ)
	case tree.Catch:
		return m.catch(e, ρ)
	case tree.Finally:
		return m.finally(e, ρ)
	case tree.Binary:
		if e.Text == "&&" || e.Text == "||" {
			return m.connective(e, ρ)
		}
	}
	return m.strict(e, ρ)
}

// strict is the forms that evaluate all of their parts, from the left, before they check any.
func (m *evaluator) strict(e *tree.Expr, ρ env) (value, *raised) {
	var few [4]value // most forms then allocate nothing
	parts := few[:0]
	if len(e.Parts) > len(few) {
		m.Allocate(len(e.Parts))
	}
	for _, part := range e.Parts {
		v, err := m.eval(part, ρ)
		if err != nil {
			return nil, err
		}
		parts = append(parts, v)
	}
	if m.program.Untagged {
		return untagged(e, parts)
	}
	switch e.Form {
	case tree.Unary:
		return unary(e, parts[0])
	case tree.Binary:
		return binary(e, e.Text, parts[0], parts[1])
	case tree.Tuple:
		m.Allocate(1 + len(parts))
		return &tuple{append([]value(nil), parts...)}, nil
	case tree.Index, tree.Assign:
		element, err := locate(e, parts[0], parts[1])
		if err != nil {
			return nil, err
		}
		if e.Form == tree.Assign {
			*element = parts[2]
		}
		return *element, nil
	default:
		return m.call(e, parts[0], parts[1:])
	}
}

func (m *evaluator) call(e *tree.Expr, callee value, arguments []value) (value, *raised) {
	switch arity, ok := arityOf(callee); {
	case !ok:
		return nil, nonClosureCall.raise(e.Span, callee)
	case arity != len(arguments):
		return nil, wrongArity.raise(e.Span, int64(len(arguments)), callee)
	}
	if f, ok := callee.(*builtin); ok {
		return m.callBuiltin(e, f, arguments)
	}
	f := callee.(*closure)
	ρ, err := m.matchAll(f.lambda.Patterns, arguments, f.env)
	if err != nil {
		return nil, err
	}
	return m.tail(f.lambda.Parts[0], ρ)
}

func arityOf(v value) (int, bool) {
	switch f := v.(type) {
	case *closure:
		return len(f.lambda.Patterns), true
	case *builtin:
		return f.arity, true
	}
	return 0, false
}

func (m *evaluator) let(e *tree.Expr, ρ env) (value, *raised) {
	for _, b := range e.Bindings {
		v, err := m.eval(b.Value, ρ)
		if err == nil {
			ρ, err = m.match(b.Pattern, v, ρ)
		}
		if err != nil {
			return nil, err
		}
	}
	return m.tail(e.Parts[0], ρ)
}

// recursive binds a group of functions that see one another.
func (m *evaluator) recursive(group []tree.Binding, ρ env) env {
	m.Allocate(len(group))
	closures := make([]closure, len(group))
	for i, b := range group {
		ρ = ρ.Bind(m.Budget, b.Pattern.Name, &closures[i])
	}
	for i, b := range group {
		closures[i] = closure{b.Value, ρ}
	}
	return ρ
}

// match binds the wildcard as it does any name, since no expression can mention it.
func (m *evaluator) match(p *tree.Pattern, v value, ρ env) (env, *raised) {
	if !p.IsTuple() {
		return ρ.Bind(m.Budget, p.Name, v), nil
	}
	m.Enter()
	defer m.Leave()
	t, err := asTuple(p.Span, v)
	switch {
	case err != nil:
		return nil, err
	case len(t.elements) != len(p.Parts):
		return nil, wrongSize.raise(p.Span, int64(len(p.Parts)), int64(len(t.elements)))
	}
	return m.matchAll(p.Parts, t.elements, ρ)
}

func (m *evaluator) matchAll(patterns []*tree.Pattern, values []value, ρ env) (_ env, err *raised) {
	for i, p := range patterns {
		if ρ, err = m.match(p, values[i], ρ); err != nil {
			return nil, err
		}
	}
	return ρ, nil
}

func (m *evaluator) choose(e *tree.Expr, ρ env) (value, *raised) {
	condition, err := m.truth(e.Parts[0], ρ, conditional, e.Span)
	switch {
	case err != nil:
		return nil, err
	case condition:
		return m.tail(e.Parts[1], ρ)
	}
	return m.tail(e.Parts[2], ρ)
}

// connective is && and ||. An error in the right operand has that operand's place.
func (m *evaluator) connective(e *tree.Expr, ρ env) (value, *raised) {
	left, err := m.truth(e.Parts[0], ρ, logic, e.Span)
	if decides := e.Text == "||"; err != nil || left == decides {
		return left, err
	}
	right := e.Parts[1]
	for right.Form == tree.Begin {
		m.Spend(1)
		right = right.Parts[0]
	}
	return m.truth(right, ρ, logic, right.Span)
}

// truth evaluates e as a test. One that is no boolean raises an error at a place, unless integers are all that there is.
func (m *evaluator) truth(e *tree.Expr, ρ env, otherwise *errorKind, at semantics.Span) (bool, *raised) {
	v, err := m.eval(e, ρ)
	if m.program.Untagged {
		return v != int64(0), err
	}
	truth, ok := v.(bool)
	if err == nil && !ok {
		err = otherwise.raise(at, v)
	}
	return truth, err
}

func (m *evaluator) catch(e *tree.Expr, ρ env) (value, *raised) {
	v, err := m.eval(e.Parts[0], ρ)
	if err == nil || e.Text != "" && e.Text != err.name {
		return v, err
	}
	if len(e.Patterns) > 0 {
		ρ = ρ.Bind(m.Budget, e.Patterns[0].Name, err.details[0])
	}
	return m.tail(e.Parts[1], ρ)
}

// finally gives the value of its second block. An error there replaces one that is pending.
func (m *evaluator) finally(e *tree.Expr, ρ env) (value, *raised) {
	_, earlier := m.eval(e.Parts[0], ρ)
	v, err := m.eval(e.Parts[1], ρ)
	if err == nil && earlier != nil {
		return nil, earlier
	}
	return v, err
}
