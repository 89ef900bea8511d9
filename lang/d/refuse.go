package d

import (
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// require refuses a form that the dialect lacks, and names the dialects that have it.
func (d *dialect) require(f feature, at semantics.Span, form string) {
	if d.has(f) {
		return
	}
	var others []string
	for _, other := range dialects {
		if other.has(f) {
			others = append(others, "--lang "+other.name)
		}
	}
	syntax.Stopf(at, "%s has no %s; use %s", d.title, form, strings.Join(others, " or "))
}

// tokenFeatures gives the feature that each token belongs to, wherever it stands.
var tokenFeatures = map[string]struct {
	feature feature
	form    string
}{
	"{": {records, "records"}, ".": {records, "records"},
	"Ref": {cells, "`Ref`"}, "!": {cells, "`!`"}, ":=": {cells, "`:=`"},
	"Raise": {exceptions, "`Raise`"}, "Try": {exceptions, "`Try`"}, exceptionToken: {exceptions, "exceptions"},
	"Return": {control, "`Return`"}, "While": {control, "`While`"},
	"@": {texts, "`@`"},
}

// expected refuses the current token.
func (p *parser) expected(what string) {
	found := endToken
	if p.token.kind != endToken {
		found = syntax.Quote(p.token.text)
	}
	syntax.Stop(lang.Diagnostic{
		Span: p.token.span, Message: fmt.Sprintf("expected %s, but found %s", what, found),
		Hint: p.hint(), Incomplete: p.token.kind == endToken,
	})
}

// hint guesses why the current token does not fit.
func (p *parser) hint() string {
	kind := p.token.kind
	afterOperand := slices.Contains([]string{nameToken, integerToken, stringToken, "True", "False", ")", "}"}, p.previous.kind)
	switch {
	case len(p.miscased) > 0:
		return syntax.KeywordCase(p.miscased[0], keywords)
	case kind == "-" && !afterOperand:
		return "there are no negative literals: write `0 - 1`"
	case kind == nameToken && p.previous.kind == nameToken:
		return "a function has one parameter: write `Function x -> Function y -> …` for two"
	case afterOperand && slices.Contains([]string{"Function", "Let", "If", "While", "Try", "Not", "Ref", "!", "Raise", "Return", exceptionToken}, kind):
		return "if this is an argument, put it in parentheses"
	}
	return ""
}
