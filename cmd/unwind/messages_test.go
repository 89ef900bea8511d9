package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCommonSlipsAreNamed(t *testing.T) {
	t.Parallel()
	const erda = "#lang erda/rvm\n"
	for want, sources := range map[string]map[string]string{
		"case-sensitive": {
			"d": "Let x = 1 In if x = 1 Then 2 Else 3", "extort": "(If 1 2 3)", "trinket": "(Lambda(x): x)",
			"letlang": "Do { 1 } catch x { 2 }", "erda": erda + "(Define x 1)",
		},
		"did you mean `(total|zero\\?)`": {
			"d": "Let total = 1 In totl", "extort": "(zero 1)", "trinket": "let total = 1 in totl",
			"letlang": "total := 1; totl", "erda": erda + "(define total 1) totl",
		},
		":\\d: unclosed.* `\\(`": {
			"d": "1 + (2", "extort": "(add1 2", "trinket": "1 + (2", "letlang": "1 + (2", "erda": erda + "(define x",
		},
		"to close the `\\(` at \\d:\\d": {"d": "{a = (1}", "extort": "(add1 2]", "trinket": "let x = (1 in x", "erda": erda + "(define x 1]"},
		"unclosed comment[^`]*\\^\n$":   {"d": "1 (* 2", "extort": "#| 1", "erda": erda + "#| 1"},
		"a curly quote":                 {"fbrx": `“a"`, "extort": "‘a", "trinket": "“a”", "letlang": "@‘a b’", "erda": erda + `“a`},
		"try --lang trinket":            {"d": "def f(): 1\nf()", "extort": "def f(): 1\nf()", "letlang": "def f(): 1\nf()", "erda": "def f(): 1\nf()"},
		"try --lang erda":               {"d": erda + "(unbound)", "extort": erda + "1", "trinket": erda + "(define x 1)"},
	} {
		for language, source := range sources {
			got := unwind(t, []byte(source), "run", "--lang", language, "-")
			assert.Equal(t, result{Stderr: got.Stderr, Exit: 2}, got, source)
			assert.Regexp(t, `(?s)^<stdin>:\d+.*`+want, got.Stderr, "%s in %s", source, language)
		}
	}
}
