// Package family says what a family of languages supplies, for each of its
// dialects, to the cross-check and the oracle: a generator of source programs,
// the laws that they obey, probes and mistakes.
package family

import (
	"context"
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// A Dialect is one language, with all that it takes to test it. Every command but run
// makes one for each language as it starts, so what is costly stands behind a function.
type Dialect struct {
	Language *lang.Language
	// Features are the parts of the language that --features can name, and Defaults those used without it.
	Features, Defaults []string
	// DefaultsAs gives other Defaults, for when --lang calls the language by one of its aliases.
	DefaultsAs map[string][]string
	// FeatureOf names the feature without which no program reaches a rule, or gives "". It may be nil.
	FeatureOf func(rule string) string
	// Draw makes a program that the language accepts, unless the options allow an ill-typed one. It takes all its randomness from the dice.
	Draw func(dice *Dice, o Options) Program
	// Programs is how many make a thorough check of about half a minute on two cores. It may be 0.
	Programs int
	// Leaves gives the simplest texts of each sort, which the reducer tries in place of a node.
	Leaves map[string][]string
	Laws   []Law
	Oracle Oracle
	// Courses are those that teach the language.
	Courses []Course

	// build made this dialect, and can make the others of its language's family.
	build func(*lang.Language) *Dialect
}

// Has reports whether a language's row has every one of some groups of forms.
func Has(language *lang.Language, forms ...string) bool {
	return !slices.ContainsFunc(forms, func(form string) bool { return !slices.Contains(language.Forms, form) })
}

// FormsAmong returns those of some groups of forms that a language's row has.
func FormsAmong(language *lang.Language, forms ...string) []string {
	return slices.DeleteFunc(forms, func(form string) bool { return !Has(language, form) })
}

// Options shape the programs that Draw makes.
type Options struct {
	// Size is about the number of nodes.
	Size     int
	Features map[string]bool
	// Portable says that the programs are for someone else's implementation. They
	// keep to the dialect's own syntax, the default lang.Options and printable ASCII strings.
	Portable bool
	// IllTyped says that the programs are for a type checker, so that some should have no type.
	IllTyped bool
}

// A Program is a generated program with its input.
type Program struct {
	Tree  *tree.Node
	Input []byte
	// Options are those with which it is to be lowered.
	Options lang.Options
	// WellTyped says that the generator put no type error in it.
	WellTyped bool
}

// A Law is a property of every generated program.
type Law struct {
	Name string
	// Check returns how the trial breaks the law, or nil if it keeps it, or the
	// law does not apply, or a limit is reached. The message must not vary between runs.
	Check func(ctx context.Context, t Trial) error
}

// A Trial is a program that ran on the reference engine without reaching a limit.
type Trial struct {
	Source  *semantics.Source
	Program *semantics.Program
	Input   []byte
	Options lang.Options
	// WellTyped is as in [Program], and is false once the program has been reduced.
	WellTyped bool
	Outcome   semantics.Outcome
	// Run runs another program on the reference engine, with the same input and limits.
	Run func(*semantics.Program) semantics.Outcome
}
