// Package trinket generates Trinket programs, and states the laws that they obey.
//
// Programs are typed by construction, and every loop counts down. Errors are
// put in on purpose, mostly where a try will see them, so that runs go on after them.
package trinket

import (
	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/lang/trinket"
)

// The features. Without tryFeature, programs are plain Garter, which is always on.
const (
	garterFeature = "garter"
	tryFeature    = "try"
)

// expression is the sort of every expression. Each is written as an operand.
const expression = "e"

// Families returns the one family of Trinket.
func Families() []*family.Family {
	return []*family.Family{{
		Language: trinket.Language,
		Features: []string{garterFeature, tryFeature},
		Defaults: []string{garterFeature, tryFeature},
		Draw:     draw,
		Leaves:   map[string][]string{expression: {"0", "1", "true", "false", "nil", "()", "(0,)", "(lambda: 0)"}},
		Laws:     laws,
	}}
}
