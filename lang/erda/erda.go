// Package erda is Erda, the language in which a failure is a value that
// remembers its history. It reads erda/rvm, erda/sigma-rvm and erda/cxx.
package erda

import (
	"strings"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/eval"
	"github.com/unwind-lang/unwind/lang/erda/internal/lower"
	"github.com/unwind-lang/unwind/lang/erda/internal/resolve"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/lang/internal/sexp"
	"github.com/unwind-lang/unwind/semantics"
)

var lexis = lang.Lexis{Verbatim: sexp.Verbatim, Strings: true, Apostrophes: true, Keywords: resolve.Keywords()}

// Language is Erda. A file's #lang line chooses the variant; text that is typed in needs none, and is erda/rvm.
var Language = &lang.Language{
	Name:       "erda",
	Title:      "Erda",
	Extensions: []string{".erda", ".rkt"},
	Claims:     func(text string) bool { return strings.HasPrefix(sexp.LangLine(text), "erda/") },
	Lexis:      lexis,
	Lower: func(src *semantics.Source, o lang.Options) ([]*semantics.Program, error) {
		p, err := check(src, o)
		if err != nil {
			return nil, err
		}
		return []*semantics.Program{lower.Program(p)}, nil
	},
	Evaluate: func(src *semantics.Source, o lang.Options, input []byte, fuel int64) (semantics.Report, error) {
		return evaluate(src, o, input, fuel, nil)
	},
	OwnRules:     func() trace.Book { return eval.Rules },
	Trace:        evaluate,
	Format:       format,
	Declarations: declarations,
	NewSession:   newSession,
	PrintValue:   values.Brief,
	Rules:        lower.Rules,
}

// Dialects returns the one dialect of the family, [Language].
func Dialects() []*lang.Language { return []*lang.Language{Language} }

func evaluate(src *semantics.Source, o lang.Options, input []byte, fuel int64, t *trace.Tracer) (semantics.Report, error) {
	p, err := check(src, o)
	if err != nil {
		return semantics.Report{}, err
	}
	return eval.Run(p, input, fuel, t), nil
}

// check returns the syntax tree of src and the files that it requires.
func check(src *semantics.Source, o lang.Options) (*ast.Program, error) {
	return resolve.Program(src, o, importer(o))
}

func importer(o lang.Options) func(path string) (*semantics.Source, error) {
	files := lang.Language{Lexis: lexis}
	return func(path string) (*semantics.Source, error) { return files.Import(path, o) }
}
