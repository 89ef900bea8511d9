package trinket

import (
	"strconv"

	"github.com/unwind-lang/unwind/semantics"
)

// longestWord is the most bytes that a word of input may have.
const longestWord = 30

func runInput(_ []semantics.Value, _ semantics.Heap, world *semantics.World) (semantics.Value, *semantics.Failure) {
	word, failure := readWord(world)
	if failure != nil {
		return nil, failure
	}
	v, problem := interpretWord(word)
	if problem != "" {
		return nil, &semantics.Failure{End: semantics.Raised, Value: semantics.NewData(inputError, semantics.String(problem))}
	}
	return v, nil
}

// readWord consumes white space and a whole word, but keeps only enough of it to tell that it is too long.
func readWord(world *semantics.World) (string, *semantics.Failure) {
	var word []byte
	for {
		b, ok := world.Peek()
		blank := b == ' ' || '\t' <= b && b <= '\r'
		if !ok || blank && word != nil {
			return string(word), world.Failure()
		}
		if world.Consume(); !blank && len(word) <= longestWord {
			word = append(word, b)
		}
		if failure := world.Spend(1); failure != nil {
			return "", failure
		}
	}
}

func interpretWord(word string) (v semantics.Value, problem string) {
	switch {
	case word == "":
		return nil, "Ran out of input: EOF"
	case len(word) > longestWord:
		return nil, "Input does not fit into buffer"
	case word == "true" || word == "false":
		return constants[word], ""
	}
	digits := word
	if word[0] == '-' || word[0] == '+' {
		digits = word[1:]
	}
	if digits == "" || runLength(digits, isDigit) < len(digits) {
		return nil, "Unknown input: " + word
	}
	if n, ok := parseInteger(word); ok {
		return n, ""
	}
	if n, err := strconv.ParseInt(word, 10, 64); err == nil {
		return nil, "Integer input is out of range: " + strconv.FormatInt(n, 10)
	}
	return nil, "Input failed: Numerical result out of range"
}
