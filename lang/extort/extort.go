// Package extort is Extort, the first language with errors in the University of
// Maryland's compilers course, CMSC 430: integers, booleans, characters, byte
// input and output, and the answer err.
//
// Each form lowers to one core term. The answer err is a raised value that
// nothing can catch, so the core's bubbling rules propagate it through every
// form. It carries what was expected and the operand that was found.
package extort

import (
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/semantics"
)

// hostLanguage is what the #lang line of a program names.
const hostLanguage = "racket"

// Language is Extort.
var Language = &lang.Language{
	Name:       "extort",
	Title:      "Extort",
	Extensions: []string{".extort", ".rkt"},
	Claims:     func(text string) bool { return sexp.LangLine(text) == hostLanguage },
	Lexis:      lang.Lexis{Verbatim: sexp.Verbatim, Arrows: true},
	Lower:      lower,
	Format:     format,
	PrintTerm:  printTerm,
	PrintValue: printValue,
	Rules:      rules,
}

func lower(src *semantics.Source, o lang.Options) ([]*semantics.Program, error) {
	body, err := parse(src, o)
	if err != nil {
		return nil, err
	}
	return []*semantics.Program{{
		Body:    body,
		OnValue: semantics.Verdict{Print: printAnswer},
		OnRaise: semantics.Verdict{Print: printAnswer, Explain: explainErr, Exit: 1},
	}}, nil
}

func format(src *semantics.Source) (string, error) {
	body, err := parse(src, lang.Options{})
	if err != nil {
		return "", err
	}
	return "#lang " + hostLanguage + "\n" + printTerm(body, nil).Text + "\n", nil
}

func rules() []semantics.Rule {
	samples := []semantics.Term{&semantics.Lit{Value: semantics.Int(0)}}
	metavariables := []semantics.Term{&semantics.Var{Name: "e1"}, &semantics.Var{Name: "e2"}, &semantics.Var{Name: "e3"}}
	for _, f := range forms {
		samples = append(samples, f.build(semantics.Node{}, metavariables[:f.operands]))
	}
	return semantics.Catalogue(samples, semantics.Raised)
}
