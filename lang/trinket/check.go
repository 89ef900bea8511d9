package trinket

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/lang/trinket/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// mostSuggestions bounds the searches for a similar name, since each reads the whole scope.
const mostSuggestions = 20

type checker struct {
	// scope counts the bindings in force for each name.
	scope    map[string]int
	asValue  map[string]semantics.Span
	problems lang.Diagnostics
}

// check returns all static errors of p in source order, and notes which names mean built-ins.
func check(p *tree.Program) lang.Diagnostics {
	p.AsValue = map[string]semantics.Span{}
	c := checker{scope: map[string]int{}, asValue: p.AsValue}
	for _, group := range p.Groups {
		for _, def := range group {
			if _, taken := builtinArities[def.Pattern.Name]; taken {
				c.report(def.Pattern.Span, "", "the function `%s` shadows a builtin", def.Pattern.Name)
			}
		}
		c.recursive(group)
	}
	c.expr(p.Main)
	slices.SortStableFunc(c.problems, func(a, b lang.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return c.problems
}

func (c *checker) report(span semantics.Span, hint, format string, args ...any) {
	c.problems = append(c.problems, lang.Diagnostic{Span: span, Message: fmt.Sprintf(format, args...), Hint: hint})
}

func (c *checker) expr(e *tree.Expr) {
	var bound []*tree.Pattern
	parts := e.Parts
	switch e.Form {
	case tree.Number:
		if _, ok := parseInteger(e.Text); !ok {
			hint := fmt.Sprintf("integers run from %d to %d", semantics.MinInt, semantics.MaxInt)
			c.report(e.Span, hint, "the number %s is not supported", shorten(e.Text))
		}
	case tree.Name:
		c.use(e)
		if _, seen := c.asValue[e.Text]; e.Builtin && !seen {
			c.asValue[e.Text] = e.Span
		}
	case tree.Call:
		c.callee(e)
		parts = parts[1:]
	case tree.Lambda:
		bound = c.bind(e.Patterns...)
	case tree.Let:
		for _, b := range e.Bindings {
			c.expr(b.Value)
			bound = append(bound, c.bind(b.Pattern)...)
		}
	case tree.LetRec:
		defer c.unbind(c.recursive(e.Bindings))
	case tree.Catch:
		c.expr(parts[0])
		bound, parts = c.bind(e.Patterns...), parts[1:]
	}
	c.distinct(bound)
	for _, part := range parts {
		c.expr(part)
	}
	c.unbind(bound)
}

// callee checks what a call calls. Only a direct call of a built-in has its arity checked before it runs.
func (c *checker) callee(call *tree.Expr) {
	f, given := call.Parts[0], len(call.Parts)-1
	if f.Form != tree.Name {
		c.expr(f)
		return
	}
	if c.use(f); f.Builtin && given != builtinArities[f.Text] {
		c.report(call.Span, "", "`%s` expected an arity of %d, but is given %d", f.Text, builtinArities[f.Text], given)
	}
}

// recursive checks a def group or the bindings of a let rec, and leaves their names in scope.
func (c *checker) recursive(group []tree.Binding) []*tree.Pattern {
	var bound []*tree.Pattern
	for _, b := range group {
		bound = append(bound, c.bind(b.Pattern)...)
	}
	c.distinct(bound)
	for _, b := range group {
		if b.Value.Form != tree.Lambda {
			c.report(b.Value.Span, "use a plain `let` for other values", "Non-lambda bound to `%s` in a `let rec`", shorten(b.Pattern.Name))
		}
		c.expr(b.Value)
	}
	return bound
}

func (c *checker) use(name *tree.Expr) {
	if c.scope[name.Text] > 0 {
		return
	}
	if _, name.Builtin = builtinArities[name.Text]; name.Builtin {
		return
	}
	hint := syntax.KeywordCase(name.Text, keywords)
	if hint == "" && len(c.problems) < mostSuggestions {
		candidates := slices.Concat(unaryOperators, slices.Collect(maps.Keys(c.scope)), slices.Collect(maps.Keys(builtinArities)))
		hint = syntax.Suggest(name.Text, candidates)
	}
	c.report(name.Span, hint, "the name `%s` is not in scope", shorten(name.Text))
}

func (c *checker) bind(patterns ...*tree.Pattern) []*tree.Pattern {
	binders := tree.AppendBinders(nil, patterns...)
	for _, b := range binders {
		c.scope[b.Name]++
	}
	return binders
}

func (c *checker) unbind(binders []*tree.Pattern) {
	for _, b := range binders {
		if c.scope[b.Name]--; c.scope[b.Name] == 0 {
			delete(c.scope, b.Name)
		}
	}
}

func (c *checker) distinct(binders []*tree.Pattern) {
	first := map[string]*tree.Pattern{}
	for _, b := range binders {
		if earlier := first[b.Name]; earlier != nil {
			line, column := earlier.Span.Position()
			c.report(b.Span, "", "the name `%s` duplicates the one at %d:%d", shorten(b.Name), line, column)
		} else {
			first[b.Name] = b
		}
	}
}

// parseInteger reads a decimal numeral, and reports whether it is in range.
func parseInteger(text string) (semantics.Int, bool) {
	n, err := strconv.ParseInt(text, 10, 63)
	return semantics.Int(n), err == nil
}
