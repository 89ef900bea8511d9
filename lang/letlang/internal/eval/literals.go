package eval

import (
	"github.com/unwind-lang/unwind/lang/letlang/internal/parse"
	"github.com/unwind-lang/unwind/semantics"
)

func literal(e *parse.Node) value {
	switch v := e.Value.(type) {
	case semantics.Float:
		return float64(v)
	case semantics.String:
		return string(v)
	case semantics.Bool:
		return bool(v)
	}
	return atom(e.Value.(semantics.Symbol))
}
