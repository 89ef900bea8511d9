// Package families is the one registry of unwind's own languages. Each family
// has a folder here, with its generator, laws, probes and mistakes.
package families

import (
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/families/d"
	"github.com/unwind-lang/unwind/props/internal/families/erda"
	"github.com/unwind-lang/unwind/props/internal/families/extort"
	"github.com/unwind-lang/unwind/props/internal/families/letlang"
	"github.com/unwind-lang/unwind/props/internal/families/trinket"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// Where two dialects share an extension, the first has it unless a #lang line says otherwise.
var listed = []struct {
	languages func() []*lang.Language
	dialects  func() family.Registry
}{
	{d.Languages, d.Dialects},
	{extort.Languages, extort.Dialects},
	{trinket.Languages, trinket.Dialects},
	{letlang.Languages, letlang.Dialects},
	{erda.Languages, erda.Dialects},
}

// All returns every dialect.
func All() (all family.Registry) {
	for _, f := range listed {
		all = append(all, f.dialects()...)
	}
	return all
}

// Languages returns the languages of [All], without the cost of making their tests.
func Languages() (all []*lang.Language) {
	for _, f := range listed {
		all = append(all, f.languages()...)
	}
	return all
}
