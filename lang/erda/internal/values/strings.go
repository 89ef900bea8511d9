package values

import (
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

func stringLess(args []value, _ *world) (value, *failure) {
	return semantics.Bool(text(args[0]) < text(args[1])), nil
}

func stringToSymbol(args []value, _ *world) (value, *failure) {
	return semantics.Symbol(text(args[0])), nil
}
