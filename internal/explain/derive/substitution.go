package derive

import (
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/internal/explain/prooftext"
	s "github.com/unwind-lang/unwind/semantics"
)

// This file reads terms that have "..." or e[v/x] in them.

// ellipsis is "..." as a variable.
const ellipsis = "_'ellipsis"

var (
	substitution = lazyPattern(`^(.+)/\s*([\w']+)\s*$`)
	lastName     = lazyPattern(`[\w']+$`)
)

// parse returns nil if the language cannot read the text.
func (h *byHand) parse(text string) s.Term {
	const mostSubstitutions = 32
	if h.Language.ReadTerm == nil {
		return nil
	}
	e, known := h.terms[text]
	if !known && strings.Count(prooftext.Masked(text), "[") <= mostSubstitutions {
		e = h.substituted(text)
		h.terms[text] = e
	}
	return e
}

// substituted reads a term and does its substitutions. One at the end applies to the whole
// term, and any other to the name or the parentheses before it.
func (h *byHand) substituted(text string) s.Term {
	text = strings.TrimSpace(text)
	h.spend(len(text) / 4)
	plain := prooftext.Masked(text)
	if !strings.Contains(plain, "[") {
		e, _ := h.Language.ReadTerm(strings.Join(splitUnquoted(text, "..."), " "+ellipsis+" "))
		return e
	}
	end := strings.LastIndexByte(plain, ']') + 1
	open := opening(plain[:end])
	if open <= 0 {
		return nil
	}
	if end == len(text) {
		m := substitution().FindStringSubmatch(text[open+1 : end-1])
		if m == nil {
			return nil
		}
		return h.replaced(h.substituted(text[:open]), m[2], h.substituted(m[1]))
	}
	start := operandStart(plain[:open])
	if start < 0 {
		return nil
	}
	hole := "_'hole" + strconv.Itoa(h.holes)
	h.holes++
	return h.replaced(h.substituted(text[:start]+" "+hole+" "+text[end:]), hole, h.substituted(text[start:end]))
}

// opening returns where the bracket that ends text was opened, or -1.
func opening(text string) int {
	depth := 0
	for i := len(text) - 1; i >= 0; i-- {
		if depth += prooftext.Nesting(text[i]); depth == 0 {
			return i
		}
	}
	return -1
}

// operandStart returns where the name or the brackets that end text start, or -1. They may have substitutions of their own.
func operandStart(text string) int {
	for strings.HasSuffix(text, "]") {
		text = text[:max(0, opening(text))]
	}
	if text = strings.TrimRight(text, " "); strings.HasSuffix(text, ")") || strings.HasSuffix(text, "}") {
		return opening(text)
	}
	if at := lastName().FindStringIndex(text); at != nil {
		return at[0]
	}
	return -1
}

// replaced returns e[value/name], or nil if either is. Earlier substitutions share their terms, so it remembers those that it has done.
func (h *byHand) replaced(e s.Term, name string, value s.Term) s.Term {
	if e == nil || value == nil {
		return nil
	}
	done := map[s.Term]s.Term{}
	var replace func(e s.Term, bound []string) s.Term
	replace = func(e s.Term, bound []string) s.Term {
		switch {
		case slices.Contains(bound, name):
			return e
		case isVariable(e, name):
			return value
		case done[e] == nil:
			h.spend(1)
			done[e] = s.MapParts(e, replace)
		}
		return done[e]
	}
	return replace(e, nil)
}

// isWorkedOut reports whether text is e[v/x] = e', or the other way round, and both sides are e.
// After one such step, more may follow that have no substitution.
func (h *byHand) isWorkedOut(text string, e s.Term, follows bool) bool {
	plain, depth := prooftext.Masked(text), 0
	if !follows && !strings.Contains(plain, "]") {
		return false
	}
	for i := range len(plain) {
		if depth += prooftext.Nesting(plain[i]); plain[i] != '=' || depth != 0 {
			continue
		}
		h.spend(len(text) / 4)
		isSubstitution := strings.HasSuffix(strings.TrimRight(plain[:i], " "), "]") || strings.HasSuffix(plain, "]")
		areBoth := func() bool {
			return h.isParsed(text[:i], e) && (h.isParsed(text[i+1:], e) || h.isWorkedOut(text[i+1:], e, true))
		}
		if (follows || isSubstitution) && h.attempt(areBoth) {
			return true
		}
	}
	return false
}
