package lower

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/emit"
)

// The flow chooses the form of each holder, and these take values from one form to another.

type result = emit.Result

// natural lowers e in the form that suits it.
func (l *lowerer) natural(s emit.Site, e ast.Expr) result {
	return result{Term: l.expr(s, e, l.isOpen(e)), Open: l.isOpen(e)}
}

// giving notes that e gives what a holder holds.
func (l *lowerer) giving(s emit.Site, holder any, e term) term {
	if l.may(holder, bad) {
		return e
	}
	return s.NotBad(e)
}

// resultOf is giving, for a term in the holder's own form.
func (l *lowerer) resultOf(s emit.Site, holder any, e term) result {
	r := result{Term: l.giving(s, holder, e), Open: l.isOpen(holder)}
	if !r.Open && !l.may(holder, bare) {
		r.Term = s.NotBare(r.Term)
	}
	return r
}

func notBad(s emit.Site, r result) result { return result{Term: s.NotBad(r.Term), Open: r.Open} }

func closed(s emit.Site, results []result) []term {
	terms := make([]term, len(results))
	for i, r := range results {
		terms[i] = s.As(false, r)
	}
	return terms
}

// given returns arguments in the forms of their parameters. Any beyond those are closed.
func (l *lowerer) given(s emit.Site, params []*ast.Variable, args []result) []term {
	terms := make([]term, len(args))
	for i, arg := range args {
		terms[i] = s.As(i < len(params) && l.isOpen(params[i]), arg)
	}
	return terms
}
