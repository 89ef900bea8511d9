// Package eval is the definitional evaluator of D and Fb: the book's rules, on
// the syntax tree, with environments in place of substitution. It has its own
// values, arithmetic and printing, so that it can show a mistake in the lowering.
package eval

import (
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/semantics"
)

// Rules says which rules hold where the dialects differ. Each is a group of forms, but for NestedReturn.
type Rules struct {
	ExceptionValues, RaisedErrors, MixedEquality, StructuralEquality, TightBang, BookNotation, NestedReturn bool
}

// A value is an int64, a bool, a string, or a pointer to one of the types below.
type (
	value any
	env   = *definitional.Env[value]

	cell   struct{ contents value }
	record struct {
		labels []string
		fields []value
	}
	exception struct {
		name    string
		payload value
	}
	closure struct {
		function *tree.Expr
		env      env
		letRec   *tree.Expr // the form that made it, if it is recursive
	}
)

// hidesParameter holds of Let Rec f f: the book's rule replaces f in the body before any call does.
func (f *closure) hidesParameter() bool { return f.letRec != nil && f.letRec.Name == f.function.Name }

// An escape is a result that is no value. It passes out through every form that has no rule for it.
type escape struct {
	at semantics.Span
	// One of raised, returned and stuck is set.
	raised   *exception
	returned value
	calls    int // how many calls a Return has still to leave
	stuck    string
}

type evaluator struct {
	Rules
	*definitional.Budget
}

// Run evaluates closed programs in turn, until one fails.
func Run(programs []*tree.Expr, rules Rules, fuel int64) semantics.Report {
	return definitional.Run(fuel, func(b *definitional.Budget) semantics.Report {
		m := &evaluator{rules, b}
		for _, program := range programs {
			if report := m.report(m.eval(program, nil)); report.Exit != 0 {
				return report
			}
		}
		return semantics.Report{}
	})
}

func (m *evaluator) eval(e *tree.Expr, ρ env) (value, *escape) {
	m.Enter()
	v, out := m.byForm(e, ρ)
	m.Leave()
	return v, out
}

func (m *evaluator) byForm(e *tree.Expr, ρ env) (value, *escape) {
	switch e.Form {
	case tree.Integer:
		return e.Number, nil
	case tree.Boolean:
		return e.Text == "True", nil
	case tree.String:
		return e.Text, nil
	case tree.Variable:
		return ρ.Lookup(m.Budget, e.Name), nil
	case tree.Function:
		m.Allocate(1)
		return &closure{function: e, env: ρ}, nil
	case tree.LetRec:
		m.Allocate(1)
		ρ = ρ.Bind(m.Budget, e.Name, nil)
		ρ.Value = &closure{e.Parts[0], ρ, e}
		return m.eval(e.Parts[1], ρ)
	case tree.Record:
		return m.record(e, ρ)
	case tree.While:
		return m.while(e, ρ)
	case tree.Try:
		return m.try(e, ρ)
	case tree.Return:
		return m.leave(e, ρ)
	}

	// Every other form starts with the value of its first part.
	a, out := m.eval(e.Parts[0], ρ)
	if out != nil {
		return nil, out
	}
	switch e.Form {
	case tree.Let:
		return m.eval(e.Parts[1], ρ.Bind(m.Budget, e.Name, a))
	case tree.If:
		return m.choose(e, a, ρ)
	case tree.Sequence:
		return m.eval(e.Parts[1], ρ)
	case tree.Prefix:
		return m.prefix(e, a)
	case tree.Select:
		return m.selection(e, a)
	case tree.Exception:
		m.Allocate(1)
		return &exception{e.Text, a}, nil
	case tree.Raise:
		return nil, m.raise(e, a)
	}

	// An application or an infix operator has both values before it looks at either.
	b, out := m.eval(e.Parts[1], ρ)
	switch {
	case out != nil:
		return nil, out
	case e.Form == tree.Apply:
		return m.apply(e, a, b)
	}
	return m.infix(e, a, b)
}

func (m *evaluator) apply(e *tree.Expr, callee, argument value) (value, *escape) {
	f, ok := callee.(*closure)
	if !ok {
		return nil, m.mismatch(e, "what is applied here is not a function")
	}
	ρ := f.env
	if !f.hidesParameter() {
		ρ = ρ.Bind(m.Budget, f.function.Name, argument)
	}
	v, out := m.eval(f.function.Parts[0], ρ)
	if out != nil && out.returned != nil {
		if out.calls--; out.calls == 0 {
			return out.returned, nil
		}
	}
	return v, out
}

func (m *evaluator) leave(e *tree.Expr, ρ env) (value, *escape) {
	v, out := m.eval(e.Parts[0], ρ)
	if out == nil {
		return nil, &escape{returned: v, calls: 1}
	}
	if out.returned != nil && m.NestedReturn {
		out.calls++
	}
	return nil, out
}

func (m *evaluator) choose(e *tree.Expr, condition value, ρ env) (value, *escape) {
	switch condition {
	case true:
		return m.eval(e.Parts[1], ρ)
	case false:
		return m.eval(e.Parts[2], ρ)
	}
	return nil, m.mismatch(e, "the condition of `If` is not a boolean")
}

func (m *evaluator) while(e *tree.Expr, ρ env) (value, *escape) {
	for {
		switch condition, out := m.eval(e.Parts[0], ρ); {
		case out != nil:
			return nil, out
		case condition == false:
			return int64(0), nil
		case condition != true:
			return nil, m.mismatch(e, "the condition of `While` is not a boolean")
		}
		if _, out := m.eval(e.Parts[1], ρ); out != nil {
			return nil, out
		}
	}
}

func (m *evaluator) record(e *tree.Expr, ρ env) (value, *escape) {
	m.Allocate(1 + len(e.Parts))
	r := &record{e.Labels, make([]value, len(e.Parts))}
	for i, field := range e.Parts {
		var out *escape
		if r.fields[i], out = m.eval(field, ρ); out != nil {
			return nil, out
		}
	}
	return r, nil
}

func (m *evaluator) raise(e *tree.Expr, v value) *escape {
	if x, ok := v.(*exception); ok {
		return &escape{at: e.Span, raised: x}
	}
	return m.mismatch(e, "`Raise` needs an exception, such as `#Oops 0`")
}

func (m *evaluator) try(e *tree.Expr, ρ env) (value, *escape) {
	v, out := m.eval(e.Parts[0], ρ)
	if out != nil && out.raised != nil && out.raised.name == e.Text {
		return m.eval(e.Parts[1], ρ.Bind(m.Budget, e.Name, out.raised.payload))
	}
	return v, out
}

func (m *evaluator) mismatch(e *tree.Expr, reason string) *escape {
	return m.noRule(e, "#TypeMismatch", reason)
}

// noRule is the result of an expression to which no rule of the book applies.
func (m *evaluator) noRule(e *tree.Expr, name, reason string) *escape {
	if m.RaisedErrors {
		return &escape{at: e.Span, raised: &exception{name, int64(0)}}
	}
	return &escape{at: e.Span, stuck: reason}
}
