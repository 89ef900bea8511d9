package trinket

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// What the parser may have expected, where a hint depends on it.
const (
	anExpression = "an expression"
	aName        = "a name"
)

// fail stops the parse at the current token, which is not what was expected.
func (p *parser) fail(expected string) {
	if expected != aName {
		p.requireToken()
	}
	p.failWithHint(expected, p.hint(expected))
}

func (p *parser) failWithHint(expected, hint string) {
	d := lang.Diagnostic{Span: p.token.span, Hint: hint}
	switch {
	case !p.at(endOfText):
		d.Message = fmt.Sprintf("expected %s, but found `%s`", expected, shorten(p.token.text))
	case len(p.open) > 0:
		bracket := p.open[len(p.open)-1]
		d = syntax.Unclosed(bracket.span, "`"+bracket.text+"`")
	default:
		end := p.previous.span.End
		d.Span, d.Incomplete = p.scanner.src.Span(end, end), true
		d.Message = "expected " + expected + ", but the program ends here"
	}
	syntax.Stop(d)
}

// hint guesses what was meant at the current token.
func (p *parser) hint(expected string) string {
	if !p.dialect.Has(infix) {
		return sExpressionHint
	}
	before, found := p.previous, p.token
	if hint := p.spacingHint(); hint != "" {
		return hint
	}
	switch {
	case found.text == "else" || before.text == "else" && found.kind == ":":
		return "write `else:`, with no space before the colon"
	case strings.EqualFold(found.text, "else"):
		return syntax.KeywordCase(found.text+":", []string{"else:"})
	case found.kind == "lambda":
		return "a lambda stands in parentheses: write `(lambda(x): e)`"
	case found.kind == ":=":
		return "only an element can be assigned, as in `t[i] := v`; next to an operator, put that in parentheses"
	case found.kind == "!" && expected != anExpression:
		return "there is no `!=`: write `!(a == b)`"
	case before.kind == "!":
		return "write `!(b)`"
	case found.kind == "=" && endsOperand(before) && p.dialect.Has(tuples):
		return "write `==` to compare, or `:=` to assign an element"
	case found.kind == "=" && endsOperand(before) && p.dialect.Has(booleans):
		return "write `==` to compare"
	case found.kind == "catch" && before.kind == "}":
		return "a `try` has one `catch`, before any `finally`; nest another `try` for a second"
	case found.kind == ";" && before.kind == "end":
		return "write `(begin ... end); e`"
	case expected == aName && found.kind == ")" && p.dialect.Has(closures):
		return "a pattern is never empty and has no trailing comma: write `(x)`, or `(lambda: e)` for no parameters"
	case expected == aName && slices.Contains(p.dialect.keywords, found.kind):
		return "`" + found.text + "` is a keyword; choose another name"
	case expected == anExpression && found.kind == "-":
		return "there is no unary minus: write `0 - e`"
	case expected == anExpression && slices.Contains([]string{"let", "if", "begin"}, found.kind):
		return "as an operand, `" + found.text + "` needs parentheses around it"
	}
	if p.miscased.text != "" && (p.miscased == before || p.onOneLine(p.miscased, found)) {
		return syntax.KeywordCase(p.miscased.text, p.dialect.keywords)
	}
	return p.suspicion
}

func (p *parser) onOneLine(first, last token) bool {
	return !strings.Contains(p.scanner.src.Text[first.span.Start:last.span.Start], "\n")
}

// spacingHint explains `n-1` and `f (x)`, where the second token does not continue the first.
func (p *parser) spacingHint() string {
	switch {
	case !endsOperand(p.previous):
		return ""
	case p.at(numberToken) && p.token.text[0] == '-':
		number := shorten(p.token.text)
		return fmt.Sprintf("`%s` is a negative number; to subtract, write `%s - %s`", number, operandText(p.previous), number[1:])
	case p.at("(") && !p.token.tight && p.dialect.Has(functions):
		return tightHint(p.previous)
	}
	return ""
}

// suspectEarlyEnd notes a main expression that starts on the line of the last
// def. `def f(n): n-1` is a whole program, so the error comes at a later token.
func (p *parser) suspectEarlyEnd() {
	if hint := p.spacingHint(); hint != "" && p.onOneLine(p.previous, p.token) {
		line, column := p.token.span.Position()
		p.suspicion = fmt.Sprintf("the definition ended at %d:%d: %s", line, column, hint)
	}
}

func tightHint(callee token) string {
	return fmt.Sprintf("write `%s(...)`, with no space before the parenthesis", operandText(callee))
}

func endsOperand(t token) bool {
	return slices.Contains([]string{nameToken, numberToken, ")", "]", "}"}, t.kind)
}

// operandText stands for the operand that ends with t.
func operandText(t token) string {
	if strings.ContainsAny(t.text, ")]}") {
		return "..." + t.text
	}
	return shorten(t.text)
}

func unknownException(name token) lang.Diagnostic {
	hint := syntax.Suggest(name.text, slices.Collect(maps.Keys(tagOfSpelling)))
	if stem := strings.TrimSuffix(name.text, "Error"); tagOfSpelling[stem+"Exception"] != "" {
		hint = "did you mean `" + stem + "Exception`?"
	}
	if hint == "" {
		hint = "write `catch { ... }` to catch every error, or name one of " + strings.Join(Exceptions(), ", ")
	}
	return lang.Diagnostic{Span: name.span, Message: "there is no exception named `" + shorten(name.text) + "`", Hint: hint}
}

// shorten keeps a huge token from filling a message.
func shorten(text string) string {
	const longest = 60
	if len(text) > longest {
		return text[:longest] + "..."
	}
	return text
}
