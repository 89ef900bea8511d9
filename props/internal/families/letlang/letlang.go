// Package letlang tests Letlang: its generator of programs dense in handlers, its laws, probes and mistakes.
//
// A program is grown from a grammar whose sorts are types, so it meets a value
// of the wrong type only where it means to. A function calls only earlier ones,
// or itself on a counter, and a clause performs outward, so every program ends.
package letlang

import (
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/letlang"
	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

// The features. Numbers, booleans, functions, printing, throw and catch are always there.
const (
	always      = ""
	effects     = "effects"
	processes   = "processes"
	data        = "data"
	constraints = "constraints"
	generics    = "generics"
	classes     = "classes"
	tailrec     = "tailrec"
	input       = "input"
	library     = "library"
	mistakes    = "mistakes"
)

var features = []string{effects, processes, data, constraints, generics, classes, tailrec, input, library, mistakes, deep.Feature}

// Languages returns the dialects that commands list.
func Languages() []*lang.Language { return letlang.Dialects() }

// Dialects returns each dialect of the family, ready to be tested.
func Dialects() family.Registry { return family.Each(Languages(), define) }

func define(language *lang.Language) *family.Dialect {
	return &family.Dialect{
		Language: language, Features: features, Defaults: features, FeatureOf: featureOf, Draw: draw, Programs: 9000, Laws: laws,
		Leaves: map[string][]string{number: {"0", "1", "n"}, truth: {"true", "false"}, value: {"0"}, someType: {"any"}, pattern: {"_"}},
		Oracle: oracle(language),
	}
}

func featureOf(rule string) string {
	switch {
	case strings.HasPrefix(rule, semantics.RulePerform), strings.HasPrefix(rule, semantics.RuleHandle), rule == semantics.RuleAbandon:
		return effects
	case rule == semantics.RuleSpawn:
		return processes
	case rule == "Appl. Not Function", rule == "Appl. Arity", rule == "Primitive Error":
		return mistakes
	}
	return always
}
