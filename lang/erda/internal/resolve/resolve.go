// Package resolve reads Erda modules, checks them and settles their names.
//
// A module is taken in passes, since all its names are in scope throughout:
// imports, then the heads of definitions, then declarations, and only then
// bodies, alert tests and exports. It stops at the first error.
package resolve

import (
	"errors"
	"io/fs"
	"path/filepath"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/number"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/lang/internal/syntax"
	"github.com/unwind-lang/unwind/semantics"
)

// A resolver holds what the modules of one program share.
type resolver struct {
	options lang.Options
	read    func(path string) (*semantics.Source, error)
	nesting syntax.Nesting
	program ast.Program
	lastID  int
	// files holds the modules by path. One that is still being checked is nil.
	files map[string]*module
	builtins
}

// Program checks src and the files that it requires, which it gets from read.
// The error is a [lang.Diagnostics].
func Program(src *semantics.Source, o lang.Options, read func(path string) (*semantics.Source, error)) (p *ast.Program, err error) {
	defer syntax.Recover(&err)
	r := &resolver{options: o, read: read, nesting: syntax.NewNesting(o), files: map[string]*module{}}
	r.load(src, o.Typed)
	return &r.program, nil
}

// Read reads the data of a file, with the notation of the variant that it names.
func Read(src *semantics.Source, o lang.Options) (sexp.Module, error) {
	return sexp.Read(src, sexp.Dialect{Carets: sexp.LangLine(src.Text) == string(ast.Cxx), IsNumeral: number.IsNumeral}, o)
}

func (r *resolver) load(src *semantics.Source, typed bool) *module {
	text, err := Read(src, r.options)
	if refusal := (lang.Diagnostics{}); errors.As(err, &refusal) {
		syntax.Stop(refusal[0])
	}
	const choices = "start the file with `#lang erda/rvm`, `#lang erda/sigma-rvm` or `#lang erda/cxx`"
	variant := ast.Variant(text.Lang)
	switch {
	case variant == "" && typed:
		variant = ast.RVM
	case variant == "":
		refuse(src.Span(0, 0), choices, "the `#lang` line is missing")
	case variant != ast.RVM && variant != ast.Sigma && variant != ast.Cxx:
		refuse(text.LangSpan, choices, "%s is not a variant of Erda", syntax.Quote(text.Lang))
	}
	path := filepath.Clean(src.Name)
	r.files[path] = nil
	m := r.newModule(src, variant)
	if typed {
		m.recalledEnd = r.options.Recalled
	}
	m.check(text.Data)
	r.files[path] = m
	r.program.Modules = append(r.program.Modules, m.Module)
	return m
}

// file returns the module that a path names, having checked it if it is new.
func (m *module) file(d *sexp.Datum) *module {
	path := m.pathOf(d)
	required, seen := m.files[path]
	if seen && required == nil {
		syntax.Stopf(d.Span, "the files require one another in a cycle: %s is still being read", path)
	}
	if !seen {
		src, err := m.read(path)
		if failure := (*fs.PathError)(nil); errors.As(err, &failure) {
			err = failure.Err
		}
		if refusal := (lang.Diagnostics{}); errors.As(err, &refusal) {
			syntax.Stop(refusal[0])
		} else if err != nil {
			syntax.Stopf(d.Span, "cannot read %s: %v", path, err)
		}
		required = m.load(src, false)
	}
	if (required.Variant == ast.Cxx) != (m.Variant == ast.Cxx) {
		syntax.Stopf(d.Span, "%s is in %s, which %s cannot require", path, required.Variant, m.Variant)
	}
	return required
}

func (m *module) pathOf(d *sexp.Datum) string {
	relative := filepath.FromSlash(string(d.Value.(semantics.String)))
	if relative == "" || filepath.IsAbs(relative) {
		syntax.Stopf(d.Span, "expected a path relative to this file")
	}
	return filepath.Join(filepath.Dir(m.Source.Name), relative)
}

func (r *resolver) binder(name string, span semantics.Span) ast.Binder {
	r.lastID++
	return ast.Binder{Name: name, Span: span, ID: r.lastID}
}

func (r *resolver) variable(name string, span semantics.Span) *ast.Variable {
	return &ast.Variable{Binder: r.binder(name, span)}
}

// descend goes into a list, and returns the way back. Each item is a level, since it becomes a link in a chain.
func (r *resolver) descend(d *sexp.Datum, items int) (back func()) {
	depth := r.nesting.Depth
	r.nesting.Depth += max(0, items-3)
	r.nesting.Enter(d.Span)
	return func() { r.nesting.Depth = depth }
}
