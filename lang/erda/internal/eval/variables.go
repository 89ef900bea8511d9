package eval

import "github.com/unwind-lang/unwind/lang/erda/internal/ast"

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

// Variable: a variable gives what it holds, Bad or not.
func (m *evaluator) variable(v *ast.Variable, ρ *env) (value, *exception) {
	switch {
	case v.Module == nil:
		return m.binding(ρ, &v.Binder).value, nil
	case m.globals[v] == nil:
		return nil, tooEarly(v.Name)
	}
	return m.globals[v], nil
}

// Too-Early: to read or assign a variable, or call a function, throws until its definition has run.
func tooEarly(name string) *exception { return throw(undefined, name+": used before its definition") }

// assign is the rule
//
//	               ρ ⊢ e ⇓ r
//	──────────────────────────────────────── Set
//	ρ ⊢ (set! x e) ⇓ void, and x now holds r
func (m *evaluator) assign(e *ast.Assign, ρ *env) (value, *exception) {
	r, err := m.eval(e.Value, ρ)
	switch v := e.Variable; {
	case err != nil:
		return nil, err
	case v.Module == nil:
		m.binding(ρ, &v.Binder).value = r
	case m.globals[v] == nil:
		return nil, tooEarly(v.Name)
	default:
		m.globals[v] = r
	}
	return void{}, nil
}

// body is the rules
//
//	ρ ⊢ e₁ ⇓ r₁   ρ[x ↦ r₁] ⊢ e₂ ⇓ r₂
//	───────────────────────────────── Let
//	    ρ ⊢ (let ([x e₁]) e₂) ⇓ r₂
//
// Begin: an item that binds nothing is evaluated, and its result dropped. Neither rule looks at whether r₁ is Bad.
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
	return m.tail(e.Result, ρ)
}

// Named-Let: (let f ([x e] …) body) makes a local function f, and calls it on the results of the e as they are.
func (m *evaluator) namedLet(e *ast.Loop, ρ *env) (value, *exception) {
	args, _, err := m.arguments(e.Args, ρ, false)
	if err != nil {
		return nil, err
	}
	return m.call(e.Function, args, m.bind(ρ, &e.Function.Binder, nil))
}
