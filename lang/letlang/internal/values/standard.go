package values

import (
	_ "embed"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/lang/internal/twins"
	"github.com/unwind-lang/unwind/semantics"
)

//go:embed c/standard.c
var standardText string

var standard = twins.In("letlang_std", standardText)

// Standard holds the functions of std::string that are routines, by their names. Their operands have
// been checked, and the separator of split is not empty.
var Standard = map[string]*semantics.Routine{
	"trim":      total("trim", func(args []value) value { return semantics.String(strings.TrimSpace(stringOf(args[0]))) }),
	"split":     standard("split", split),
	"join":      standard("join", join),
	"to_number": total("to_number", toNumber),
}

// Arguments gives the command line of an executable. Where unwind runs the program, it gives its operand.
var Arguments = total("arguments", func(args []value) value { return args[0] })

type value = semantics.Value

// total makes a routine that cannot fail.
func total(name string, f func(args []value) value) *semantics.Routine {
	return standard(name, func(args []value, _ *semantics.World) (value, *semantics.Failure) { return f(args), nil })
}

func stringOf(v value) string { return string(v.(semantics.String)) }

func split(args []value, w *semantics.World) (value, *semantics.Failure) {
	const bytesOfAnElement = 96
	s, separator := stringOf(args[0]), stringOf(args[1])
	count := strings.Count(s, separator) + 1
	if failure := w.Reserve(count * bytesOfAnElement); failure != nil {
		return nil, failure
	}
	pairs, fields := make([]semantics.Data, count), make([]value, 0, 2*count)
	for piece := range strings.SplitSeq(s, separator) {
		var rest value = semantics.Nil{}
		if next := len(fields)/2 + 1; next < count {
			rest = &pairs[next]
		}
		fields = append(fields, semantics.String(piece), rest)
		pairs[len(fields)/2-1] = semantics.Data{Tag: ConsTag, Fields: slices.Clip(fields[len(fields)-2:])}
	}
	return &pairs[0], nil
}

func join(args []value, w *semantics.World) (value, *semantics.Failure) {
	p, separator := printer{world: w}, ""
	for pair, ok := args[0].(*semantics.Data); ok; pair, ok = pair.Fields[1].(*semantics.Data) {
		if piece := stringOf(pair.Fields[0]); p.hasRoom(len(separator) + len(piece)) {
			p.WriteString(separator)
			p.WriteString(piece)
		}
		separator = stringOf(args[1])
	}
	return p.finish()
}

var notANumber = Tuple(Error, semantics.Symbol("@not_a_number"))

// toNumber keeps from ParseFloat, and its twin from strtod, all that is not decimal, such as "inf" and "0x1".
func toNumber(args []value) value {
	s := stringOf(args[0])
	if strings.TrimLeft(s, "0123456789+-.eE") != "" {
		return notANumber
	}
	x, err := strconv.ParseFloat(s, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		return notANumber
	}
	return Tuple(OK, semantics.Float(x))
}
