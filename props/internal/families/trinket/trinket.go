// Package trinket tests Trinket: its generator, laws, probes and mistakes.
//
// Programs are typed by construction, and every loop counts down. Errors are
// put in on purpose, mostly where a try will see them, so that runs go on after them.
package trinket

import (
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// The features. Without tryFeature, programs are plain Garter, which is always on.
const (
	garterFeature = "garter"
	tryFeature    = "try"
)

// expression is the sort of every expression. Each is written as an operand.
const expression = "e"

// Dialects returns each dialect of the family, ready to be tested.
func Dialects() family.Registry { return family.Each(trinket.Dialects(), define) }

func define(language *lang.Language) *family.Dialect {
	features := slices.Concat([]string{garterFeature}, family.FormsAmong(language, tryFeature), []string{deep.Feature})
	return &family.Dialect{
		Language: language,
		Features: features,
		Defaults: features,
		// Garter is another name for a language that has try, so it runs such programs, but is not tested on them.
		DefaultsAs: map[string][]string{garterFeature: slices.DeleteFunc(slices.Clone(features), func(name string) bool { return name == tryFeature })},
		Draw:       draw,
		Programs:   14_000,
		Leaves:     map[string][]string{expression: {"0", "1", "true", "false", "nil", "()", "(0,)", "(lambda: 0)"}},
		Laws:       laws,
		Oracle:     oracle(language),
		Courses:    courses,
	}
}
