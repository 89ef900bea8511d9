// Package trinket is Trinket: Garter, the expression language of Northeastern's
// CS4410, with try, catch and finally. Its other dialects are the rungs by which
// that course climbs to Garter, from Adder to Fer-de-lance.
//
// A source is scanned, parsed into a syntax tree, checked, and lowered onto the
// core almost one to one. Only tuple patterns, && and || take several core
// terms. A term prints by being lifted back into a syntax tree, so programs and
// steps share one printer. The evaluator in internal/eval runs the tree itself,
// as a check on the lowering.
//
// A run-time error is raised as Data. Its tag is the exception's name, and its
// first field is the value that a catch binds.
package trinket

import (
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/family"
	"github.com/unwind-lang/unwind/lang/trinket/internal/eval"
	"github.com/unwind-lang/unwind/lang/trinket/internal/tree"
	"github.com/unwind-lang/unwind/semantics"
)

// Language is Trinket, which reads Garter programs too. Its Family gives the other dialects by name.
var Language = family.Named(languages, "trinket")

// Dialects returns Trinket, and then the other dialects from the lowest up. All have numbers,
// names, add1, sub1 and let. Their Forms are among these, each of which needs those before it:
//
//	infix      infix syntax in place of s-expressions, +, -, * and if
//	booleans   booleans, their operators, comparisons and print; integers then have 63 bits, and errors are checked
//	functions  def, calls by name, printStack and comments
//	tuples     tuples, nil, patterns, sequences, input and equal
//	closures   lambda, let rec, groups of defs, and functions as values
//	collector  the course requires that garbage is collected, which in unwind it always is
//	try        try, with catch and finally
func Dialects() []*lang.Language {
	return append([]*lang.Language{Language}, slices.DeleteFunc(slices.Clone(languages), func(l *lang.Language) bool { return l == Language })...)
}

func define(row family.Dialect) *lang.Language {
	d := newDialect(row.Row)
	l := &lang.Language{
		Family:       ladder{},
		Lexis:        lang.Lexis{Verbatim: commentLength, Keywords: append([]string{"else", "λ"}, d.keywords...)},
		Lower:        d.lowerSource,
		Evaluate:     d.evaluate,
		Format:       d.format,
		Declarations: d.declarations,
		PrintTerm:    d.printTerm,
		PrintValue:   d.printValue,
		StoresTuples: d.Has(tuples),
		Rules:        d.rules,
	}
	if d.Has(infix) {
		l.Phrases = phrases
	}
	return l
}

// read returns the program of a source, which has no static errors.
func (d *dialect) read(src *semantics.Source, o lang.Options) (*tree.Program, error) {
	p, err := d.parse(src, o)
	if err != nil {
		return nil, err
	}
	if problems := d.check(p); problems != nil {
		return nil, problems
	}
	return p, nil
}

func (d *dialect) lowerSource(src *semantics.Source, o lang.Options) ([]*semantics.Program, error) {
	p, err := d.read(src, o)
	if err != nil {
		return nil, err
	}
	return []*semantics.Program{{
		Body:    d.lowerProgram(p),
		OnValue: semantics.Verdict{Print: showRoutine},
		OnRaise: semantics.Verdict{Explain: explainRoutine, Exit: 1},
	}}, nil
}

func (d *dialect) evaluate(src *semantics.Source, o lang.Options, input []byte, fuel int64) (semantics.Report, error) {
	p, err := d.read(src, o)
	if err != nil {
		return semantics.Report{}, err
	}
	return eval.Run(p, input, fuel), nil
}

func (d *dialect) format(src *semantics.Source) (string, error) {
	p, err := d.parse(src, lang.Options{})
	if err != nil {
		return "", err
	}
	return d.printProgram(p, "\n").Text + "\n", nil
}

// declarations returns the def groups of an entry.
func (d *dialect) declarations(entry *semantics.Source) string {
	p, err := d.parse(entry, lang.Options{})
	if err != nil || len(p.Groups) == 0 {
		return ""
	}
	last := p.Groups[len(p.Groups)-1]
	return entry.Text[:last[len(last)-1].Value.Span.End] + "\n"
}
