// Package d reads D, the teaching language of Principles of Programming
// Languages by Scott F. Smith, Mike Grant and others, and three dialects of Fb,
// as later editions call it.
//
// Each form of the language is one term of the core, so there is no separate
// syntax tree: the parser builds core terms, and the printer reads them back.
// A dialect is data: the features that it has, and its choice of primitives.
package d

import (
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// The dialects.
var (
	// D has records, cells, exception values, Raise and Try, Return, ";" and While.
	D = chapter.language("dsr", "ds", "dx")
	// Fb has only integers, booleans, functions, Let and Let Rec.
	Fb = fb.language()
	// FbSR is Fb with records and cells.
	FbSR = fbsr.language()
	// FbRX is Fb with records, strings and exceptions. Its type errors can be caught.
	FbRX = fbrx.language()
)

func (d *dialect) language(aliases ...string) *lang.Language {
	extensions := []string{"." + d.name}
	for _, alias := range aliases {
		extensions = append(extensions, "."+alias)
	}
	return &lang.Language{
		Name: d.name, Aliases: aliases, Title: d.title, Extensions: extensions,
		Lexis:      lang.Lexis{Verbatim: verbatim, Strings: true, Apostrophes: true, Arrows: true},
		Lower:      d.lower,
		Format:     d.format,
		PrintTerm:  d.printTerm,
		ReadTerm:   d.readTerm,
		PrintValue: d.printValue,
		Rules:      d.rules,
	}
}

func (d *dialect) lower(src *semantics.Source, o lang.Options) ([]*semantics.Program, error) {
	bodies, err := d.parse(src, o)
	if err != nil {
		return nil, err
	}
	if err := checkClosed(bodies); err != nil {
		return nil, err
	}
	reporting := d.verdicts()
	programs := make([]*semantics.Program, len(bodies))
	for i, body := range bodies {
		programs[i] = reporting.WithBody(body)
	}
	return programs, nil
}

func (d *dialect) format(src *semantics.Source) (string, error) {
	bodies, err := d.parse(src, lang.Options{})
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for _, body := range bodies {
		p := printer{dialect: d, asSource: true}
		p.print(piece{term: body})
		text.WriteString(p.out.String() + ";;\n")
	}
	return text.String(), nil
}
