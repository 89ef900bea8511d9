// Package erda tests Erda's three variants: their generator, laws, probes and mistakes.
//
// Programs are typed by construction, with a small dose of mistakes. A type says
// what a value is if it is Good: any wrapped expression may be Bad. A function
// calls only earlier ones, or itself on a counter, so every program ends.
package erda

import (
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/erda"
	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// The features. Each program is in one of the variants that are named, or in erda/rvm if none is.
const (
	rvm      = "rvm"
	sigma    = "sigma"
	cxx      = "cxx"
	data     = "data"
	numbers  = "numbers" // fractions, floats and large integers, with struct and racket/list
	mistakes = "mistakes"
)

// The sorts of node: expressions in wrapped mode and in bare mode.
const (
	wrappedSort = "expression"
	bareSort    = "bare expression"
)

// Languages returns the dialects that commands list.
func Languages() []*lang.Language { return erda.Dialects() }

// Dialects returns each dialect of the family, ready to be tested.
func Dialects() family.Registry { return family.Each(Languages(), define) }

func define(language *lang.Language) *family.Dialect {
	features := []string{rvm, sigma, cxx, data, numbers, mistakes, deep.Feature}
	leaves := []string{"0", "#t", "#f", `""`, "'a"}
	return &family.Dialect{
		Language: language, Features: features, Defaults: features, Draw: draw, Programs: 7000, Laws: laws,
		Leaves: map[string][]string{wrappedSort: leaves, bareSort: leaves},
		Oracle: oracle(language),
	}
}
