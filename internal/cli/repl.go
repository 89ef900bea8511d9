package cli

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"
	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/engines"
	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

func replCommand(known languages.Set) *cobra.Command {
	source := SourceFlags{Known: known}
	var s session
	cmd := &cobra.Command{
		Use:   "repl",
		Short: "Run programs at a prompt",
		Long: "Run programs at a prompt, in " + known[0].Title + " unless --lang says otherwise.\n" +
			"An unfinished entry goes on over more lines. Ctrl-C drops the entry or stops the run, and Ctrl-D leaves.",
		Example: "  unwind repl --lang fbsr",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			if s.language, err = known.NamedOrFirst(source.Language); err != nil {
				return err
			}
			if s.options, err = source.Options(); err != nil {
				return err
			}
			if _, err = engines.Find(s.engine); err != nil {
				return err
			}
			s.options.Typed = true
			prompt, done := openPrompt(s.language.Name)
			defer done()
			return s.converse(cmd.Context(), prompt)
		},
	}
	source.AddReadingFlags(cmd)
	s.addTo(cmd)
	return cmd
}

// A session is a conversation at the prompt.
type session struct {
	runner
	language *lang.Language
	options  lang.Options
	declared string // what earlier entries declared
	// terminated says that a run took a SIGTERM, which is meant for the whole session.
	terminated bool
}

func (s *session) converse(ctx context.Context, prompt func(string) (string, error)) error {
	var entry string
	var unfinished error
	for {
		label := s.language.Name + "> "
		if entry != "" {
			label = strings.Repeat(" ", max(0, len(label)-3)) + ".. "
		}
		line, err := prompt(label)
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
			entry, unfinished = "", nil
			continue
		case errors.Is(err, io.EOF):
			explain(unfinished)
			return nil
		case err != nil:
			return err
		case entry == "" && strings.TrimSpace(line) == "":
			continue
		}
		entry += line + "\n"
		if err = s.enter(ctx, entry); s.writeFailed || s.terminated {
			return Status(ExitLimit)
		}
		if refusal := (lang.Diagnostics{}); errors.As(err, &refusal) && refusal[0].Incomplete {
			unfinished = err
			continue
		}
		explain(err)
		entry, unfinished = "", nil
	}
}

func (s *session) enter(ctx context.Context, entry string) error {
	const name = "<repl>"
	s.options.Recalled = len(s.declared)
	programs, err := s.language.Compile(name, []byte(s.declared+entry), s.options)
	if err != nil {
		return err
	}
	// What is remembered runs again before each later entry, so it must not be something that fails.
	if err := s.runEntry(ctx, programs); err != nil || s.language.Declarations == nil {
		return err
	}
	src, err := s.language.Read(name, []byte(entry), s.options)
	if err != nil {
		return err
	}
	if declared := s.language.Declarations(src); declared != "" {
		s.declared += strings.TrimSuffix(declared, "\n") + "\n"
	}
	return nil
}

func (s *session) runEntry(ctx context.Context, programs []*semantics.Program) error {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, terminations()...)
	err := s.run(ctx, programs, os.Stdout, os.Stderr)
	signal.Stop(signals)
	s.terminated = len(signals) > 0
	return err
}

// openPrompt returns a reader of lines: with editing and history on a terminal, and silent off one.
func openPrompt(language string) (prompt func(label string) (string, error), done func()) {
	if !IsTerminal(os.Stdin) || !IsTerminal(os.Stdout) {
		lines := bufio.NewReader(os.Stdin)
		return func(string) (string, error) {
			line, err := lines.ReadString('\n')
			if line != "" {
				err = nil
			}
			return strings.TrimRight(line, "\r\n"), err
		}, func() {}
	}
	cooked, _ := liner.TerminalMode() // both are terminals, so the modes can be read and set
	editor := liner.NewLiner()
	raw, _ := liner.TerminalMode()
	editor.SetCtrlCAborts(true)
	withHistory(language, os.O_RDONLY, func(f *os.File) (int, error) { return editor.ReadHistory(f) })
	prompt = func(label string) (string, error) {
		// A running program reads its input with the terminal in its usual mode.
		_ = raw.ApplyMode()
		defer func() { _ = cooked.ApplyMode() }()
		line, err := editor.Prompt(label)
		if strings.TrimSpace(line) != "" {
			editor.AppendHistory(line)
		}
		return line, err
	}
	return prompt, func() {
		withHistory(language, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, func(f *os.File) (int, error) { return editor.WriteHistory(f) })
		_ = editor.Close()
	}
}

// withHistory opens the history file for use. The prompt works without one, so errors are dropped.
func withHistory(language string, mode int, use func(*os.File) (int, error)) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return
	}
	folder := filepath.Join(cache, "unwind")
	_ = os.MkdirAll(folder, 0o700)
	if f, err := os.OpenFile(filepath.Join(folder, "history-"+language), mode, 0o600); err == nil {
		_, _ = use(f)
		_ = f.Close()
	}
}
