// Package d generates programs in D and the Fb dialects, and states their laws.
//
// Programs are typed by construction, so that most of them run to the end; a
// few get a part of the wrong type on purpose. Names come from a small pool, so
// that they shadow one another, and loops count down, so that they stop.
package d

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/unwind-lang/unwind/internal/props/family"
	"github.com/unwind-lang/unwind/lang"
	dialects "github.com/unwind-lang/unwind/lang/d"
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

// expression is the only sort of node: any expression may stand for any other.
const expression = "e"

// Families returns the family of each dialect.
func Families() []*family.Family {
	return []*family.Family{
		newFamily(dialects.D, records, state, exceptions, returns, sequences, loops),
		newFamily(dialects.Fb),
		newFamily(dialects.FbSR, records, state),
		newFamily(dialects.FbRX, records, exceptions, texts, joins),
	}
}

func newFamily(language *lang.Language, own ...string) *family.Family {
	features := slices.Concat([]string{functions, lets, recursion}, own, []string{boundaries, typeErrors})
	f := &family.Family{
		Language: language, Features: features, Defaults: features,
		Draw:   func(t *rapid.T, o family.Options) family.Program { return draw(t, language, o) },
		Leaves: map[string][]string{expression: {"0", "1", "True", "False"}},
		Laws:   []family.Law{{Name: "well-typed programs do not go wrong", Check: checkSoundness}},
	}
	if language == dialects.D {
		f.Laws = append(f.Laws,
			family.Law{Name: "Return agrees with its encoding by exceptions", Check: checkReturnEncoding},
			family.Law{Name: "; and While agree with their macros", Check: checkMacros})
	}
	return f
}
