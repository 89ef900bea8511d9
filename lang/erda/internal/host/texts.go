package host

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

var patternAndValues = []semantics.Kind{semantics.StringKind, semantics.AnyKind}

func texts() map[string]function {
	displayed := func(c call, args []term) term {
		return c.Giving(semantics.StringKind, c.Routine(values.Show, args[0], c.Int(int(values.Display)), c.String("")))
	}
	return map[string]function{
		"string-append":  {0, many, strs, stringAppend, false},
		"string-length":  {1, 1, strs, operation(semantics.TextLength), false},
		"substring":      {2, 3, []semantics.Kind{semantics.StringKind, semantics.IntKind}, substring, false},
		"string=?":       {1, many, strs, chain(operation(semantics.Same)), false},
		"string<?":       {1, many, strs, chain(routine(values.StringLess)), false},
		"symbol->string": {1, 1, symbols, displayed, false},
		"number->string": {1, 1, nil, func(c call, args []term) term { return c.Seq(c.checkNumber(args[0]), displayed(c, args)) }, false},
		"string->symbol": {1, 1, strs, routine(values.StringToSymbol), false},
		"string->number": {1, 1, strs, stringToNumber, false},
		"format":         {1, many, patternAndValues, format, false},
	}
}

func stringAppend(c call, args []term) term {
	if len(args) == 0 {
		return c.String("")
	}
	return c.Op(semantics.Concatenate, args...)
}

func substring(c call, args []term) term {
	return c.With(c.Op(semantics.TextLength, args[0]), func(size term) term {
		s, from, to := args[0], args[1], size
		if len(args) == 3 {
			to = args[2]
		}
		within := chain(operation(semantics.LessEqual))(c, []term{c.Int(0), from, to, size})
		return c.If(within, c.Op(semantics.Substring, s, from, to), c.refuse("the range is not within", s))
	})
}

func stringToNumber(c call, args []term) term {
	result := c.Routine(values.StringToNumber, args...)
	if c.OnlySmall {
		return c.Checked(result, semantics.Check{Test: semantics.OfKind, Kinds: semantics.IntKind | semantics.BoolKind, Fault: c.beyondSmall()})
	}
	return result
}

func format(c call, args []term) term {
	return c.Routine(values.Format, append([]term{c.String(c.name)}, args...)...)
}
