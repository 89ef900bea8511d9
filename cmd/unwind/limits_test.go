package main

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/internal/engines"
)

// confined runs a program from standard input with the memory that a student's account may have.
func confined(t *testing.T, source string, args ...string) result {
	t.Helper()
	args = append(args, "-")
	cmd := process(t, "unwind", args...)
	if runtime.GOOS == "linux" {
		cmd = process(t, "sh", append([]string{"-c", `ulimit -d 8388608 2>/dev/null; exec unwind "$@"`, "sh"}, args...)...)
	}
	cmd.Stdin = strings.NewReader(source)
	return finish(t, cmd)
}

const erdaHeader = "#lang erda/rvm\n(require (only-in racket/base + - = string-append))\n"

// runaways has programs that never end, each inside a handler that must not see the limit.
// Extort has no loops.
var runaways = map[string]struct{ nests, hoards string }{
	"d": {
		"Let Rec f n = 1 + f n In Try f 0 With #Any x -> 1",
		"Let Rec f l = f {a = 1; b = 2; c = 3; d = 4; rest = l} In Try f {} With #Any x -> 1",
	},
	"trinket": {
		"def f(n): 1 + f(n)\ntry { f(0) } catch { 1 } finally { print(2) }",
		"def f(l): f((1, 2, 3, 4, 5, 6, 7, 8, l))\ntry { f(nil) } catch { 1 } finally { print(2) }",
	},
	"letlang": {
		"func f(n: int) -> int { 1 + f(n) } do { f(0) } catch _ { 1 }",
		`tailrec f(s: string) -> int { recurse[s <> s] } do { f("a") } catch _ { 1 }`,
	},
	"erda": {
		erdaHeader + "(define (f n) (+ 1 (f n))) (default (f 0) 1)",
		erdaHeader + `(define (f s) (f (string-append s s))) (default (f "a") 1)`,
	},
}

func TestEachLimitEndsARunAndNamesItsFlag(t *testing.T) {
	t.Parallel()
	onEveryEngine(t, func(t *testing.T, engine string) {
		reaches := func(language, source, flag, value string) {
			got := confined(t, source, "run", "--engine", engine, "--lang", language, flag, value)
			require.Equal(t, result{Stderr: got.Stderr, Exit: 3}, got, source)
			require.Contains(t, got.Stderr, flag, source)
			require.LessOrEqual(t, strings.Count(got.Stderr, "\n"), 3, "the message is short")
		}
		for language, p := range runaways {
			reaches(language, p.nests, "--max-depth", "1000")
			reaches(language, p.nests, "--fuel", "1000")
			reaches(language, p.hoards, "--max-memory", "8MiB")
		}
		reaches("d", "Try (While True Do 0) With #Any x -> 1", "--timeout", "100ms")
	})
}

// chains gives, for each language, a program of n links that prints n.
func chains(n int) map[string]string {
	var lets, sum strings.Builder
	for i := range n {
		fmt.Fprintf(&lets, "Let x%d = 1 In ", i)
		fmt.Fprintf(&sum, " + x%d", i)
	}
	return map[string]string{
		"d":       lets.String() + "0" + sum.String(),
		"extort":  strings.Repeat("(add1 ", n) + "0" + strings.Repeat(")", n),
		"trinket": "let x = 0 in " + strings.Repeat("let x = x + 1 in ", n) + "x",
		"letlang": "0" + strings.Repeat(" + 1", n),
		"erda":    erdaHeader + strings.Repeat("(+ 1 ", n) + "0" + strings.Repeat(")", n),
	}
}

func TestLongChains(t *testing.T) {
	t.Parallel()
	onEveryEngine(t, func(t *testing.T, engine string) {
		for language, source := range chains(5000) {
			got := confined(t, source, "run", "--engine", engine, "--lang", language)
			require.Zero(t, got.Exit, "%s: %s", language, got.Stderr)
			require.Regexp(t, `^(5000|\(Good 5000\))\n$`, got.Stdout, language)
		}
	})
}

// These limits stop a program before any engine sees it.
func TestLimitsOnTheSource(t *testing.T) {
	t.Parallel()
	for language, source := range chains(200) {
		for _, flag := range []string{"--max-source", "--max-nesting"} {
			got := confined(t, source, "run", "--lang", language, flag, "100")
			require.Equal(t, result{Stderr: got.Stderr, Exit: 3}, got, language)
			require.Regexp(t, `^<stdin>:\d+:\d+: .*`+flag, got.Stderr)
		}
	}
	got := confined(t, strings.Repeat("(", 1<<20), "run", "--lang", "extort", "--max-nesting", "2000000")
	require.Equal(t, 3, got.Exit, got.Stderr)
	require.Contains(t, got.Stderr, "--max-nesting can allow no more")
}

func TestCallsBelowTheLimits(t *testing.T) {
	t.Parallel()
	onEveryEngine(t, func(t *testing.T, engine string) {
		// If a tail call took any depth or memory, these limits would show it.
		got := confined(t, "def f(n, t): if n == 0: t[0] else: f(n - 1, (n, n, n, n))\nf(200000, nil)",
			"run", "--engine", engine, "--lang", "trinket", "--max-depth", "10", "--max-memory", "24MiB")
		require.Equal(t, result{Stdout: "1\n"}, got)

		depth := "1000000"
		if engine == engines.Bigstep { // it nests as Go does, and promises less
			depth = "50000"
		}
		got = confined(t, "Let Rec f n = If n = 0 Then 0 Else 1 + f (n - 1) In f "+depth, "run", "--engine", engine, "--lang", "fb")
		require.Equal(t, result{Stdout: depth + "\n"}, got)
	})
}

func TestCheckEndsOnSharedAndCyclicValues(t *testing.T) {
	t.Parallel()
	for language, source := range map[string]string{
		"d":       "Let Rec f n = If n = 0 Then {} Else Let x = f (n - 1) In {a = x; b = x} In f 200",
		"trinket": "def f(n): if n == 0: nil else: let x = f(n - 1) in (x, x)\nlet t = (f(200), f(200), 0) in t[2] := t; (equal(t[0], t[1]), t)",
	} {
		got := confined(t, source, "check", "--lang", language)
		require.Zero(t, got.Exit, got.Stdout+got.Stderr)
	}
}
