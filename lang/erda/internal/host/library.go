package host

import (
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
	"github.com/unwind-lang/unwind/lang/erda/internal/emit"
	"github.com/unwind-lang/unwind/lang/erda/internal/values"
	"github.com/unwind-lang/unwind/semantics"
)

// library holds bodies that take and give wrapped values. Bare mode can call them
// without their conditions, so they check what they rely on.
func library() map[string]function {
	test := func(holds func(c call, x term) term) function {
		return function{1, 1, nil, func(c call, args []term) term { return c.Good(holds(c, args[0])) }, false}
	}
	return map[string]function{
		"result?":           test(func(c call, x term) term { return c.IfBad(x, c.Bool(true), c.HasTag(values.GoodTag, x)) }),
		"good-result?":      test(func(c call, x term) term { return c.HasTag(values.GoodTag, x) }),
		"bad-result?":       test(func(c call, x term) term { return c.HasTag(values.BadTag, x) }),
		"result-has-value?": test(hasValue),
		"alert-name?": test(func(c call, x term) term {
			return c.IsKind(semantics.SymbolKind, c.Unwrap(c.name, x))
		}),
		"alert-name=?": {2, 2, nil, func(c call, args []term) term {
			return c.Good(c.Op(semantics.Same, c.Unwrap(c.name, args[0]), c.Unwrap(c.name, args[1])))
		}, false},
		"alert-name-of":        {1, 1, nil, func(c call, args []term) term { return c.Good(c.badField(args[0], values.BadName)) }, false},
		"value-of-result":      {1, 1, nil, valueOfResult, true},
		"set-bad-result-value": {2, 2, nil, setValue, false},
		"raise":                {1, 1, nil, func(c call, args []term) term { return c.raise(args[0], emit.Failure{}) }, false},
		"raise-with-value":     {2, 2, nil, func(c call, args []term) term { return c.raise(args[0], emit.Failure{Value: args[1]}) }, false},
		"raise-with-cause": {2, 2, nil, func(c call, args []term) term {
			return c.raise(args[0], emit.Failure{Cause: c.Checked(args[1], c.expects(values.BadTag, "a Bad value"))})
		}, false},
		ast.HoldsValue: {1, 1, nil, func(c call, args []term) term { return c.IfBad(args[0], hasValue(c, args[0]), c.Bool(false)) }, false},
	}
}

func (c call) badField(x term, index int) term {
	return c.Field(x, index, c.expects(values.BadTag, "a Bad value"))
}

func (c call) raise(name term, f emit.Failure) term {
	f.Name, f.Op = c.Unwrap(c.name, name), c.Symbol(c.name)
	return c.Bad(f)
}

func hasValue(c call, x term) term {
	return c.IfBad(x, c.HasTag(values.PartsTag, c.badField(x, values.BadValue)), c.Seq(c.Unwrap(c.name, x), c.Bool(true)))
}

func valueOfResult(c call, args []term) term {
	x := args[0]
	present := semantics.Check{
		Test: semantics.WithTag, Name: values.PartsTag, Fault: emit.Throws(values.Contract, c.name+": the Bad result has no value"),
	}
	return c.IfBad(x, c.Field(c.badField(x, values.BadValue), 0, present), c.Seq(c.Unwrap(c.name, x), x))
}

func setValue(c call, args []term) term {
	fields := make([]term, values.BadFields)
	for i := range fields {
		fields[i] = c.badField(args[0], i)
	}
	fields[values.BadValue] = c.Data(values.PartsTag, args[1])
	return c.Data(values.BadTag, fields...)
}
