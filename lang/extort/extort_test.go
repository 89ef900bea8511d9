package extort_test

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/bigstep"
	"github.com/unwind-lang/unwind/internal/langtest"
	"github.com/unwind-lang/unwind/lang"
	"github.com/unwind-lang/unwind/lang/extort"
	"github.com/unwind-lang/unwind/semantics"
)

func Example() {
	programs, err := extort.Language.Compile("sum.rkt", []byte("(begin (write-byte 62) (add1 #f))"), lang.Options{})
	if err != nil {
		panic(err)
	}
	outcome, err := bigstep.Run(context.Background(), programs[0], semantics.Config{Output: os.Stdout})
	if err != nil {
		panic(err)
	}
	report := programs[0].Report(context.Background(), outcome, semantics.Limits{})
	fmt.Print(report.Stdout, report.Stderr)
	// Output:
	// >err
	// sum.rkt:1:24: add1 expects an integer, but got #f
	//   (begin (write-byte 62) (add1 #f))
	//                          ^
}

func run(t *testing.T, source, input string) semantics.Report {
	return langtest.Run(t, extort.Language, source, input, lang.Options{})
}

var cases = []struct {
	source, input, stdout, stderr string
	exit                          int
}{
	{source: "#lang racket\n[if 0 (- 5 (sub1 3)) #f] ; zero is true", stdout: "3\n"},
	{source: "(if (void) (char? 97) 1)", stdout: "#f\n"},
	{source: "(void)"},
	{source: "(integer->char 1114111)", stdout: "#\\\U0010FFFF\n"},
	{source: "(integer->char 127)", stdout: "#\\rubout\n"},
	{source: "(begin (write-byte (peek-byte)) (eof-object? (read-byte)))", input: "\xff", stdout: "\xff#f\n"},
	{source: "(begin (read-byte) (peek-byte))", input: "a", stdout: "#<eof>\n"},
	{source: "(- (read-byte) (read-byte))", input: "ca", stdout: "2\n"},
	{source: "(add1\u00a0−3) ; −", stdout: "-2\n"},
	{source: "(char→integer #\\−)", stdout: "8722\n"},
	{source: "(+ #t (write-byte 65))", stdout: "Aerr\n", stderr: "f:1:1: + expects an integer, but got #t", exit: 1},
	{source: "(if (write-byte 256) 1 2)", stdout: "err\n", stderr: "f:1:5: write-byte expects an integer from 0 to 255", exit: 1},
	{source: "(integer->char 57343)", stdout: "err\n", stderr: "but got 57343", exit: 1},
	{source: "(char->integer (void))", stdout: "err\n", stderr: "expects a character, but got #<void>", exit: 1},
	{source: "(sub1 -4611686018427387904)", stderr: "f:1:1: the result is outside", exit: 3},
	{source: "(if #t 1 4611686018427387904)", stderr: "f:1:10: this integer is outside", exit: 3},
	{source: "(+ x 4611686018427387904)", stderr: "f:1:4: unbound name `x`", exit: 2},
	{source: "(begin (add1 1 2) (zero 0))", stderr: "did you mean `zero?`?", exit: 2},
	{source: "(begin 1 2 3)", stderr: "`begin` takes 2 operands, but has 3", exit: 2},
	{source: "read-byte", stderr: "write `(read-byte)`", exit: 2},
	{source: "((add1 1))", stderr: "f:1:2: expected the name of an operation", exit: 2},
	{source: "(add1 . 1)", stderr: "a dotted list", exit: 2},
	{source: "(add1 –1)", stderr: "an en dash", exit: 2},
	{source: `"a"`, stderr: "Extort has no strings", exit: 2},
	{source: "'a", stderr: "Extort has no quotation", exit: 2},
	{source: "1\n2", stderr: "f:2:1: a program is one expression", exit: 2},
	{source: "#lang racket\n", stderr: "f:1:1: the program is empty", exit: 2},
	{source: "#lang scribble\n@{", stderr: "f:1:7: an Extort file starts with `#lang racket`", exit: 2},
}

func TestPrograms(t *testing.T) {
	for _, c := range cases {
		got := run(t, c.source, c.input)
		require.Equal(t, c.stdout, got.Stdout, c.source)
		require.Equal(t, c.exit, got.Exit, c.source)
		require.Contains(t, got.Stderr, c.stderr, c.source)
		require.Equal(t, c.stderr == "", got.Stderr == "", c.source)
	}
}

func TestFormat(t *testing.T) {
	got, err := extort.Language.Format(&semantics.Source{Text: "[if #true\n #;0 (+ #xA #\\ ) {begin #\\U85 (void)}]"})
	require.NoError(t, err)
	require.Equal(t, "#lang racket\n(if #t (+ 10 #\\space) (begin #\\u0085 (void)))\n", got)
}

func TestPrintTermMarksASubterm(t *testing.T) {
	programs, err := extort.Language.Compile("f", []byte("(+ (add1 1) (add1 1))"), lang.Options{})
	require.NoError(t, err)
	body := programs[0].Body
	want := lang.Printed{Text: "(+ (add1 1) (add1 1))", MarkStart: 12, MarkEnd: 20}
	require.Equal(t, want, extort.Language.PrintTerm(body, semantics.Parts(body)[1]))
}

// TestManual runs each table row of the form | `program` | `output` | status |.
func TestManual(t *testing.T) {
	manual, err := os.ReadFile("../../docs/extort.md")
	require.NoError(t, err)
	rows := regexp.MustCompile("(?m)^\\| `(.+)` \\| (?:`(.+)`|nothing) \\| (\\d) \\|").FindAllStringSubmatch(string(manual), -1)
	require.NotEmpty(t, rows)
	for _, row := range rows {
		got := run(t, row[1], "")
		require.Equal(t, row[2:], []string{strings.TrimSuffix(got.Stdout, "\n"), fmt.Sprint(got.Exit)}, row[1])
	}
}

func FuzzCompile(f *testing.F) {
	for _, c := range cases {
		f.Add(c.source)
	}
	f.Add("#| a #| b |# |# {if #;#;1 2 #\\u03BB #x-F |add1|}")
	f.Fuzz(func(t *testing.T, text string) { langtest.AnyText(t, extort.Language, text) })
}
