// Package mistake holds the ways in which implementations of any language go
// wrong, and the means by which a family describes its own. Each mistake is a
// rewrite of the program, as a term or as source, so the reference rules carry no flags.
//
// A rewrite that has nothing to change gives back the very term or text that it
// was given, which saves running it. Where no probe tells two mistakes
// apart, the oracle names neither.
package mistake

import (
	"regexp"
	"strings"

	"github.com/unwind-lang/unwind/props/internal/family"
)

// New returns the mistake that a rewrite of the term shows.
func New(id, sentence string, r Rewrite) family.Mistake {
	return family.Mistake{ID: id, Sentence: sentence, Rewrite: r}
}

// Unchecked is the mistake of leaving out a check.
func Unchecked(id, sentence string, r Rewrite) family.Mistake {
	return family.Mistake{ID: id, Sentence: sentence, Rewrite: r, Arbitrary: true}
}

// Or gives a mistake more ways of being made.
func Or(m family.Mistake, ways ...Rewrite) family.Mistake {
	m.Likewise = ways
	return m
}

// Handout marks a mistake as one that the code handed out by the course makes.
func Handout(m family.Mistake) family.Mistake {
	m.Handout = true
	return m
}

// Respelt is the mistake of reading some words of the source as others. The words come in pairs.
func Respelt(id, sentence string, words ...string) family.Mistake {
	return Respelling(id, sentence, strings.NewReplacer(words...).Replace)
}

// Respelling returns the mistake that a change of the source shows.
func Respelling(id, sentence string, respell func(source string) string) family.Mistake {
	return family.Mistake{ID: id, Sentence: sentence, Respell: respell}
}

// Replacing respells each match of a regular expression.
func Replacing(pattern, replacement string) func(string) string {
	compiled := regexp.MustCompile(pattern)
	return func(source string) string { return compiled.ReplaceAllString(source, replacement) }
}
