// Package letlang is Letlang, David Delassus's language of effect handlers,
// types that are checked as the program runs, and processes.
package letlang

import (
	"strings"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/letlang/internal/eval"
	"github.com/unwind-lang/unwind/lang/letlang/internal/lower"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// Language reads, checks and lowers Letlang.
var Language = &lang.Language{
	Name:         "letlang",
	Title:        "Letlang",
	Extensions:   []string{".let"},
	Lexis:        lexis,
	Lower:        lowerSource,
	Evaluate:     evaluate,
	OwnRules:     func() trace.Book { return eval.Rules },
	Trace:        evaluateFor,
	Format:       parse.Format,
	Declarations: declarations,
	NewSession:   newSession,
	Sequels:      []string{"intercept", "catch", "after"},
	PrintValue:   values.Show,
	Rules:        lower.Rules,

	TakesArguments: true,
}

var lexis = lang.Lexis{Verbatim: parse.Verbatim, Strings: true, Arrows: true, Keywords: parse.Keywords()}

// Dialects returns the one dialect of the family, [Language].
func Dialects() []*lang.Language { return []*lang.Language{Language} }

func lowerSource(src *semantics.Source, o lang.Options) ([]*semantics.Program, error) {
	program, err := lower.Program(src, o, importer(o))
	if err != nil {
		return nil, err
	}
	return []*semantics.Program{program}, nil
}

func importer(o lang.Options) func(path string) (*semantics.Source, error) {
	reader := lang.Language{Lexis: lexis}
	return func(path string) (*semantics.Source, error) { return reader.Import(path, o) }
}

// declarations keeps imports, declarations, lets and bindings. It leaves out main,
// which would make every later entry a program.
func declarations(entry *semantics.Source) string {
	file, err := parse.Parse(entry, lang.Options{})
	if err != nil {
		return ""
	}
	for _, d := range file.Declarations {
		if d.Name == "main" {
			return ""
		}
	}
	var text strings.Builder
	for _, span := range file.Declared {
		text.WriteString(entry.Text[span.Start:span.End] + "\n")
	}
	for _, n := range file.Propositions {
		if n.Kind == parse.Bind || n.Kind == parse.Let {
			text.WriteString(entry.Text[n.Span.Start:n.Span.End] + ";\n")
		}
	}
	return text.String()
}
