// Package d tests D and the Fb dialects: their generator, laws, probes and mistakes.
// All of these follow from the forms in a dialect's row.
//
// Programs are typed by construction, so that most of them run to the end; a
// few get a part of the wrong type on purpose. Names come from a small pool, so
// that they shadow one another, and loops count down, so that they stop.
package d

import (
	"slices"

	"github.com/unwind-lang/unwind/lang"
	dialects "github.com/unwind-lang/unwind/lang/d"
	"github.com/unwind-lang/unwind/props/internal/deep"
	"github.com/unwind-lang/unwind/props/internal/family"
)

// The features that --features can name.
const (
	functions  = "functions"
	lets       = "let"
	recursion  = "letrec"
	records    = "records"
	state      = "state"
	exceptions = "exceptions"
	returns    = "return"
	sequences  = "sequence"
	loops      = "while"
	texts      = "strings"
	joins      = "append"
	boundaries = "big-integers"
	typeErrors = "type-errors"
)

// The other forms that a row may have. They change what the features above mean.
const (
	exceptionValues    = "exception-values"
	raisedErrors       = "raised-errors"
	mixedEquality      = "mixed-equality"
	structuralEquality = "structural-equality"
	tightBang          = "tight-bang"
	bookNotation       = "book-notation"
	negativeLiterals   = "negative-literals"
)

// expression is the only sort of node: any expression may stand for any other.
const expression = "e"

// A dialect is a row of the family's table.
type dialect struct{ *lang.Language }

func (d dialect) has(forms ...string) bool { return family.Has(d.Language, forms...) }

// Languages returns the dialects that commands list.
func Languages() []*lang.Language { return dialects.Dialects() }

// Dialects returns each dialect of the family, ready to be tested.
func Dialects() family.Registry { return family.Each(Languages(), define) }

func define(language *lang.Language) *family.Dialect {
	d := dialect{language}
	if d.has(actors) {
		return d.withActors()
	}
	if language.Types != nil {
		return d.withTypes()
	}
	own := family.FormsAmong(language, records, state, exceptions, returns, sequences, loops, texts, joins)
	features := slices.Concat([]string{functions, lets, recursion}, own, []string{boundaries, typeErrors, deep.Feature})
	return &family.Dialect{
		Language: language, Features: features, Defaults: features, Draw: d.draw, Laws: d.laws(), Oracle: d.oracle(), Courses: d.courses(),
		Programs: 40_000, Leaves: map[string][]string{expression: {"0", "1", "True", "False"}},
	}
}
