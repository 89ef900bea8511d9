package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWordsAfterTheDashesGoToTheProgram(t *testing.T) {
	t.Parallel()
	const program = `func main(words: list<string>) -> any { std::io::println("got " <> words) }`
	for want, args := range map[string][]string{
		`got []`:         {"run", "--lang", "letlang", "--", "-"},
		`got ["a"]`:      {"run", "--lang", "letlang", "--", "-", "a"},
		`got ["--", ""]`: {"run", "--lang", "letlang", "-", "--", "--", ""},
		`got [\"b\"]`:    {"step", "--lang", "letlang", "-e", program, "--", "b"},
		`[\"c\"]`:        {"derive", "--lang", "letlang", "-e", program, "--", "c"},
	} {
		got := unwind(t, []byte(program), args...)
		assert.Contains(t, got.Stdout, want, got.Stderr)
	}
	assert.Contains(t, unwind(t, nil, "run", "--lang", "d", "-e", "1", "--", "a").Stderr, "takes no arguments")
}
