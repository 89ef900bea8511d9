package host

import (
	"slices"

	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

func structures() map[string]function {
	equality := function{2, 2, nil, equal, false}
	return map[string]function{
		"boolean?":    isKind(semantics.BoolKind),
		"symbol?":     isKind(semantics.SymbolKind),
		"string?":     isKind(semantics.StringKind),
		"null?":       isKind(semantics.NilKind),
		"void?":       isKind(semantics.VoidKind),
		"eof-object?": isKind(semantics.EOFKind),
		"pair?":       hasTag(values.PairTag),
		"list?":       {1, 1, nil, func(c call, args []term) term { return c.isList(args[0]) }, false},
		"not":         {1, 1, nil, operation(semantics.Not), false},
		"equal?":      equality,
		"eq?":         equality,
		"eqv?":        equality,
		"cons":        {2, 2, nil, func(c call, args []term) term { return c.Data(values.PairTag, args[0], args[1], c.isList(args[1])) }, false},
		"list":        {0, many, nil, list, false},
		"car":         pairPath(0),
		"cdr":         pairPath(1),
		"cadr":        pairPath(1, 0),
		"length":      {1, 1, nil, length, false},
		"reverse":     {1, 1, nil, reverse, false},
		"append":      {0, many, nil, appendLists, true},
		"list-ref":    {2, 2, anyAndIndex, listRef, true},
		"member":      {2, 2, nil, member, false},
		"assoc":       {2, 2, nil, assoc, false},
	}
}

func equal(c call, args []term) term {
	return c.Prim(semantics.Prim{Op: semantics.Equal, Functions: semantics.Identical}, args...)
}

func wrappers() map[string]function {
	return map[string]function{
		"Good":   {1, 1, nil, func(c call, args []term) term { return c.Good(args[0]) }, false},
		"Good-v": {1, 1, nil, func(c call, args []term) term { return c.Unwrap(c.name, args[0]) }, true},
		"Good?":  hasTag(values.GoodTag),
		"Bad?":   hasTag(values.BadTag),
	}
}

func isKind(kinds semantics.Kind) function {
	return function{1, 1, nil, func(c call, args []term) term { return c.IsKind(kinds, args[0]) }, false}
}

func hasTag(tag string) function {
	return function{1, 1, nil, func(c call, args []term) term { return c.HasTag(tag, args[0]) }, false}
}

func (c call) isList(atom term) term {
	if c.Surely(atom, ^semantics.DataKind) {
		return c.IsKind(semantics.NilKind, atom)
	}
	return c.If(c.HasTag(values.PairTag, atom), c.Field(atom, values.PairIsList), c.IsKind(semantics.NilKind, atom))
}

func list(c call, args []term) term {
	result := c.Lit(semantics.Nil{})
	for _, arg := range slices.Backward(args) {
		result = c.Data(values.PairTag, arg, result, c.Bool(true))
	}
	return result
}

func pairPath(fields ...int) function {
	return function{1, 1, nil, func(c call, args []term) term {
		part := args[0]
		for _, field := range fields {
			part = c.Field(part, field, c.expects(values.PairTag, "a pair"))
		}
		return part
	}, true}
}
