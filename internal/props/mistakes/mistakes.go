// Package mistakes is the catalogue of ways in which implementations go wrong.
// Each is a rewrite of the program, as a term or as source, so the reference rules carry no flags.
//
// A rewrite that has nothing to change gives back the very term or text that it
// was given, which saves running it. Where two mistakes explain the same
// answers, the oracle names the earlier.
package mistakes

import (
	"slices"

	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/lang"
)

// Of returns the mistakes that implementations of a language make.
func Of(language *lang.Language) []family.Mistake {
	functional := func() []family.Mistake { return append(fb(), unboundOverlooked(language, "unbound variable", "(0 0)")) }
	switch language.Name {
	case "fb":
		return slices.Concat(functional(), stuckOnTypes())
	case "fbsr":
		return slices.Concat(functional(), stuckOnTypes(), records(), cells())
	case "fbrx":
		return slices.Concat(functional(), records(), exceptions(), fbrx())
	case "d":
		return slices.Concat(functional(), records(), cells(), exceptions(), d())
	case "extort":
		return extort()
	case "trinket":
		return append(trinket(), unboundOverlooked(language, "is not in scope", "nil[0]"))
	case "letlang":
		return append(letlang(), unboundOverlooked(language, "in scope", "(throw 0)"))
	case "erda":
		return append(erda(), unboundOverlooked(language, "unbound", "(not)"))
	}
	return nil
}
