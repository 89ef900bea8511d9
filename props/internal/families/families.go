// Package families is the one registry of unwind's own languages. Each family
// has a folder here, with its generator, laws, probes and mistakes.
package families

import (
	"slices"

	"github.com/unwind-lang/unwind/props/internal/families/d"
	"github.com/unwind-lang/unwind/props/internal/families/erda"
	"github.com/unwind-lang/unwind/props/internal/families/extort"
	"github.com/unwind-lang/unwind/props/internal/families/letlang"
	"github.com/unwind-lang/unwind/props/internal/families/trinket"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// All returns every dialect. Where two share an extension, the first has it unless a #lang line says otherwise.
func All() family.Registry {
	return slices.Concat(
		d.Dialects(),
		extort.Dialects(),
		trinket.Dialects(),
		letlang.Dialects(),
		erda.Dialects(),
	)
}
