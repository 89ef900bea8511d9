package eval

import (
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
)

// An env holds the local variables, the innermost first. A named let's function has a link too, which its body starts from.
type env struct {
	binder *ast.Binder
	value  value
	outer  *env
}

func (m *evaluator) bind(ρ *env, b *ast.Binder, v value) *env {
	m.Allocate(1)
	return &env{b, v, ρ}
}

func (m *evaluator) bindAll(ρ *env, variables []*ast.Variable, vs []value) *env {
	for i, variable := range variables {
		ρ = m.bind(ρ, &variable.Binder, vs[i])
	}
	return ρ
}

func (m *evaluator) binding(ρ *env, b *ast.Binder) *env {
	links := 0
	for ; ρ.binder != b; ρ = ρ.outer {
		links++
	}
	m.Scan(links)
	return ρ
}

var variable = rule("Variable", "x holds r, whether that is Bad or not").Gives("ρ ⊢ x ⇓ r", trace.Minor, trace.Reads)

func (m *evaluator) variable(v *ast.Variable, ρ *env) (value, *exception) {
	switch m.By(variable); {
	case v.Module == nil:
		return m.binding(ρ, &v.Binder).value, nil
	case m.globals[v] == nil:
		return nil, tooEarly(v.Name)
	}
	return m.globals[v], nil
}

var tooEarlyRule = rule("Too-Early", "a variable is read or assigned, or a function is called, before its definition has run").
	Gives("ρ ⊢ e ⇓ throw exn:fail:contract:variable", trace.Raises)

func tooEarly(name string) *exception {
	return throw(undefined, name+": used before its definition").by(tooEarlyRule)
}

func (m *evaluator) setGlobal(v *ast.Variable, r value) {
	m.globals[v] = r
	m.Store(v, v.Name, r)
}

var set = rule("Set", "ρ ⊢ e ⇓ r", "‹x› now holds ‹r›").Gives("ρ ⊢ (set! x e) ⇓ #<void>")

func (m *evaluator) assign(e *ast.Assign, ρ *env) (value, *exception) {
	r, err := m.eval(e.Value, ρ)
	switch v := e.Variable; {
	case err != nil:
		return nil, err
	case v.Module == nil:
		m.binding(ρ, &v.Binder).value = r
		m.Assigned()
	case m.globals[v] == nil:
		return nil, tooEarly(v.Name)
	default:
		m.setGlobal(v, r)
	}
	m.By(set, trace.Word(e.Variable.Name), r)
	return void{}, nil
}

// bodyRules are by form. None of them looks at whether a result is Bad.
var bodyRules = map[string]*trace.Rule{
	"let": rule("Let", "ρ ⊢ ei ⇓ ri", "ρ[x1 ↦ r1, …] ⊢ body ⇓ r").Gives("ρ ⊢ (let ([x1 e1] …) body) ⇓ r", trace.Chooses),
	"let*": rule("Let*", "ρ ⊢ e1 ⇓ r1", "ρ[x1 ↦ r1] ⊢ (let* ([x2 e2] …) body) ⇓ r").
		Gives("ρ ⊢ (let* ([x1 e1] [x2 e2] …) body) ⇓ r", trace.Chooses),
	"letrec": rule("Letrec", "ρ[x1 ↦ r1, …] ⊢ ei ⇓ ri", "ρ[x1 ↦ r1, …] ⊢ body ⇓ r", "no variable is used before it has its result").
		Gives("ρ ⊢ (letrec ([x1 e1] …) body) ⇓ r", trace.Chooses),
	"begin":  rule("Begin", "ρ ⊢ ei ⇓ ri").Gives("ρ ⊢ (begin e1 … en) ⇓ rn", trace.Minor),
	"begin0": rule("Begin0", "ρ ⊢ ei ⇓ ri").Gives("ρ ⊢ (begin0 e1 … en) ⇓ r1"),
	"block": rule("Block", "ρ ⊢ si ⇓ ri", "ρ ⊢ e ⇓ r", "a statement with #:let binds its result for those after it").
		Gives("ρ ⊢ (block s1 … sn e) ⇓ r", trace.Minor),
}

func (m *evaluator) body(e *ast.Body, ρ *env) (value, *exception) {
	for _, item := range e.Items {
		r, err := m.eval(item.Expr, ρ)
		if err != nil {
			return nil, err
		}
		if item.Variable != nil {
			ρ = m.bind(ρ, &item.Variable.Binder, r)
		}
	}
	if m.Tracer != nil && bodyRules[e.Form] != nil {
		m.By(bodyRules[e.Form])
	}
	return m.tail(e.Result, ρ)
}

var namedLet = rule("Named-Let", "ρ ⊢ ei ⇓ ri", "(f r1 … rn) ⇓ r", "‹f› is a new local function, with these parameters and this body").
	Gives("ρ ⊢ (let f ([x1 e1] …) body) ⇓ r")

func (m *evaluator) namedLet(e *ast.Loop, ρ *env) (value, *exception) {
	args, _, err := m.arguments(e.Args, ρ, false)
	if err != nil {
		return nil, err
	}
	m.By(namedLet, trace.Word(e.Function.Name))
	return m.call(e.Function, args, m.bind(ρ, &e.Function.Binder, nil))
}
