package compiler_test

import (
	"debug/elf"
	"errors"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/internal/coretest"
	"github.com/unwind-lang/unwind/internal/testenv"
	"github.com/unwind-lang/unwind/semantics"
)

var modes = []compiler.Options{{Verify: true}, {Unoptimised: true, CollectAlways: true, Verify: true}, {HideLiterals: true, CollectAlways: true, Verify: true}}

// machineCases aim at registers, frames and the collector.
var machineCases = []coretest.Case{
	{Name: "arguments rotate", Want: "value -1", Text: `(rec f (n a b c) (if (< n 1) (- a b) (f (- n 1) b c a)) (f 4 1 2 3))`},
	{Name: "more arguments than registers", Want: "value 7", Text: `(rec f (n a b c d e g h i j k)
		(if (< n 1) (- (get k) (get a)) (f (- n 1) k a b c d e g h i (ref (get j))))
		(f 10 (ref 3) (ref 1) (ref 1) (ref 1) (ref 1) (ref 1) (ref 1) (ref 1) (ref 1) (ref 10)))`},
	{Name: "frames are roots", Want: "value 5050", Text: `(rec f (n) (if (< n 1) 0 (let c (ref n) (+ (f (- n 1)) (get c)))) (f 100))`},
	{Name: "a value outlives an inner loop", Want: "value 15", Text: `(let k (ref 5) (let sum (ref 0) (do
		(while (< (get sum) 15) (let i (ref 0) (do (while (< (get i) 1) (do (set sum (+ (get sum) (get k))) (set i 1))) (ref 9))))
		(get sum))))`},
	{Name: "unreachable code leaves a handler its slots", Want: "value 3", Text: `((fun (f a k)
		(try (do (if (< (self) 0) (do (if true (raise 1) (raise 2)) 0) 0) (f 0) (get k)) e (get a)))
		(fun (x) (raise x)) (ref 3) (ref 4))`},
	{Name: "so does code after a block that returns", Want: "value 3", Text: `((fun (f a k)
		(try (do (if (< (self) 0) (do (if true (return 1) (return 2)) 0) 0) (f 0) (get k)) e (get a)))
		(fun (x) (raise x)) (ref 3) (ref 4))`},
	{Name: "a waiting process has roots", Want: "value 4", Text: `(let c (ref 4) (do (spawn (send 1 (ref 0))) (await 0 false) (get c)))`},
}

func TestCasesInEveryMode(t *testing.T) {
	testenv.NeedNative(t)
	cases := append(machineCases, coretest.Cases...)
	var jobs []compiler.Job
	for _, c := range cases {
		for _, o := range modes {
			jobs = append(jobs, compiler.Job{Program: coretest.Program(c.Text), Input: []byte(coretest.Input), Options: o})
		}
	}
	outcomes, err := compiler.RunBatch(t.Context(), jobs)
	require.NoError(t, err)
	require.Len(t, outcomes, len(jobs))
	for i, o := range outcomes {
		c := cases[i/len(modes)]
		require.Equal(t, c.Want, coretest.Summary(o), "%s, with %+v", c.Name, jobs[i].Options)
	}
}

func TestALimitEndsOnlyItsOwnJob(t *testing.T) {
	testenv.NeedNative(t)
	requireLimits(t)
}

func requireLimits(t *testing.T) {
	limit := func(reason string) string { return "limit (" + reason + ")" }
	small := semantics.Limits{MaxMemory: 4 << 20, MaxDepth: 1 << 30}
	cases := []struct {
		text   string
		limits semantics.Limits
		want   string
	}{
		{`(try (while true 0) x 1)`, semantics.Limits{Fuel: 10_000}, limit(semantics.OutOfFuel)},
		{`(rec f () (+ 1 (f)) (f))`, semantics.Limits{}, limit(semantics.OutOfDepth)},
		{`(rec f () (+ 1 (f)) (f))`, small, limit(semantics.OutOfMemory)},
		{`(rec f (n) (if (< n 1) 0 (+ 1 (f (- n 1)))) (f 100))`, semantics.Limits{MaxDepth: 100}, "value 100"},
		{`(rec f (n) (if (< n 1) 0 (+ 1 (f (- n 1)))) (f 101))`, semantics.Limits{MaxDepth: 100}, limit(semantics.OutOfDepth)},
		{`(rec f (n) (if (< n 1) (raise 0) (+ 1 (f (- n 1)))) (do (try (f 90) x 0) (try (f 90) x 5)))`, semantics.Limits{MaxDepth: 100}, "value 5"},
		{`(rec f (n) (if (< n 1) 0 (+ 1 (f (- n 1)))) (f 1999999))`, semantics.Limits{}, "value 1999999"},
		{`(rec f (x) (f (A x x)) (f 0))`, small, limit(semantics.OutOfMemory)},
		{`(while true (send 1 0))`, small, limit(semantics.OutOfMemory)},
		{`(rec f (n) (if (< n 1) 7 (g (- n 1))) g (n) (f n) (f 1000000))`, semantics.Limits{MaxDepth: 1}, "value 7"},
		{`(rec f (n x) (if (< n 1) 7 (f (- n 1) (A n n n))) (f 10000000 0))`, small, "value 7"},
	}
	var jobs []compiler.Job
	for _, c := range cases {
		jobs = append(jobs, compiler.Job{Program: coretest.Program(c.text), Limits: c.limits})
	}
	outcomes, err := compiler.RunBatch(t.Context(), jobs)
	require.NoError(t, err)
	for i, c := range cases {
		require.Equal(t, c.want, coretest.Summary(outcomes[i]), c.text)
	}
}

// The list outlives many collections of both kinds, while its old cells are given young contents and half of it dies.
func TestALargeHeapThatChanges(t *testing.T) {
	testenv.NeedNative(t)
	const text = `(rec
		build (n list) (if (< n 1) list (build (- n 1) (tuple (ref (A n)) list)))
		renew (list) (if (int? list) 0 (let c (index list 0) (do (set c (A (+ (A-first (get c)) 1) (B list))) (renew (index list 1)))))
		halve (list) (if (int? list) 0 (let next (index (index list 1) 1) (do (set-index list 1 next) (halve next))))
		sum (list total) (if (int? list) total (sum (index list 1) (+ total (A-first (get (index list 0))))))
		(let list (build 400000 0) (do (renew list) (halve list) (renew list) (renew list) (renew list) (sum list 0))))`
	outcome, err := compiler.Run(t.Context(), coretest.Program(text), semantics.Config{Limits: semantics.Limits{MaxMemory: 40 << 20}})
	require.NoError(t, err)
	require.Equal(t, "value 40000800000", coretest.Summary(outcome)) // the odd numbers below 400,000, each plus 4
}

func TestAnExecutableStopsAtItsFirstFailure(t *testing.T) {
	testenv.NeedNative(t)
	path := filepath.Join(t.TempDir(), "echo")
	programs := []*semantics.Program{coretest.Program(`(write (read))`), coretest.Program(`(do 0 (5))`), coretest.Program(`(write 98)`)}
	require.NoError(t, compiler.Build(t.Context(), programs, semantics.Limits{}, compiler.Options{}, path))
	command := exec.Command(path)
	command.Stdin = strings.NewReader("q")
	output, err := command.Output()
	exit, ok := errors.AsType[*exec.ExitError](err)
	require.True(t, ok, err)
	require.Equal(t, "q", string(output))
	require.Equal(t, 1, exit.ExitCode())
	require.Equal(t, "test:1:7: not a function\n  (do 0 (5))\n        ^\n", string(exit.Stderr))
}

func TestOnlyAProgramThatNeedsItLoadsTheMathematicsLibrary(t *testing.T) {
	testenv.NeedNative(t)
	power := &semantics.Primitive{Prim: &semantics.Prim{Op: semantics.FloatPower}, Args: []semantics.Term{coretest.Read("2.5"), coretest.Read("0.3")}}
	for body, needs := range map[semantics.Term]bool{coretest.Read("(+ 1 2)"): false, &semantics.Raise{Exn: power}: true} {
		path := filepath.Join(t.TempDir(), "out")
		require.NoError(t, compiler.Build(t.Context(), []*semantics.Program{{Body: body}}, semantics.Limits{}, compiler.Options{Unoptimised: true}, path))
		file, err := elf.Open(path)
		require.NoError(t, err)
		libraries, err := file.ImportedLibraries()
		require.NoError(t, errors.Join(err, file.Close()))
		require.Equal(t, needs, strings.Contains(strings.Join(libraries, " "), "libm."), libraries)
	}
}
