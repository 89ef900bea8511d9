package trinket_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/unwind-lang/unwind/compiler"
	"github.com/unwind-lang/unwind/semantics"
	"github.com/unwind-lang/unwind/smallstep"
)

// inGoAndC runs a test on an engine that uses the Go routines, and on one that uses their twins in C.
func inGoAndC(t *testing.T, test func(t *testing.T, engine semantics.Engine)) {
	t.Run("go", func(t *testing.T) { test(t, smallstep.Run) })
	t.Run("c", func(t *testing.T) {
		if err := compiler.Available(); err != nil && os.Getenv("CI") != "true" {
			t.Skip(err)
		}
		test(t, compiler.Run)
	})
}

func TestInput(t *testing.T) {
	inGoAndC(t, func(t *testing.T, engine semantics.Engine) {
		words := "\t+12\r\n-4611686018427387904\vtrue false\f" + strings.Repeat("0", 30) + " " + strings.Repeat("1", 99) + " 5"
		report := runOn(t, engine, "(input(), input(), input(), input(), input(), try { input() } catch { nil }, input())", words)
		assert.Equal(t, "(12, -4611686018427387904, true, false, 0, nil, 5)\n", report.Stdout)
		for word, want := range map[string]string{
			" \n":                   "Ran out of input: EOF",
			strings.Repeat("0", 31): "Input does not fit into buffer",
			"+04611686018427387904": "Integer input is out of range: 4611686018427387904",
			"9223372036854775808":   "Input failed: Numerical result out of range",
			"99999999999999999999x": "Unknown input: 99999999999999999999x",
			"-":                     "Unknown input: -",
			"1\x002":                "Unknown input: 1\x002",
		} {
			assert.Contains(t, runOn(t, engine, "input()", word).Stderr, "p:1:1: Error: "+want+"\n")
		}
	})
}

func TestPrintingDeepAndHugeValues(t *testing.T) {
	const nest = "def nest(n, t): if n == 0: t else: nest(n - 1, %s)\nprint(nest(%d, nil)); 0"
	inGoAndC(t, func(t *testing.T, engine semantics.Engine) {
		const depth = 100_000
		deep := runWithin(t, engine, fmt.Sprintf(nest, "(t,)", depth), "", semantics.Limits{})
		assert.True(t, deep.Stdout == strings.Repeat("(", depth)+"nil"+strings.Repeat(",)", depth)+"\n0\n")
		huge := runWithin(t, engine, fmt.Sprintf(nest, "(t, t)", 80), "", semantics.Limits{MaxMemory: 16 << 20})
		assert.Equal(t, 3, huge.Exit)
		assert.Contains(t, huge.Stderr, semantics.OutOfMemory)
	})
}

func TestUncaughtErrorsSayWhatAndWhere(t *testing.T) {
	inGoAndC(t, func(t *testing.T, engine semantics.Engine) {
		for text, want := range map[string]string{
			"0; sub1(-4611686018427387904)":                       "p:1:4: Error 5: overflow occurred with value: 4611686018427387903",
			"let t = (1, 0) in t[1] := t; t[2]":                   "p:1:30: Error 9: index too high to access: (1, <cyclic tuple>), index 2",
			"def f(x): x\ntry { f() } finally { 1 }":              "p:2:7: Error 13: arity mismatch in call: <closure, arity = 1>, given 0",
			"true && (begin 1 end)":                               "p:1:16: Error 3: logic expected a boolean, got: 1",
			"let t = (1,) in try { t + 1 } finally { t[0] := 2 }": "p:1:23: Error 2: arithmetic expected a number, got: (2,)",
			"let get = (input, input)[0] in get()":                "p:1:12: Error: Ran out of input: EOF",
			"let (a, (b, c)) = (1, (2,)) in a":                    "p:1:9: Error: expected tuple size 2 but got size 1",
		} {
			report := runOn(t, engine, text, "")
			assert.Equal(t, 1, report.Exit)
			assert.Contains(t, report.Stderr, want+"\n")
		}
	})
}
