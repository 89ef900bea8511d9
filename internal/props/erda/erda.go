// Package erda generates programs in Erda's three variants, and states the laws that they obey.
//
// Programs are typed by construction, with a small dose of mistakes. A type says
// what a value is if it is Good: any wrapped expression may be Bad. A function
// calls only earlier ones, or itself on a counter, so every program ends.
package erda

import (
	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/lang/erda"
)

// The features. Each program is in one of the variants that are named, or in erda/rvm if none is.
const (
	rvm      = "rvm"
	sigma    = "sigma"
	cxx      = "cxx"
	data     = "data"
	mistakes = "mistakes"
)

// The sorts of node: expressions in wrapped mode and in bare mode.
const (
	wrappedSort = "expression"
	bareSort    = "bare expression"
)

// Families returns Erda's one family.
func Families() []*family.Family {
	features := []string{rvm, sigma, cxx, data, mistakes}
	leaves := []string{"0", "#t", "#f", `""`, "'a"}
	return []*family.Family{{
		Language: erda.Language, Features: features, Defaults: features, Draw: draw, Laws: laws,
		Leaves: map[string][]string{wrappedSort: leaves, bareSort: leaves},
	}}
}
