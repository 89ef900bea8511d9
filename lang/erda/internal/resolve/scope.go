package resolve

import (
	"maps"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// A meaning is what a name stands for: a form, null, an *ast.Variable, an *ast.Function or an *ast.TypeName.
type meaning any

// A form is known by its own name, whatever name it is imported under.
type form string

// A null is a variable that holds the bare empty list, known by its own name.
type null string

type names map[string]meaning

// A scope is the names that one binding form adds to those around it.
type scope struct {
	names  names
	parent *scope
	// Only a local scope has these: the scope of its module, and every name that is bound locally there.
	top   *scope
	local map[string]bool
}

func (s *scope) lookup(name string) meaning {
	if s.top != nil && !s.local[name] { // or 5,000 nested lets would take quadratic time
		s = s.top
	}
	for ; s != nil; s = s.parent {
		if m, ok := s.names[name]; ok {
			return m
		}
	}
	return nil
}

// add binds a name that this scope does not have yet.
func (s *scope) add(name *sexp.Datum, m meaning) {
	if s.names[identifier(name)] != nil {
		syntax.Stopf(name.Span, "%s is bound twice", syntax.Quote(name.Name))
	}
	if s.names[name.Name] = m; s.top != nil {
		s.local[name.Name] = true
	}
}

// A context is all that the meaning of an expression depends on.
type context struct {
	*module
	scope *scope
	bare  bool
	// value is the nearest provision of value, and reach the nearest on-alert. Each may be nil.
	value *ast.Variable
	reach *reach
}

// A reach is the clauses of an on-alert, by the functions that they list.
type reach struct {
	clauses map[*ast.Function]*ast.Recovery
	outer   *reach
}

func (r *reach) clauseFor(f *ast.Function) *ast.Recovery {
	for ; r != nil; r = r.outer {
		if clause := r.clauses[f]; clause != nil {
			return clause
		}
	}
	return nil
}

// nested returns c with a new, empty scope.
func (c context) nested() context {
	c.scope = &scope{names: names{}, parent: c.scope, local: c.locals, top: c.defined}
	return c
}

// withVariables returns c with a new variable for each of some distinct names.
func (c context) withVariables(ids []*sexp.Datum) (context, []*ast.Variable) {
	c = c.nested()
	variables := make([]*ast.Variable, len(ids))
	for i, id := range ids {
		variables[i] = c.variable(id.Name, id.Span)
		c.scope.add(id, variables[i])
	}
	return c, variables
}

// formOf returns the form that d is a use of, or "".
func (c context) formOf(d *sexp.Datum) form {
	if d.Kind != sexp.List || len(d.Items) == 0 || d.Items[0].Kind != sexp.Symbol {
		return ""
	}
	f, _ := c.scope.lookup(d.Items[0].Name).(form)
	return f
}

// find returns the meaning of a name that must be bound.
func (c context) find(id *sexp.Datum) meaning {
	m := c.scope.lookup(identifier(id))
	if m == nil {
		if pasted, ok := syntax.Pasted(id.Span, id.Name); ok {
			syntax.Stop(pasted)
		}
		refuse(id.Span, c.unboundHint(id.Name), "unbound name %s", syntax.Quote(id.Name))
	}
	return m
}

var racketOnly = []string{
	"lambda", "λ", "case-lambda", "define-syntax", "define-syntax-rule", "define-values", "let-values", "match",
	"module", "module+", "for", "bare", "let-racket-base", "local-require", "cast",
}

func (c context) unboundHint(name string) string {
	if slices.Contains(racketOnly, name) {
		return "that needs Racket itself; here there are first-order functions by `define`, loops by named `let`, and types by `struct` and `define-data`"
	}
	for _, library := range libraries {
		if c.exportsOf(library, c.Variant)[name] != nil {
			return "import it with `(require (only-in " + library + " " + name + "))`"
		}
	}
	for _, other := range []ast.Variant{ast.RVM, ast.Sigma, ast.Cxx} {
		if c.prelude(other)[name] != nil || c.exportsOf("racket/base", other)[name] != nil {
			return string(c.Variant) + " does not have it; " + string(other) + " does"
		}
	}
	if hint := syntax.KeywordCase(name, strings.Fields(variantForms[c.Variant]+" else")); hint != "" {
		return hint
	}
	var known []string
	for s := c.scope; s != nil; s = s.parent {
		known = slices.AppendSeq(known, maps.Keys(s.names))
	}
	return syntax.Suggest(name, known)
}
