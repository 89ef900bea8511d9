// Package lang says what a language is to the rest of unwind, and holds what
// all languages share: the one way in for source text, and diagnostics.
//
// Each language is a subpackage that reads, checks, lowers and prints.
package lang

import (
	"context"

	"github.com/unwind-lang/unwind/internal/race"
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/internal/typing"
	"github.com/unwind-lang/unwind/semantics"
)

// A Language is one language, or one dialect of a family.
type Language struct {
	// Name is what --lang calls it, and Aliases are other names for it.
	Name    string
	Aliases []string
	// Title is its name in a sentence.
	Title string
	// Forms names the optional groups of forms that this dialect has. Its family's
	// package describes them. What is known of a dialect follows from these, not from its name.
	Forms []string
	// Family, unless it is nil, has more dialects than a command would list.
	Family Family
	// Extensions are those of its files, with the dot, the usual one first.
	Extensions []string
	// Claims reports whether the text names this language in a #lang line. It may be nil.
	Claims func(text string) bool
	// TakesArguments says that its programs can see [Options.Arguments].
	TakesArguments bool
	// Lexis tells Read where it may mend typeset characters.
	Lexis Lexis

	// Lower reads, checks and lowers a source. A file may hold several programs,
	// which run in turn. The error is a [Diagnostics].
	Lower func(src *semantics.Source, o Options) ([]*semantics.Program, error)
	// Evaluate runs a source by the language's own rules, which share only the
	// reader with Lower, so that each tests the other. It may be nil.
	//
	// The report is what an engine's run would show, and its Stdout and Stderr start with what
	// the program wrote and logged. A unit of fuel is an expression evaluated, or a part of a
	// value compared or printed; 0 gives a large default. Where the evaluator itself
	// runs out, the report says nothing of the program: Exit is 3, and Stderr is just
	// the line [semantics.OutOfFuel], [semantics.OutOfDepth] or [semantics.OutOfMemory].
	// The error is a [Diagnostics].
	Evaluate func(src *semantics.Source, o Options, input []byte, fuel int64) (semantics.Report, error)
	// OwnRules are those of Evaluate, and Trace is Evaluate for a tracer to which it names each as it applies it.
	// Where there are some, they are the rules that a reader sees. Only unwind's own languages can have them.
	OwnRules trace.Shelf
	Trace    func(src *semantics.Source, o Options, input []byte, fuel int64, t *trace.Tracer) (semantics.Report, error)
	// Races tries the orders in which a program's messages can be delivered. It is nil where the language fixes the order.
	// Only unwind's own languages can have it. The error is a [Diagnostics].
	Races func(ctx context.Context, src *semantics.Source, o Options, bounds race.Bounds) (race.Report, error)
	// Types holds the rules by which Lower refuses an ill-typed program. It is nil where there are none.
	// Only unwind's own languages can have it.
	Types *typing.System
	// Format parses a source and prints it again in a tidy form that means the same.
	Format func(src *semantics.Source) (string, error)
	// Declarations returns the part of an accepted entry at a prompt that later
	// entries should see, as text to put before them. It may be nil.
	Declarations func(entry *semantics.Source) string
	// NewSession starts a conversation at a prompt, for a language whose entries leave more than
	// declarations behind. Where it is nil, an engine runs each entry after the Declarations so far.
	NewSession func(o Options) Session
	// Sequels are the words, such as catch, with which a line can go on from an entry that seemed to have ended.
	Sequels []string

	// PrintTerm prints a core term in the language's own syntax, on one line,
	// and says where the subterm mark is, if that is not nil. Cells and tuples
	// show their addresses. It is nil if the language's programs do not read as
	// themselves once lowered.
	PrintTerm func(e, mark semantics.Term) Printed
	// Phrases say how to break a long term into lines, beyond its brackets, commas
	// and semicolons. Each is a form with keywords as it looks when broken, with _ for
	// each part, as in "While _ Do\n  _". An indented line starts only where it is needed.
	// A ";" at the end says that a semicolon ends the last part. There may be none.
	Phrases []string
	// ReadTerm reads what PrintTerm prints, as a person may write it in a
	// derivation. Variables may be free, and a cell is one. It may be nil.
	ReadTerm func(text string) (semantics.Term, error)
	// PrintValue prints a value for a step or a derivation. Cells and tuples show their addresses.
	PrintValue func(v semantics.Value) string
	// StoresTuples says that the store holds tuples, and not cells.
	StoresTuples bool
	// Rules returns the core's rules that the language's programs can reach.
	Rules func() []semantics.Rule
}

// A Session runs the entries at a prompt, each once, in the state that the earlier ones have left.
type Session interface {
	// Enter gives what is to be said after the output of an entry. The error is a [Diagnostics], and changes nothing.
	Enter(ctx context.Context, entry *semantics.Source, c semantics.Config) (semantics.Report, error)
}

// Printed is the text of a term. The marked subterm is Text[MarkStart:MarkEnd].
type Printed struct {
	Text               string
	MarkStart, MarkEnd int
}

// The limits that apply where [Options] leaves a field 0.
const (
	DefaultMaxSource  = 16 << 20
	DefaultMaxNesting = 25_000
)

// DeepestNesting is the most that [Options.MaxNesting] can allow. A recursion
// over a tree of that depth may take 1 GiB of stack: see [runtime/debug.SetMaxStack].
const DeepestNesting = 100_000

// Options are the choices that reading a program depends on.
type Options struct {
	// NestedReturn makes Return (Return e) leave two calls.
	NestedReturn bool
	// Typed says that the text was typed at a prompt or given as an argument, and
	// may leave out what a file must start with.
	Typed bool
	// Recalled is how many bytes at the start of the text come from earlier entries
	// at a prompt. A language may let what they declare be declared again.
	Recalled int
	// ReadFile reads a file that the program names, by a path made from the name
	// of its own source. Where it is nil, programs can name no files.
	ReadFile func(path string) ([]byte, error)
	// Arguments are the words that the command line gives to the program. See [Language.TakesArguments].
	Arguments []string
	// Order says which of the messages in flight each delivery takes, where 1 is the oldest.
	// Once it runs out, the oldest is taken. See [Language.Races].
	Order []int
	// Typing names a variant of the typing rules, to use in place of the language's own. See [Language.Types].
	Typing string
	// MaxSource bounds the size of a file, in bytes.
	MaxSource int
	// MaxNesting bounds the depth of the syntax tree. Each link in a chain of operators is a level.
	MaxNesting int
}

// Compile reads the bytes of a file as people save them, and lowers its programs.
func (l *Language) Compile(name string, data []byte, o Options) ([]*semantics.Program, error) {
	src, err := l.Read(name, data, o)
	if err != nil {
		return nil, err
	}
	return l.Lower(src, o)
}
