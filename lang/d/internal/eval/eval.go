// Package eval is the definitional evaluator of D and Fb: the book's rules, on
// the syntax tree, with environments in place of substitution. It has its own
// values, arithmetic and printing, so that it can show a mistake in the lowering.
//
// A reader is shown these rules only in a dialect with actors, so [Book] has just the rules of that.
package eval

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/semantics"
)

var fbRules, dataRules, actorRules trace.Book

// Book returns the rules that are named to a tracer.
func Book() trace.Book { return slices.Concat(fbRules, dataRules, actorRules) }

// Rules says which rules hold where the dialects differ. The last two are options, and the rest are groups of forms.
type Rules struct {
	ExceptionValues, RaisedErrors, MixedEquality, StructuralEquality, TightBang, BookNotation, Actors, Annotations bool
	NestedReturn                                                                                                   bool
	Order                                                                                                          []int
}

// A value is an int64, a bool, a string, an actor, or a pointer to one of the types here and in data.go.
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
	*trace.Tracer
	configuration
}

// Run evaluates closed programs in turn, until one fails. The tracer may be nil.
func Run(programs []*tree.Expr, rules Rules, fuel int64, t *trace.Tracer) semantics.Report {
	return definitional.Run(fuel, func(b *definitional.Budget) semantics.Report {
		b.Attach(t, brief)
		for _, program := range programs {
			m := &evaluator{Rules: rules, Budget: b, Tracer: t}
			if report := m.report(m.program(program)); report.Exit != 0 {
				return report
			}
		}
		return semantics.Report{}
	})
}

func (m *evaluator) eval(e *tree.Expr, ρ env) (value, *escape) {
	m.Enter()
	mark := m.Mark()
	m.Begin(e.Span, ρ)
	v, out := m.byForm(e, ρ)
	if out == nil {
		m.End(mark, v)
	}
	m.Leave()
	return v, out
}

var (
	valueRule    = fbRules.Add("Value").Gives("ρ ⊢ v ⇓ v", trace.Minor)
	variableRule = fbRules.Add("Variable", "ρ(x) = v").Gives("ρ ⊢ x ⇓ v", trace.Minor, trace.Reads)
	functionRule = fbRules.Add("Function", "v is this function, and keeps ρ").Gives("ρ ⊢ Fun x -> e ⇓ v", trace.Minor)
	letRule      = fbRules.Add("Let", "ρ ⊢ e1 ⇓ v1", "ρ[x ↦ v1] ⊢ e2 ⇓ v").Gives("ρ ⊢ Let x = e1 In e2 ⇓ v", trace.Chooses)
	sequenceRule = fbRules.Add("Sequence", "ρ ⊢ e1 ⇓ v1", "ρ ⊢ e2 ⇓ v").Gives("ρ ⊢ e1; e2 ⇓ v", trace.Chooses)
)

func (m *evaluator) byForm(e *tree.Expr, ρ env) (value, *escape) {
	switch e.Form {
	case tree.Integer, tree.Boolean, tree.String:
		m.By(valueRule)
		return literal(e), nil
	case tree.Variable:
		m.By(variableRule)
		return ρ.Lookup(m.Budget, e.Name), nil
	case tree.Function:
		m.By(functionRule)
		m.Allocate(1)
		return &closure{function: e, env: ρ}, nil
	case tree.LetRec:
		m.Allocate(1)
		ρ = ρ.Bind(m.Budget, e.Name, nil)
		ρ.Value = &closure{e.Parts[0], ρ, e}
		return m.eval(e.Parts[1], ρ)
	case tree.Record:
		return m.record(e, ρ)
	case tree.List:
		return m.list(e, ρ)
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
		m.By(letRule)
		return m.eval(e.Parts[1], ρ.Bind(m.Budget, e.Name, a))
	case tree.If:
		return m.choose(e, a, ρ)
	case tree.Sequence:
		m.By(sequenceRule)
		return m.eval(e.Parts[1], ρ)
	case tree.Prefix:
		return m.prefix(e, a)
	case tree.Select:
		return m.selection(e, a)
	case tree.Exception:
		m.Allocate(1)
		return &exception{e.Text, a}, nil
	case tree.Variant:
		return m.variant(e, a), nil
	case tree.Match:
		return m.match(e, a, ρ)
	case tree.Raise:
		return nil, m.raise(e, a)
	}

	// The rest have both values before they look at either.
	b, out := m.eval(e.Parts[1], ρ)
	switch {
	case out != nil:
		return nil, out
	case e.Form == tree.Apply:
		m.By(applicationRule)
		return m.apply(e, a, b, "what is applied here is not a function")
	case e.Form == tree.Create:
		return m.create(e, a, b)
	}
	return m.infix(e, a, b)
}

func literal(e *tree.Expr) value {
	switch e.Form {
	case tree.Integer:
		return e.Number
	case tree.Boolean:
		return e.Text == "True"
	}
	return e.Text
}

var (
	applicationRule = fbRules.Add("Application", "ρ ⊢ e1 ⇓ f", "ρ ⊢ e2 ⇓ v2", "f v2 ⇓ v").Gives("ρ ⊢ e1 e2 ⇓ v")
	callRule        = fbRules.Add("Call", "ρf[x ↦ v2] ⊢ body ⇓ v").Gives("‹f v2› ⇓ v", trace.Calls)
)

// apply is stuck, for the reason given, on what is no function.
func (m *evaluator) apply(e *tree.Expr, callee, argument value, notFunction string) (value, *escape) {
	f, ok := callee.(*closure)
	if !ok {
		return nil, m.mismatch(e, notFunction)
	}
	mark := m.Mark()
	m.Call(e.Span, callRule, m.describeCall(e, f, argument), false)
	ρ := f.env
	if !f.hidesParameter() {
		ρ = ρ.Bind(m.Budget, f.function.Name, argument)
	}
	v, out := m.eval(f.function.Parts[0], ρ)
	if out == nil {
		m.End(mark, v)
	} else if out.returned != nil {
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

var (
	ifTrueRule  = fbRules.Add("If True", "ρ ⊢ e1 ⇓ True", "ρ ⊢ e2 ⇓ v").Gives("ρ ⊢ If e1 Then e2 Else e3 ⇓ v", trace.Chooses)
	ifFalseRule = fbRules.Add("If False", "ρ ⊢ e1 ⇓ False", "ρ ⊢ e3 ⇓ v").Gives("ρ ⊢ If e1 Then e2 Else e3 ⇓ v", trace.Chooses)
)

func (m *evaluator) choose(e *tree.Expr, condition value, ρ env) (value, *escape) {
	switch condition {
	case true:
		m.By(ifTrueRule)
		return m.eval(e.Parts[1], ρ)
	case false:
		m.By(ifFalseRule)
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
