package host

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/number"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

var patternAndValues = []semantics.Kind{semantics.StringKind, semantics.AnyKind}

func texts() map[string]function {
	displayed := func(c call, args []term) term {
		return c.Routine(values.Show, args[0], c.Int(int(values.Display)), c.String(""))
	}
	return map[string]function{
		"string-append":  {0, many, strs, routine(values.StringAppend), false},
		"string-length":  {1, 1, strs, routine(values.StringLength), false},
		"substring":      {2, 3, []semantics.Kind{semantics.StringKind, semantics.IntKind}, routine(values.Substring), false},
		"string=?":       {1, many, strs, chain(operation(semantics.Same)), false},
		"string<?":       {1, many, strs, chain(routine(values.StringLess)), false},
		"symbol->string": {1, 1, symbols, displayed, false},
		"number->string": {1, 1, nil, func(c call, args []term) term { return c.Seq(c.checkNumber(args[0]), displayed(c, args)) }, false},
		"string->symbol": {1, 1, strs, routine(values.StringToSymbol), false},
		"string->number": {1, 1, strs, stringToNumber, false},
		"format":         {1, many, patternAndValues, format, false},
	}
}

func stringToNumber(c call, args []term) term {
	result := c.Routine(values.StringToNumber, args...)
	if c.OnlySmall {
		return c.Checked(result, semantics.Check{Test: semantics.WithoutTag, Name: number.Tag, Fault: c.beyondSmall()})
	}
	return result
}

func format(c call, args []term) term {
	return c.Routine(values.Format, append([]term{c.String(c.name)}, args...)...)
}
