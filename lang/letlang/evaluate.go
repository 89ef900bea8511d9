package letlang

import (
	"path/filepath"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/letlang/internal/eval"
	"github.com/unwind-lang/unwind/lang/letlang/internal/lower"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/lang/letlang/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// evaluate lowers src only to find its static errors, and the files that it imports.
func evaluate(src *semantics.Source, o lang.Options, input []byte, fuel int64) (semantics.Report, error) {
	reader, imported := lang.Language{Lexis: lexis}, map[string]*parse.File{}
	if _, err := lower.Program(src, o, func(path string) (*semantics.Source, error) {
		module, err := reader.Import(path, o)
		if err == nil {
			imported[path], err = parse.Parse(module, o)
		}
		return module, err
	}); err != nil {
		return semantics.Report{}, err
	}
	file, err := parse.Parse(src, o)
	if err != nil {
		return semantics.Report{}, err
	}
	file.DropRecalled(o.Recalled)
	read := func(path string) *parse.File { return imported[filepath.Join(filepath.Dir(src.Name), path)] }
	return eval.Run(file, eval.Host{Read: read, Power: values.Pow, Input: input}, fuel), nil
}
