// Package trinket tests Trinket and the rungs below it: their generator, laws, probes and mistakes.
//
// Programs are typed by construction, and every loop counts down. Errors are
// put in on purpose, mostly where a try will see them, so that runs go on after them.
// A lower rung takes from each list of templates, probes or mistakes what its forms allow.
package trinket

import (
	"slices"
	"sync"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/trinket"
	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// The features. Without tryFeature, programs are plain Garter, which is always on.
// On a lower rung, the feature that is always on has the rung's name.
const (
	garterFeature = "garter"
	tryFeature    = "try"
)

// expression is the sort of every expression. Each is written as an operand.
const expression = "e"

// Languages returns the dialects that commands list.
func Languages() []*lang.Language { return []*lang.Language{trinket.Language} }

// Dialects returns Trinket, ready to be tested. A registry makes the other dialects when they are named.
func Dialects() family.Registry { return family.Each(Languages(), define) }

func define(language *lang.Language) *family.Dialect {
	r, features := rung{language, new(sync.Map)}, []string{language.Name}
	if r.has(tryFeature) {
		features = []string{garterFeature, tryFeature}
	}
	if r.has(functions) {
		features = append(features, deep.Feature)
	}
	d := &family.Dialect{
		Language:   language,
		Features:   features,
		Defaults:   features,
		DefaultsAs: map[string][]string{},
		Draw:       r.draw,
		Programs:   14_000,
		Leaves:     map[string][]string{expression: r.allowed("0", "1", "true", "false", "nil", "()", "(0,)", "(lambda: 0)")},
		Laws:       r.laws(),
		Oracle:     r.oracle(),
		Courses:    courses,
	}
	// Garter and Racer are other names for a language that has try, so they run such programs, but are not tested on them.
	for _, alias := range language.Aliases {
		d.DefaultsAs[alias] = slices.DeleteFunc(slices.Clone(features), func(name string) bool { return name == tryFeature })
	}
	return d
}
