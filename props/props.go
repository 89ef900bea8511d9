// Package props runs unwind's property suites from Go.
//
// Start from a [Language]: one of unwind's, by [Lookup], or your own, by [Define]. Then:
//
//   - [Language.Programs] draws its programs, for properties that you state with [rapid.Check].
//   - [Language.CrossCheck] holds unwind's engines to one another and to the language's laws.
//   - [Language.CheckEngine] holds your own engine of the core to the reference.
//   - [Language.Check] tests your own implementation of the language, from source text to output.
//
// Each check returns a *[Failure] with a reduced program, which reads well in a test:
//
//	if _, err := language.CrossCheck(t.Context(), props.Options{}); err != nil {
//		t.Fatal(err)
//	}
package props

import (
	"cmp"
	"encoding/hex"
	"fmt"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/families"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// A Language is a language with all that it takes to test it. It is safe for concurrent use.
type Language family.Handle

func wrap(d *family.Dialect) *Language { return (*Language)(d.Handle()) }

func (l *Language) dialect() *family.Dialect { return (*family.Handle)(l).Dialect() }

// Lookup returns the language of unwind's that --lang would name.
func Lookup(name string) (*Language, error) {
	d, err := families.All().Named(name)
	if err != nil {
		return nil, err
	}
	return wrap(d), nil
}

// Languages returns all of unwind's own languages.
func Languages() (all []*Language) {
	for _, d := range families.All() {
		all = append(all, wrap(d))
	}
	return all
}

// Syntax returns what reads, lowers and prints the language's programs.
func (l *Language) Syntax() *lang.Language { return l.dialect().Language }

// Options say which programs to try. The zero Options are a good start.
type Options struct {
	// Programs is how many to try; 0 means 2,000.
	Programs int
	Seed     int64
	// Features names the parts of the language to use; nil means its usual ones.
	Features []string
}

func (l *Language) campaign(o Options) (c check.Campaign, err error) {
	const defaultPrograms = 2000
	c = check.Campaign{Seed: o.Seed, Programs: cmp.Or(max(o.Programs, 0), defaultPrograms)}
	c.Options, err = l.dialect().Options(family.DefaultSize, o.Features)
	return c, err
}

// A Failure is a reduced program that an implementation gets wrong, or that breaks a property.
type Failure struct {
	Source string
	Input  []byte
	// Expected and Actual describe the two answers.
	Expected, Actual string
	// Mistake is a sentence on the likely cause, or is empty.
	Mistake string
}

func failureOf(f check.Failure) *Failure {
	input, _ := hex.DecodeString(f.StdinHex) // the report encoded it
	return &Failure{f.Source, input, f.Expected, f.Actual, f.Mistake}
}

// Error gives the program and both answers.
func (f *Failure) Error() string {
	return fmt.Sprintf("wrong answer for\n%sinput:    %q\nexpected: %s\nactual:   %s\n%s", f.Source, f.Input, f.Expected, f.Actual, f.Mistake)
}
