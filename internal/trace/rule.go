// Package trace lets a language's own evaluator say which rule it applies, so that
// its rules can be printed and counted, and its runs shown as steps and derivations.
//
// An evaluator declares each [Rule] over the function that applies it, and names it
// to a [Tracer] there. [Count] only counts what is named. [Record] keeps the whole [Run].
package trace

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A Rule is an inference rule, in words. A judgement is written "e ⇓ r", and any other premise is a side
// condition. Text between ‹ and › is a hole, which a use of the rule fills with a value.
type Rule struct {
	Name       string
	Premises   []string
	Conclusion string
	traits     Traits
}

// Traits say how a reader meets a rule. With none, it is one step, which finds the result of its judgement.
type Traits uint8

// The traits.
const (
	// Minor rules are no steps, and a derivation leaves out what needs no others.
	Minor Traits = 1 << iota
	// Reads marks the rule of a variable, whose value is shown beside the expression that uses it.
	Reads
	// Chooses makes the step come when the rule is named, before the premise that gives the result.
	Chooses
	// Calls and Performs have that step, and then one for the result.
	Calls
	Performs
	// Raises marks a rule by which something goes wrong.
	Raises
)

// A Book holds the rules of a language, in the order of their declarations.
type Book []*Rule

// A Shelf makes a book only when it is read, so that a command which reads none starts sooner. A nil one has no rules.
type Shelf func() Book

// Book returns the rules.
func (s Shelf) Book() Book {
	if s == nil {
		return nil
	}
	return s()
}

// Add declares a rule.
func (b *Book) Add(name string, premises ...string) *Rule {
	r := &Rule{Name: name, Premises: premises}
	*b = append(*b, r)
	return r
}

// Gives completes the declaration of r.
func (r *Rule) Gives(conclusion string, traits ...Traits) *Rule {
	r.Conclusion = conclusion
	for _, trait := range traits {
		r.traits |= trait
	}
	return r
}

// Is reports whether r, which may be nil, has any of the traits.
func (r *Rule) Is(traits Traits) bool { return r != nil && r.traits&traits != 0 }

// Sides splits a judgement at its arrow. It reports false for a side condition.
func Sides(judgement string) (subject, result string, isJudgement bool) {
	return strings.Cut(judgement, " ⇓ ")
}

// A Use is a rule with values for its holes: those of the conclusion, and then those of the premises.
// Holes with the same text are one.
type Use struct {
	*Rule
	values []any
}

var hole = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`‹[^›]*›`) })

// Schema returns a part of a rule as it is printed, with the text of each hole in its place.
func Schema(text string) string { return strings.NewReplacer("‹", "", "›", "").Replace(text) }

// Fill returns a part of u's rule with each value, as show gives it, in its hole.
func (u Use) Fill(text string, show func(any) string) string {
	var holes []string
	for _, h := range hole().FindAllString(u.Conclusion+strings.Join(u.Premises, ""), -1) {
		if !slices.Contains(holes, h) {
			holes = append(holes, h)
		}
	}
	return hole().ReplaceAllStringFunc(text, func(h string) string { return show(u.values[slices.Index(holes, h)]) })
}
