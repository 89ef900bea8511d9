// Package families lists the languages that have generators.
package families

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/props/d"
	"github.com/unwind-lang/unwind/internal/props/erda"
	"github.com/unwind-lang/unwind/internal/props/extort"
	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/internal/props/letlang"
	"github.com/unwind-lang/unwind/internal/props/trinket"
)

// All returns a family for each language and dialect.
func All() []*family.Family {
	return slices.Concat(
		d.Families(),
		erda.Families(),
		extort.Families(),
		letlang.Families(),
		trinket.Families(),
	)
}
