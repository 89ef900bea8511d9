package oracle

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unwind-lang/unwind/props/internal/check"
	"github.com/unwind-lang/unwind/props/internal/families"
	"github.com/unwind-lang/unwind/props/internal/family"
	"github.com/unwind-lang/unwind/semantics"
)

func dialect(t *testing.T, language string) *family.Dialect {
	t.Helper()
	d, err := families.All().Named(language)
	require.NoError(t, err)
	return d
}

func oracleOf(t *testing.T, d *family.Dialect, strict ...string) *Oracle {
	t.Helper()
	options, err := d.Options(40, nil)
	require.NoError(t, err)
	o, err := New(d, check.Campaign{Options: options}, Settings{Limits: semantics.Limits{Fuel: DefaultFuel}, Strict: strict})
	require.NoError(t, err)
	return o
}

func prints(stdout string) Answer { return Answer{Stdout: stdout} }

func fails(stdout, stderr string) Answer { return Answer{Stdout: stdout, Stderr: stderr, Exit: 9} }

func TestEachSideOfAnOpenPointIsRightUnlessStrict(t *testing.T) {
	const dump = "  0/0x55e0: (nil) (0)\n  1/0x55e8: 0x2 (2)\n"
	for _, c := range []struct {
		language, point, source string
		got                     Answer
	}{
		{"fb", "crlf", "1", prints("1\r\n")},
		{"fb", "final-newline", "1", prints("1")},
		{"fbsr", "decided-logic", "False And 1", prints("False\n")},
		{"fbsr", "decided-logic", "1 Or True", prints("True\n")},
		{"fbrx", "fields-reversed", "{a = 0; b = 1}", prints("{b = 1; a = 0}\n")},
		{"fbrx", "short-circuit", "True Or Raise #A 1", prints("True\n")},
		{"fbrx", "short-circuit", "0 Or Raise #A 1", prints("Raise #TypeMismatch 0\n")},
		{"fbrx", "raise-in-field", "{b = 1; a = Raise #A 1}", prints("Raise #LabelNotFound 0\n")},
		{"fbrx", "record-equality", "{} = {}", prints("Raise #TypeMismatch 0\n")},
		{"fbrx", "string-append", `"x" @ "y"`, prints("\"xy\"\n")},
		{"fbrx", "append-order", "{a = 1; b = 2} @ {c = {d = 3}}", prints("{b = 2; c = {d = 3}; a = 1}\n")},
		{"fbrx", "error-value", "1 + True", prints("Raise #TypeMismatch \"plus\"\n")},
		{"extort", "void-printed", "(write-byte 65)", prints("A#<void>\n")},
		{"extort", "err-as-answer", "(begin (write-byte 65) (add1 #f))", prints("A'err\n")},
		{"extort", "err-as-answer", "(add1 #f)", prints("err\n")},
		{"extort", "character-escapes", "(integer->char 128)", prints("#\\u0080\n")},
		{"extort", "character-escapes", "(integer->char 1114111)", prints("#\\U0010FFFF\n")},
		{"extort", "crlf", "(begin (write-byte 10) 1)", prints("\r\n1\r\n")},
		{"garter", "tuple-spacing", "(0,)", prints("(0, )\n")},
		{"garter", "tuple-spacing", "((0,), 1)", prints("((0),1)\n")},
		{"garter", "closure-text", "((lambda: 1), 2)", prints("([0x55e5 - 5] ==> <function arity 0, closed 0, fn-ptr 0x4011>, 2)\n")},
		{"garter", "closure-text", "print((lambda: 1)); 2", prints("(lambda (arity: 0): ... )\n2\n")},
		{"garter", "print-newline", "print(1); 2", prints("12\n")},
		{"garter", "print-newline", "print((lambda: 1)); 2", prints("[0x55e5 - 5] ==> <function arity 0>2")},
		{"garter", "closure-text", "print((0, (lambda: 1))); 2", prints("(0, <function>\nClosed-over values:\n)\n2\n")},
		{"garter", "heap-dump", "print(1); nil[0]", fails("1\n"+dump, "")},
		{"garter", "refusal-status", "y", Answer{Stderr: "Errors:\nThe identifier y is not in scope\n"}},
		{"garter", "store-value", "(1, 2)[0] := 3", prints("(3, 2)\n")},
		{"garter", "short-circuit", "false && print(true)", prints("true\nfalse\n")},
		{"garter", "pattern-length", "let (a, b) = (1, 2, 3) in a", prints("1\n")},
		{"garter", "nil-is-tuple", "istuple(nil)", prints("false\n")},
	} {
		d := dialect(t, c.language)
		for strict, right := range map[string]bool{"": true, c.point: false, EveryPoint: false} {
			o := oracleOf(t, d, strings.Fields(strict)...)
			q := o.pose(t.Context(), c.source, nil)
			require.NotNil(t, q, c.source)
			assert.Equal(t, right, o.judge.accepts(t.Context(), q, c.got), "%s, strict on %q", c.source, strict)
			assert.Equal(t, right, o.judge.AcceptsStored(t.Context(), Job{Source: q.Source}, q.Expected, c.got), "stored %s, strict on %q", c.source, strict)
		}
	}
}

func TestWhatNoOpenPointExcuses(t *testing.T) {
	for _, c := range []struct {
		language, source string
		got              Answer
	}{
		{"fb", "False And 1", prints("False\n")},
		{"fbsr", "Let r = Ref 1 In If False And (r := 2) = 2 Then 0 Else !r", prints("1\n")},
		{"fbsr", "Let r = Ref 0 In {a = (r := 1); b = !r}", prints("{a = 1; b = 0}\n")},
		{"fbrx", "{a = 1} = {a = 2}", prints("True\n")},
		{"fbrx", "{a = 1} @ {a = 2}", prints("{a = 1}\n")},
		{"fbrx", "{}.a", prints("Raise #TypeMismatch 0\n")},
		{"fbrx", "1 + True", fails("", "Fatal error: exception TypeMismatch")},
		{"extort", "(add1 #f)", fails("", "add1: contract violation")},
		{"extort", "(begin (write-byte 65) (add1 #f))", fails("err\n", "")},
		{"extort", "(write-byte 10)", prints("")},
		{"extort", "(void)", prints("\n")},
		{"extort", `#\λ`, prints("#\\u03BB\n")},
		{"garter", "((lambda: 1), 2)", prints("(<closure>, 3)\n")},
		{"garter", "(lambda: 1)", prints("(false, nil)\n")},
		{"garter", "nil[0]; print(1)", fails("1\n", "")},
		{"garter", "print(1); nil[0]", fails("", "")},
		{"garter", "1 < true", fails("", "Error: arithmetic expected a number")},
		{"garter", "1 + true", Answer{Stderr: "Error: arithmetic expected a number"}},
		{"garter", "nil[0]", Answer{Exit: -1, Trouble: Hung}},
	} {
		o := oracleOf(t, dialect(t, c.language))
		assert.False(t, o.judge.accepts(t.Context(), o.pose(t.Context(), c.source, nil), c.got), "%s: %v", c.source, c.got)
	}
}

func TestAnErrorMayBeWordedFreely(t *testing.T) {
	o := oracleOf(t, dialect(t, "garter"))
	q := o.pose(t.Context(), "print(1); 1 + true", nil)
	for _, got := range []Answer{
		fails("1\n", "not a number"), fails("1\nError: not a number\n", ""), fails("1\n", "a.s:2: warning: number-overflow\nnot a number"),
		{Stdout: "1  0/0x55e0: 0x2 (2)\n", Exit: 2},
	} {
		assert.True(t, o.judge.accepts(t.Context(), q, got), got)
	}
}

func TestExamplesOfAPointAreAskedJustWhenItIsGeneratedOrStrict(t *testing.T) {
	for _, d := range families.All() {
		lenient, ids := oracleOf(t, d), map[string]bool{}
		for _, point := range d.OpenPoints() {
			assert.False(t, ids[point.ID], "%s is taken", point.ID)
			ids[point.ID] = true
			assert.False(t, point.IsGenerated() && point.Meanings == nil && point.Tolerate == nil, "%s has no way to stay clear", point.ID)
			for _, example := range point.Examples {
				asks := func(o *Oracle) bool {
					q := o.poseProbe(t.Context(), example)
					return q != nil && q.Source == d.Oracle.Complete(example.Source)
				}
				assert.Equal(t, point.IsGenerated(), asks(lenient), "%s: %s", point.ID, example.Source)
				assert.True(t, asks(oracleOf(t, d, point.ID)), "strict on %s: %s", point.ID, example.Source)
			}
		}
	}
}

func TestProbesReachWhatRealImplementationsMiss(t *testing.T) {
	answers := map[string]Answer{}
	for _, q := range oracleOf(t, dialect(t, "fb")).probes() {
		answers[strings.TrimSuffix(q.Source, ";;\n")] = q.Expected.Answer
	}
	assert.Equal(t, prints("1\n"), answers["(Let Rec f x = 1 In Fun y -> f y) 0"])
	assert.Equal(t, prints("1\n"), answers["Let Rec f x = 1 In Let g = Fun y -> f y In Let Rec f x = 2 In g 0"])
	assert.Equal(t, exitRefused, answers["Fun y -> Let x = x In 1"].Exit)
}

func TestCollectorProbesFillTheHeapOnAShallowStack(t *testing.T) {
	d, strained := dialect(t, "garter"), 0
	for _, q := range oracleOf(t, d).probes() {
		if q.strain == nil {
			continue
		}
		strained++
		shallow := reference{semantics.Limits{MaxDepth: 40}, true}
		assert.Zero(t, shallow.expect(t.Context(), q.program, nil).Exit, q.Source)
		assert.Equal(t, exitLimit, reference{semantics.Limits{Fuel: 50_000}, true}.expect(t.Context(), q.program, nil).Exit, q.Source)
	}
	assert.Greater(t, strained, 25)
}
