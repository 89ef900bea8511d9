// Package extort tests Extort: its generator, laws, probes and mistakes.
package extort

import (
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// The forms that a row may have. Only arithmetic, which adds + and -, is a feature: the course's Extort lacks it.
const (
	characters = "characters"
	streams    = "io"
	arithmetic = "arithmetic"
)

// expression is the only sort of the grammar.
const expression = "e"

// Dialects returns the dialects that commands list, ready to be tested. A registry makes the others when they are named.
func Dialects() family.Registry { return family.Each([]*lang.Language{extort.Language}, define) }

func define(language *lang.Language) *family.Dialect {
	return &family.Dialect{
		Language: language,
		Features: append(family.FormsAmong(language, arithmetic), deep.Feature),
		Defaults: []string{deep.Feature},
		FeatureOf: func(rule string) string {
			if rule[0] == '+' || rule[0] == '-' {
				return arithmetic
			}
			return ""
		},
		Draw:     func(dice *family.Dice, o family.Options) family.Program { return draw(dice, language, o) },
		Leaves:   map[string][]string{expression: {"0", "1", "#f", "#t", "eof", `#\a`, "(void)", "(read-byte)"}},
		Programs: 16_000,
		Laws:     laws,
		Oracle:   oracle(language),
		Courses:  courses,
	}
}
