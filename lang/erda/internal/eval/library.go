package eval

import (
	"github.com/unwind-lang/unwind/internal/trace"
	"github.com/unwind-lang/unwind/lang/erda/internal/ast"
)

// library holds the bodies of the standard library, and the functions of erda/i1-internal.
// Bare mode can call them without their conditions, so they check what they rely on.
func library() map[string]hostFunction {
	test := func(holds func(value) bool) hostFunction {
		return total(1, 1, func(c hostCall) value { return c.wrap(holds(c.args[0])) })
	}
	return map[string]hostFunction{
		"Good":                 total(1, 1, func(c hostCall) value { return c.wrap(c.args[0]) }),
		"Good-v":               {1, 1, nil, func(c hostCall) (value, *exception) { return unwrap(c.name, c.args[0]) }},
		"result?":              test(func(v value) bool { return is[*good](v) || is[*bad](v) }),
		"good-result?":         test(is[*good]),
		"bad-result?":          test(is[*bad]),
		"result-has-value?":    {1, 1, nil, resultHasValue},
		"value-of-result":      {1, 1, nil, valueOfResult},
		"set-bad-result-value": {2, 2, []sort{aBadValue, anything}, setValue},
		"alert-name?":          {1, 1, nil, isAlertName},
		"alert-name=?":         {2, 2, nil, sameAlertName},
		"alert-name-of":        total(1, 1, func(c hostCall) value { return c.wrap(c.args[0].(*bad).name) }, aBadValue),
		"raise":                {1, 1, nil, raise},
		"raise-with-value":     {2, 2, nil, raise},
		"raise-with-cause":     {2, 2, nil, raise},
		ast.HoldsValue: total(1, 1, func(c hostCall) value {
			b, isBad := c.args[0].(*bad)
			return isBad && b.value != nil
		}),
	}
}

var aBadValue = sort{"a Bad value", is[*bad]}

var (
	raiseRule      = rule("Raise", "ρ ⊢ e ⇓ (Good name)").Gives("ρ ⊢ (raise e) ⇓ (Bad name raise)", trace.Raises)
	raiseWithValue = rule("Raise-With-Value", "ρ ⊢ e1 ⇓ (Good name)", "ρ ⊢ e2 ⇓ (Good v)").
			Gives("ρ ⊢ (raise-with-value e1 e2) ⇓ (Bad name«v» raise-with-value)", trace.Raises)
	raiseWithCause = rule("Raise-With-Cause", "ρ ⊢ e1 ⇓ (Good name)", "ρ ⊢ e2 ⇓ b").
			Gives("ρ ⊢ (raise-with-cause e1 e2) ⇓ (Bad name raise-with-cause)⇐b", trace.Raises)
)

func raise(c hostCall) (value, *exception) {
	name, err := unwrap(c.name, c.args[0])
	b := bad{name: name, op: c.name}
	switch {
	case err != nil:
		return nil, err
	case c.name == "raise-with-value":
		c.By(raiseWithValue)
		b.value = c.args[1]
	case c.name == "raise-with-cause":
		if b.cause, _ = c.args[1].(*bad); b.cause == nil {
			return nil, expected(c.name, aBadValue.name, c.args[1])
		}
		c.By(raiseWithCause)
	default:
		c.By(raiseRule)
	}
	return c.fail(b), nil
}

func resultHasValue(c hostCall) (value, *exception) {
	if b, isBad := c.args[0].(*bad); isBad {
		return c.wrap(b.value != nil), nil
	}
	_, err := unwrap(c.name, c.args[0])
	return c.wrap(true), err
}

func valueOfResult(c hostCall) (value, *exception) {
	switch b, isBad := c.args[0].(*bad); {
	case !isBad:
		_, err := unwrap(c.name, c.args[0])
		return c.args[0], err
	case b.value == nil:
		return nil, throw(contract, c.name+": the Bad result has no value")
	default:
		return b.value, nil
	}
}

func setValue(c hostCall) (value, *exception) {
	changed := *c.args[0].(*bad)
	changed.value = c.args[1]
	return c.fail(changed), nil
}

func isAlertName(c hostCall) (value, *exception) {
	v, err := unwrap(c.name, c.args[0])
	return c.wrap(is[symbol](v)), err
}

func sameAlertName(c hostCall) (value, *exception) {
	a, err := unwrap(c.name, c.args[0])
	if err != nil {
		return nil, err
	}
	b, err := unwrap(c.name, c.args[1])
	return c.wrap(a == b), err
}
