package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// sourceFlags say where a program is and how to read it.
type sourceFlags struct {
	language   string
	text       optionalText
	reading    string
	maxSource  byteSize
	maxNesting int
}

// optionalText is a string flag that can be given as empty.
type optionalText struct {
	text  string
	given bool
}

func (t *optionalText) Set(s string) error { *t = optionalText{s, true}; return nil }
func (t *optionalText) String() string     { return t.text }
func (t *optionalText) Type() string       { return "text" }

func addLanguageFlag(cmd *cobra.Command, name *string) {
	cmd.Flags().StringVar(name, "lang", "", "the language: "+strings.Join(languages.Names(), ", "))
	complete(cmd, "lang", languages.Names())
}

func complete(cmd *cobra.Command, flag string, choices []string) {
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

func (s *sourceFlags) addReadingFlags(cmd *cobra.Command) {
	addLanguageFlag(cmd, &s.language)
	s.maxSource = lang.DefaultMaxSource
	cmd.Flags().StringVar(&s.reading, "return", "double", "the reading of Return (Return e) in D: double leaves one call, nested two")
	complete(cmd, "return", []string{"double", "nested"})
	cmd.Flags().Var(&s.maxSource, "max-source", "the largest source file")
	cmd.Flags().IntVar(&s.maxNesting, "max-nesting", lang.DefaultMaxNesting, "the deepest nesting of the source")
}

func (s *sourceFlags) addTo(cmd *cobra.Command) {
	s.addReadingFlags(cmd)
	cmd.Flags().VarP(&s.text, "eval", "e", "the program's text, in place of FILE")
}

func (s *sourceFlags) options() (lang.Options, error) {
	if s.reading != "double" && s.reading != "nested" {
		return lang.Options{}, fmt.Errorf("--return is double or nested, not %q", s.reading)
	}
	if s.maxNesting < 1 {
		return lang.Options{}, errors.New("--max-nesting is at least 1")
	}
	return lang.Options{
		NestedReturn: s.reading == "nested", Typed: s.text.given, ReadFile: s.readFile,
		MaxSource: int(s.maxSource), MaxNesting: s.maxNesting,
	}, nil
}

// readFile reads one byte past the limit at most, since a device may never end.
func (s *sourceFlags) readFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return io.ReadAll(io.LimitReader(f, int64(s.maxSource)+1))
}

// A file is a source that has been read and lowered.
type file struct {
	name     string
	data     []byte
	language *lang.Language
	options  lang.Options
	programs []*semantics.Program
}

// loadOne loads the one program that a command's arguments or -e give.
func (s *sourceFlags) loadOne(args []string) (*file, error) {
	switch {
	case s.text.given && len(args) == 0:
		return s.lower("<text>", []byte(s.text.text))
	case !s.text.given && len(args) == 1:
		return s.load(args[0])
	}
	return nil, errors.New("give one program: a FILE, - for standard input, or -e TEXT")
}

// read reads a file, or standard input for "-".
func (s *sourceFlags) read(path string) (name string, data []byte, err error) {
	if path == "-" {
		data, err = io.ReadAll(io.LimitReader(os.Stdin, int64(s.maxSource)+1))
		return "<stdin>", data, err
	}
	data, err = s.readFile(path)
	return path, data, err
}

func (s *sourceFlags) load(path string) (*file, error) {
	name, data, err := s.read(path)
	if err != nil {
		return nil, err
	}
	return s.lower(name, data)
}

func (s *sourceFlags) lower(name string, data []byte) (*file, error) {
	options, err := s.options()
	if err != nil {
		return nil, err
	}
	f := &file{name: name, data: data, options: options}
	if s.language != "" {
		f.language, err = languages.Named(s.language)
	} else {
		f.language, err = languages.Detect(name, data)
	}
	if err != nil {
		return nil, err
	}
	if f.programs, err = f.language.Compile(name, data, options); err != nil {
		return nil, f.suggestLanguage(err)
	}
	return f, nil
}

// suggestLanguage adds a hint to the refusal of a file that another language accepts.
func (f *file) suggestLanguage(err error) error {
	var refusal lang.Diagnostics
	if !errors.As(err, &refusal) || refusal.Exit() != exitRefused {
		return err
	}
	if other := languages.Accepting(f.name, f.data, f.options); other != nil && other != f.language {
		last := &refusal[len(refusal)-1]
		hint := fmt.Sprintf("this reads as %s, not %s; try --lang %s", other.Title, f.language.Title, other.Name)
		last.Hint = strings.TrimPrefix(last.Hint+"\n"+hint, "\n")
	}
	return refusal
}
