package cli

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"unicode"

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
			s.options.Typed, s.typed = true, &typedInput{lines: bufio.NewReader(os.Stdin)}
			if s.language.NewSession != nil {
				s.state = s.language.NewSession(s.options)
			}
			prompt, done := openPrompt(s.language.Name, s.typed)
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
	// state is nil in a language whose entries leave only what they have declared.
	state    lang.Session
	declared string
	// terminated says that a run took a SIGTERM, which is meant for the whole session.
	terminated bool
}

const entryName = "<repl>"

func (s *session) converse(ctx context.Context, prompt func(string) (string, error)) error {
	var entry string
	var unfinished error
	for isOpen := false; ; {
		label := s.language.Name + "> "
		if entry != "" {
			label = strings.Repeat(" ", max(0, len(label)-3)) + ".. "
		}
		line, err := s.nextLine(prompt, label)
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
			entry, unfinished, isOpen = "", nil, false
			continue
		case isOpen && (errors.Is(err, io.EOF) || err == nil && !s.goesOn(entry, line)):
			if isOpen = false; strings.TrimSpace(line) != "" {
				s.typed.ahead = []byte(line + "\n")
			}
		case errors.Is(err, io.EOF):
			explain(unfinished)
			return nil
		case err != nil:
			return err
		case entry == "" && strings.TrimSpace(line) == "":
			continue
		default:
			entry += line + "\n"
			if isOpen = s.mayGoOn(entry); isOpen {
				continue
			}
		}
		if unfinished = s.enter(ctx, entry); s.writeFailed || s.terminated {
			return Status(ExitLimit)
		}
		if !isIncomplete(unfinished) {
			explain(unfinished)
			entry, unfinished = "", nil
		}
	}
}

func (s *session) nextLine(prompt func(string) (string, error), label string) (string, error) {
	if s.typed.ahead != nil {
		return s.typed.entryLine()
	}
	return prompt(label)
}

func isIncomplete(err error) bool {
	refusal, ok := errors.AsType[lang.Diagnostics](err)
	return ok && refusal[0].Incomplete
}

func (s *session) parse(text string) error {
	src, err := s.language.Read(entryName, []byte(text), s.options)
	if err == nil {
		_, err = s.language.Format(src)
	}
	return err
}

// mayGoOn reports whether an entry is whole, but could take another clause. Only the next line can tell.
func (s *session) mayGoOn(entry string) bool {
	takes := func(word string) bool { return isIncomplete(s.parse(entry + word)) }
	return s.language.Format != nil && slices.ContainsFunc(s.language.Sequels, takes) && s.parse(entry) == nil
}

// goesOn reports whether a line starts such a clause, or is a comment that may come before one.
func (s *session) goesOn(entry, line string) bool {
	line = strings.TrimSpace(line)
	word := line[:len(line)-len(strings.TrimLeftFunc(line, func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }))]
	verbatim := s.language.Lexis.Verbatim
	isComment := line != "" && verbatim != nil && verbatim(line) >= len(line) && s.mayGoOn(entry+line+"\n")
	return isComment || slices.Contains(s.language.Sequels, word)
}

func (s *session) enter(ctx context.Context, entry string) error {
	src, err := s.language.Read(entryName, []byte(entry), s.options)
	if err != nil {
		return err
	}
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, terminations()...)
	defer func() {
		signal.Stop(signals)
		s.terminated = len(signals) > 0
	}()
	if s.state != nil {
		return s.enterInState(ctx, src)
	}
	s.options.Recalled = len(s.declared)
	programs, err := s.language.Compile(entryName, []byte(s.declared+entry), s.options)
	if err != nil {
		return err
	}
	// What is remembered comes before each later entry, so it must not be something that fails.
	if err := s.run(ctx, programs, os.Stdout, os.Stderr); err != nil || s.language.Declarations == nil {
		return err
	}
	if declared := s.language.Declarations(src); declared != "" {
		s.declared += strings.TrimSuffix(declared, "\n") + "\n"
	}
	return nil
}

func (s *session) enterInState(parent context.Context, entry *semantics.Source) error {
	return s.within(parent, os.Stdout, os.Stderr, func(ctx context.Context, config semantics.Config) error {
		report, err := s.state.Enter(ctx, entry, config)
		if s.typed.consumed(s.typed.offered); err != nil { // a session reads whole lines
			return err
		}
		s.writeFailed = strings.HasPrefix(report.Stderr, semantics.WriteFailed)
		return s.say(report, config)
	})
}
