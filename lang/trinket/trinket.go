// Package trinket is Trinket: Garter, the expression language of Northeastern's
// CS4410, with try, catch and finally.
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

var languages = table.Languages(define)

// Language is Trinket, which reads Garter programs too.
var Language = family.Named(languages, "trinket")

// Dialects returns every dialect of the family. Their Forms are among these:
//
//	try  try, with catch and finally
func Dialects() []*lang.Language { return slices.Clone(languages) }

func define(row family.Dialect) *lang.Language {
	d := dialect{row}
	return &lang.Language{
		Lexis:        lang.Lexis{Verbatim: commentLength, Keywords: append([]string{"else", "λ"}, keywords...)},
		Lower:        d.lowerSource,
		Evaluate:     d.evaluate,
		Format:       d.format,
		Declarations: d.declarations,
		PrintTerm:    printTerm,
		Phrases:      phrases,
		PrintValue:   printValue,
		StoresTuples: true,
		Rules:        d.rules,
	}
}

// read returns the program of a source, which has no static errors.
func (d dialect) read(src *semantics.Source, o lang.Options) (*tree.Program, error) {
	p, err := d.parse(src, o)
	if err != nil {
		return nil, err
	}
	if problems := check(p); problems != nil {
		return nil, problems
	}
	return p, nil
}

func (d dialect) lowerSource(src *semantics.Source, o lang.Options) ([]*semantics.Program, error) {
	p, err := d.read(src, o)
	if err != nil {
		return nil, err
	}
	return []*semantics.Program{{
		Body:    lowerProgram(p),
		OnValue: semantics.Verdict{Print: showRoutine},
		OnRaise: semantics.Verdict{Explain: explainRoutine, Exit: 1},
	}}, nil
}

func (d dialect) evaluate(src *semantics.Source, o lang.Options, input []byte, fuel int64) (semantics.Report, error) {
	p, err := d.read(src, o)
	if err != nil {
		return semantics.Report{}, err
	}
	return eval.Run(p, input, fuel), nil
}

func (d dialect) format(src *semantics.Source) (string, error) {
	p, err := d.parse(src, lang.Options{})
	if err != nil {
		return "", err
	}
	return printProgram(p, "\n").Text + "\n", nil
}

// declarations returns the def groups of an entry.
func (d dialect) declarations(entry *semantics.Source) string {
	p, err := d.parse(entry, lang.Options{})
	if err != nil || len(p.Groups) == 0 {
		return ""
	}
	last := p.Groups[len(p.Groups)-1]
	return entry.Text[:last[len(last)-1].Value.Span.End] + "\n"
}
