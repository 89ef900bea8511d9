package erda

import (
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/tree"
)

// In the text of a trial, ‹x› is a hole for one of operands[x], and § is a number that no other trial has.
const holeStart, holeEnd, trialNumber = "‹", "›", "§"

// trials makes module-level forms that each try one function or form on operands that are often equal,
// or at a boundary, and print the result. Only the last may throw, so that its message is seen.
func (g *generator) trials() []*tree.Node {
	forms := []*tree.Node{top("(require racket/base racket/bool)"), top("(define (same x) #:direct x)")}
	if g.variant != cxx {
		forms = append(forms, top("(require erda/i1-internal erda/data)"))
	}
	if g.hasNumbers {
		forms = append(forms, top("(require racket/list)"))
	}
	if g.variant != cxx && g.errs(3) {
		forms = append(forms, g.countTrials()...)
	}
	for left := 2 + g.Below(4); left > 0; left-- {
		name := strconv.Itoa(left)
		switch {
		case g.hasNumbers && !g.OneIn(3):
			forms = append(forms, g.numberTrial(name)...)
		case g.OneIn(4) || left == 1 && g.OneIn(4):
			forms = append(forms, g.formTrial(name, left == 1))
		default:
			forms = append(forms, g.callTrial(name, left == 1)...)
		}
	}
	return forms
}

func (g *generator) formTrial(name string, last bool) *tree.Node {
	texts := slices.Concat(formTrials[everyVariant], formTrials[g.variant])
	if g.variant != cxx {
		texts = append(texts, formTrials[withRecovery]...)
	}
	if g.variant != sigma {
		texts = append(texts, formTrials[withDerivedForms]...)
	}
	if g.variant != cxx && g.Features[data] {
		texts = append(texts, formTrials[data]...)
	}
	if last && g.errs(2) {
		texts = slices.Concat(throwingFormTrials[everyVariant], throwingFormTrials[g.variant])
	}
	return g.fill("form", strings.ReplaceAll(family.Pick(g, texts...), trialNumber, name), false)
}

// callTrial applies a host or library function, in either mode. If that may throw, it is caught or comes last.
func (g *generator) callTrial(name string, last bool) []*tree.Node {
	calls, bare := totalCalls, g.OneIn(3)
	canThrow := last || g.variant != cxx
	mayThrow := canThrow && g.OneIn(5)
	switch {
	case mayThrow:
		calls = partialCalls
	case canThrow && g.errs(8):
		calls, mayThrow = throwingCalls, true
	case g.variant != cxx && g.OneIn(6):
		calls, bare = libraryCalls, false
	}
	words := outerWords(family.Pick(g, calls...))
	if canThrow && g.errs(6) {
		words, mayThrow = g.spoil(words), true
	}
	if !mayThrow || last {
		return []*tree.Node{top("□", g.call(words, bare))}
	}
	return g.caught(name, g.call(words, bare))
}

func (g *generator) call(words []string, bare bool) *tree.Node {
	call := g.fill("call", "("+strings.Join(words, " ")+")", bare)
	if bare {
		return tree.Form(wrappedSort, "(anti-do () □)", call)
	}
	return call
}

// caught makes a call in a function that turns any exception into a Bad value.
func (g *generator) caught(name string, call *tree.Node) []*tree.Node {
	alerts := " #:alert ([low on-throw ‹class›] [high on-throw ‹class›] [odd on-throw exn?])"
	return []*tree.Node{top("(define (t"+name+")□ □)", g.fill("alerts", alerts, false), call), top("(t" + name + ")")}
}

// outerWords splits a text at the spaces that are outside all brackets.
func outerWords(text string) (words []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(words) - 1; last >= 0 && strings.Count(words[last], "(") > strings.Count(words[last], ")") {
			words[last] += " " + word
		} else {
			words = append(words, word)
		}
	}
	return words
}

// spoil gives a call an operand of any type or, in a way that is not refused, the wrong number of them.
func (g *generator) spoil(words []string) []string {
	if len(words) > 1 && !g.OneIn(3) {
		words[1+g.Below(len(words)-1)] = "‹any›"
		return words
	}
	return slices.Concat([]string{"#%plain-app"}, g.miscount(words))
}

func (g *generator) miscount(words []string) []string {
	if len(words) > 1 && g.OneIn(2) {
		return words[:len(words)-1]
	}
	return append(words, "‹int›")
}

// countTrials show whether some functions take one argument more, or one fewer, than they are usually given.
func (g *generator) countTrials() (forms []*tree.Node) {
	calls := slices.Concat(totalCalls, partialCalls, throwingCalls, libraryCalls)
	if g.hasNumbers { // with an argument more, range might never end
		calls = slices.DeleteFunc(slices.Concat(totalNumberCalls, partialNumberCalls), func(call string) bool { return strings.HasPrefix(call, "range") })
	}
	for _, name := range []string{"ta", "tb", "tc", "td"} {
		words := g.miscount(outerWords(family.Pick(g, calls...)))
		call := g.fill("call", "("+strings.Join(words, " ")+")", true)
		const alerts = " #:alert ([low on-throw exn:fail:contract:arity?] [odd on-throw exn?])"
		forms = append(forms, top("(define ("+name+")"+alerts+" (anti-do () □))", call), top("("+name+")"))
	}
	return forms
}

func (g *generator) operand(sort string) string {
	if listed := slices.Concat(operands[sort], numberOperands[sort]); len(listed) > 0 {
		return family.Pick(g, listed...)
	}
	return g.numeral(sort)
}

// fill often gives a hole the same operand as the last one of its sort, and sometimes hides that from the lowering.
func (g *generator) fill(sort, text string, bare bool) *tree.Node {
	pieces := strings.Split(text, holeStart)
	parts, latest := make([]*tree.Node, len(pieces)-1), map[string]string{}
	for i := range parts {
		var of string
		of, pieces[i+1], _ = strings.Cut(pieces[i+1], holeEnd)
		if latest[of] == "" || !g.OneIn(3) {
			latest[of] = g.operand(of)
		}
		operand := latest[of]
		if strings.HasPrefix(operand, "'(") && !bare {
			operand = "(anti-do () " + operand + ")"
		}
		if !slices.Contains(keywordSorts, of) && g.OneIn(4) {
			operand = "(same " + operand + ")"
		}
		parts[i] = g.fill(of, operand, bare)
	}
	return tree.Form(sort, strings.Join(pieces, tree.Hole), parts...)
}
