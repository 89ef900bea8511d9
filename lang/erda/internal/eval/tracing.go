package eval

import (
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/semantics"
)

func either[T any](test bool, yes, no T) T {
	if test {
		return yes
	}
	return no
}

// begin starts the judgement on the next expression as it was written, and first that on the call, if it is a body.
func (m *evaluator) begin(next tailCall, isTail bool) {
	if f := next.called; f != nil {
		m.Call(either(f.Span.Source != nil, m.Here(), f.Span), call, attempt{f.Name, next.args}, isTail)
	}
	at := next.expr.Place()
	switch e := next.expr.(type) {
	case *ast.If:
		at = e.Whole
	case *ast.Ref:
		if at == e.Variable.Span { // the resolver has made both
			at = semantics.Span{}
		}
	case *ast.Guard:
		m.Continue()
		return
	case *ast.Body:
		if at = e.Whole; e.Form == "" {
			m.Continue()
			return
		}
	}
	m.Begin(at, next.env)
}

// Variables implements [trace.Scope]. It leaves out those that the resolver has made.
func (ρ *env) Variables(yield func(name string, v any) bool) {
	for ; ρ != nil; ρ = ρ.outer {
		b, v := ρ.binder, ρ.value
		if b.Name != "value" && (b.Span.Source == nil || b.Span.Source.Text[b.Span.Start:b.Span.End] != b.Name) {
			v = nil
		}
		if !yield(b.Name, v) {
			return
		}
	}
}

func catchClause(r *ast.Recovery) trace.Clause {
	return trace.Clause{Keyword: "#:catch", Heading: r.Heading}
}

func onAlertClause(r *ast.Recovery) trace.Clause {
	return trace.Clause{Keyword: "on-alert", Heading: r.Heading, Lexical: true}
}

func tryClauses(e *ast.Try) (clauses []trace.Clause) {
	if e.IsDefault {
		return []trace.Clause{{Keyword: "default", Heading: e.Otherwise.Body.Place()}}
	}
	for _, r := range e.Clauses {
		clauses = append(clauses, catchClause(r))
	}
	if e.Otherwise != nil {
		clauses = append(clauses, catchClause(e.Otherwise))
	}
	return clauses
}

func onAlertClauses(e *ast.OnAlert) (clauses []trace.Clause) {
	for _, r := range e.Clauses {
		clause := onAlertClause(r)
		clause.Reach = e.Reach
		clauses = append(clauses, clause)
	}
	return clauses
}

func catchers(sig *ast.Signature) (clauses []trace.Clause) {
	for _, c := range sig.OnThrow {
		clauses = append(clauses, trace.Clause{Heading: c.Span})
	}
	return clauses
}
