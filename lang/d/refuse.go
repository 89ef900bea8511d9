package d

import (
	"fmt"
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// tokenGroups gives the group of forms that each token belongs to, wherever it stands.
var tokenGroups = map[string]struct{ group, form string }{
	"{": {records, "records"}, ".": {records, "records"},
	"Ref": {cells, "`Ref`"}, "!": {cells, "`!`"}, ":=": {cells, "`:=`"},
	"Raise": {exceptions, "`Raise`"}, "Try": {exceptions, "`Try`"}, exceptionToken: {exceptions, "exceptions"},
	"Return": {returns, "`Return`"}, "While": {loops, "`While`"},
	"@": {joins, "`@`"},
	",": {pairs, "pairs"}, "Fst": {pairs, "`Fst`"}, "Snd": {pairs, "`Snd`"},
	"[": {lists, "lists"}, "::": {lists, "lists"}, "Head": {lists, "`Head`"}, "Tail": {lists, "`Tail`"},
	variantToken: {variants, "variants"}, "Match": {variants, "`Match`"},
	":": {annotations, "written types"}, "Int": {annotations, "written types"}, "Bool": {annotations, "written types"},
	"Create": {actors, "actors"}, "<-": {actors, "actors"}, "Print": {actors, "`Print`"},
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

// openers start forms that cannot be arguments.
var openers = []string{"Function", "Let", "If", "While", "Try", "Not", "Ref", "!", "Raise", "Return", exceptionToken, variantToken}

// hint guesses why the current token does not fit.
func (p *parser) hint() string {
	kind := p.token.kind
	afterOperand := slices.Contains([]string{nameToken, integerToken, stringToken, "True", "False", ")", "}", "]"}, p.previous.kind)
	switch {
	case len(p.miscased) > 0:
		return syntax.KeywordCase(p.miscased[0], p.dialect.keywords)
	case (kind == "Int" || kind == "Bool") && p.previous.kind == "->":
		return "a parameter's type needs parentheses if it is a function's, as in `Fun f : (Int -> Int) -> …`"
	case kind == "-" && !afterOperand:
		return "there are no negative literals: write `0 - 1`"
	case kind == nameToken && p.previous.kind == nameToken:
		return "a function has one parameter: write `Function x -> Function y -> …` for two"
	case afterOperand && (slices.Contains(openers, kind) || slices.Contains(rareKeywords, kind)):
		return "if this is an argument, put it in parentheses"
	}
	return ""
}
