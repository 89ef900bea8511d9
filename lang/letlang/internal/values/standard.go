package values

import (
	_ "embed"
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/unwind-lang/unwind/lang/internal/twins"
	"github.com/unwind-lang/unwind/semantics"
)

//go:embed c/standard.c
var standardText string

var standard = twins.In("letlang_std", standardText)

// Standard holds the standard functions that are routines, by their paths. Their operands have been checked.
var Standard = map[string]*semantics.Routine{
	"std::math::sqrt":  onNumber("sqrt", math.Sqrt),
	"std::math::floor": onNumber("floor", math.Floor),
	"std::math::ceil":  onNumber("ceil", math.Ceil),
	"std::math::abs":   onNumber("abs", math.Abs),
	"std::math::min":   total("min", func(args []value) value { return min(args[0].(number), args[1].(number)) }),
	"std::math::max":   total("max", func(args []value) value { return max(args[0].(number), args[1].(number)) }),

	"std::list::range": standard("range", countUp),

	"std::string::length":    total("string_length", stringLength),
	"std::string::slice":     total("slice", slice),
	"std::string::chars":     standard("chars", chars),
	"std::string::trim":      total("trim", func(args []value) value { return semantics.String(strings.TrimSpace(stringOf(args[0]))) }),
	"std::string::split":     standard("split", split),
	"std::string::join":      standard("join", join),
	"std::string::to_number": total("to_number", toNumber),
}

// Arguments gives the command line of an executable. Where unwind runs the program, it gives its operand.
var Arguments = total("arguments", func(args []value) value { return args[0] })

type (
	value  = semantics.Value
	number = semantics.Float
)

// total makes a routine that cannot fail.
func total(name string, f func(args []value) value) *semantics.Routine {
	return standard(name, func(args []value, _ *semantics.World) (value, *semantics.Failure) { return f(args), nil })
}

func onNumber(name string, f func(float64) float64) *semantics.Routine {
	return total(name, func(args []value) value { return number(f(float64(args[0].(number)))) })
}

func stringOf(v value) string { return string(v.(semantics.String)) }

// listOf makes a list of count elements, from the last to the first, if there is memory for it.
func listOf(w *semantics.World, count int, element func(i int) value) (value, *semantics.Failure) {
	const bytesOfAnElement = 96
	if failure := w.Reserve(count * bytesOfAnElement); failure != nil {
		return nil, failure
	}
	var list value = semantics.Nil{}
	for i := count - 1; i >= 0; i-- {
		list = semantics.NewData(ConsTag, element(i), list)
	}
	return list, nil
}

func countUp(args []value, w *semantics.World) (value, *semantics.Failure) {
	const beyondAnyMemory = 1 << 48
	from, to := args[0].(number), args[1].(number)
	return listOf(w, int(min(max(to-from, 0), beyondAnyMemory)), func(i int) value { return from + number(i) })
}

// skip returns the offset of s that is count characters after start, or its end. Input need not be
// UTF-8, so a character is any byte with the continuation bytes that follow it.
func skip(s string, start int, count number) int {
	for ; count > 0 && start < len(s); count-- {
		for start++; start < len(s) && !utf8.RuneStart(s[start]); {
			start++
		}
	}
	return start
}

func stringLength(args []value) value {
	var count number
	for s, at := stringOf(args[0]), 0; at < len(s); at = skip(s, at, 1) {
		count++
	}
	return count
}

func slice(args []value) value {
	s, from, to := stringOf(args[0]), max(args[1].(number), 0), args[2].(number)
	start := skip(s, 0, from)
	return semantics.String(s[start:skip(s, start, to-from)])
}

func chars(args []value, w *semantics.World) (value, *semantics.Failure) {
	s := stringOf(args[0])
	end := len(s)
	return listOf(w, int(stringLength(args).(number)), func(int) value {
		start := end - 1
		for start > 0 && !utf8.RuneStart(s[start]) {
			start--
		}
		character := s[start:end]
		end = start
		return semantics.String(character)
	})
}

func split(args []value, w *semantics.World) (value, *semantics.Failure) {
	if stringOf(args[1]) == "" {
		return chars(args, w)
	}
	pieces := strings.Split(stringOf(args[0]), stringOf(args[1]))
	return listOf(w, len(pieces), func(i int) value { return semantics.String(pieces[i]) })
}

func join(args []value, w *semantics.World) (value, *semantics.Failure) {
	var pieces []value
	for pair, ok := args[0].(*semantics.Data); ok; pair, ok = pair.Fields[1].(*semantics.Data) {
		pieces = append(pieces, args[1], pair.Fields[0])
	}
	return concatenate(pieces[min(1, len(pieces)):], w)
}

// toNumber keeps from ParseFloat, and its twin from strtod, all that is not decimal, such as "inf" and "0x1".
func toNumber(args []value) value {
	s := stringOf(args[0])
	x, err := strconv.ParseFloat(s, 64)
	if strings.Trim(s, "0123456789+-.eE") != "" || errors.Is(err, strconv.ErrSyntax) {
		return Tuple(Error, semantics.Symbol("@not_a_number"))
	}
	return Tuple(OK, number(x))
}
