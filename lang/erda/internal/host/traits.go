package host

import (
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
)

// Traits say what a function may do with values, for a lowering that follows them.
type Traits uint8

// The traits.
const (
	GivesBare Traits = 1 << iota
	GivesBad
	GivesFloat
	Calculates // it gives a float for a float
	Keeps      // an argument may be in its result
	Opens      // its result may be any part of an argument, an instance included
	Salvages   // it takes the value out of a Bad one
	HasEffect  // it reads or writes
)

// rarerTraits lists the functions that have each.
var rarerTraits = map[Traits]string{
	GivesBad:   "raise raise-with-value raise-with-cause set-bad-result-value value-of-result",
	GivesFloat: "exact->inexact sqrt expt string->number value-of-result",
	Calculates: "+ - * / add1 sub1 abs min max floor ceiling round truncate quotient remainder modulo",
	Keeps:      "cons list range Good",
	Salvages:   "value-of-result",
	HasEffect:  "display write print displayln writeln newline printf read-line",
}

var traitsByName = sync.OnceValue(func() map[string]Traits {
	byName := map[string]Traits{ast.HoldsValue: GivesBare, "value-of-result": GivesBare}
	for trait, names := range rarerTraits {
		for name := range strings.FieldsSeq(names) {
			byName[name] |= trait
		}
	}
	return byName
})

// TraitsOf returns those of a function.
func TraitsOf(name string) Traits {
	traits := traitsByName()[name]
	if _, inLibrary := modules()[Library][name]; !inLibrary {
		traits |= GivesBare
	}
	if find(name).opens && traits&Salvages == 0 {
		traits |= Opens | Keeps
	}
	return traits
}
