// Package extort tests the CMSC 430 ladder: its generators, laws, probes and mistakes.
//
// Extort, which has no variables, has a simple generator and a catalogue of its own. Every other
// dialect takes from some tables whatever its forms allow. Their programs are typed by
// construction, and every loop counts down.
package extort

import (
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// Some of the forms that a row may have. Arithmetic, which adds + and -, is also a feature below Fraud: the course lacks it there.
const (
	characters = "characters"
	streams    = "io"
	arithmetic = "arithmetic"
	checks     = "errors"
)

// expression is the sort of every expression.
const expression = "e"

const header = "#lang racket\n"

// Languages returns the dialects that commands list.
func Languages() []*lang.Language {
	top, err := extort.Language.Family.Dialect("loot+")
	if err != nil {
		panic(err)
	}
	return []*lang.Language{extort.Language, top}
}

// Dialects returns those, ready to be tested. A registry makes the others when they are named.
func Dialects() family.Registry { return family.Each(Languages(), define) }

func define(language *lang.Language) *family.Dialect {
	if language.Name != extort.Language.Name {
		return rung{language}.dialect()
	}
	return &family.Dialect{
		Language:  language,
		Features:  append(family.FormsAmong(language, arithmetic), deep.Feature),
		Defaults:  []string{deep.Feature},
		FeatureOf: arithmeticIn,
		Draw:      func(dice *family.Dice, o family.Options) family.Program { return draw(dice, language, o) },
		Leaves:    map[string][]string{expression: {"0", "1", "#f", "#t", "eof", `#\a`, "(void)", "(read-byte)"}},
		Programs:  16_000,
		Laws:      laws,
		Oracle:    oracle(language),
		Courses:   courses,
	}
}

func arithmeticIn(rule string) string {
	if rule[0] == '+' || rule[0] == '-' {
		return arithmetic
	}
	return ""
}

// A rung is any dialect but Extort.
type rung struct{ *lang.Language }

// has reports whether the dialect has each of some groups of forms, which have spaces between.
func (r rung) has(forms string) bool { return family.Has(r.Language, strings.Fields(forms)...) }

func (r rung) arithmeticIsOptional() bool { return r.has(arithmetic) && !r.has("variables") }

// accepted returns those of some programs that are in the dialect.
func (r rung) accepted(texts ...string) []string {
	return slices.DeleteFunc(texts, func(text string) bool {
		_, err := r.Compile("", []byte(text), lang.Options{})
		return err != nil
	})
}

func (r rung) dialect() *family.Dialect {
	d := &family.Dialect{
		Language: r.Language,
		Features: []string{deep.Feature},
		Defaults: []string{deep.Feature},
		FeatureOf: func(rule string) string {
			if !r.has(checks) && (strings.Contains(rule, "Error") || strings.Contains(rule, "Raise") || rule == "Propagate") {
				return checks // which no program of this dialect has
			}
			if r.arithmeticIsOptional() {
				return arithmeticIn(rule)
			}
			return ""
		},
		Draw:     r.draw,
		Leaves:   map[string][]string{expression: r.accepted("0", "1", "#f", "#t", "'()", `#\a`, "(void)", `""`)},
		Programs: 7_000,
		Laws:     r.laws(),
		Oracle:   r.oracle(),
		Courses:  courses,
	}
	if r.arithmeticIsOptional() {
		d.Features = append(d.Features, arithmetic)
	}
	return d
}
