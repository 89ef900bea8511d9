package semantics

import (
	"strings"
	"unicode/utf8"
)

func concatenate(_ *Prim, operands []Value, m Machine) (Value, *Failure) {
	parts, size := make([]string, len(operands)), 0
	for i, v := range operands {
		parts[i] = string(v.(String))
		size += len(parts[i])
	}
	if failure := m.World().Reserve(size); failure != nil {
		return nil, failure
	}
	return String(strings.Join(parts, "")), nil
}

// startsCharacter also makes sense of input that is not UTF-8.
func startsCharacter(s String, offset int) bool { return offset == 0 || utf8.RuneStart(s[offset]) }

func textLength(_ *Prim, operands []Value, _ Machine) (Value, *Failure) {
	s, count := operands[0].(String), Int(0)
	for offset := range len(s) {
		if startsCharacter(s, offset) {
			count++
		}
	}
	return count, nil
}

func substring(_ *Prim, operands []Value, _ Machine) (Value, *Failure) {
	s, from, to := operands[0].(String), operands[1].(Int), operands[2].(Int)
	return s[offsetOf(s, from):offsetOf(s, max(from, to))], nil
}

// offsetOf returns where the first character at or after a position starts, or else the end of s.
func offsetOf(s String, position Int) int {
	for offset := range len(s) {
		if startsCharacter(s, offset) {
			if position--; position < 0 {
				return offset
			}
		}
	}
	return len(s)
}
