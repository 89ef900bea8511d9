package trinket

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// mostSuggestions bounds the searches for a similar name, since each reads the whole scope.
const mostSuggestions = 20

type checker struct {
	// scope counts the bindings in force for each name.
	scope    map[string]int
	problems lang.Diagnostics
}

// check returns all static errors of p in source order, and notes which names mean built-ins.
func check(p *program) lang.Diagnostics {
	c := checker{scope: map[string]int{}}
	for _, group := range p.groups {
		for _, def := range group {
			if builtinNamed(def.pattern.name) != nil {
				c.report(def.pattern.span, "", "the function `%s` shadows a builtin", def.pattern.name)
			}
		}
		c.recursive(group)
	}
	c.expr(p.main)
	slices.SortStableFunc(c.problems, func(a, b lang.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return c.problems
}

func (c *checker) report(span semantics.Span, hint, format string, args ...any) {
	c.problems = append(c.problems, lang.Diagnostic{Span: span, Message: fmt.Sprintf(format, args...), Hint: hint})
}

func (c *checker) expr(e *expr) {
	var bound []*pattern
	parts := e.parts
	switch e.form {
	case numberForm:
		if _, ok := parseInteger(e.text); !ok {
			hint := fmt.Sprintf("integers run from %d to %d", semantics.MinInt, semantics.MaxInt)
			c.report(e.span, hint, "the number %s is not supported", shorten(e.text))
		}
	case nameForm:
		c.use(e)
	case callForm:
		c.expr(parts[0])
		if b, given := parts[0].builtin, len(parts)-1; b != nil && given != len(b.params) {
			c.report(e.span, "", "`%s` expected an arity of %d, but is given %d", b.prim.Name, len(b.params), given)
		}
		parts = parts[1:]
	case lambdaForm:
		bound = c.bind(e.patterns...)
	case letForm:
		for _, b := range e.bindings {
			c.expr(b.value)
			bound = append(bound, c.bind(b.pattern)...)
		}
	case letRecForm:
		defer c.unbind(c.recursive(e.bindings))
	case catchForm:
		c.expr(parts[0])
		bound, parts = c.bind(e.patterns...), parts[1:]
	}
	c.distinct(bound)
	for _, part := range parts {
		c.expr(part)
	}
	c.unbind(bound)
}

// recursive checks a def group or the bindings of a let rec, and leaves their names in scope.
func (c *checker) recursive(group []binding) []*pattern {
	var bound []*pattern
	for _, b := range group {
		bound = append(bound, c.bind(b.pattern)...)
	}
	c.distinct(bound)
	for _, b := range group {
		if b.value.form != lambdaForm {
			c.report(b.value.span, "use a plain `let` for other values", "Non-lambda bound to `%s` in a `let rec`", shorten(b.pattern.name))
		}
		c.expr(b.value)
	}
	return bound
}

func (c *checker) use(name *expr) {
	if c.scope[name.text] > 0 {
		return
	}
	if name.builtin = builtinNamed(name.text); name.builtin != nil {
		return
	}
	hint := syntax.KeywordCase(name.text, keywords)
	if hint == "" && len(c.problems) < mostSuggestions {
		candidates := slices.AppendSeq(slices.Collect(maps.Keys(unaryPrims)), maps.Keys(c.scope))
		for _, b := range builtins {
			candidates = append(candidates, b.prim.Name)
		}
		hint = syntax.Suggest(name.text, candidates)
	}
	c.report(name.span, hint, "the name `%s` is not in scope", shorten(name.text))
}

func (c *checker) bind(patterns ...*pattern) []*pattern {
	binders := appendBinders(nil, patterns...)
	for _, b := range binders {
		c.scope[b.name]++
	}
	return binders
}

func (c *checker) unbind(binders []*pattern) {
	for _, b := range binders {
		if c.scope[b.name]--; c.scope[b.name] == 0 {
			delete(c.scope, b.name)
		}
	}
}

func (c *checker) distinct(binders []*pattern) {
	first := map[string]*pattern{}
	for _, b := range binders {
		if earlier := first[b.name]; earlier != nil {
			line, column := earlier.span.Position()
			c.report(b.span, "", "the name `%s` duplicates the one at %d:%d", shorten(b.name), line, column)
		} else {
			first[b.name] = b
		}
	}
}

// parseInteger reads a decimal numeral, and reports whether it is in range.
func parseInteger(text string) (semantics.Int, bool) {
	n, err := strconv.ParseInt(text, 10, 63)
	return semantics.Int(n), err == nil
}
