package erda

import (
	"context"
	"strings"

	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/eval"
	"github.com/unwind-lang/unwind/lang/erda/internal/resolve"
	"github.com/unwind-lang/unwind/lang/internal/definitional"
	"github.com/unwind-lang/unwind/semantics"
)

// A session is one module that grows at a prompt. Earlier definitions are checked again with
// each entry, since it may define anew what they use. They are never run again.
type session struct {
	options lang.Options
	files   definitional.Files
	entered string
	state   *eval.Prompt
}

func newSession(o lang.Options) lang.Session {
	o.Typed = true
	return &session{options: o, files: definitional.Files{Import: importer(o)}, state: eval.NewPrompt()}
}

func (s *session) Enter(ctx context.Context, entry *semantics.Source, c semantics.Config) (semantics.Report, error) {
	check := func(text string) (*ast.Program, error) {
		o := s.options
		o.Recalled = len(s.entered)
		return resolve.Program(&semantics.Source{Name: entry.Name, Text: s.entered + text}, o, s.files.Read)
	}
	earlier, err := check("")
	if err != nil {
		return semantics.Report{}, err
	}
	program, err := check(entry.Text)
	if s.files.Settle(err == nil); err != nil {
		return semantics.Report{}, err
	}
	s.entered += strings.TrimSuffix(entry.Text, "\n") + "\n"
	return definitional.RunLive(ctx, c, func(b *definitional.Budget) semantics.Report {
		return s.state.Enter(b, program, len(earlier.Main().Items))
	}), nil
}
