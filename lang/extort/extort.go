// Package extort is the ladder of languages in the University of Maryland's
// compilers course, CMSC 430: subsets of Racket from Abscond to Loot, and the
// extensions that its assignments make. It is named for Extort, the first rung with errors.
//
// The parser builds a syntax tree, which the evaluator in internal/eval runs as a
// check on the lowering. Up to Extort each form lowers to one core term, and a reader
// sees the core's rules. Other dialects are shown by the rules of the evaluator.
//
// The answer err is a raised value that nothing can catch, so the core's bubbling
// rules propagate it through every form. It carries what was expected and the
// operand that was found.
package extort

import (
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/extort/internal/eval"
	"github.com/unwind-lang/unwind/lang/extort/internal/tree/group"
	"github.com/unwind-lang/unwind/lang/internal/family"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/semantics"
)

// hostLanguage is what the #lang line of a program names.
const hostLanguage = "racket"

// Language is Extort. Its Family gives the other dialects by name, and adds or drops their extensions.
var Language = languageOf(rowNamed("extort"))

// Dialects returns Extort, and then the other dialects from the lowest up. Their Forms are among the
// Features of their Family, and these:
//
//	increments       add1 and sub1
//	conditionals     (if (zero? e) e e)
//	booleans         #t, #f, zero? anywhere, and if with any test
//	characters       character literals, char?, char->integer and integer->char
//	character-codes  a character with no glyph prints as its code
//	io               read-byte, peek-byte, write-byte, eof, eof-object?, void and begin
//	errors           the course defines a failed check as err, which is what unwind always gives
//	arithmetic       + and -
//	comparisons      < and =
//	variables        let with one binding
//	pairs            '(), pairs, boxes and eq?; integers then have 60 bits
//	vectors          make-vector and its operations
//	strings          string literals, make-string and their operations
//	functions        define, and calls of defined names
//	tail-calls       the course requires that they take no space, which in unwind they never do
//	match            match
//	lambda           lambda, and calls of any expression
func Dialects() []*lang.Language {
	all := []*lang.Language{Language}
	for _, row := range table {
		if l := languageOf(row); l != Language {
			all = append(all, l)
		}
	}
	return all
}

func define(row family.Dialect) *lang.Language {
	d := dialect{row.Row}
	l := &lang.Language{
		Family:     ladder{},
		Extensions: []string{".rkt"},
		Claims:     func(text string) bool { return sexp.LangLine(text) == hostLanguage },
		Lexis:      lang.Lexis{Verbatim: sexp.Verbatim, Strings: d.Has(group.Strings), Arrows: true, Keywords: d.keywords()},
		Lower:      d.lowerSource,
		Evaluate:   d.evaluate,
		Format:     d.format,
		PrintValue: printValue,
		Rules:      d.coreRules,
	}
	if d.Has(group.Functions) {
		l.Declarations = declarations
	}
	if d.readsAsItself() {
		l.PrintTerm = printTerm
	} else {
		l.OwnRules, l.Trace = func() trace.Book { return eval.Rules(d.Forms) }, d.trace
	}
	return l
}

func (d dialect) lowerSource(src *semantics.Source, o lang.Options) ([]*semantics.Program, error) {
	program, err := d.parse(src, o)
	if err != nil {
		return nil, err
	}
	answer, explanation := verdictRoutines(program.CharacterCodes)
	return []*semantics.Program{{
		Body:    lower(program),
		OnValue: semantics.Verdict{Print: answer},
		OnRaise: semantics.Verdict{Print: answer, Explain: explanation, Exit: 1},
	}}, nil
}

func (d dialect) evaluate(src *semantics.Source, o lang.Options, input []byte, fuel int64) (semantics.Report, error) {
	return d.trace(src, o, input, fuel, nil)
}

func (d dialect) trace(src *semantics.Source, o lang.Options, input []byte, fuel int64, t *trace.Tracer) (semantics.Report, error) {
	program, err := d.parse(src, o)
	if err != nil {
		return semantics.Report{}, err
	}
	return eval.Run(program, input, fuel, t), nil
}
