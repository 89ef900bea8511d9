package prooftext

import (
	"regexp"
	"slices"
	"strings"
)

// This file has what is special to a judgement of the form Γ |- e : τ. Its Left is "Γ |- e", and its Right is τ.

// Turnstile stands between the environment and the term in the Left of a typing judgement.
const Turnstile = " |- "

// MapsTo stands for ↦ in a typing judgement, where |-> would look like a turnstile.
const MapsTo = "==>"

const (
	// lookupText is the side condition Γ(x) = τ, or x : τ ∈ Γ.
	lookupText = `(?:[\pL\d_']+ ?\(([\w']+)\) ?= ?([^|]+?)|([\w']+) ?: ?([^|]+?) (?:∈|in|is in) [^\s|]+?)`
	byRule     = `(?i:(?:because|and|therefore|so),? )?(?i:by) [^:|]*\b(?i:rules?)\b`
)

var (
	// Some PDF readers give a turnstile as a backquote.
	turnstile  = lazyPattern(`\|--?|\\vdash|[⊢⊦├]|(?:^| )` + "` ")
	lookup     = lazyPattern(`^` + lookupText + `\.?$`)
	lastLookup = lazyPattern(`\b(?:because|since|where) (` + lookupText + `)\.?$`)
	// commentary matches a line of prose between judgements, and preamble the same at the start of one.
	commentary = lazyPattern(`^` + byRule + `[^:|]*:?$`)
	preamble   = lazyPattern(`^(?:` + byRule + `,?|And|Because)(?: we have| we get)?,?(?: +|$)`)
	arbitrary  = lazyPattern(` +(?:for (?:an? )?(?:arbitrary|any) [^\s,]+|\((?:arbitrary|any)[^)]*\))`)
	// namedEnvironment matches a name or an empty environment at the end of a text.
	namedEnvironment = lazyPattern(` (?:(?:Γ|G|Gamma)[\d']*|\{\}|\[\]) *$`)
)

// Typing returns the form of typing judgements.
func Typing(usage string) Form { return Form{Relation: turnstile(), Usage: usage, typing: true} }

// HasTurnstile reports whether a text has something that could be a typing judgement.
func HasTurnstile(text string) bool { return turnstile().MatchString(Plain(text)) }

// Plain returns text in the ASCII symbols that the sides of a typing judgement have.
func Plain(text string) string {
	return strings.ReplaceAll(plainLine(text, 0, 1).text, "|->", MapsTo)
}

// typingLines drops the prose that the book puts between judgements.
func typingLines(lines []line) []line {
	for i, l := range lines {
		lines[i].text, lines[i].bare = strings.ReplaceAll(l.text, "|->", MapsTo), strings.ReplaceAll(l.bare, "|->", MapsTo)
	}
	return slices.DeleteFunc(lines, func(l line) bool {
		text := l.trimmed()
		return text != "" && text[0] < 'a' && commentary().MatchString(text)
	})
}

// typingClaim reads a judgement, given the text on each side of its turnstile.
func (r reader) typingClaim(c *Claim, before, after string) *Claim {
	before = strings.Trim(before, " `")
	after = strings.Trim(arbitrary().ReplaceAllString(after, ""), " `")
	length := typedLength(after)
	term, written, ok := CutType(after[:length])
	if !ok {
		refuse(c.Span, r.Usage)
	}
	c.Left, c.Right = before[len(preamble().FindString(before)):]+Turnstile+term, written
	c.explain(after[length:])
	return c
}

// typedLength returns how much of what follows the turnstile is the term and its type.
func typedLength(text string) int {
	if !strings.HasSuffix(text, "..") {
		text = strings.TrimSuffix(text, ".")
	}
	if at := explanationStart().FindStringIndex(text); at != nil {
		text = text[:at[0]]
	}
	text = strings.TrimRight(text, " ")
	open := strings.LastIndexAny(text, "([")
	if open <= 0 || text[open-1] != ' ' || strings.IndexAny(text[open:], ")]") != len(text[open:])-1 {
		return len(text)
	}
	// Brackets after a whole type are the name of a rule.
	if before := strings.TrimRight(text[:open], " "); !strings.ContainsAny(before[max(0, len(before)-1):], `:>\=`) && !strings.HasSuffix(before, "∪") {
		return open
	}
	return len(text)
}

// CutType splits "e : τ" at its last colon outside brackets.
func CutType(text string) (term, written string, ok bool) {
	depth := 0
	for i := len(text) - 1; i > 0; i-- {
		if depth += Nesting(text[i]); depth == 0 && text[i] == ':' && !strings.HasPrefix(text[i:], ":=") {
			term, written = strings.TrimSpace(text[:i]), strings.TrimSpace(text[i+1:])
			return term, written, term != "" && written != ""
		}
	}
	return "", "", false
}

// lookupClaim reads Γ(x) = τ as an equation whose Left is x.
func lookupClaim(c *Claim, text string) *Claim {
	m := lookup().FindStringSubmatch(text)
	c.Left, c.Right, c.Equation = m[1]+m[3], m[2]+m[4], true
	return c
}

// typingLength is rightSideLength for typing judgements, where the second starts with an environment that may have commas.
func typingLength(text, earlierEnvironment string) int {
	var comma, words int
	depth, counted := 0, 0
	for _, at := range separator().FindAllStringIndex(text, -1) {
		depth, counted = depth+openBrackets(text[counted:at[0]]), at[0]
		if isComma := text[at[0]:at[1]] == ", "; depth == 0 && !isComma {
			words = at[1]
		} else if depth == 0 && comma == 0 {
			comma = at[1]
		}
	}
	if words > 0 {
		return words
	}
	if at := strings.LastIndex(text, " "+earlierEnvironment); earlierEnvironment != "" && at > 0 && strings.Contains(text[:at], ":") {
		return at
	}
	if comma > 0 {
		text = strings.TrimSuffix(text[:comma], ", ")
	}
	if at := namedEnvironment().FindStringIndex(text); at != nil && !strings.ContainsAny(text[max(0, at[0]-1):at[0]], `:\`) {
		return at[0]
	}
	return max(comma, len(text))
}

// lastCondition returns the pattern of a side condition that words join to a judgement.
func (r reader) lastCondition() *regexp.Regexp {
	if r.typing {
		return lastLookup()
	}
	return lastEquation()
}
