package family

import (
	"strings"

	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/props/internal/words"
	"github.com/unwind-lang/unwind/semantics"
)

// Oracle is what it takes to test someone else's implementation of a language.
type Oracle struct {
	// Probes returns small programs built by enumeration, in the order in which to
	// try them: every operator on every kind of operand, every boundary, order of
	// evaluation and kind of shadowing, the value of every form, and programs that must be refused.
	Probes func(o Options) []Probe
	// Header starts the text of each program, and Terminator ends it: ";;" in Fb.
	Header, Terminator string
	Lexer              words.Lexer
	// Leaves are the simplest expressions, simplest first. The last reads as nothing but an expression.
	Leaves []string
	// Syntax gives, for a feature, a regular expression that matches the programs which use it.
	Syntax map[string]string
	// Parts is like Syntax, for forms that are no feature but that an unfinished implementation may lack.
	Parts map[string]string
	// Optional names the features and parts that a course does not require.
	Optional []string
	// ErrorFeature, unless empty, is the feature without which no program
	// may be refused, be stuck, or fire one of ErrorRules.
	ErrorFeature string
	ErrorRules   []string

	// Same reports whether an output is as good as the reference's. If it is nil, they must be equal.
	Same func(expected, actual string) bool
	// Silent says that programs write nothing, so that what a failing run prints does not matter.
	Silent bool
	// UsesBytes says that programs read and write bytes, not text.
	UsesBytes bool
	// ErrorAnswer, unless empty, is what a run that fails must print, as the reference does.
	ErrorAnswer string
	// ErrorKinds has a phrase for each kind of error whose wording the course fixes, in small letters.
	// Where the reference says one of them, it is wrong to say only another.
	ErrorKinds []string
	// OpenPoints returns the table of what the course leaves open. It may be nil.
	OpenPoints func() []OpenPoint

	// Mistakes returns the catalogue of ways in which implementations go wrong.
	Mistakes func() []Mistake

	// Checker is nil unless the implementations are type checkers, whose answer is a program's type.
	Checker *Checker
}

// Checker is what else it takes to test a type checker.
type Checker struct {
	// Understand turns what a course's own tool prints into the answer of a command that prints just the type, or fails.
	Understand func(semantics.Report) semantics.Report
	// FeatureOf names a feature that a program's typing needs and its text does not show, or gives "".
	FeatureOf func(body semantics.Term) string
	// SameValue stands in for Same where a stored case asks for a program's value.
	SameValue func(expected, actual string) bool
}

// OfValues returns d, or if its oracle asks for types, a copy by which a command's values can be judged.
func (d *Dialect) OfValues() *Dialect {
	if d.Oracle.Checker == nil {
		return d
	}
	plain := *d
	plain.Oracle = Oracle{Same: d.Oracle.Checker.SameValue, Silent: d.Oracle.Silent}
	return &plain
}

// Complete gives the text of a program what the language's own tools expect around it.
func (o *Oracle) Complete(text string) string {
	return o.Header + strings.TrimSuffix(strings.TrimSuffix(strings.TrimPrefix(text, o.Header), "\n"), o.Terminator) + o.Terminator + "\n"
}

// A Probe is the text of a program, and its input.
type Probe struct {
	Source, Input string
	// Strain is nil unless the probe runs for long.
	Strain *Strain
}

// A Strain is a way of making probes run for long, to show a fault that no short run has.
type Strain struct {
	// ID and Sentence describe that fault, as in a [Mistake].
	ID, Sentence string
	// Ease returns the same program with a short run. If that is answered wrongly too, the fault is another.
	Ease func(source string) string
}

// A Mistake is a way in which implementations go wrong.
type Mistake struct {
	// ID is a short name with hyphens, unique in its language.
	ID string
	// Sentence tells a student what their implementation seems to do, and what it should do.
	Sentence string
	// Rewrite returns a term that does on the reference engine what the faulty
	// implementation does with the program's term.
	Rewrite func(body semantics.Term) semantics.Term
	// Likewise holds other rewrites, for a mistake that implementations make in slightly different ways.
	Likewise []func(body semantics.Term) semantics.Term
	// Respell stands in for Rewrite where a mistake is in a static check, or in
	// a form that lowering takes apart. It changes the source. If both are set, it comes first.
	Respell func(source string) string
	// Typing stands in for both in the mistake of a type checker.
	Typing []typing.Variation
	// Static says that the mistake changes only what becomes of programs that must be refused.
	Static bool
	// Arbitrary says that the mistake is a missing check, so that an implementation may do
	// anything where the check would have failed. Rewrite shows just one of those things.
	Arbitrary bool
	// Feature, unless empty, is one without which no program shows the mistake.
	Feature string
	// Handout says that the code which the course hands out makes this mistake.
	Handout bool
}
