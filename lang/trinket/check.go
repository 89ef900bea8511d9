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
	*dialect
	// arities holds the defs of a dialect without closures, where they are no variables.
	arities map[string]int
	// scope counts the bindings in force for each name.
	scope    map[string]int
	program  *tree.Program
	problems lang.Diagnostics
}

// check returns all static errors of p in source order, and notes which names mean built-ins.
func (d *dialect) check(p *tree.Program) lang.Diagnostics {
	p.AsValue, p.Clashes = map[string]semantics.Span{}, map[string]bool{}
	c := checker{dialect: d, arities: map[string]int{}, scope: map[string]int{}, program: p}
	for _, group := range p.Groups {
		for _, def := range group {
			if _, taken := d.builtinArity(def.Pattern.Name); taken {
				c.report(def.Pattern.Span, "", "the function `%s` shadows a builtin", def.Pattern.Name)
			}
		}
		if d.Has(closures) {
			c.recursive(group)
		} else {
			c.firstOrder(group)
		}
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
		if _, err := strconv.ParseInt(e.Text, 10, c.integerBits()); err != nil {
			least := int64(-1) << (c.integerBits() - 1)
			hint := fmt.Sprintf("integers run from %d to %d", least, ^least)
			c.report(e.Span, hint, "the number %s is not supported", shorten(e.Text))
		}
	case tree.Name:
		c.use(e)
		if _, seen := c.program.AsValue[e.Text]; e.Builtin && !seen {
			c.program.AsValue[e.Text] = e.Span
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

// callee checks what a call calls. With closures, only a direct call of a built-in has its arity checked before it runs.
func (c *checker) callee(call *tree.Expr) {
	switch f := call.Parts[0]; {
	case !c.Has(closures):
		c.firstOrderCall(call)
	case f.Form != tree.Name:
		c.expr(f)
	default:
		if c.use(f); f.Builtin {
			c.arity(call, builtinArities[f.Text])
		}
	}
}

func (c *checker) arity(call *tree.Expr, wanted int) {
	if given := len(call.Parts) - 1; given != wanted {
		c.report(call.Span, "", "`%s` expected an arity of %d, but is given %d", shorten(call.Parts[0].Text), wanted, given)
	}
}

// firstOrder checks defs that can only be called.
func (c *checker) firstOrder(group []tree.Binding) {
	var names []*tree.Pattern
	for _, def := range group {
		names, c.arities[def.Pattern.Name] = append(names, def.Pattern), len(def.Value.Patterns)
	}
	c.distinct(names)
	for _, def := range group {
		c.expr(def.Value)
	}
}

func (c *checker) firstOrderCall(call *tree.Expr) {
	f := call.Parts[0]
	f.TopLevel = true
	arity, defined := c.arities[f.Text]
	if !defined {
		arity, f.Builtin = c.builtinArity(f.Text)
	}
	switch {
	case defined || f.Builtin:
		c.arity(call, arity)
	case c.scope[f.Text] > 0:
		c.report(f.Span, c.refusal(closures, f.Span, "calls of a variable").Message, "the function `%s` is not in scope", shorten(f.Text))
	default:
		c.unknown("function", f, c.arities)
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
	_, defined := c.arities[name.Text]
	switch _, builtin := c.builtinArity(name.Text); {
	case builtin && c.Has(closures):
		name.Builtin = true
	case builtin || defined:
		c.report(name.Span, c.refusal(closures, name.Span, "functions as values").Message, "the name `%s` is not in scope", shorten(name.Text))
	default:
		c.unknown("name", name, c.scope)
	}
}

// unknown reports a name that is not among those known, and may be a word of a higher rung.
func (c *checker) unknown(kind string, name *tree.Expr, known map[string]int) {
	if c.lacks(name.Text) {
		c.problems = append(c.problems, c.refusal(groupOfWord[name.Text], name.Span, "`"+name.Text+"`"))
		return
	}
	hint := syntax.KeywordCase(name.Text, c.keywords)
	if hint == "" && len(c.problems) < mostSuggestions {
		provided := slices.DeleteFunc(slices.Concat(unaryOperators, slices.Collect(maps.Keys(builtinArities))), c.lacks)
		hint = syntax.Suggest(name.Text, slices.AppendSeq(provided, maps.Keys(known)))
	}
	c.report(name.Span, hint, "the %s `%s` is not in scope", kind, shorten(name.Text))
}

func (c *checker) bind(patterns ...*tree.Pattern) []*tree.Pattern {
	binders := patterns // without tuples, each is a name, even _
	if c.Has(tuples) {
		binders = tree.AppendBinders(nil, patterns...)
	}
	for _, b := range binders {
		c.scope[b.Name]++
		if _, defined := c.arities[b.Name]; defined {
			c.program.Clashes[b.Name] = true
		}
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
