package values

import (
	_ "embed"
	"strconv"
	"strings"

	"github.com/unwind-lang/unwind/lang/internal/twins"
	"github.com/unwind-lang/unwind/semantics"
)

//go:embed c/letlang.c
var nativeText string

var routine = twins.In("letlang", nativeText)

// The routines on values of any kind.
var (
	// Text gives the text of a value.
	Text = routine("text", text)
	// Order gives -1, 0 or 1 for two bools, two strings or two atoms.
	Order = routine("order", order)
	// HasArity reports whether a value is a function with so many parameters.
	HasArity = routine("has_arity", hasArity)
	// ReadLine gives (@ok, line) or (@error, @eof).
	ReadLine = routine("read_line", readLine)
)

func text(args []semantics.Value, w *semantics.World) (semantics.Value, *semantics.Failure) {
	if x, isNumber := args[0].(semantics.Float); isNumber {
		return semantics.String(showNumber(float64(x))), nil
	}
	p := printer{world: w}
	p.show(args[0])
	return p.finish()
}

func order(args []semantics.Value, _ *semantics.World) (semantics.Value, *semantics.Failure) {
	key := func(v semantics.Value) string {
		switch v := v.(type) {
		case semantics.Bool:
			return strconv.FormatBool(bool(v))
		case semantics.String:
			return string(v)
		}
		return string(v.(semantics.Symbol))
	}
	return semantics.Float(strings.Compare(key(args[0]), key(args[1]))), nil
}

func hasArity(args []semantics.Value, _ *semantics.World) (semantics.Value, *semantics.Failure) {
	f, ok := args[0].(semantics.Function)
	return semantics.Bool(ok && semantics.Int(f.Arity()) == args[1]), nil
}

func readLine(_ []semantics.Value, w *semantics.World) (semantics.Value, *semantics.Failure) {
	line := printer{world: w}
	for line.hasRoom(1) {
		b, ok := w.Peek()
		switch {
		case w.Failure() != nil:
			return nil, w.Failure()
		case !ok && line.Len() == 0:
			return Tuple(Error, semantics.Symbol("@eof")), nil
		case !ok:
			return Tuple(OK, semantics.String(line.String())), nil
		}
		if w.Consume(); b == '\n' {
			return Tuple(OK, semantics.String(strings.TrimSuffix(line.String(), "\r"))), nil
		}
		line.WriteByte(b)
	}
	return nil, line.failure
}
