package trinket

import (
	"regexp"
	"strings"
	"sync"

	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/props/internal/words"
)

// printingPoints are the open points on how an answer is written. Each relies on those before it.
func printingPoints() []family.OpenPoint {
	return []family.OpenPoint{
		{
			ID: "refusal-status", Ours: "A refused program has an exit status other than 0.", Theirs: "The starter code writes its messages on standard error, and exits with 0.",
			Tolerate: func(c *family.Comparison) {
				const refused = 2
				if c.Right.Exit == refused && strings.TrimSpace(c.Got.Stdout) == "" && strings.TrimSpace(c.Got.Stderr) != "" {
					c.Got.Exit = refused
				}
			},
		},
		{
			ID: "tuple-spacing", Ours: "Tuples print as (1, 2) and (1,).", Theirs: "Some compilers write (1,2), and some (1, ) or (1).",
			Examples: examples("(0,)"),
			Tolerate: func(c *family.Comparison) { c.Respell(strings.NewReplacer(", )", ")", ",)", ")", ", ", ",").Replace) },
		},
		{
			ID: "print-newline", Ours: "print writes a newline after its value.", Theirs: "Some compilers write none.",
			Examples: examples("print(1); 2"), Tolerate: tolerateOneLine,
		},
		{
			ID: "closure-text", Ours: "A closure prints as <closure, arity = 1>.", Theirs: "Each compiler has its own text, often with addresses.",
			Examples: examples("(lambda(x): x)"), Tolerate: tolerateClosures,
		},
		{
			ID: "heap-dump", Ours: "After a run-time error, nothing more is on standard output.", Theirs: "The starter code dumps the heap there.",
			Examples: examples("print(1); nil[0]"), Tolerate: tolerateDump,
		},
	}
}

var (
	closureText = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`<closure, ?arity = \d+>`) })
	// valueStart matches a text that starts with a printed value, and not with an address or a numbered line of a dump.
	valueStart = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(-?\d+(\n|$|[-(tfn])|true|false|nil|\(|<|\[0x\w+ - 5\])`)
	})
)

// anyClosure matches a text that has something in it that no other kind of value has.
const anyClosure = `.*(?:[^-\d(), truefalsni\n]|f[un]).*`

// tolerateOneLine takes the newlines out of what the program wrote, if the answer starts with the result of that.
func tolerateOneLine(c *family.Comparison) {
	joined := strings.ReplaceAll(c.Written, "\n", "")
	line, rest, _ := strings.Cut(c.Got.Stdout, "\n")
	hasNewlines := startsLike(c.Got.Stdout, c.Written) && (rest != "" || c.Right.Exit != 0)
	if c.Written == "" || hasNewlines || !startsLike(line, joined) {
		return
	}
	c.Written, c.Right.Stdout = joined, joined+strings.TrimPrefix(c.Right.Stdout, c.Written)
}

func withAnyClosures(right string) string {
	return closureText().ReplaceAllLiteralString(regexp.QuoteMeta(right), anyClosure)
}

func startsLike(got, right string) bool {
	if !strings.Contains(right, "<closure") {
		return strings.HasPrefix(got, right)
	}
	return words.Matches(withAnyClosures(right)+`(?s:.*)`, got)
}

func tolerateClosures(c *family.Comparison) {
	if !strings.Contains(c.Right.Stdout, "<closure") {
		return
	}
	right, got := strings.Split(c.Right.Stdout, "\n"), strings.Split(c.Got.Stdout, "\n")
	for i := range min(len(right), len(got)) {
		if strings.Contains(right[i], "<closure") && words.Matches(withAnyClosures(right[i]), got[i]) {
			got[i] = right[i]
		}
	}
	c.Got.Stdout = strings.Join(got, "\n")
	// The text may take several lines, with what the closure captured. Then no newline is sure to be the program's.
	pattern := "(?s)" + strings.ReplaceAll(withAnyClosures(c.Right.Stdout), "\n", `\n?`)
	if c.Right.Exit != 0 {
		pattern += ".*"
	}
	if !strings.HasPrefix(c.Got.Stdout, c.Right.Stdout) && words.Matches(pattern, c.Got.Stdout) {
		c.Got.Stdout = c.Right.Stdout
	}
}

// tolerateDump drops what follows the program's own output, unless that is one more value: then too much has run.
func tolerateDump(c *family.Comparison) {
	if rest, ok := strings.CutPrefix(c.Got.Stdout, c.Written); ok && c.Right.Exit != 0 && !valueStart().MatchString(rest) {
		c.Got.Stdout = c.Written
	}
}
