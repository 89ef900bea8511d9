package prooftext

import (
	"slices"
	"strings"
)

// The parts of patterns that several share.
const (
	because      = `(?:the (?:latter|former|first|second|last) |which holds |which is )?(?:because|since)`
	literal      = `(?:\(?-?\d+\)?|True|False)`
	equationText = literal + ` ?(?:\+|-|And|Or) ?` + literal + ` ?= ?` + literal
)

var (
	equation = lazyPattern(`^` + equationText + `$`)
	// marker matches a bullet, a number or a word that may stand before a judgement.
	marker = lazyPattern(`^(?:(?:[-*]|\d+(?:\.\d+)*[.)]|[a-z][.)]|and|because|since) +)+`)
	// explanation matches the start of what may follow a judgement.
	explanation = lazyPattern(`^,?\s*(?:by |(?:` + because + `)\b|and$|,)`)
	// explanationStart finds that after a result, whose variables may be words too.
	explanationStart = lazyPattern(`,? +by |, *(?:see|from|as) |,? +(?:` + because + `)(?:[:,]| *$| +by | *\.\.\.$)|, *because|,? +(?:and|where)$|, *and$|,$|  +\S+(?: \S+){0,2} [Rr]ule$`)
	connective       = lazyPattern(`(?:^|[, ])\s*(?:` + because + `)\b[:,]?(?:\s*\.\.\.$)?|(?:^|,)\s*(?:and|where)$`)
	ruleName         = lazyPattern(`^(?i:by\s+)?(?i:the\s+)?(?i:rule\s+)?(.*?)(?i:[\s-]+rule|\s+axiom)?$`)
	// label matches the brackets after a result that cannot be a part of it.
	label = lazyPattern(`^(?:\[[^/]*\]|\((?:by .*|.* [Rr]ule|[-+=!;@:]+|[A-Z][a-z]+(?:[ .-]*[A-Z][a-z]+)*\.?|[-+=!:]+ [A-Z][A-Za-z ]+)\))$`)
	// quietLabel matches the names of rules that could be variables, if the result bound them.
	quietLabel = lazyPattern(`^\((val|value|app|appl|application|function application|let|let rec|if|if true|if false|plus|minus)\)$`)
	// thenWord parts the two steps of "e[v/x] = e', so e' => r".
	thenWord = lazyPattern(`,(?: and| so)?[ =]`)
	// term matches what label does although it is a term.
	term = lazyPattern(`^\((?:(?:Not|Ref|Return|!) )*(?:True|False)(?: (?:And|Or) .*)?\)$`)
)

func isLabel(text string) bool { return label().MatchString(text) && !term().MatchString(text) }

// standsAlone reports whether text may be a premise although it is no judgement.
func (r reader) standsAlone(text string) bool {
	text = strings.TrimSuffix(text, ",")
	return text == "..." || citation().MatchString(text) || equation().MatchString(text) || r.typing && lookup().MatchString(text)
}

// claim reads a piece. It returns nil for the dots that stand for premises left out.
func (r reader) claim(p piece) *Claim {
	c := &Claim{Span: p.span}
	skipped := len(title().FindString(p.bare))
	if skipped == len(p.bare) {
		skipped = 0
	}
	skipped += len(marker().FindString(p.bare[skipped:]))
	text, bare := p.text[skipped:], p.bare[skipped:]
	at := r.Relation.FindStringIndex(bare)
	if at == nil {
		return r.aside(c, strings.TrimSuffix(text, ","))
	}
	if r.typing {
		return r.typingClaim(c, text[:at[0]], text[at[1]:])
	}
	right := strings.TrimLeft(text[at[1]:], " ")
	length := resultLength(bare[len(bare)-len(right):])
	c.Left, c.Right = strings.TrimSpace(text[:at[0]]), strings.TrimSpace(right[:length])
	if c.Left == "" || c.Right == "" {
		refuse(p.span, r.Usage)
	}
	if isSubstitution(bare[:at[0]]) && !strings.ContainsAny(c.Left, `<"`) {
		c.Left = thenWord().ReplaceAllString(c.Left, " = ")
	}
	c.explain(right[length:])
	return c
}

// aside reads what stands alone.
func (r reader) aside(c *Claim, text string) *Claim {
	switch {
	case text == "...":
		return nil
	case equation().MatchString(text):
		left, right, _ := strings.Cut(text, "=")
		c.Left, c.Right, c.Equation = strings.TrimSpace(left), strings.TrimSpace(right), true
	case r.typing && lookup().MatchString(text):
		return lookupClaim(c, text)
	case citation().MatchString(text):
		c.Source = citation().FindStringSubmatch(text)[1]
	default:
		refuse(c.Span, r.Usage)
	}
	return c
}

// resultLength returns how much of what follows the relation is the right side.
func resultLength(text string) int {
	if length := bracketedLength(text); length > 0 {
		return length
	}
	if !strings.HasSuffix(text, "..") {
		text = strings.TrimSuffix(text, ".")
	}
	if at := explanationStart().FindStringIndex(text); at != nil {
		text = text[:at[0]]
	}
	text = strings.TrimRight(strings.TrimSuffix(text, ";;"), " ")
	if open := strings.LastIndexAny(text, "(["); open > 0 && text[open-1] == ' ' {
		before, last := text[:open], text[open:]
		isQuiet := quietLabel().MatchString(last) && !slices.Contains(strings.Fields(before), unbracketed(last))
		if isQuiet || isLabel(last) || citation().MatchString(last) && !isShortName(last) || strings.TrimSpace(before) == strings.TrimSpace(simpleValue().FindString(before)) {
			return open
		}
	}
	return len(text)
}

// bracketedLength returns the length of the <term, {store}> that text starts with, or 0.
// Some PDF readers give those brackets as the letters h and i.
func bracketedLength(text string) int {
	if text == "" {
		return 0
	}
	closer, ok := map[byte]string{'<': ">", 'h': "i", '(': ")"}[text[0]]
	open, inStore := 0, false
	for i := 1; ok && i < len(text); i++ {
		if text[i] == '{' && !inStore && (open == 0 || closer == ">") && strings.HasSuffix(strings.TrimRight(text[:i], " "), ",") {
			open, inStore = 0, true
		}
		if open += Nesting(text[i]); inStore && open == 0 {
			if rest, closed := strings.CutPrefix(strings.TrimLeft(text[i+1:], " "), closer); closed {
				return len(text) - len(rest)
			}
			return 0
		}
	}
	return 0
}

// Bracketed returns the inside of a side that is <term, {store}>.
func Bracketed(side string) (inside string, ok bool) {
	if side == "" || bracketedLength(Masked(side)) != len(side) {
		return "", false
	}
	return strings.TrimSpace(side[1 : len(side)-1]), true
}

// explain takes the words after a judgement, or beside its bar: the name of a rule, or a citation.
func (c *Claim) explain(words string) {
	words = strings.TrimPrefix(strings.TrimSpace(words), ";;")
	if rest, ok := strings.CutSuffix(words, " and"); ok && !slices.Contains([]string{"by", "by the"}, strings.TrimLeft(rest, ", ")) {
		words = rest
	}
	words = strings.Trim(connective().ReplaceAllString(words, " "), " ,.")
	switch m := citation().FindStringSubmatch(words); {
	case m != nil:
		c.Premises = append(c.Premises, &Claim{Span: c.Span, Source: m[1]})
	case words != "":
		for range 2 { // as in "(by the [Let] rule)"
			words = ruleName().FindStringSubmatch(unbracketed(words))[1]
		}
		c.Rule = words
	}
}

func unbracketed(text string) string {
	if len(text) > 2 && Nesting(text[0]) > 0 && Nesting(text[len(text)-1]) < 0 {
		return strings.TrimSpace(text[1 : len(text)-1])
	}
	return text
}

// support adds a premise. It replaces a citation among the words of the judgement, which then only says where it is from.
func (c *Claim) support(premise *Claim) {
	if len(c.Premises) == 1 && c.Premises[0].Span == c.Span {
		c.Premises = nil
	}
	c.Premises = append(c.Premises, premise)
}

// isJudgement reports whether c can have premises.
func (c *Claim) isJudgement() bool { return c.Left != "" && !c.Equation }

// IsReflexive reports whether c says that something gives itself.
func (c *Claim) IsReflexive() bool {
	return c.isJudgement() && (c.Right == "*" || strings.HasPrefix(squeezed(c.Right), "<*,") || squeezed(c.Left) == squeezed(c.Right))
}

func squeezed(text string) string { return strings.ReplaceAll(text, " ", "") }
