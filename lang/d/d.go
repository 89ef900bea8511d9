// Package d reads D, the teaching language of Principles of Programming
// Languages by Scott F. Smith, Mike Grant and others, and the dialects of Fb,
// as later editions call it.
//
// The parser builds a syntax tree. Each of its forms lowers to one term of the
// core, or in AFbV to a few, and the printer reads programs back from their terms. The evaluator in
// internal/eval runs the tree itself, as a check on the lowering. The typing rules are in internal/types.
// A dialect is a row of the table in dialect.go.
package d

import (
	"context"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/internal/race"
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/d/internal/eval"
	"github.com/unwind-lang/unwind/lang/d/internal/tree"
	"github.com/unwind-lang/unwind/lang/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

var languages = table.Languages(define)

// The dialects.
var (
	// D has records, cells, exception values, Raise and Try, Return, ";" and While.
	D = family.Named(languages, "d")
	// Fb has only integers, booleans, functions, Let and Let Rec.
	Fb = family.Named(languages, "fb")
	// FbSR is Fb with records and cells.
	FbSR = family.Named(languages, "fbsr")
	// FbRX is Fb with records, strings and exceptions. Its type errors can be caught.
	FbRX = family.Named(languages, "fbrx")
)

// Dialects returns every dialect of the family. Their Forms are among these:
//
//	records              {l = e; …} and e.l
//	state                Ref, ! and :=
//	exceptions           Raise and Try
//	return               Return
//	sequence             e; e
//	while                While
//	strings              string literals
//	append               e @ e, on records
//	exception-values     #Name e is a value, and Raise takes any expression
//	raised-errors        a type error or a missing field raises, and is not stuck
//	mixed-equality       = compares an integer with any value
//	structural-equality  = compares two strings or two records
//	negative-literals    -3, wherever an application may begin
//	tight-bang           !c 10 is (!c) 10, and not !(c 10)
//	pairs                e, e and Fst and Snd
//	lists                [e; …], ::, Head and Tail
//	variants             `Name e and Match
//	actors               Create, <- and Print; = compares any two values of one kind, and there is no Let Rec
//	annotations          parameters and exceptions have written types, which are checked; there is no plain Let
//	inference            a program must have a type, which is inferred
//	book-notation        the book's ways, not the course kit's: "in" for In, a bare Ref e as
//	                     a last argument, cells printed as c1, and exit status 1 if nothing catches a Raise
func Dialects() []*lang.Language { return slices.Clone(languages) }

func define(row family.Dialect) *lang.Language {
	d := withPrimitives(&dialect{Dialect: row, keywords: keywordsOf(row)})
	d.types = d.typeSystem()
	l := &lang.Language{
		Lexis:      lang.Lexis{Verbatim: verbatim, Strings: true, Apostrophes: true, Arrows: true, Keywords: slices.Clone(d.keywords)},
		Lower:      d.lowerSource,
		Evaluate:   d.evaluate,
		Format:     d.format,
		PrintTerm:  d.printTerm,
		Phrases:    phrases,
		ReadTerm:   d.readTerm,
		PrintValue: d.printValue,
		Rules:      d.rules,
		Types:      d.types,
	}
	if d.Has(actors) { // whose lowering has more to it than a reader should see
		l.PrintTerm, l.ReadTerm = nil, nil
		l.OwnRules, l.Trace, l.Races = eval.Book, d.trace, d.races
	}
	return l
}

// read returns the programs of a source, which are closed and, where there are types, well typed.
func (d *dialect) read(src *semantics.Source, o lang.Options) ([]*tree.Expr, error) {
	bodies, err := d.parse(src, o)
	if err != nil || d.types != nil && o.Typing == typing.Unchecked {
		return bodies, err
	}
	if err := d.checkClosed(bodies); err != nil || d.types == nil {
		return bodies, err
	}
	return bodies, d.checkTypes(bodies, o)
}

func (d *dialect) lowerSource(src *semantics.Source, o lang.Options) ([]*semantics.Program, error) {
	bodies, err := d.read(src, o)
	if err != nil {
		return nil, err
	}
	reporting := d.verdicts()
	programs := make([]*semantics.Program, len(bodies))
	for i, body := range bodies {
		programs[i] = reporting.WithBody(d.lower(body, o))
		if d.Has(actors) {
			programs[i].Body = withDeliveries(programs[i].Body, o.Order)
		}
	}
	return programs, nil
}

func (d *dialect) evaluate(src *semantics.Source, o lang.Options, input []byte, fuel int64) (semantics.Report, error) {
	return d.trace(src, o, input, fuel, nil)
}

func (d *dialect) trace(src *semantics.Source, o lang.Options, _ []byte, fuel int64, t *trace.Tracer) (semantics.Report, error) {
	bodies, err := d.read(src, o)
	if err != nil {
		return semantics.Report{}, err
	}
	return eval.Run(bodies, d.variations(o), fuel, t), nil
}

func (d *dialect) races(ctx context.Context, src *semantics.Source, o lang.Options, bounds race.Bounds) (race.Report, error) {
	bodies, err := d.read(src, o)
	if err != nil {
		return race.Report{}, err
	}
	if len(bodies) != 1 {
		return race.Report{}, lang.Diagnostics{{Span: src.Span(0, 0), Message: "races are looked for in one program at a time"}}
	}
	return race.Search(ctx, eval.NewSystem(bodies[0], d.variations(o)), bounds), nil
}

func (d *dialect) variations(o lang.Options) eval.Rules {
	return eval.Rules{
		ExceptionValues: d.Has(exceptionValues), RaisedErrors: d.Has(raisedErrors),
		MixedEquality: d.Has(mixedEquality), StructuralEquality: d.Has(structuralEquality),
		TightBang: d.Has(tightBang), BookNotation: d.Has(bookNotation), NestedReturn: o.NestedReturn,
		Actors: d.Has(actors), Annotations: d.Has(annotations), Order: o.Order,
	}
}

func (d *dialect) format(src *semantics.Source) (string, error) {
	bodies, err := d.parse(src, lang.Options{})
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for _, body := range bodies {
		p := printer{dialect: d, asSource: true}
		p.print(piece{term: d.lower(body, lang.Options{})})
		text.WriteString(p.out.String() + ";;\n")
	}
	return text.String(), nil
}
