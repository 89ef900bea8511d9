// Package extort generates Extort programs, and states the laws that they obey.
package extort

import (
	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/lang/extort"
)

// arithmetic is the feature that adds + and -, which the course's Extort lacks.
const arithmetic = "arithmetic"

// expression is the only sort of the grammar.
const expression = "e"

// Families returns the one family of Extort.
func Families() []*family.Family {
	return []*family.Family{{
		Language: extort.Language,
		Features: []string{arithmetic},
		FeatureOf: func(rule string) string {
			if rule[0] == '+' || rule[0] == '-' {
				return arithmetic
			}
			return ""
		},
		Draw:   draw,
		Leaves: map[string][]string{expression: {"0", "1", "#f", "#t", "eof", `#\a`, "(void)", "(read-byte)"}},
		Laws:   laws,
	}}
}
