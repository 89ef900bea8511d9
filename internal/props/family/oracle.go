package family

import "github.com/unwind-lang/unwind/semantics"

// Oracle is what it takes to test someone else's implementation of a language.
type Oracle struct {
	// Probes returns small programs that the oracle runs before any generated
	// ones, built by enumeration: every operator on every kind of operand, every
	// boundary, order of evaluation and kind of shadowing, the value of every
	// form, and programs that must be refused. They use only o's features. It may be nil.
	Probes func(o Options) []Program
	// Terminator ends the text of each program: ";;" in Fb.
	Terminator string
	// Normalise drops from standard output what implementations may differ in. It may be nil.
	Normalise func(stdout string) string
	// Silent says that programs write nothing, so that what a failing run prints does not matter.
	Silent bool
	// ErrorAnswer, unless empty, may be printed with exit status 0 where the reference fails.
	ErrorAnswer string
	Mistakes    []Mistake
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
	// Respell stands in for Rewrite where a mistake is in a form that lowering takes apart. It changes the source.
	Respell func(source string) string
}
