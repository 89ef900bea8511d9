// Package extort is Extort, the first language with errors in the University of
// Maryland's compilers course, CMSC 430: integers, booleans, characters, byte
// input and output, and the answer err.
//
// The parser builds a syntax tree, which the evaluator in internal/eval runs as a
// check on the lowering.
//
// Each form lowers to one core term. The answer err is a raised value that
// nothing can catch, so the core's bubbling rules propagate it through every
// form. It carries what was expected and the operand that was found.
package extort

import (
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/extort/internal/eval"
	"github.com/unwind-lang/unwind/lang/internal/family"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/semantics"
)

// hostLanguage is what the #lang line of a program names.
const hostLanguage = "racket"

var languages = table.Languages(define)

// Language is Extort.
var Language = family.Named(languages, "extort")

// Dialects returns every dialect of the family. Their Forms are among these:
//
//	characters  character literals, char?, char->integer and integer->char
//	io          read-byte, peek-byte, write-byte, eof, eof-object?, void and begin
//	arithmetic  + and -
func Dialects() []*lang.Language { return slices.Clone(languages) }

func define(row family.Dialect) *lang.Language {
	d := dialect{row}
	return &lang.Language{
		Extensions: []string{".rkt"},
		Claims:     func(text string) bool { return sexp.LangLine(text) == hostLanguage },
		Lexis:      lang.Lexis{Verbatim: sexp.Verbatim, Arrows: true, Keywords: d.keywords()},
		Lower:      d.lowerSource,
		Evaluate:   d.evaluate,
		Format:     d.format,
		PrintTerm:  printTerm,
		PrintValue: printValue,
		Rules:      d.rules,
	}
}

func (d dialect) lowerSource(src *semantics.Source, o lang.Options) ([]*semantics.Program, error) {
	body, err := d.parse(src, o)
	if err != nil {
		return nil, err
	}
	return []*semantics.Program{{
		Body:    lower(body),
		OnValue: semantics.Verdict{Print: printAnswer},
		OnRaise: semantics.Verdict{Print: printAnswer, Explain: explainErr, Exit: 1},
	}}, nil
}

func (d dialect) evaluate(src *semantics.Source, o lang.Options, input []byte, fuel int64) (semantics.Report, error) {
	body, err := d.parse(src, o)
	if err != nil {
		return semantics.Report{}, err
	}
	return eval.Run(body, input, fuel), nil
}

func (d dialect) format(src *semantics.Source) (string, error) {
	body, err := d.parse(src, lang.Options{})
	if err != nil {
		return "", err
	}
	return "#lang " + hostLanguage + "\n" + printTerm(lower(body), nil).Text + "\n", nil
}

func (d dialect) rules() []semantics.Rule {
	samples := []semantics.Term{&semantics.Lit{Value: semantics.Int(0)}}
	metavariables := []semantics.Term{&semantics.Var{Name: "e1"}, &semantics.Var{Name: "e2"}, &semantics.Var{Name: "e3"}}
	for _, f := range forms {
		if d.Has(f.group) {
			samples = append(samples, lowerList(semantics.Node{}, f.name, metavariables[:f.operands]))
		}
	}
	return semantics.Catalogue(samples, semantics.Raised)
}
