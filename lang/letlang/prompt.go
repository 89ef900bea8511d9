package letlang

import (
	"context"
	"slices"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/lang/letlang/internal/eval"
	"github.com/unwind-lang/unwind/lang/letlang/internal/lower"
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

// A session holds what the entries at a prompt have imported and declared, and the state that they have left.
type session struct {
	options      lang.Options
	files        definitional.Files
	imports      []parse.Import
	declarations []*parse.Declaration
	state        *eval.Prompt
}

func newSession(o lang.Options) lang.Session {
	return &session{options: o, files: definitional.Files{Import: importer(o)}, state: eval.NewPrompt()}
}

func (s *session) Enter(ctx context.Context, entry *semantics.Source, c semantics.Config) (semantics.Report, error) {
	file, err := parse.Parse(entry, s.options)
	if err != nil {
		return semantics.Report{}, err
	}
	file.Imports = after(s.imports, file.Imports, func(line parse.Import) string { return line.Prefix })
	file.Declarations = after(s.declarations, file.Declarations, func(d *parse.Declaration) string { return d.Name })
	variables, constraints := s.state.Scope()
	files, err := lower.CheckEntry(file, variables, constraints, s.options, s.files.Read)
	if s.files.Settle(err == nil); err != nil {
		return semantics.Report{}, err
	}
	// To remember main would make every later entry a program.
	s.imports, s.declarations = file.Imports, slices.DeleteFunc(slices.Clone(file.Declarations), (*parse.Declaration).IsMain)
	return definitional.RunLive(ctx, c, func(b *definitional.Budget) semantics.Report {
		return s.state.Enter(b, file, hostOf(entry, files, s.options))
	}), nil
}

// after returns the earlier items that no later one replaces, and then the later ones.
func after[T any](earlier, later []T, name func(T) string) []T {
	isReplaced := func(old T) bool {
		return slices.ContainsFunc(later, func(item T) bool { return name(item) == name(old) })
	}
	return append(slices.DeleteFunc(slices.Clone(earlier), isReplaced), later...)
}
