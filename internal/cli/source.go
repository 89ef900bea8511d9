package cli

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/unwind-lang/unwind/internal/languages"
	"github.com/unwind-lang/unwind/internal/textfile"
	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/semantics"
)

// SourceFlags say where a program is and how to read it.
type SourceFlags struct {
	// Known holds the languages that Language can name.
	Known      languages.Set
	Language   string
	text       optionalText
	reading    string
	maxSource  byteSize
	maxNesting int
	arguments  []string // for the program itself
	order      []int
	typing     string
	// unchecked says that the command checks types itself.
	unchecked bool
}

// optionalText is a string flag that can be given as empty.
type optionalText struct {
	text  string
	given bool
}

func (t *optionalText) Set(s string) error { *t = optionalText{s, true}; return nil }
func (t *optionalText) String() string     { return t.text }
func (t *optionalText) Type() string       { return "text" }

// AddLanguageFlag adds --lang.
func AddLanguageFlag(cmd *cobra.Command, name *string, known languages.Set) {
	cmd.Flags().StringVar(name, "lang", "", "the language: "+known.Summary())
	var names []string
	for _, group := range known.Groups() {
		names = append(names, group.Names...)
	}
	Complete(cmd, "lang", names)
}

// Complete gives a flag the choices that a shell offers for it.
func Complete(cmd *cobra.Command, flag string, choices []string) {
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

// AddReadingFlags adds the flags that say how to read a program.
func (s *SourceFlags) AddReadingFlags(cmd *cobra.Command) {
	AddLanguageFlag(cmd, &s.Language, s.Known)
	s.maxSource = lang.DefaultMaxSource
	cmd.Flags().StringVar(&s.reading, "return", "double", "the reading of Return (Return e) in D: double leaves one call, nested two")
	Complete(cmd, "return", []string{"double", "nested"})
	cmd.Flags().Var(&s.maxSource, "max-source", "the largest source file")
	cmd.Flags().IntVar(&s.maxNesting, "max-nesting", lang.DefaultMaxNesting, "the deepest nesting of the source")
}

// AddTo adds the reading flags, -e, --typing and --order.
func (s *SourceFlags) AddTo(cmd *cobra.Command) {
	s.addTextFlags(cmd)
	s.addTypingFlag(cmd)
	if slices.ContainsFunc(s.Known, hasRaces) {
		cmd.Flags().IntSliceVar(&s.order, "order", nil, "which message in flight each delivery takes, as a `list` such as 2,1,3, where 1 is the oldest")
	}
}

func (s *SourceFlags) addTypingFlag(cmd *cobra.Command) {
	var variants []string
	for _, l := range s.Known {
		if hasTypes(l) {
			variants = slices.AppendSeq(variants, maps.Keys(l.Types.Variants))
		}
	}
	if slices.Sort(variants); variants != nil {
		cmd.Flags().StringVar(&s.typing, "typing", "", "other typing `rules` to use in place of the language's own: "+strings.Join(variants, ", "))
	}
}

func hasRaces(l *lang.Language) bool { return l.Races != nil }

func (s *SourceFlags) addTextFlags(cmd *cobra.Command) {
	s.AddReadingFlags(cmd)
	cmd.Flags().VarP(&s.text, "eval", "e", "the program's text, in place of FILE")
}

// Options returns the choices that the flags make.
func (s *SourceFlags) Options() (lang.Options, error) {
	if s.reading != "double" && s.reading != "nested" {
		return lang.Options{}, fmt.Errorf("--return is double or nested, not %q", s.reading)
	}
	if s.maxNesting < 1 {
		return lang.Options{}, errors.New("--max-nesting is at least 1")
	}
	if slices.ContainsFunc(s.order, func(position int) bool { return position < 1 || position > math.MaxInt32 }) || len(s.order) > s.maxNesting {
		return lang.Options{}, errors.New("--order is a list of positions from 1 up, and is no longer than --max-nesting")
	}
	return lang.Options{
		NestedReturn: s.reading == "nested", Typed: s.text.given, ReadFile: s.readImport,
		MaxSource: int(s.maxSource), MaxNesting: s.maxNesting, Arguments: s.arguments, Order: s.order, Typing: s.typing,
	}, nil
}

// Text returns the program that -e gives, if it was given.
func (s *SourceFlags) Text() (text string, given bool) { return s.text.text, s.text.given }

// ReadFile reads one byte past the limit at most, since a device may never end.
func (s *SourceFlags) ReadFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return io.ReadAll(io.LimitReader(f, int64(s.maxSource)+1))
}

func (s *SourceFlags) readImport(path string) ([]byte, error) {
	data, err := s.ReadFile(path)
	s.warnOfGuess(path, data)
	return data, err
}

// guessed holds the names of the files whose encoding has been warned of. One may be read many times.
var guessed sync.Map

func (s *SourceFlags) warnOfGuess(name string, data []byte) {
	if len(data) > int(s.maxSource) || !textfile.IsGuessed(data) {
		return
	}
	if _, warned := guessed.LoadOrStore(name, true); !warned {
		Remark(name + " " + textfile.GuessWarning)
	}
}

// A File is a source that has been read and lowered.
type File struct {
	Name     string
	Data     []byte
	Language *lang.Language
	Options  lang.Options
	Programs []*semantics.Program
}

// takeArguments keeps the words after "--" for the program, and returns the others.
// Where nothing before "--" names a program, the first word after it does.
func (s *SourceFlags) takeArguments(cmd *cobra.Command, args []string) []string {
	dash := cmd.ArgsLenAtDash()
	if dash < 0 || len(args) == 0 {
		return args
	}
	if dash == 0 && !s.text.given {
		dash = 1
	}
	s.arguments = args[dash:]
	return args[:dash]
}

// LoadOne loads the one program that a command's arguments or -e give.
func (s *SourceFlags) LoadOne(args []string) (*File, error) {
	switch {
	case s.text.given && len(args) == 0:
		return s.lower("<text>", []byte(s.text.text))
	case !s.text.given && len(args) == 1:
		return s.Load(args[0])
	}
	return nil, errors.New("give one program: a FILE, - for standard input, or -e TEXT")
}

// read reads a file, or standard input for "-".
func (s *SourceFlags) read(path string) (name string, data []byte, err error) {
	if path == "-" {
		data, err = io.ReadAll(io.LimitReader(os.Stdin, int64(s.maxSource)+1))
		return "<stdin>", data, err
	}
	data, err = s.ReadFile(path)
	return path, data, err
}

// Load loads a file, or standard input for "-".
func (s *SourceFlags) Load(path string) (*File, error) {
	name, data, err := s.read(path)
	if err != nil {
		return nil, err
	}
	return s.lower(name, data)
}

func (s *SourceFlags) lower(name string, data []byte) (*File, error) {
	options, err := s.Options()
	if err != nil {
		return nil, err
	}
	s.warnOfGuess(name, data)
	f := &File{Name: name, Data: data, Options: options}
	if f.Language, err = s.Known.Choose(s.Language, name, data); err != nil {
		return nil, err
	}
	if len(s.arguments) > 0 && !f.Language.TakesArguments {
		return nil, fmt.Errorf("a program in %s takes no arguments, so nothing can follow --", f.Language.Title)
	}
	if len(s.order) > 0 && !hasRaces(f.Language) {
		return nil, fmt.Errorf("a program in %s can run in only one order, so --order does not apply", f.Language.Title)
	}
	if s.typing != "" && (!hasTypes(f.Language) || f.Language.Types.Variants[s.typing] == nil) {
		return nil, fmt.Errorf("%s has no typing rules called %q", f.Language.Title, s.typing)
	}
	if s.unchecked {
		options.Typing = typing.Unchecked
	}
	if f.Programs, err = f.Language.Compile(name, data, options); err != nil {
		return nil, f.suggestLanguage(err, s.Known)
	}
	return f, nil
}

// suggestLanguage adds a hint to the refusal of a file that another language accepts.
func (f *File) suggestLanguage(err error, known languages.Set) error {
	var refusal lang.Diagnostics
	if !errors.As(err, &refusal) || refusal.Exit() != ExitRefused {
		return err
	}
	if hasTypes(f.Language) { // that an ill-typed program runs in an untyped language is no news
		unchecked := f.Options
		unchecked.Typing = typing.Unchecked
		if _, err := f.Language.Compile(f.Name, f.Data, unchecked); err == nil {
			return refusal
		}
	}
	if strings.Contains(refusal[len(refusal)-1].Message, "use --lang ") { // it has said where to go
		return refusal
	}
	// A family's own refusals name its other dialects.
	if other := known.Accepting(f.Name, f.Data, f.Options); other != nil && other != f.Language && (other.Family == nil || other.Family != f.Language.Family) {
		last := &refusal[len(refusal)-1]
		hint := fmt.Sprintf("this reads as %s, not %s; try --lang %s", other.Title, f.Language.Title, other.Name)
		last.Hint = strings.TrimPrefix(last.Hint+"\n"+hint, "\n")
	}
	return refusal
}

// InputPath names the file that holds a program's input.
func InputPath(program string) string {
	return strings.TrimSuffix(program, filepath.Ext(program)) + ".in"
}
