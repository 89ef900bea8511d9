// Package cxx translates erda/cxx to C++11.
//
// One pass over the exported functions, and what they reach, infers types by
// unification and writes statements. The types in those statements are spelled
// only at the end, when all of them are known.
package cxx

import (
	_ "embed" // erda.hpp
	"fmt"
	"slices"
	"strings"

	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
)

// Library is the text of erda.hpp.
//
//go:embed include/erda.hpp
var Library string

// Translation holds the texts of NAME.hpp, NAME.cpp and a starter NAME_config.hpp.
type Translation struct {
	Header, Source, Config string
	// Warning is empty unless a function had to be renamed.
	Warning string
}

type application struct {
	function  *ast.Function
	signature *ast.Signature
}

type translator struct {
	main         *ast.Module
	routines     []*routine
	defined      map[*ast.Function]callee
	foreign      map[*ast.Signature]callee
	applications map[application]*routine
	names        int
	warning      string
}

func (t *translator) exports(f *ast.Function) bool {
	return f.Module == t.main && f.Signature.Annotations.Export && !f.Signature.Annotations.Foreign
}

// Translate translates the program's exported functions, for files whose names start with name.
func Translate(p *ast.Program, name string) (_ Translation, err error) {
	defer syntax.Recover(&err)
	t := &translator{main: p.Main(), defined: map[*ast.Function]callee{}, foreign: map[*ast.Signature]callee{}, applications: map[application]*routine{}}
	if t.main.Variant != ast.Cxx {
		syntax.Stopf(t.main.Source.Span(0, 0), "only %s can be translated, and this is %s", ast.Cxx, t.main.Variant)
	}
	var exported []string
	for _, item := range t.main.Items {
		if f := item.Function; f != nil && t.exports(f) {
			c := t.define(f)
			if slices.Contains(exported, c.name) {
				syntax.Stopf(f.Span, "another exported function is also %s in C++", c.name)
			}
			exported = append(exported, c.name)
		}
	}
	const notice = "// Written by unwind translate, which will overwrite any change.\n"
	var api, private, definitions strings.Builder
	for _, r := range t.routines {
		if r.exported {
			api.WriteString("MGL_API_PROTO " + r.prototype() + ";\n")
			definitions.WriteString("\nMGL_API_FUNC " + r.definition())
		} else {
			private.WriteString("MGL_PROTO " + r.prototype() + ";\n")
			definitions.WriteString("\nMGL_FUNC " + r.definition())
		}
	}
	return Translation{
		Header: fmt.Sprintf("%s#pragma once\n#include \"%s_config.hpp\"\n\n%s", notice, name, &api),
		Source: fmt.Sprintf("%s#include \"%s.hpp\"\n\n%s%s", notice, name, &private, &definitions),
		Config: t.starterConfig(), Warning: t.warning,
	}, nil
}

func (t *translator) starterConfig() string {
	var wanted []string
	for _, c := range t.foreign {
		wanted = append(wanted, fmt.Sprintf("//   %s : %s\n", c.name, &typ{name: arrow, args: append(slices.Clone(c.params), c.result)}))
	}
	slices.Sort(wanted)
	return `// This file is yours: unwind translate never overwrites it.
#pragma once
#include "erda.hpp"

#define MGL_API_PROTO
#define MGL_API_FUNC
#define MGL_PROTO static
#define MGL_FUNC static

// Supply the foreign types and functions here.
` + strings.Join(wanted, "")
}
