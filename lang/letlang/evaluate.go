package letlang

import (
	"path/filepath"

	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/letlang/internal/eval"
	"github.com/unwind-lang/unwind/lang/letlang/internal/lower"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

func evaluate(src *semantics.Source, o lang.Options, input []byte, fuel int64) (semantics.Report, error) {
	return evaluateFor(src, o, input, fuel, nil)
}

func evaluateFor(src *semantics.Source, o lang.Options, input []byte, fuel int64, t *trace.Tracer) (semantics.Report, error) {
	files, err := lower.Check(src, o, importer(o))
	if err != nil {
		return semantics.Report{}, err
	}
	host := hostOf(src, files, o)
	host.Input = input
	return eval.Run(files[src.Name], host, fuel, t), nil
}

func hostOf(src *semantics.Source, files map[string]*parse.File, o lang.Options) eval.Host {
	read := func(path string) *parse.File { return files[filepath.Join(filepath.Dir(src.Name), path)] }
	return eval.Host{Read: read, Power: semantics.Power, Arguments: o.Arguments}
}
