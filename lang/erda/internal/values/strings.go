package values

import (
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/semantics"
)

func text(v value) string { return string(v.(semantics.String)) }

func readLine(_ []value, w *world) (value, *failure) {
	var line []byte
	for {
		b, ok := w.Peek()
		if !ok && line == nil {
			return semantics.EOF{}, w.Failure()
		}
		if ok {
			w.Consume()
		}
		if !ok || b == '\n' {
			return semantics.String(line), w.Failure()
		}
		if len(line) == cap(line) {
			if f := w.Reserve(2 * len(line)); f != nil {
				return nil, f
			}
		}
		line = append(line, b)
	}
}

func stringAppend(args []value, w *world) (value, *failure) {
	parts, size := make([]string, len(args)), 0
	for i, arg := range args {
		parts[i] = text(arg)
		size += len(parts[i])
	}
	if f := w.Reserve(size); f != nil {
		return nil, f
	}
	return semantics.String(strings.Join(parts, "")), nil
}

// codePoints counts the bytes that start one, which also makes sense of input that is not UTF-8.
func codePoints(s string) (count semantics.Int) {
	for i := range len(s) {
		if utf8.RuneStart(s[i]) {
			count++
		}
	}
	return count
}

// offset returns where a code point starts, or the length of s if there is no such.
func offset(s string, index semantics.Int) int {
	for i := range len(s) {
		if utf8.RuneStart(s[i]) {
			if index--; index < 0 {
				return i
			}
		}
	}
	return len(s)
}

func stringLength(args []value, _ *world) (value, *failure) { return codePoints(text(args[0])), nil }

func substring(args []value, _ *world) (value, *failure) {
	s := text(args[0])
	size := codePoints(s)
	from, to := args[1].(semantics.Int), size
	if len(args) == 3 {
		to = args[2].(semantics.Int)
	}
	if from < 0 || to < from || size < to {
		return nil, throw(Contract, "substring: the range is not within", args[0])
	}
	return semantics.String(s[offset(s, from):offset(s, to)]), nil
}

func stringLess(args []value, _ *world) (value, *failure) {
	return semantics.Bool(text(args[0]) < text(args[1])), nil
}

func stringToSymbol(args []value, _ *world) (value, *failure) {
	return semantics.Symbol(text(args[0])), nil
}
